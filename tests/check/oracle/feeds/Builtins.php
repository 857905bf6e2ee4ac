<?php

declare(strict_types=1);

namespace Oracle\Feeds;

use Oracle\Files;
use Oracle\Options;

/** Calls of PHP's own functions and methods, one case a line. */
final class Builtins extends Feed
{
    public function __construct(private Options $options)
    {
    }

    public function fuel(): int
    {
        return 2000;
    }

    public function write(string $folder, int $seed): void
    {
        Files::write("$folder/code/prelude.php", file_get_contents(__DIR__ . '/../fixtures/prelude.php'));
        Files::write("$folder/lines.txt", "1,a\n\n0\n\"b c\",2.5");
        Files::write("$folder/empty.txt", '');
        // The PHP that will run the cases draws them, since it knows its own functions.
        $cases = $this->options->askPhp(__DIR__ . '/draw-calls.php', $folder, (string) $seed);
        Files::write("$folder/code/seed$seed.php", $cases);
        $runs = "<?php\nrequire 'code/prelude.php';\nrequire 'code/seed$seed.php';\n" . self::runsNamed('call_', 1);
        Files::write("$folder/runs.php", $runs);
    }

    /** Drawn arguments need not fit a parameter's docblock. Where phlat says so, it promises no more. */
    public function voidsItsLine(array $finding): bool
    {
        return $finding['severity'] !== 'note' && preg_match('/^(argument|callable)/', $finding['rule']);
    }
}
