<?php

function branches(int $code): string
{
    if ($code > 0) {
        return 'high';
    } elseif ($code < 0) {
        echo 'low'; //= warning missing-return
    } else {
        return 'none';
    }
}

/** @param list<string> $names */
function greet(array $names): void {}

/** @param Closure(int, int, string): void $handle */
function each_row(Closure $handle): void {}

/** @no-named-arguments */
class Register
{
    /** @var array<string, list<int>> */
    private array $marks = [];

    /** @return static */
    public function add(string $pupil)
    {
        $this->marks[$pupil][] = 1;
        $this->marks[$pupil][] = 'absent'; //= warning property-type
        return $this;
    }

    /**
     * @template T of Countable
     * @param T $items
     */
    public function count($items): void {}
}

class Diary extends Register
{
    /** @return self */
    public function add(string $pupil) //= warning override-return
    {
        return $this;
    }

    /**
     * @template T of ArrayObject
     * @param T $items
     */
    public function count($items): void {} //= warning override-parameter
}

function uses(Register $register, string $line, array $row): void
{
    greet([1 => 'Ann']); //= error argument-type
    greet([1 => 'Bo', 0 => 'Ann']);
    each_row(function (int ...$numbers): void {}); //= error argument-type
    $register->add(pupil: 'Ann'); //= warning argument-count
    sscanf($line, '%d:%*d:%d', $hour, $second);
    sscanf($line, '%d:%d', $hour); //= error format-string
    if (array_key_exists('id', $row)) {
        array_map('strlenn', $row); //= error callable
    }
    $line[0] .= 'a'; //= error array-key
}

/** @param callable(int $from, int $to): void $move */
function builtins(array $row, iterable $rows, callable $move): void
{
    usort($row, fn (int $a, int $b) => $a > $b); //= warning argument-type
    usort($row, fn (int $a, int $b) => $a <=> $b);
    flock(STDOUT, FILE_APPEND); //= error argument-type
    flock(STDOUT, LOCK_EX | LOCK_NB);
    echo $rows[0]; //= warning not-an-array
    $move(from: 1); //= error argument-count
}

/** @template T */
interface Kennel
{
    /** @param T $pet */
    public function admit($pet): void;

    /** @param T $pet */
    public function holds($pet): bool;
}

/**
 * @param Kennel<covariant Countable> $some
 * @param Kennel<Countable> $exact
 */
function board(Kennel $some, Kennel $exact, ArrayObject $pet): void
{
    $some->admit($pet); //= warning argument-type
    echo $some->holds($pet);
    $exact->admit($pet);
}
