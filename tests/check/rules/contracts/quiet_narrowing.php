<?php

function shout(string $word): void
{
}

function through_alias(?string $word): void
{
    $same = &$word;
    if ($word !== null) {
        shout($same);
    }
}

/** @phpstan-assert string $values */
function allStrings(mixed ...$values): void
{
}

function each_argument(?string $first, ?string $second): void
{
    allStrings($first, $second);
    shout($first);
    shout($second);
}

class Shape
{
    public function describe(): void
    {
        if (static::class === Circle::class) {
            $this->roll();
            static::unit();
        }
        static::unit(); //= error unknown-method
    }
}

class Circle extends Shape
{
    public function roll(): void
    {
    }

    public static function unit(): void
    {
    }
}

/**
 * @template T of object
 * @param T::class $class
 * @return T
 */
function build(string $class): object
{
    return new $class();
}

build(Circle::class)->roll();

/** @extends IteratorIterator<int, string, Iterator<int, string>> */
final class Spent extends IteratorIterator
{
    public function key(): mixed
    {
        return null;
    }
}

final class Note
{
    public ?string $text = null;
}

/** @phpstan-assert !null $note->text */
function requireText(Note $note): void
{
}

function member_through_alias(Note $note): void
{
    $same = &$note;
    requireText($note);
    shout($same->text);
}

/** @template T of object */
trait Makes
{
    /** @return T */
    public function make(): object
    {
        return new Circle();
    }
}

final class CircleMaker
{
    /** @use Makes<Circle> */
    use Makes {
        make as private makeOne;
    }

    public function make(): Circle
    {
        return $this->makeOne();
    }
}
