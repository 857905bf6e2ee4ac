<?php

namespace Post;

/** @template T */
interface Slot {}

/** @template-contravariant T */
interface Sink
{
    /** @param T $item */
    public function take($item): void;

    /** @return list<T> */
    public function taken(): array; //= warning template-variance
}

/** @template-covariant T */
abstract class Source
{
    /** @var T */
    public $last; //= warning template-variance

    /** @param T $first */
    public function __construct(public readonly mixed $first) {}

    /** @param T $item */
    abstract public function put($item): void; //= warning template-variance

    /** @return Slot<T> */
    abstract public function slot(): Slot; //= warning template-variance

    /** @return Slot<covariant T> */
    abstract public function view(): Slot;

    /**
     * @param callable(T): void $visit
     * @param Sink<T> $sink
     * @return $this
     */
    abstract public function each(callable $visit, Sink $sink): static;

    /**
     * @param T $item
     * @psalm-mutation-free
     */
    abstract public function has($item): bool;

    /** @param T $item */
    private function note($item): void {}
}

/**
 * @template-covariant T
 * @extends Slot<T>
 */
interface Narrower extends Slot {} //= warning template-variance

/** @extends Slot<covariant int> */
interface Projected extends Slot {} //= warning template-variance

/** @param Source<contravariant int> $source */
function against(Source $source): void {} //= warning template-variance

/**
 * @template-covariant T
 * @param T $item
 */
function of_a_function($item): void {} //= warning template-variance
