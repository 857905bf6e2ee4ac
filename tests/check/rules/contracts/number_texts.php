<?php
/** @param numeric-string $amount */
function pay(string $amount): void {}

function amounts(float $price, int|array $either, array $lines): void
{
    pay("$price");
    pay(number_format($price, 2, '.', ''));
    pay('INF'); //= error argument-type
    if (get_debug_type($either) === 'int') {
        pay((string) $either);
    }
    echo (int) $either;
    echo (int) $lines; //= warning operand
}

final class Limits
{
    const LOW = self::HIGH - 1; //= error constant-type
    const HIGH = self::LOW + 1;
    const STEP = self::UNIT * 2;
    const UNIT = 1;
}
