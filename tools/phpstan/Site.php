<?php

declare(strict_types=1);

namespace Phlat\PHPStan;

use PHPStan\Type\Type;

/** A place where a value meets a declared type. */
final class Site
{
    public Type $given;
    public Type $declared;
    public int $line;

    public function __construct(Type $given, Type $declared, int $line)
    {
        $this->given = $given;
        $this->declared = $declared;
        $this->line = $line;
    }
}
