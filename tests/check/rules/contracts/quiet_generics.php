<?php

namespace Rules\QuietGenerics;

/**
 * @template T
 * @method string first(int $offset): Gives the entry at that offset
 */
class Bag
{
    /** @param iterable<T> $items */
    final public function __construct(public iterable $items)
    {
    }

    /**
     * @template U
     * @param iterable<U> $items
     * @return static<U>
     */
    public static function of(iterable $items): static
    {
        return new static($items);
    }

    /** @return \Generator<int, Bag<T>> */
    public function children(): \Generator
    {
        return;
        yield;
    }

    /**
     * @template E of \Throwable
     * @param callable(E): void $handler
     */
    public function onFailure(callable $handler): void
    {
    }

    /**
     * @template F of \Throwable
     * @param callable(F): void $handler
     */
    public function otherwise(callable $handler): void
    {
        $this->onFailure($handler);
    }

    /**
     * @template C of \Countable
     * @param class-string<C>|null $class
     * @return ($class is null ? \Countable : C)
     */
    public function part(?string $class = null): ?\Countable
    {
        return null;
    }
}

/** @return array{name: string, note?: string} */
function withoutNulls(string $name, ?string $note): array
{
    return array_filter(['name' => $name, 'note' => $note], fn ($each) => $each !== null);
}

/** @return array{name: string} */
function withoutEmpties(string $name): array
{
    return array_filter(['name' => $name], fn ($each) => $each !== ''); //= warning return-type
}

function oneMistake(string $line): int
{
    [$key] = $line; //= error not-an-array
    return strlen($key);
}
