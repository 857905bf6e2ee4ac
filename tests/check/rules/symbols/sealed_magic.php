<?php
/**
 * @method int size()
 * @property string $name
 * @psalm-seal-methods
 * @psalm-seal-properties
 */
class Record
{
    public function __call(string $name, array $arguments): mixed { return 0; }
    public function __get(string $name): mixed { return ''; }
}

final class Invoice extends Record {}

/** @psalm-no-seal-methods */
final class Draft extends Record {}

final class Proxy
{
    public function __call(string $name, array $arguments): mixed { return self::other(); }
}

function read(Invoice $invoice, Draft $draft): void
{
    echo $invoice->size(), $invoice->name, $draft->anything(), $invoice->total ?? 0;
    $invoice->sizes(); //= error unknown-method
    echo $draft->names; //= error unknown-property
    Proxy::anything(); //= refused unknown-method
}
