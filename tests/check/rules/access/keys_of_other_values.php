<?php
// Only an array refuses an object for a key.

function read(array $array, ?array $maybe): void
{
    echo $array[new stdClass()] ?? 1; //= refused array-key
    echo $maybe[new stdClass()] ?? 1; //= error array-key
}
