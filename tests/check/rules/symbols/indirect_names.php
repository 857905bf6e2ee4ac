<?php

namespace Depot;

use Optional\Plugin;

class Scale
{
    public int $grams = 0;
    private int $offset = 0;

    public static function tare(): void {}
}

function spelt(): array
{
    class_alias(Scale::class, Balance::class);
    return [
        Plugin::class,
        \Optional\Other::class,
        DateTime::class, //= error unknown-class
    ];
}

function computed(Scale $scale, string $any): void
{
    foreach (['grams', 'gramms'] as $name) {
        echo $scale->$name; //= warning unknown-property
    }
    echo $scale->$any;
}

function elsewhere(): void
{
    if (method_exists(Scale::class, 'calibrate')) {
        Scale::calibrate();
        Scale::tarre(); //= refused unknown-method
        echo $nothing; //= error undefined-variable
    }
}

function variables(bool $heavy): array
{
    if ($heavy) {
        $fee = 5;
    }
    $label->text = 'a'; //= error undefined-variable
    $label->size = 1;
    return compact('heavy', ['fee']); //= warning undefined-variable
}

function closures(): array
{
    return [
        fn (Scale $scale) => $scale->offset, //= error visibility
        fn (Scale $scale) => $scale->offset + $this->offset,
    ];
}
