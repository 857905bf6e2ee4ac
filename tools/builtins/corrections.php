<?php

/** Reads and applies corrections.txt. */

declare(strict_types=1);

namespace Phlat\Builtins;

/** @return list<array{kind: string, range: string, names: list<string>, declaration: ?string}> */
function read_corrections(string $path): array
{
    $corrections = [];
    $kind = '';
    foreach (file($path, FILE_IGNORE_NEW_LINES) as $i => $line) {
        if (preg_match('/^\[(classes|functions|constants)\]$/', $line, $heading)) {
            $kind = $heading[1];
        } elseif ($kind && preg_match('/^([-.\d]+) +([^=]+?)(?: = (.*))?$/', $line, $part)) {
            $declaration = isset($part[3]) ? str_replace(' @', "\t@", $part[3]) : null;
            $names = explode(' ', $part[2]);
            $corrections[] = ['range' => $part[1]] + compact('kind', 'names', 'declaration');
        } elseif ($line !== '' && $line[0] !== '#') {
            throw new \UnexpectedValueException("$path:" . ($i + 1) . ': expected a range of versions, then names');
        }
    }
    return $corrections;
}

/** The table without what the corrections confine to other versions, nor members of absent classes. */
function within_limits(array $table, string $version, array $corrections): array
{
    foreach ($corrections as ['kind' => $kind, 'range' => $range, 'names' => $names, 'declaration' => $declaration]) {
        if ($declaration === null && !in_range($version, $range)) {
            $pattern = '/^(' . strtr(implode('|', $names), ['\\' => '\\\\', '*' => '.*']) . ')$/';
            $table[$kind] = array_diff_key($table[$kind], array_flip(preg_grep($pattern, array_keys($table[$kind]))));
        }
    }
    $hasClass = fn (string $name): bool => isset($table['classes'][explode('::', $name)[0]]);
    $table['classes'] = array_filter($table['classes'], $hasClass, ARRAY_FILTER_USE_KEY);
    return $table;
}

/** @return array<string, string> the declarations that the corrections give, by name */
function added(array $corrections, string $kind, string $version): array
{
    $added = [];
    foreach ($corrections as $one) {
        if ($one['kind'] === $kind && $one['declaration'] !== null && in_range($version, $one['range'])) {
            $added += array_fill_keys($one['names'], $one['declaration']);
        }
    }
    return $added;
}
