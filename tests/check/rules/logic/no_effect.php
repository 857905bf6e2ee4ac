<?php

final class Lazy
{
    public int $size = 0;

    public function __get(string $name): int
    {
        return 1;
    }
}

final class Plain
{
    public int $size = 0;
}

function slips(int $count, string $name, Plain $plain, array $row, DateTimeImmutable $day): void
{
    $count == 1; //= warning no-effect
    $name . '!'; //= warning no-effect
    $plain->size; //= warning no-effect
    $row['id']; //= warning no-effect
    trim($name); //= warning no-effect
    $day->modify('+1 day'); //= warning no-effect
    new RuntimeException('lost'); //= warning no-effect
    $both = $count > 1 and $name !== ''; //= warning no-effect
}

function on_purpose(Lazy $lazy, ArrayAccess $bag, string $name, array $rows, $unknown): void
{
    $lazy->anything;
    $bag['key'];
    (string) $unknown;
    '@phan-var string $name';
    /** @var string $name */
    $name;
    sort($rows);
    array_map('print_r', $rows);
    $name === '' or print $name;
    try {
        1 / strlen($name);
    } catch (DivisionByZeroError) {
    }
}
