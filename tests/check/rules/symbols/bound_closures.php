<?php
class Safe
{
    private function open(): void {}
}
class Vault extends Safe
{
    private function seal(): void {}
}

class Locksmith
{
    public function work(Safe $safe): void
    {
        Closure::bind(fn () => $this->open(), $safe, Safe::class);
        Closure::bind(fn () => $this->opn(), $safe, Safe::class); //= error unknown-method
        Closure::bind(fn () => $this->seal(), $safe, Vault::class);
        Closure::bind(fn () => $this->seal(), $safe, $safe::class);
        Closure::bind(function () { return $this; }, null); //= refused undefined-variable
        Closure::bind(fn () => 1, $safe, 'Save'); //= error unknown-class
        Closure::bind(fn () => 1, $safe, 'static');
        Closure::bind(static fn () => 1, $safe); //= warning argument-type
        Closure::bind(static fn () => 1, null, Safe::class);
        $this->inside(static fn () => 1); //= warning argument-type
        $this->inside(fn () => 1);
    }

    /** @param-closure-this Safe $job */
    public function inside(Closure $job): void {}
}
