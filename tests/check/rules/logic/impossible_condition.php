<?php

namespace Shop;

enum Size { case Small; case Large; }
final class Crate { public function open(): void {} }
final class Pallet {}
class Limits { const MOST = 10; const MODE = 'fast'; }

function comparisons(int $count, string $name, Size $size, array $rows): void
{
    echo $count === 'one'; //= warning impossible-condition
    echo $name === null; //= warning impossible-condition
    echo count($rows) < 0; //= warning impossible-condition
    echo $size === Limits::MODE; //= warning impossible-condition
    echo $rows == 'none'; //= warning impossible-condition
    echo $count == 'many'; //= warning impossible-condition
    echo $count !== $count; //= warning impossible-condition
    echo $count == '3', $name == 3, $count === Limits::MOST;
    if ($count > 5 && $count < 3) { //= warning impossible-condition
        echo $count === 'still dead';
    }
}

function not_a_number(float $ratio): bool
{
    return $ratio !== $ratio;
}

function tests(Crate $crate, string $name): void
{
    echo $crate instanceof Pallet; //= warning impossible-condition
    echo is_int($name); //= warning impossible-condition
    echo !is_string($name); //= warning impossible-condition
    echo in_array($name, [1, 2], true); //= warning impossible-condition
    echo method_exists($crate, 'shut'); //= warning impossible-condition
    echo isset($nowhere); //= warning impossible-condition
    echo isset($nowhere) === true; //= warning impossible-condition
    echo $nowhere ?? 'none'; //= warning impossible-condition
    echo empty($crate); //= warning impossible-condition
    assert($crate === null); //= warning impossible-condition
}

function labels(int $code, Size $size): int
{
    switch ($code) {
        case 1:
        case Limits::MOST:
            return 1;
        case 1: //= warning impossible-condition
        case Limits::MOST: //= warning impossible-condition
            return 2;
    }
    return match ($size) {
        Size::Small => 1,
        'large' => 2, //= warning impossible-condition
        Size::Small => 3, //= warning impossible-condition
        Size::Large => 4,
    };
}

function arms_of_conditions(mixed $thing): int
{
    return match (true) {
        $thing instanceof Crate => 1,
        $thing instanceof Crate => 2, //= warning impossible-condition
        default => 3,
    };
}

/** @param list<int> $ids */
function defensive($ids, callable $fill, string $line, array $seen): void
{
    if (!is_array($ids) || Limits::MOST > 20 || PHP_INT_SIZE === 4 || false) {
        return;
    }
    /** @var list<string> $names */
    $names = [];
    echo count($names) > 0;
    @[, $port] = explode(':', $line);
    echo $port === null;
    if (isset($seen[strtolower($line)]) && !isset($seen[strtolower($line . 's')])) {
        echo 'singular only';
    }
}

function emptied(mixed $bag): void
{
    if ($bag) {
        unset($bag['last']);
        echo !$bag;
    }
}

trait Labelled
{
    public function isCrate(): bool
    {
        return $this instanceof Crate || static::class === Crate::class;
    }
}

final class Tag { use Labelled; }
