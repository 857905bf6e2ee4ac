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

final class Crash extends Exception implements Failure
{
    public int $signal = 0;
}

function byAComputedClassName(Failure $failure): int
{
    return match (str_replace('Proxy\\', '', get_class($failure))) {
        Crash::class => $failure->signal,
        default => $failure->code, //= error unknown-property
    };
}

function byTheNameOfANode(DOMNode $node): string
{
    return $node->nodeName === 'a' ? $node->getAttribute('href') : '';
}

function byNothing(DOMNode $node): string
{
    return $node->getAttribute('href'); //= error unknown-method
}

class Macros
{
    public function assertGone(): Closure
    {
        return function () {
            $this->assertStatus(410);
        };
    }
}

class Handlers
{
    private int $count = 0;

    public function onGone(): Closure
    {
        return function () {
            $this->assertStatus(410); //= error unknown-method
        };
    }
}
