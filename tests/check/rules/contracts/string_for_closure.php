<?php
// A string that names a function is no closure.

/**
 * @template T
 * @param T|(Closure(): T) $default
 * @return T
 */
function orElse($default)
{
    return $default instanceof Closure ? $default() : $default;
}

/** @param Closure(): int $work */
function run($work): void
{
}

echo strlen(orElse('max')), strlen(orElse('max:12'));
run('time'); //= error argument-type
