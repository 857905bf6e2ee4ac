<?php
/**
 * @template-covariant T
 * @template-covariant E
 * @psalm-inheritors Done<T>|Failed<E>
 */
interface Outcome
{
    /** @phpstan-assert-if-true Done<T> $this */
    public function isDone(): bool;
}

/**
 * @template-covariant T
 * @implements Outcome<T, never>
 */
final class Done implements Outcome
{
    public function isDone(): bool { return true; }
}

/**
 * @template-covariant E
 * @implements Outcome<never, E>
 */
final class Failed implements Outcome
{
    public function isDone(): bool { return false; }
}

/** @param Failed<string> $failure */
function complain(Failed $failure): void {}

/** @param Outcome<int, string> $outcome */
function finish(Outcome $outcome): void
{
    if (!$outcome->isDone()) {
        complain($outcome);
    }
    complain($outcome); //= warning argument-type
}
