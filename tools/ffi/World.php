<?php

declare(strict_types=1);

namespace Phlat;

/** The classes, aliases and constants of a code base. It belongs to the engine that made it. */
final class World
{
    /** @internal */
    public function __construct(public readonly Store $store, public readonly \FFI\CData $pointer)
    {
    }

    public function __destruct()
    {
        $this->store->release($this->pointer);
    }

    private function __clone(): void
    {
    }
}
