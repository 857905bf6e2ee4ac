<?php

declare(strict_types=1);

use function Phlat\assertType;

/**
 * @param list<string> $words
 * @param non-empty-list<array{id: int, name: string, note?: float}> $rows
 * @param int<1, 9> $digit
 */
function making(array $words, array $rows, int $digit): void
{
    assertType("list{'x', 'x'}", array_fill(0, 2, 'x'));
    assertType('array{5: null, 6: null}', array_fill(5, 2, null));
    assertType('array<string, true>', array_fill_keys($words, true));
    assertType('array{a: 0, 7: 0}', array_fill_keys(['a', '7'], 0));
    assertType('array{a: 1, b: 2}', array_combine(['a', 'b'], [1, 2]));
    assertType('array{a: 2, b: 1}', array_flip(['a', 'b', 'a']));
    assertType('array<string, int<0, max>>', array_flip($words));
    assertType('array<string, int<1, max>>', array_count_values($words));
    assertType('array{A: 1}', array_change_key_case(['a' => 1], CASE_UPPER));
    assertType('non-empty-list<string>', array_column($rows, 'name'));
    assertType('list<float>', array_column($rows, 'note'));
    assertType('non-empty-array<int, string>', array_column($rows, 'name', 'id'));
    assertType('list{5, 3, 1}', range(5, 1, 2));
    assertType("list{'a', 'b', 'c'}", range('a', 'c'));
    assertType('non-empty-list<int<0, 9>>', range(0, $digit));
}
