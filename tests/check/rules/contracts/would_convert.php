<?php
// What would pass by coercion is no error for a type that only a docblock has.

/** @param string $text */
function say($text): void
{
}

/** @param int $count */
function limit($count): void
{
}

function take(int $count): void
{
}

/**
 * @return array|string|null
 * @phlat-loose
 */
function option()
{
    return $_GET["a"];
}

say(new Exception()); //= warning argument-type
say(new stdClass()); //= error argument-type
limit(option()); //= warning argument-type
take(option()); //= note argument-type

/** @return object{name: string} */
function settings(): object
{
    return (object) ['name' => option()];
}
