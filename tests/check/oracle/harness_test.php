<?php

// Tests the oracle itself: its test of membership, its instrumenter and its recorder.

declare(strict_types=1);

use Oracle\Files;
use Oracle\Instrument\Instrumenter;
use Oracle\Runtime\Recorder;
use Oracle\Runtime\TypeReader;

require __DIR__ . '/autoload.php';
require __DIR__ . '/fixtures/prelude.php';

class_alias(Recorder::class, 'Rec');
$outcomes = [];

foreach (Files::lines(__DIR__ . '/fixtures/membership.txt') as $line) {
    [$type, $inside, $outside] = explode(' ¦ ', $line);
    $holds = TypeReader::read($type);
    $outcomes[$line] = !in_array(false, array_map($holds, eval("return [$inside];")), true)
        && !in_array(true, array_map($holds, eval("return [$outside];")), true);
}

// Runs the code with each expression said to be of one type, and gives what it prints.
$printed = static function (string $code, string $type, array $claims = []): string {
    $instrumenter = new Instrumenter();
    $instrumenter->learn($code);
    $code = $instrumenter->rewrite('file', $code, static fn () => $type, $claims);
    Recorder::reset(array_map(static fn ($site) => [$site['type'], 0], $instrumenter->sites));
    ob_start();
    Recorder::run('run', static fn () => eval(substr($code, strlen('<?php'))), 1000);
    return ob_get_clean();
};

$delicate = __DIR__ . '/fixtures/delicate.php';
$plain = shell_exec(escapeshellarg(PHP_BINARY) . ' ' . escapeshellarg($delicate));
$outcomes['instrumented code does the same'] = $printed(file_get_contents($delicate), 'mixed') === $plain;
$outcomes['and its values are tested'] = count(Recorder::$tested) > 80 && !Recorder::$misses;

$printed('<?php $a = 1; $b = "x"; $c = null;', 'int');
$outcomes['only the first miss of a run counts'] = array_column(Recorder::$misses, 'value') === ["'x'"];
$printed('<?php $absent; 1;', 'int');
$outcomes['a value made up with a warning is no miss'] = Recorder::$endings === ['warned' => 1] && !Recorder::$misses;
$printed('<?php while (1) { try { 1; } catch (Error) {} }', 'int');
$outcomes['an endless run is cut short'] = Recorder::$endings === ['cut short' => 1];

$claims = [
    'take_int(^[]);' => ['true'], 'take_int(^1);' => ['run'], 'false && take_int(^[]);' => [],
    '(function (): int { ^return []; })();' => ['true'], '(function (): int { return ^"1"; })();' => ['run'],
];
foreach ($claims as $code => $expected) {
    $printed('<?php ' . str_replace('^', '', $code), 'mixed', [['line' => 1, 'column' => 7 + strpos($code, '^')]]);
    $outcomes["the claim in $code"] = Recorder::$claims === $expected;
}

$failed = array_keys($outcomes, false, true);
foreach ($failed as $name) {
    echo "failed: $name\n";
}
printf("%d passed, %d failed\n", count($outcomes) - count($failed), count($failed));
exit($failed ? 1 : 0);
