<?php

namespace Depot;

interface Fragile {}
class Parcel {}
class Letter extends Parcel {}
class Postcard extends Letter {}
enum Rate: string { case Fast = 'fast'; case Slow = 'slow'; }

function repeats(int $low, int $high, string $code, Parcel $parcel, array $row): void
{
    if ($low < $high) {
        echo $low < $high; //= warning redundant-condition
    }
    if ($code === 'a' || $parcel instanceof Letter) {
        return;
    }
    echo $code === 'a'; //= warning impossible-condition
    echo $code !== 'a'; //= warning redundant-condition
    echo $parcel instanceof Postcard; //= warning impossible-condition
    echo !isset($row['id']) && isset($row['id']); //= warning impossible-condition
}

function changes(int $low, int $high, array $row, \DateTime $start, \DateTime $end): void
{
    if ($low < $high) {
        while (rand(0, 1)) {
            echo $low < $high;
            $low++;
        }
    }
    if (!isset($row['id'])) {
        $row += defaults();
        echo isset($row['id']);
    }
    if ($start < $end) {
        $start->modify('+1 day');
        echo $start < $end;
    }
    global $shared;
    if ($shared < $high) {
        defaults();
        echo $shared < $high;
    }
}

function defaults(): array
{
    return $_GET;
}

function copied(int|string $value, int|string $other): void
{
    $tag = $value;
    $value = $other;
    echo is_int($tag) && is_int($value);
    $tag = $value;
    echo is_int($tag) && is_int($value); //= warning redundant-condition
}

function classes(Letter $letter, Rate $rate, ?int $count): void
{
    $made = new Parcel();
    echo $made instanceof Fragile; //= warning impossible-condition
    echo $letter instanceof Fragile;
    echo is_a($letter, Parcel::class); //= warning redundant-condition
    echo is_subclass_of($letter, Parcel::class); //= warning redundant-condition
    echo is_subclass_of($letter, Letter::class);
    echo $rate == 'fast'; //= warning impossible-condition
    echo in_array($rate, ['fast', 'slow']); //= warning impossible-condition
    echo $rate->value === 'quick'; //= warning impossible-condition
    echo isset($letter, $count); //= warning redundant-condition
    $none = null;
    echo $none?->weight; //= warning impossible-condition
}

function lastBranch(int $count, bool $ready): void
{
    if ($ready) {
        echo 'ready';
    } elseif (is_int($count)) { //= warning redundant-condition
        echo $count;
    }
}

function assertions(): void
{
    $trace = null;
    assert((bool) ($trace = new Parcel()));
    if ($trace) {
        echo 'traced';
    }
}

function leaves(int $code): void
{
    $result = match ($code) {
        1 => throw new \LogicException(),
        default => exit(1),
    };
    echo $code; //= warning unreachable
}

function leavesLoop(): int
{
    foreach ([1, 2] as $each) {
        return $each;
    }
    echo 'none'; //= warning unreachable
}
