<?php
class Account
{
    private int $balance;

    public function __construct()
    {
        $this->balance = 0;
    }

    public function balance(): int
    {
        return $this->balance;
    }
}

class Savings extends Account
{
    public function __construct(public float $rate) {} //= warning instantiation
}

class Current extends Account
{
    public function __construct(public int $limit)
    {
        parent::__construct();
    }
}

class Closed extends Account
{
    public function __construct() {}

    public function balance(): int
    {
        return 0;
    }
}

/** @phpstan-consistent-constructor */
class Plugin {}

class Mailer extends Plugin
{
    public function __construct(string $host) {} //= error override-parameter
}

class Logger extends Plugin
{
    public function __construct(string $path = '') {}
}

interface Numbered
{
    /** @return int */
    public function label();
}

interface Titled
{
    /** @return array<string> */
    public function label();
}

abstract class Chapter implements Numbered, Titled
{
    abstract public function label(); //= error override-return
}
