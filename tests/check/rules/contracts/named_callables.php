<?php
final class Doubler
{
    public function __invoke(int $number): int { return 2 * $number; }
}

final class Joiner
{
    public function __invoke(array $parts): string { return implode(',', $parts); }
}

/** @return callable(int): int */
function operation(string $name): callable
{
    if ($name === 'double') {
        return new Doubler();
    }
    if ($name === 'join') {
        return new Joiner(); //= error return-type
    }
    if ($name === 'keys') {
        return 'array_sum'; //= error return-type
    }
    return 'abs';
}

/** @return Generator<int, string, mixed, int> */
function lines(bool $counts): Generator
{
    yield 'first';
    if ($counts) { //= warning missing-return
        return 1;
    }
}

final class Order
{
    public function __construct(public Doubler $price, public ?Order $next) {}

    /** @phpstan-assert !null $this->next->next */
    public function requireTwoMore(): void {}
}
