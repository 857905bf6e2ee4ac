<?php

// Usage: php run.php FOLDER [FUEL]
//
// Does the runs that FOLDER/runs.php gives by name, and writes what was recorded to FOLDER/recorded.

declare(strict_types=1);

use Oracle\Runtime\Recorder;

require __DIR__ . '/../autoload.php';

$folder = $argv[1];
$fuel = isset($argv[2]) ? (int) $argv[2] : null;
chdir($folder);
class_alias(Recorder::class, 'Rec');
Recorder::reset(unserialize(file_get_contents('sites')));

$finished = false;
register_shutdown_function(static function () use ($folder, &$finished): void {
    file_put_contents("$folder/recorded", serialize([
        'died' => $finished ? null : Recorder::$run . ': ' . (error_get_last()['message'] ?? 'it exited'),
        'tested' => Recorder::$tested,
        'misses' => Recorder::$misses,
        'claims' => Recorder::$claims,
        'endings' => Recorder::$endings,
    ]));
});

foreach (require "$folder/runs.php" as $name => $work) {
    set_time_limit($fuel ? 3 : 60);
    mt_srand(crc32((string) $name));
    Recorder::run((string) $name, $work, $fuel);
}
$finished = true;
