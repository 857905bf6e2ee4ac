<?php

declare(strict_types=1);

namespace Flow\Arrays;

use function Phlat\assertType;

function shapes(int $id, string $name, bool $flag): void
{
    $row = ['id' => $id];
    $row['name'] = $name;
    assertType('array{id: int, name: string}', $row);
    if ($flag) {
        $row['note'] = 1.5;
    }
    assertType('array{id: int, name: string, note?: 1.5}', $row);
    assertType('1.5|null', $row['note'] ?? null);
    unset($row['id']);
    assertType('array{name: string, note?: 1.5}', $row);
    $list = [1, 2];
    $list[] = 'three';
    assertType("list{1, 2, 'three'}", $list);
    assertType("list{0, 1, 2, 'three'}", [0, ...$list]);
    assertType('array{a: 2, b: 3}', [...['a' => 1], 'a' => 2, 'b' => 3]);
    assertType('array{a: 1, b: 3}', ['a' => 1] + ['a' => 2, 'b' => 3]);
    $deep = [];
    $deep['a']['b'][] = $id;
    assertType('array{a: array{b: list{int}}}', $deep);
    [$one, , $three] = $list;
    ['name' => $again] = $row;
    assertType('1', $one);
    assertType("'three'", $three);
    assertType('string', $again);
}

/** @param array{kind: 'circle', radius: float}|array{kind: 'box', sides: list<int>} $shape */
function tagged(array $shape): void
{
    if ($shape['kind'] === 'circle') {
        assertType('float', $shape['radius']);
    } else {
        assertType("array{kind: 'box', sides: list<int>}", $shape);
    }
    if (isset($shape['sides'])) {
        assertType("'box'", $shape['kind']);
    }
    if (!array_key_exists('radius', $shape)) {
        assertType("'box'", $shape['kind']);
    }
}

/**
 * @param list<int> $numbers
 * @param array<string, int|null> $table
 */
function tests(array $numbers, array $table, string $key): void
{
    if (count($numbers) === 2) {
        assertType('list{int, int}', $numbers);
    }
    if (count($numbers) > 0) {
        assertType('non-empty-list<int>', $numbers);
    } else {
        assertType('array{}', $numbers);
    }
    if (isset($table[$key])) {
        assertType('int', $table[$key]);
    }
    if (in_array($key, ['a', 'b'], true)) {
        assertType("'a'|'b'", $key);
    }
    $table[$key] ??= 0;
    assertType('int', $table[$key]);
}

/** @param list<string> $names */
function appendAfterUnset(array $names, int $last): void
{
    unset($names[$last]);
    if ($names === []) {
        // PHP does not use the removed key again.
        $names[] = 'a';
        assertType('bool', array_is_list($names));
    }
}
