<?php
class Stock
{
    /** @var int<0, max> */
    private int $left = 0;
    /** @var list<int> */
    private array $lots = [];
    private string $label = '';

    public function take(): void
    {
        $this->left--; //= warning property-type
    }

    public function takeIfAny(): void
    {
        if ($this->left > 0) {
            $this->left--;
        }
        $this->left++;
        $this->lots[count($this->lots)] = 1;
    }

    public function skip(): void
    {
        $this->lots[count($this->lots) + 1] = 1; //= warning property-type
    }

    public function bind(array $rows): void
    {
        $this->label = &$rows; //= error property-type
    }

    /** @return $this|null */
    public function copy()
    {
        $copy = new self();
        return $copy; //= warning return-type
    }

    public function __set($name, $value)
    {
        return true; //= warning return-type
    }

    public function __sleep()
    {
        return [$this->left]; //= warning return-type
    }
}

/** @return Generator<int, int, void, void> */
function counts(): Generator
{
    yield 1;
    $answer = yield 2; //= warning yield-type
    $total = yield from counts(); //= warning yield-type
}

/** @param array{true, DateTime}|array{false, null} $outcome */
function tagged(array $outcome): string
{
    [$found, $day] = $outcome;
    if ($found) {
        return $day->format('Y');
    }
    return $day->format('Y'); //= error member-on-non-object
}

function code(PDO $database): string
{
    return $database->errorInfo()[0];
}

function entries(ArrayAccess $store, ArrayObject $bag, int $number): array
{
    $store['a'] = &$number; //= error not-an-array
    $days = [new DateTime()];
    sort($days, SORT_NUMERIC); //= error not-stringable
    return [null => 1]; //= warning array-key
}

function bothOrNeither(?DateTime $start, ?DateTime $end): string
{
    if ($start === null xor $end === null) {
        return $end->format('Y'); //= warning member-on-non-object
    }
    return $start === null ? '' : $end->format('Y');
}

function justOne(?DateTime $start, ?DateTime $end): string
{
    if (($start === null) === ($end === null)) {
        return '';
    }
    return $start === null ? $end->format('Y') : $start->format('Y');
}

/**
 * @param list<string> $paths
 * @return list<string>
 */
function existing(array $paths): array
{
    return array_filter($paths, 'is_file'); //= warning return-type
}

function firstOfThree(?DateTime $a, ?DateTime $b, ?DateTime $c): string
{
    if ($a === null && $b === null && $c === null) {
        return '';
    }
    if ($a !== null) {
        return $c->format('Y'); //= warning member-on-non-object
    }
    return $b !== null ? '' : $c->format('Y');
}

function replacedSince(?DateTime $a, ?DateTime $b, ?DateTime $c, ?DateTime $other): string
{
    if ($a || $b || $c) {
        $a = $other;
        return $a || $b ? '' : $c->format('Y'); //= warning member-on-non-object
    }
    return '';
}
