<?php

declare(strict_types=1);

use function Phlat\assertType;

/**
 * @param list<int|string|null> $mixed
 * @param non-empty-array<string, int> $map
 * @param array{a: int|null, b: 'x', c: null} $shape
 * @param list<Exception> $errors
 */
function callbacks(array $mixed, array $map, array $shape, array $errors, string $text): void
{
    assertType('non-empty-array<string, float>', array_map(fn ($n) => $n * 0.5, $map));
    assertType("list{'A', 'B'}", array_map('strtoupper', ['a', 'b']));
    assertType('non-empty-list<non-empty-string>', array_map(fn (string $k, int $v) => "$k$v", array_keys($map), $map));
    assertType("non-empty-list<list{1|2, 'a'|'b'}>", array_map(null, [1, 2], ['a', 'b']));
    assertType("array{a?: int<min, -1>|int<1, max>, b: 'x'}", array_filter($shape));
    assertType('array<int<0, max>, int|string>', array_filter($mixed, fn ($each) => $each !== null));
    assertType('array<int<0, max>, string>', array_filter($mixed, 'is_string'));
    assertType('array<int<0, max>, int>', array_filter($mixed, is_int(...)));
    assertType("array<'a', int>", array_filter($map, fn ($key) => $key === 'a', ARRAY_FILTER_USE_KEY));
    assertType('int|null', array_find($mixed, fn ($each) => is_int($each)));
    assertType('3', call_user_func('strlen', 'abc'));
    assertType("'ab'", call_user_func_array('str_replace', ['-', '', 'a-b']));
    assertType('list<int>', array_column($errors, 'line'));
    assertType('int', array_reduce($map, fn ($total, $n) => $total + $n, 0));
    assertType('non-empty-list<int>', array_reduce($map, fn ($all, $n) => [...$all, $n], []));
    assertType('array{text: string}', compact('text'));
    assertType('int', max(...array_values($map)));

    array_walk($map, function ($item, $key): void {
        assertType('int', $item);
        assertType('string', $key);
    });
    assertType('non-empty-array<string, int>', $map);
    array_walk($map, function (&$item): void {
        $item = 'changed';
    });
    assertType('non-empty-array<string, mixed>', $map);
    preg_replace_callback('/(\d+)%/', function ($found) {
        assertType('list{truthy-string, lowercase-uppercase-numeric-string}', $found);
        return '';
    }, $text);
}
