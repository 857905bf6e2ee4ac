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

/** @template E of \Countable */
interface Store
{
    /**
     * @template F of E
     * @param F $entity
     * @return F
     */
    public function save(\Countable $entity): \Countable;

    /**
     * @template F of E
     * @param F $entity
     * @return F
     */
    public function saveNow(\Countable $entity): \Countable;
}

/**
 * @template E of \Countable
 * @implements Store<E>
 */
abstract class BaseStore implements Store
{
    public function saveNow(\Countable $entity): \Countable
    {
        $this->save(new \ArrayObject()); //= warning argument-type
        return $this->save($entity);
    }
}

/** @template T */
final class Settled
{
    /** @var T */
    public $value;

    /** @param T $value */
    public function __construct($value = null)
    {
        $this->value = $value;
    }
}

function settle(): array
{
    return [new Settled(), new Settled(null), new Settled(1)];
}

/** @param Store<\Countable> $store */
function audit(Store $store): void
{
}

/**
 * @template E of \Countable
 * @param Store<E> $any
 * @param Store<\ArrayObject<int, int>> $narrow
 */
function auditAll(Store $any, Store $narrow): void
{
    audit($any);
    audit($narrow); //= warning argument-type
}

/** @param array{kind: 'key', code: int} $event */
function onKey(array $event): void
{
}

/** @param array{kind: 'key', code: int}|array{kind: 'click', x: int} $event */
function onEvent(array $event): void
{
    onKey($event); //= warning argument-type
    $kind = $event['kind'];
    if ($kind === 'key') {
        onKey($event);
    }
}

abstract class Shape
{
    protected function __construct(int $corners)
    {
    }
}

/** @param class-string<Shape&\Countable> $proxy */
function makeProxy(string $proxy, mixed $class): Shape
{
    return is_subclass_of($class, Shape::class) ? makeProxy($proxy, strlen($class)) : new $proxy('a', 'b');
}
