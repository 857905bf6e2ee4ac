<?php

/** @param int $count */
function guarded($count): void
{
    if (!is_int($count)) {
        throw new InvalidArgumentException("bad: $cuont"); //= error undefined-variable
    }
    /** @var Nowhere $count */
    if ($count) { //= error unknown-class
        echo 'some';
    }
}
