<?php

function absent(array $row, string $key, object $some): void
{
    if (!isset($row[$key])) {
        echo $row[$key]; //= warning array-key
    }
    if (!array_key_exists('id', $row)) {
        echo $row['id']; //= error array-key
    }
    if (!isset($row['name'])) {
        $row['name'] = 'none';
        echo $row['name'];
    }
    print_r([$key => 1, $key => 2]); //= warning array-key
    print_r([$key => 1, $key = 'b', $key => 2]);
    echo -$some; //= warning operand
}

function counters(): void
{
    $days = ['Mon', 'Tue', 'Wed'];
    for ($i = 0; $i < 3; $i++) {
        echo $days[$i];
    }
    for ($i = 0; $i <= 3; $i++) {
        echo $days[$i]; //= warning array-key
    }
}

function named(string $class): void
{
    if (method_exists($class, 'boot')) {
        $class->boot(); //= refused member-on-non-object
    }
}
