<?php

declare(strict_types=1);

final class Client
{
    public function send(int $port): string
    {
        return '';
    }
}

class Mailer
{
    private $client;
    private $hydrated;
    private array $sent = [];

    public function __construct(Client $client)
    {
        $this->client = $client;
    }

    public function client()
    {
        return $this->client;
    }

    public function send(): int
    {
        $this->sent[] = $this->client->send(25);
        $this->client->send('25'); //= error argument-type
        $this->client()->send([]); //= error argument-type
        $this->client->onlyOnSomeChild();
        $this->hydrated->anything();
        return $this->sent[0]; //= warning return-type
    }
}
