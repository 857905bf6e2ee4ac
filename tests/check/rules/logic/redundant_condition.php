<?php

namespace Shop;

enum Size { case Small; case Large; }

final class Crate
{
    public string $label = '';
    public int $weight;
    public ?Crate $inner = null;

    public function describe(): void
    {
        echo $this->label ?? 'none'; //= warning redundant-condition
        echo isset($this->label); //= warning redundant-condition
        echo $this->weight ?? 0, $this->inner?->label;
        echo method_exists($this, 'describe'); //= warning redundant-condition
        echo method_exists(\DateTime::class, 'format');
    }
}

function tests(Crate $crate, string $name, ?int $count): void
{
    if ($crate) { //= warning redundant-condition
        echo $crate?->label; //= warning redundant-condition
    }
    echo is_string($name); //= warning redundant-condition
    echo $name ?? 'none'; //= warning redundant-condition
    $name ??= 'none'; //= warning redundant-condition
    echo 'Dear ' . $count ?? 'customer'; //= warning redundant-condition
    echo isset($count) && $count !== null; //= warning redundant-condition
    echo $name !== 'a' || $name !== 'b'; //= warning redundant-condition
    if ($count = 5) { //= warning redundant-condition
        echo $count;
    }
}

function idioms(Crate $crate, int|string $key, bool $ready): int
{
    assert($crate instanceof Crate);
    $ready && $crate->inner = new Crate();
    if ($ready && ($copy = new Crate())) {
        echo $copy->label;
    }
    array_map(fn (int $n) => $n > 0 ? [$n] : 'none', [1, -1]);
    if (is_int($key)) {
        echo 'number';
    } elseif (is_string($key)) {
        echo 'word';
    } else {
        throw new \LogicException();
    }
    while (true) {
        if (is_int($key)) {
            return 1;
        }
        if (is_string($key)) {
            return 2;
        }
        throw new \LogicException();
    }
}

function chains(int|string $key, Size $size): void
{
    if (is_int($key)) {
        echo 'number';
    } elseif (is_string($key)) { //= warning redundant-condition
        echo 'word';
    } else {
        echo 'something else';
    }
    echo match (true) { is_int($key) => 1, is_string($key) => 2 };
    echo match ($size) { Size::Small => 1, Size::Large => 2, default => throw new \LogicException() };
    echo match ($size) { Size::Small => 1, Size::Large => 2, default => 3 }; //= warning redundant-condition
    echo match ($size) { Size::Small, Size::Large => 1, null => 2 }; //= warning redundant-condition
}

/** @param Crate $crate */
function promised($crate): bool
{
    return $crate instanceof Crate;
}

function reference_to_a_test(): \Closure
{
    return is_int(...);
}

$verbose = false;
$level = 2;
if ($verbose || $level > 1) {
    echo $level !== '2'; //= warning redundant-condition
}
