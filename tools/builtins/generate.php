<?php

/**
 * Usage: php generate.php REFLECTED_FOLDER OUT_FOLDER
 *
 * Merges what reflect-all.sh wrote, and corrections.txt, into the three tables of
 * src/check/model/stubs/reflected, whose lines table.h describes.
 */

declare(strict_types=1);

namespace Phlat\Builtins;

require __DIR__ . '/versions.php';
require __DIR__ . '/declarations.php';
require __DIR__ . '/corrections.php';

[, $reflected, $out] = $argv;
$read = fn (string $name): array
    => json_decode(file_get_contents("$reflected/$name.json"), true, flags: JSON_THROW_ON_ERROR);

$debian = $read('debian');
$corrections = read_corrections(__DIR__ . '/corrections.txt');
$tables = completed(array_combine(VERSIONS, array_map($read, VERSIONS)), $debian);
foreach ($tables as $version => $table) {
    $tables[$version] = within_limits($table, $version, $corrections);
}

foreach (['classes', 'functions', 'constants'] as $kind) {
    $versionsOf = [];
    foreach ($tables as $version => $table) {
        $absent = absent_classes($table['classes'], $debian['classes']);
        $declarations = array_map(fn (array $facts): string => declaration($facts, $absent), $table[$kind]);
        foreach (added($corrections, $kind, $version) + $declarations as $name => $declaration) {
            $versionsOf[$name][$declaration][] = $version;
        }
    }
    uksort($versionsOf, fn ($a, $b): int => strcmp(strtoupper($a), strtoupper($b)) ?: strcmp($a, $b));
    $lines = '';
    foreach ($versionsOf as $name => $declarations) {
        foreach ($declarations as $declaration => $versions) {
            foreach (ranges($versions) as $range) {
                $lines .= "$name\t$range\t$declaration\n";
            }
        }
    }
    file_put_contents("$out/$kind.txt", $lines);
}
