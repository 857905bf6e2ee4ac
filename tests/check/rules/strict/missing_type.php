<?php
// phlat check: --enable missing-type

/** @template T */
interface Queue
{
    /** @param list<T> $items */
    public function fill(array $items): void;
}

/** @implements Queue<int> */
final class Numbers implements Queue
{
    public $size; //= warning missing-type
    public array $spare = []; //= warning missing-type
    /** @var array<mixed> */
    public array $anything = [];

    public function __construct(public int $most) {}

    public function fill(array $items): void {}
}

final class Names extends ArrayObject {} //= warning missing-type

function untyped($first): void {} //= warning missing-type
function no_result(int $first) {} //= warning missing-type
function bare(Queue $queue): void {} //= warning missing-type

/**
 * @param Queue<string> $queue
 * @param mixed[] $rows
 * @return int
 */
function full(Queue $queue, array $rows, mixed $any)
{
    return count(array_map(fn ($row) => $row, $rows));
}
