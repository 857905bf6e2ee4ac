<?php

declare(strict_types=1);

namespace Phlat\Faults;

/** A function, a method or a property. */
final class Member
{
    /** @param list<?Declared> $parameters Null for one that is passed by reference. */
    public function __construct(
        public readonly Declared $type,
        public readonly array $parameters = [],
        public readonly bool $private = false,
        public readonly bool $builtIn = false,
    ) {
    }
}
