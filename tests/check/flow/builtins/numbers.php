<?php

declare(strict_types=1);

use function Phlat\assertType;

/**
 * @param int<-3, 2> $small
 * @param list<int<0, max>> $sizes
 * @param non-empty-list<float> $reals
 */
function numbers(int $small, int $n, float $real, array $sizes, array $reals): void
{
    assertType('int<0, 3>', abs($small));
    assertType('int<0, max>', abs($n));
    assertType('float', abs($real));
    assertType('8', pow(2, 3));
    assertType('-3', intdiv(-7, 2));
    assertType('int<0, max>', max(0, $n));
    assertType('int<0, 10>', min(max(0, $n), 10));
    assertType('2.5', max(1, 2.5));
    assertType('float', min($reals));
    assertType('6', array_sum([1, 2, 3]));
    assertType('int<0, max>', array_sum($sizes));
    assertType('float', array_product($reals));
    assertType('int<1, 6>', random_int(1, 6));
    assertType('-2.0', floor(-1.5));
    assertType('3.0', round(2.5));
    assertType("'ff'", dechex(255));
    assertType('493', octdec('755'));
    assertType('numeric-string', number_format(1.5, 2, '.', ''));
}
