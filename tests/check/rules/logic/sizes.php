<?php
/** @return int<1, 6> */
function face(bool $high): int { return $high ? 6 : 1; }
/** @return int<1, 6> */
function promisedFace(int $seed): int { return $seed; } //= warning return-type

function sizes(string $name, int $flags, bool $high): void
{
    if (substr($name, -3) === '.html') {} //= warning impossible-condition
    if ('abc' != substr($name, 0, 2)) {} //= warning redundant-condition
    if (substr($name, 0, 1) == '1.0') {}
    if (substr($name, -5) === '.html') {}
    if (substr($name, 2) === '.html') {}
    if (($flags & 4) === 1) {} //= warning impossible-condition
    if (($flags & 6) === 2) {}
    if ($flags === 1 || 2) {} //= warning redundant-condition
    if (face($high) === 7) {} //= warning impossible-condition
    if (face($high) == '9') {} //= warning impossible-condition
    if (face($high) == '6') {}
    if (promisedFace($flags) === 7) {}
    if ($high && $name = '') {} //= warning impossible-condition
}

final class Stamp
{
    public function is(self $other): void
    {
        if (get_class($other) === self::class) {} //= warning redundant-condition
        if (get_class() === Exception::class) {} //= warning impossible-condition
    }
}

/** @phpstan-assert-if-true int $value */
function isCount(mixed $value): bool { return is_int($value); }
/** @phpstan-assert-if-true int $value */
function isEven(mixed $value): bool { return is_int($value) && $value % 2 === 0; }

function others(int $number, DateTime $day): void
{
    if (isCount($number)) {} //= warning redundant-condition
    if (isEven($number)) {}
    if ($day === new DateTime()) {} //= warning impossible-condition
    if ($day == new DateTime()) {}
    if (method_exists(Stamp::class, 'is')) {} //= warning redundant-condition
}
