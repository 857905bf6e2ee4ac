<?php
// phlat check: --enable deprecated

/** @deprecated Use Email. */
class Telegram
{
    public static function send(): void
    {
        Email::post();
    }
}

final class Email
{
    /** @deprecated */
    public const PORT = 25;

    /** @deprecated */
    public string $server = '';

    /** @deprecated */
    public static function post(): void
    {
        Telegram::send();
    }

    public function server(): string
    {
        return $this->server;
    }
}

#[Deprecated]
function wire(): void {}

final class Cable extends Telegram {} //= warning deprecated

function notify(Email $email, Telegram $old): void //= warning deprecated
{
    Telegram::send(); //= warning deprecated
    Email::post(); //= warning deprecated
    echo Email::PORT; //= warning deprecated
    echo $email->server; //= warning deprecated
    wire(); //= warning deprecated
    echo utf8_encode('a'); //= warning deprecated
    echo $email->server();
}
