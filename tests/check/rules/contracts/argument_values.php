<?php

function refused(CurlHandle $curl, string $line): void
{
    echo count(explode('', $line)); //= error argument-type
    var_dump(json_decode($line, true, 0)); //= error argument-type
    var_dump(array_combine(['id', 'name'], [7])); //= error argument-type
    curl_setopt($curl, CURLOPT_HTTPHEADER, 'Accept: text/csv'); //= error argument-type
    var_dump(is_a(ArrayObject::class, Countable::class)); //= error argument-type
    curl_setopt($curl, CURLOPT_FILE, $line); //= error argument-type
    curl_setopt($curl, CURLOPT_TIMEOUT, 'long'); //= error argument-type
}

function taken(CurlHandle $curl, string $line, int $depth, array $names): void
{
    echo count(explode($line, 'a,b'));
    var_dump(json_decode($line, true, $depth), array_combine($names, [7]));
    var_dump(is_a(ArrayObject::class, Countable::class, true));
    curl_setopt($curl, CURLOPT_HTTPHEADER, $names);
    curl_setopt($curl, CURLOPT_TIMEOUT, $line);
}

/** @param callable $listener */
function listen($listener): void
{
    $listener();
}

/** @param callable $listener */
function remember($listener): void
{
    (new ReflectionMethod(...$listener))->invoke($listener[0]);
}

final class Bell
{
    public function __construct()
    {
        listen([$this, 'ring']); //= error callable
        remember([$this, 'ring']);
    }

    private function ring(): void
    {
    }
}
