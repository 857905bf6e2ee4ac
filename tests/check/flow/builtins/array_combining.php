<?php

declare(strict_types=1);

use function Phlat\assertType;

/**
 * @param list<int> $list
 * @param array<string, float> $map
 * @param list<list<string>> $lists
 */
function combining(array $list, array $map, array $lists): void
{
    assertType('list{1, 2, 3}', array_merge([1], [2, 3]));
    assertType('array{a: 2, b: 3}', array_merge(['a' => 1], ['a' => 2, 'b' => 3]));
    assertType("non-empty-list<int|'x'>", array_merge($list, ['x']));
    assertType('list<string>', array_merge(...$lists));
    assertType("list{'z', 2}", array_replace([1, 2], ['z']));
    assertType('list{1, 0, 0}', array_pad([1], 3, 0));
    assertType('list{2, 1}', array_reverse([1, 2]));
    assertType('array<int<0, max>, int>', array_reverse($list, true));
    assertType('list{2}', array_slice([1, 2, 3], 1, -1));
    assertType('list<int>', array_slice($list, 1));
    assertType('array<string, float>', array_slice($map, 1));
    assertType('list{list{1, 2}, list{3}}', array_chunk([1, 2, 3], 2));
    assertType('list<non-empty-list<float>>', array_chunk($map, 2));
    assertType('array<int<0, max>, int>', array_unique($list));
    assertType('array{a?: float}', array_intersect_key($map, ['a' => true]));
    assertType('array{b: 2}', array_diff_key(['a' => 1, 'b' => 2], ['a' => true]));
}
