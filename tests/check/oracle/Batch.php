<?php

declare(strict_types=1);

namespace Oracle;

use Oracle\Instrument\Instrumenter;
use RuntimeException;

/**
 * One trial of a folder. Its `code/` is analysed by phlat, instrumented in place, and run as its
 * `runs.php` says.
 */
final class Batch
{
    private const SETTINGS = [
        'memory_limit=2G', 'zend.assertions=1', 'display_errors=0', 'log_errors=0',
        'opcache.enable_cli=0', 'allow_url_fopen=0', 'date.timezone=UTC',
    ];

    /** @var array<string, string> The text of each file before it was instrumented. */
    private array $sources = [];

    public function __construct(private Options $options, private Feeds\Feed $feed, private string $folder)
    {
    }

    public function try(Tally $tally): void
    {
        $findings = $this->findings();
        $instrumenter = $this->instrument($this->types($findings), $findings);
        $recorded = $this->run($instrumenter->sites);
        foreach ($recorded['tested'] as $site => $count) {
            $tally->countValues($instrumenter->sites[$site]['type'], $count);
        }
        foreach ($recorded['misses'] as $number => $miss) {
            $site = $instrumenter->sites[$number];
            $code = $this->sources[$site['file']];
            $expression = substr($code, $site['start'], $site['end'] - $site['start']);
            $miss['expression'] = preg_replace('/\s+/', ' ', $expression);
            $tally->addMiss($miss + $site + ['context' => $this->feed->context($code, $site['line'])]);
        }
        foreach ($recorded['claims'] as $number => $outcome) {
            $claim = $instrumenter->claims[$number];
            $context = $this->feed->context($this->sources[$claim['file']], $claim['line']);
            $tally->addClaim($claim + ['context' => $context], $outcome === 'true' ? null : $outcome);
        }
        $tally->countRuns($recorded['endings']);
    }

    /** Runs a command in the folder with its output in a file, whose path it gives. */
    private function execute(array $command, string $output, int $worstStatus = 0): string
    {
        $streams = [['file', '/dev/null', 'r'], ['file', "$this->folder/$output", 'w'],
            ['file', "$this->folder/errors", 'w']];
        $status = proc_close(proc_open($command, $streams, $pipes, $this->folder));
        if ($status < 0 || $status > $worstStatus) {
            $said = file_get_contents("$this->folder/errors");
            throw new RuntimeException(implode(' ', $command) . " ended with status $status\n$said");
        }
        return "$this->folder/$output";
    }

    private function phlat(string ...$arguments): string
    {
        $command = [$this->options->phlat, ...$arguments, '--php', $this->options->version, '--threads', '1', 'code'];
        return $this->execute($command, $arguments[0], 1);
    }

    private function findings(): array
    {
        $report = file_get_contents($this->phlat('check', '--format', 'json'));
        return json_decode($report, true, flags: JSON_THROW_ON_ERROR)['findings'];
    }

    /** @return array<string, array<string, string>> By file and span. */
    private function types(array $findings): array
    {
        $illTyped = [];
        foreach (array_filter($findings, $this->feed->voidsItsLine(...)) as $finding) {
            $illTyped[$finding['file']][$finding['line']] = true;
        }
        $types = [];
        foreach (new \SplFileObject($this->phlat('types')) as $line) {
            if ($line === '') {
                continue;
            }
            ['file' => $file, 'start' => $start, 'end' => $end, 'line' => $number, 'type' => $type]
                = json_decode($line, true, flags: JSON_THROW_ON_ERROR);
            $types[$file] ??= [];
            if (!isset($illTyped[$file][$number])) {
                // Code that is analysed once for each user, as a trait's is, may have any of its types.
                $earlier = $types[$file]["$start-$end"] ?? $type;
                $types[$file]["$start-$end"] = $earlier === $type ? $type : "($earlier)|($type)";
            }
        }
        return $types;
    }

    private function instrument(array $types, array $findings): Instrumenter
    {
        $instrumenter = new Instrumenter();
        foreach (Files::under("$this->folder/code", '.php') as $path) {
            $instrumenter->learn($this->sources[substr($path, strlen($this->folder) + 1)] = file_get_contents($path));
        }
        $claims = array_filter($findings, static fn ($finding) => $finding['php_refuses'] ?? false);
        foreach ($types as $file => $typeOfSpan) {
            $claimsOfFile = array_filter($claims, static fn ($claim) => $claim['file'] === $file);
            $typeAt = static fn (int $start, int $end) => $typeOfSpan["$start-$end"] ?? null;
            $code = $instrumenter->rewrite($file, $this->sources[$file], $typeAt, $claimsOfFile);
            file_put_contents("$this->folder/$file", $code);
        }
        return $instrumenter;
    }

    private function run(array $sites): array
    {
        $functions = [];
        foreach ($sites as $number => $site) {
            $sites[$number] = [$site['type'], $functions["$site[file] $site[function]"] ??= count($functions)];
        }
        file_put_contents("$this->folder/sites", serialize($sites));
        $settings = array_merge(...array_map(static fn ($setting) => ['-d', $setting], self::SETTINGS));
        $script = [__DIR__ . '/runtime/run.php', $this->folder, ...array_filter([(string) $this->feed->fuel()])];
        $this->execute([...$this->options->php, ...$settings, ...$script], 'output', 255);
        $recorded = is_file("$this->folder/recorded") ? unserialize(file_get_contents("$this->folder/recorded"))
            : ['died' => 'a crash'];
        if ($recorded['died'] !== null) {
            throw new RuntimeException("PHP died in $this->folder, at $recorded[died]");
        }
        return $recorded;
    }
}
