<?php

declare(strict_types=1);

namespace Phlat;

/** A call that the library refused. The code is one of the constants. The engine stays usable. */
final class Failure extends \RuntimeException
{
    public const SYNTAX = 1;
    public const LIMIT = 2;
    public const MEMORY = 3;
    public const ARGUMENT = 4;
    public const WORLD = 5;
    public const IO = 6;

    /** @param int $offset For a syntax error, the byte of the text at which it is, from 0. */
    public function __construct(string $message, int $code, public readonly int $offset = 0)
    {
        parent::__construct($message, $code);
    }
}
