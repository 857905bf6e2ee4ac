<?php

namespace Rules\PresumedFromUses;

use function Phlat\assertType;

function send(int $port): void
{
}

function each_of(array $items): void
{
}

function stamp(\DateTimeInterface $when): void
{
}

function conflicts($given, $other, array $options): void
{
    each_of($given);
    send($given); //= warning argument-type
    send($given);
    each_of($given);
    assertType('mixed', $given);
    send($options['port']);
    each_of($options['port']); //= warning argument-type
    each_of($options['hosts']);
    $other->open();
    each_of($other); //= warning argument-type
}

function returned($given): array
{
    stamp($given);
    return $given; //= warning return-type
}

function in_a_closure($given): void
{
    foreach ($given as $item) {
        echo $item;
    }
    (function () use ($given) {
        send($given); //= warning argument-type
    })();
    (fn ($given) => send($given))(1);
}

function forgotten($first, $second, $third, $file, array $options, string $key): void
{
    rand() ? send($first) : each_of($first);
    send($first);
    send($second);
    $second = unserialize($key);
    each_of($second);
    each_of($options[$key]);
    $key .= '.port';
    send($options[$key]);
    // A scalar stands for another, and an object for a string.
    echo strlen($third);
    send($third);
    $file->open();
    echo strlen($file);
    // Other arguments give another value.
    send($file->get('port'));
    each_of($file->get('hosts'));
}

interface Store
{
    public function read(array $keys);
}

class UntypedStore implements Store
{
    public function read($keys)
    {
        send($keys); //= warning argument-type
        if (is_int($keys)) {
            send($keys);
        }
        assertType('mixed', $keys);
    }
}

class Lazy
{
    /** @var \stdClass */
    private $kept;

    /** @return array */
    private function listed()
    {
        return unserialize('');
    }

    public function get(): void
    {
        // The docblock of `$kept` is wrong here, but that of listed() may well be right.
        if ($this->kept === null) {
            send($this->listed()); //= warning argument-type
        }
    }
}

function guarded(callable $work)
{
    try {
        return $work();
    } finally {
        echo 'done';
    }
}

function last(array $items)
{
    return end($items);
}

/** @param non-empty-list<\DateTime> $dates */
function handed_back(array $dates): void
{
    assertType('DateTime', guarded(fn () => new \DateTime()));
    assertType('DateTime', last($dates));
    try {
        stamp(last($dates));
    } catch (NotInstalled $e) { //= error unknown-class
        assertType('string', $e->getMessage());
    }
}
