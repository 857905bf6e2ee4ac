<?php

/** @return list<int> */
function numbers(): array
{
    return [1];
}

function contradictions(int $count, ArrayObject $bag): void
{
    /** @var string[] $names */
    $names = numbers(); //= warning docblock-tag
    /** @var positive-int[] $sizes */
    $sizes = numbers();
    /** @var DateTime $day */
    foreach (numbers() as $day) { //= warning docblock-tag
    }
    /** @var DateTime[] $bag */
    print_r($bag);
    /** @var string $first */
    [$first] = [$count]; //= warning docblock-tag
    /** @var string $count */
    print_r($count); //= warning docblock-tag
}

function placement(array $row): void
{
    /** @var int */
    [$id, $name] = $row; //= warning docblock-tag
    /** @var int */
    print_r($row); //= warning docblock-tag
    /** @var int */
    define('LIMIT', 5);
    /** @var int $total */
    $sum = $row[0]; //= warning docblock-tag
    $total = $sum;
}

function title(): string
{
    return 'Dr';
}

function widened(): void
{
    /** @var string|null $fixed */
    $fixed = title(); //= warning docblock-tag
    /** @var string|null $changing */
    $changing = title();
    $changing = null;
}
