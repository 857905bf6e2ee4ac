<?php

/** @phpstan-assert string $count */
function impossible(int $count): void {} //= warning docblock-tag

/** @phpstan-assert-if-true int $count */
function idle(int $count): bool { return true; } //= warning docblock-tag

/** @phpstan-assert !null $count */
function present(?int $count): void {}

/** @phpstan-assert literal-string $text */
function literal(string $text): void {}

/** @return ($count is int ? string : null) */
function decided(int $count) { return ''; } //= warning docblock-tag

/** @return ($count is positive-int ? string : null) */
function open(int $count) { return null; }

/** @param ($flag is true ? int : string) $value */
function unrelated($value): void {} //= warning docblock-tag

/** @param-later-invoked-callable $count */
function later(int $count): void {} //= warning docblock-tag

/** @template TItem */
function unused(): void {} //= warning docblock-tag

/** @param strng $text */
function misspelt($text): void {} //= warning docblock-tag

/** @template TItem of Countable */
class Shelf
{
    /** @phpstan-assert int $this->height */
    public function measure(): void {} //= warning docblock-tag

    /** @phpstan-self-out int */
    public function melt(): void {} //= warning docblock-tag

    /** @phpstan-self-out self<int> */
    public function refill(): void {} //= error template-bound

    /**
     * @template TItem
     * @param TItem $item
     */
    public function put($item): void {} //= warning docblock-tag
}

/**
 * @template TAny
 * @extends Shelf<TAny>
 */
class Rack extends Shelf {} //= warning template-bound

/** @extends Shelf */
class Ledge extends Shelf {} //= warning template-arguments

/** @property Shelf<int> $top */
class Cupboard {} //= error template-bound

/**
 * @phpstan-type Loop int|Loop
 * @phpstan-type Tree int|list<Tree>
 */
class Aliases {} //= warning docblock-tag

/** @template TValue */
interface Source {}

/** @extends Source<int> */
interface Counter extends Source {}

/** @implements Source<string> */
class Reader implements Counter, Source {} //= warning template-arguments
