<?php
// Members that an object has, though its declared type does not say so.

class Shipped
{
    public function __construct()
    {
        $this->parcel = 1; //= error unknown-property
    }
}

function readsWhatTheClassMade(Shipped $event): void
{
    echo $event->parcel;
    echo $event->weight; //= error unknown-property
}

interface Failure
{
}

function catchesByInterface(callable $work): void
{
    try {
        $work();
    } catch (Failure | LogicException $e) {
        echo $e->getMessage();
        echo $e->getReason(); //= error unknown-method
    }
}
