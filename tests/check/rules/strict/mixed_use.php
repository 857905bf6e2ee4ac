<?php
// phlat check: --enable mixed-use

final class Meter
{
    public int $reading = 0;
}

function unchecked(mixed $any, Meter $meter): int
{
    $any->first()->second(); //= warning mixed-use
    echo $any['a']['b']; //= warning mixed-use
    echo $any + 1; //= warning mixed-use
    echo strlen($any); //= warning mixed-use
    $meter->reading = $any; //= warning mixed-use
    foreach ($any as $each) { //= warning mixed-use
    }
    return $any; //= warning mixed-use
}

function checked(mixed $any): mixed
{
    if (is_string($any)) {
        echo strlen($any);
    }
    var_dump($any, $any === 1, isset($any['a']));
    return $any;
}
