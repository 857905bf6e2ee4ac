<?php
// phlat check: --disable logic

echo $fromTheIncluder;

function misspelt(int $count): void
{
    echo $cuont; //= error undefined-variable
    echo $cuont;
}

function onSomeWays(bool $wanted, array $all): void
{
    if ($wanted) {
        $name = 'a';
    }
    echo $name; //= warning undefined-variable
    foreach ($all as $each) {
    }
    echo $each; //= warning undefined-variable
}

function uncaptured(int $outer): Closure
{
    return function () { return $outer; }; //= error undefined-variable
}

function removed(int $gone): void
{
    unset($gone);
    echo $gone; //= error undefined-variable
}

function silent(bool $wanted, string $text): void
{
    if ($wanted) {
        $name = 'a';
    }
    echo $name ?? '', $wanted ? $name : '';
    preg_match('/a/', $text, $found);
    $list[] = $found;
    require 'settings.php';
    echo $setting;
}

class Clock
{
    public static function now(): object { return $this; } //= refused undefined-variable
}
