<?php

declare(strict_types=1);

use function Phlat\assertType;

function tuples(): void
{
    $items = [1, 2, 3];
    $result = array_pop($items);
    assertType('3', $result);
    $result = array_shift($items);
    assertType('1', $result);
    assertType('list{2}', $items);
    $result = array_push($items, 'a', 'b');
    assertType('3', $result);
    array_unshift($items, null);
    assertType("list{null, 2, 'a', 'b'}", $items);
    $result = array_splice($items, 1, 2, true);
    assertType("list{2, 'a'}", $result);
    assertType("list{null, true, 'b'}", $items);
}

/**
 * @param non-empty-array<string, int> $map
 * @param list<string> $list
 */
function sorting(array $map, array $list): void
{
    ksort($list);
    assertType('list<string>', $list);
    $result = array_shift($list);
    assertType('string|null', $result);
    asort($list);
    assertType('array<int<0, max>, string>', $list);
    sort($map);
    assertType('non-empty-list<int>', $map);
    $result = array_pop($map);
    assertType('int', $result);
    assertType('list<int>', $map);
}
