<?php

declare(strict_types=1);

namespace Flow\Conditions;

use function Phlat\assertType;

enum Suit
{
    case Hearts;
    case Spades;
    case Clubs;
}

final class Circle
{
    public const KIND = 'round';
    /** @var 'circle' */
    public string $tag = 'circle';
}

final class Square
{
    /** @var 'square' */
    public string $tag = 'square';
}

function scalars(int|string|null $x, int $n, mixed $any): void
{
    if (is_int($x)) {
        assertType('int', $x);
    } elseif ($x) {
        assertType('non-falsy-string', $x);
    } else {
        assertType("''|'0'|null", $x);
    }
    if ($n >= 1 && $n <= 12) {
        assertType('int<1, 12>', $n);
        assertType('0|2|4|6|8|10|12|14|16|18|20|22', ($n - 1) * 2);
    }
    assertType('int<-9, 9>', $n % 10);
    assertType('int<0, 255>', $n & 0xFF);
    assertType('true', is_int($n));
    assertType('false', $n === 'one');
    if ($any instanceof Circle || is_array($any)) {
        assertType('Circle|array<mixed>', $any);
    }
    assertType('int|string', $x ?? 0);
}

function kept(?string $name, ?int $age, bool $flag): void
{
    $known = $name !== null && $age !== null;
    if ($known) {
        assertType('string', $name);
        assertType('int', $age);
    }
    if ($flag) {
        $late = 5;
    }
    if ($flag) {
        assertType('5', $late);
    }
    if ($name === null && $age === null) {
        return;
    }
    if ($name === null) {
        assertType('int', $age);
    }
}

function keptUntilWritten(?string $name, ?string $other): void
{
    $known = $name !== null;
    $name = $other;
    if ($known) {
        assertType('string|null', $name);
    }
}

function cases(Suit $suit, Circle|Square $shape): void
{
    assertType("'red'|'black'", match ($suit) {
        Suit::Hearts => 'red',
        Suit::Spades, Suit::Clubs => 'black',
    });
    switch ($suit) {
        case Suit::Hearts:
            assertType('Suit::Hearts', $suit);
            break;
        default:
            assertType('Suit::Spades|Suit::Clubs', $suit);
    }
    if ($shape->tag === 'circle') {
        assertType('Circle', $shape);
    }
    if ($shape::class === Square::class) {
        assertType('Square', $shape);
    } else {
        assertType('Circle', $shape);
    }
    assertType("'round!'", Circle::KIND . '!');
}
