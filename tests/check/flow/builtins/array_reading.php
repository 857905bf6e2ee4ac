<?php

declare(strict_types=1);

use function Phlat\assertType;

/**
 * @param list<int> $list
 * @param non-empty-array<string, float> $map
 * @param array{a: int, b?: string} $shape
 */
function reading(array $list, array $map, array $shape, int $n): void
{
    assertType('3', count([1, 2, 3]));
    assertType('int<1, 2>', count($shape));
    assertType('int<1, max>', count($map));
    assertType('list{0, 1}', array_keys(['x', 'y']));
    assertType('non-empty-list<string>', array_keys($map));
    assertType('non-empty-list<float>', array_values($map));
    assertType('0|null', array_key_first($list));
    assertType('2', array_key_last(['x', 'y', 'z']));
    assertType('string', array_key_first($map));
    assertType("'y'", array_last(['x', 'y']));
    assertType('int|false', reset($list));
    assertType('float', end($map));
    assertType('list<int>', $list);
    assertType('int<0, max>|null', key($list));
    assertType('string', array_rand($map));
    assertType('1', array_search('y', ['x', 'y', 'y'], true));
    assertType("'a'|false", array_search($n, $shape, true));
    assertType('false', in_array('x', $list, true));
    assertType('true', in_array('1', [0, 1]));
    assertType('true', array_key_exists('a', $shape));
    assertType('true', array_is_list($list));
}
