<?php

use function Phlat\assertType;

function copies(int|string|null $value): void
{
    $tag = $value;
    if (is_string($tag)) {
        assertType('string', $value);
    }
    if ($value !== null) {
        assertType('int|string', $tag);
    }
}

function labels(?int $count, ?DateTime $day, array|false $row): void
{
    match (null) {
        $count => assertType('null', $count),
        $day?->getTimezone() => assertType('int', $count),
        default => assertType('DateTime', $day),
    };
    match (false) {
        $row => assertType('false', $row),
        default => assertType('array', $row),
    };
    match (0) {
        $count => assertType('0', $count),
        default => null,
    };
}
