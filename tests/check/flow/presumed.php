<?php

declare(strict_types=1);

namespace Flow\Presumed;

use function Phlat\assertType;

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

    public function send(): void
    {
        $this->sent[] = $this->client->send(25);
    }

    public function rulesOutNothing(): void
    {
        // What is presumed serves the contracts alone, so no other type may rest on it.
        assertType('mixed', $this->hydrated);
        $way = 'object';
        if (is_int($this->client)) {
            assertType('int', $this->client);
            $way = 'int';
        }
        assertType("'object'|'int'", $way);
    }
}

final class Routine
{
    /** @var list<string>|null */
    public $steps;

    public function __construct(array $parts)
    {
        $this->steps = array_key_exists('steps', $parts) ? $parts['steps'] : [];
        assertType('list<string>|null', $this->steps);
    }
}
