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

function compacted(int $count): array { return compact('count', ['cuont']); } //= error undefined-variable

function superglobal(bool $wanted): void
{
    if ($wanted && !is_array($_GET)) {
        echo 'odd';
    }
    echo count($_GET);
}

function filledByAnyone(array $lines, object $pattern): void
{
    foreach ($lines as $line) {
        if ($pattern->find($line, $match)) {
            echo $match[0];
        }
    }
}

class Clock
{
    public static function now(): object { return $this; } //= refused undefined-variable
}
