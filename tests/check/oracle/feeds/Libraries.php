<?php

declare(strict_types=1);

namespace Oracle\Feeds;

use Oracle\Files;

/** Libraries from Debian at the work that fixtures/workloads.php gives them. */
final class Libraries extends Feed
{
    private const ROOT = '/usr/share/php';
    private const LIBRARIES = [
        'Brick/Math', 'Composer/Semver', 'Doctrine/Common/Collections', 'Doctrine/Inflector', 'Doctrine/ORM',
        'League/CommonMark', 'PhpParser', 'Symfony/Component/Console', 'Symfony/Component/CssSelector',
        'Symfony/Component/ExpressionLanguage', 'Symfony/Component/Routing', 'Symfony/Component/String',
        'Symfony/Component/Yaml', 'Twig',
    ];

    /** @var string[] Shell patterns of a function and an expression. */
    private array $explained;

    public function __construct(private int $rounds)
    {
        $this->explained = array_map('trim', preg_grep('/^ /', Files::lines(__DIR__ . '/../wrong-docblocks.txt')));
    }

    public function fuel(): ?int
    {
        return null;
    }

    public function explains(array $miss): bool
    {
        $place = "$miss[function] $miss[expression]";
        return (bool) array_filter($this->explained, static fn ($pattern) => fnmatch($pattern, $place));
    }

    public function write(string $folder, int $seed): void
    {
        $loading = implode(array_map(static fn ($name) => "require_once '$name/autoload.php';\n", self::LIBRARIES));
        foreach (self::foldersLoadedBy($loading) as $library) {
            foreach (Files::under($library) as $path) {
                Files::write("$folder/code" . substr($path, strlen(self::ROOT)), file_get_contents($path));
            }
        }
        Files::write("$folder/code/workloads.php", file_get_contents(__DIR__ . '/../fixtures/workloads.php'));
        $project = var_export(dirname(__DIR__, 4), true);
        Files::write("$folder/runs.php", "<?php\nset_include_path(__DIR__ . '/code');\n$loading"
            . "require 'workloads.php';\nreturn Workloads\\runs($project, $seed, $this->rounds);\n");
    }

    /** Debian gives each library an autoload.php, which loads those of the libraries that it needs. */
    private static function foldersLoadedBy(string $loading): array
    {
        $script = $loading . 'echo implode("\n", get_included_files());';
        exec(escapeshellarg(PHP_BINARY) . ' -r ' . escapeshellarg($script), $loaded, $status);
        $status === 0 || throw new \RuntimeException('a library is not installed');
        return array_unique([...array_map('dirname', $loaded), self::ROOT . '/Nette']);
    }
}
