<?php

declare(strict_types=1);

namespace Flow\Loops;

use function Phlat\assertType;

/** @param list<string> $words */
function keepsWhatItAssigns(array $words): void
{
    $last = 1;
    $lengths = [];
    $count = 0;
    foreach ($words as $index => $word) {
        assertType('int<0, max>', $index);
        assertType('1|string', $last);
        $last = $word;
        $lengths[] = strlen($word);
        $count++;
    }
    assertType('1|string', $last);
    assertType('list<int<0, max>>', $lengths);
    assertType('int<0, max>', $count);
}

function counts(int $n): void
{
    for ($i = 0; $i < 10; $i++) {
        assertType('int<0, 9>', $i);
        $seen = true;
    }
    assertType('true', $seen);
    assertType('10', $i);
    for ($k = 10; $k > 0; $k--) {
        assertType('int<1, 10>', $k);
    }
    $step = 'a';
    while ($n-- > 0) {
        assertType("'a'|'b'|'c'", $step);
        $step = $n % 2 ? 'b' : 'c';
    }
}

/** @param non-empty-list<int> $numbers */
function surelyEntered(array $numbers): void
{
    $found = null;
    $squares = [];
    foreach ($numbers as $number) {
        $found = $number;
        $squares[$number] = 'x';
    }
    assertType('int', $found);
    assertType("non-empty-array<int, 'x'>", $squares);
}

/** @param list<list<int>> $rows */
function jumps(array $rows): void
{
    $state = 'none';
    foreach ($rows as $row) {
        foreach ($row as $cell) {
            if ($cell < 0) {
                $state = 'negative';
                break 2;
            }
            if ($cell === 0) {
                $state = 'zero';
                continue 2;
            }
            assertType('int<1, max>', $cell);
        }
        assertType("'none'|'zero'", $state);
    }
    assertType("'none'|'zero'|'negative'", $state);
    do {
        $line = rand() ? 'text' : null;
    } while ($line !== null);
    assertType('null', $line);
}

/** @param array<string, int> $prices */
function byReference(array $prices): void
{
    foreach ($prices as &$price) {
        $price = "$price";
    }
    unset($price);
    assertType('array<string, numeric-string>', $prices);
}

/**
 * What grows only on a way that docblocks rule out must settle too.
 * @param list<int> $numbers
 */
function growsOnlyIfTheDocblockLies(array $numbers, int $count): void
{
    $odd = [];
    for ($i = 0; $i < $count; $i++) {
        if (is_string($numbers[$i])) {
            $odd[] = $numbers[$i];
        }
    }
    assertType('array{}', $odd);
}
