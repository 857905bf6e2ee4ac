<?php

class Shelf
{
    public function take(int $place): object
    {
        return new stdClass();
    }
}

/** @method ArrayObject take(int $place) */
class Narrower extends Shelf
{
}

/** @method string take(int $place) */
class WrongResult extends Shelf //= warning docblock-tag
{
}

/** @method object take(array $place) */
class WrongParameter extends Shelf //= warning docblock-tag
{
}
