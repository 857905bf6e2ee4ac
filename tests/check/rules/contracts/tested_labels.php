<?php
// A match on null or false tests its labels, and a test of an enum's reflection holds for its getter.

function found(?int $index): int
{
    return match (null) {
        $index => throw new OutOfRangeException(),
        default => $index,
    };
}

function length(string|false $read): int
{
    return match (false) {
        $read => 0,
        default => strlen($read),
    };
}

function backing(ReflectionEnum $enum): string
{
    return $enum->isBacked() ? $enum->getBackingType()->getName() : '';
}

interface Moment extends DateTimeInterface {}

final class Outcome
{
    /** @readonly */
    public int $code;
}
