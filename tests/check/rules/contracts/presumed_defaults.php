<?php

namespace Rules\Presumed;

use function Phlat\assertType;

final class Client
{
    public function send(int $port): void
    {
    }
}

class Worker
{
    public const LIMIT = 3;

    public function defaults(array $options, $given, Client $client): void
    {
        $client->send($options['port'] ?? 25);
        $client->send($options['port'] ?? []); //= warning argument-type
        $client->send($given ?: []); //= warning argument-type
        $client->send(isset($options['port']) ? $options['port'] : []); //= warning argument-type
        ($given ?? $client)->send(); //= error argument-count
        // Another choice says nothing of the unknown value, and nor does a default that means none.
        $client->send(is_array($given) ? [] : $given);
        $client->send($options['port'] ?? null);
        $client->send($options['port'] ?? false);
        ($options['done'] ?? static fn () => null)(1, 2);
        assertType('!null', $options['port'] ?? 25);
    }

    public function constants(): void
    {
        count(static::LIMIT); //= warning argument-type
        assertType('mixed', static::LIMIT);
    }

    public function each(callable $visit): void
    {
        foreach ([new Client(), new Client()] as $index => $client) {
            call_user_func($visit, $client, $index);
        }
    }

    public function relay(\Closure $visit): void
    {
        $this->each($visit);
    }

    public function callbacks(): void
    {
        $this->each(fn ($client, $index) => $client->send($index));
        $this->each(fn ($client, $index) => count($index)); //= warning argument-type
        $this->relay(fn ($client) => $client->send([])); //= error argument-type
        $this->each(fn ($client) => assertType('mixed', $client));
    }
}
