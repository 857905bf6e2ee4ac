<?php

// Tests phlat's inference against running PHP. Exits with 1 if it finds a fault, and with 2 if it cannot run.

declare(strict_types=1);

namespace Oracle;

require __DIR__ . '/autoload.php';

ini_set('memory_limit', '2G');
gc_disable();
$tallies = [];
$faults = [];
try {
    $options = new Options(array_slice($argv, 1));
    $feeds = [
        'programs' => [new Feeds\Programs(), $options->programs],
        'builtins' => [new Feeds\Builtins($options), $options->builtins],
        'libraries' => [new Feeds\Libraries($options->libraries), min($options->libraries, 1)],
    ];
    foreach ($feeds as $name => [$feed, $batches]) {
        for ($seed = $options->seed; $seed < $options->seed + $batches && !($faults && $options->stop); $seed++) {
            $folder = sys_get_temp_dir() . '/phlat-oracle-' . getmypid() . "-$name-$seed";
            $feed->write($folder, $seed);
            (new Batch($options, $feed, $folder))->try($tallies[$name] ??= new Tally($name, $feed));
            $options->keep ? print("kept $folder\n") : Files::remove($folder);
            $faults = array_merge(...array_map(static fn ($tally) => $tally->faults(), array_values($tallies)));
            gc_collect_cycles();
        }
    }
    $tallies || throw new \RuntimeException("choose a feed\n" . Options::USAGE);
} catch (\RuntimeException $error) {
    fwrite(STDERR, "oracle: {$error->getMessage()}\n");
    exit(2);
}

echo implode("\n", array_slice($faults, 0, $options->show));
foreach ([Tally::HEADINGS, ...array_map(static fn ($tally) => $tally->row(), $tallies)] as $row) {
    vprintf('%-10s' . str_repeat(' %10s', count($row) - 1) . "\n", $row);
}
$failed = array_filter($tallies, static fn ($tally) => $tally->faults() || $tally->isIdle());
printf("%d passed, %d failed\n", count($tallies) - count($failed), count($failed));
exit($failed ? 1 : 0);
