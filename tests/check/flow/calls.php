<?php

declare(strict_types=1);

namespace Flow\Calls;

use function Phlat\assertType;

/** @template T */
class Box
{
    /** @param T $item */
    public function __construct(private mixed $item)
    {
        assertType('T', $this->item);
    }

    /** @return T */
    public function get(): mixed
    {
        return $this->item;
    }

    /**
     * @template U
     * @param callable(T): U $change
     * @return Box<U>
     */
    public function map(callable $change): Box
    {
        return new Box($change($this->item));
    }

    /**
     * @template U
     * @param U $item
     * @phpstan-self-out self<T|U>
     */
    public function also(mixed $item): void
    {
    }

    public function same(): static
    {
        return $this;
    }
}

/** @extends Box<string> */
final class Label extends Box
{
}

/**
 * @method int twice(int $n)
 * @property-read list<string> $names
 * @mixin Label
 */
final class Magic
{
    public function __call(string $name, array $arguments): mixed
    {
        return null;
    }

    public function __get(string $name): mixed
    {
        return null;
    }
}

/**
 * @template T of object
 * @param class-string<T> $class
 * @return T
 */
function make(string $class): object
{
    return new $class();
}

/** @return ($raw is true ? string : list<string>) */
function load(bool $raw = false): string|array
{
    return $raw ? '' : [];
}

/**
 * @template C
 * @param callable(C, int): C $step
 * @param C $first
 * @return C
 */
function fold(callable $step, mixed $first): mixed
{
    return $step($first, 1);
}

function undeclared(int $n)
{
    return $n > 0 ? 'up' : 'down';
}

function demand($given): void
{
    if (!is_string($given)) {
        throw new \InvalidArgumentException();
    }
}

function isLabel($given)
{
    return $given instanceof Label;
}

function length(string $text): int
{
    return 1;
}

function uses(Label $label, Magic $magic, int|string $either, ?Label $maybe): void
{
    $box = new Box(1);
    assertType('Box<int>', $box);
    assertType('int', $box->get());
    assertType('Box<string>', $box->map(function ($n) {
        assertType('int', $n);
        return (string) rand() ?: load(true);
    }));
    assertType('Box<int>', $label->map(length(...)));
    assertType('Box<int>', $label->map('Flow\Calls\length'));
    assertType('Label', $label->same());
    assertType('string', $label->get());
    $box->also(1.5);
    assertType('int|1.5', $box->get());
    assertType('int', $magic->twice(1));
    assertType('list<string>', $magic->names);
    assertType('string', $magic->get());
    assertType('Label', make(Label::class));
    assertType('list<string>', load());
    assertType('string', load(true));
    assertType("'up'|'down'", undeclared(1));
    assertType('int', fold(fn ($sum, $n) => $sum + $n, 0));
    assertType('int', 'text' |> length(...));
    assertType('string|null', $maybe?->same()->get());
    if (isLabel($maybe)) {
        assertType('Label', $maybe);
    }
    demand($either);
    assertType('string', $either);
    $numbers = (function () {
        yield 'a' => 1;
        return true;
    })();
    foreach ($numbers as $key => $number) {
        assertType("'a'", $key);
        assertType('1', $number);
    }
}

final class Holder
{
    private ?Label $label = null;

    public function __construct(private readonly ?Label $fixed)
    {
    }

    public function label(): ?Label
    {
        return $this->label;
    }

    public function properties(callable $other): void
    {
        if ($this->label === null || $this->fixed === null || $this->label() === null) {
            return;
        }
        assertType('Label', $this->label);
        assertType('Label', $this->label());
        $other();
        assertType('Label|null', $this->label);
        assertType('Label', $this->fixed);
    }
}

function handsBack($given, $callback = null)
{
    if ($callback === null) {
        return [$given];
    }
    $callback($given);
    return $given;
}

function shortBodies(Label $label): void
{
    assertType('Label', handsBack($label, fn () => 1));
    assertType('list{Label}', handsBack($label));
}
