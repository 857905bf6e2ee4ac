<?php

declare(strict_types=1);

namespace Phlat;

/** An interned type. It belongs to the engine that made it. */
final class Type implements \Stringable
{
    /** @internal */
    public function __construct(public readonly Store $store, public readonly int $handle)
    {
    }

    public function __toString(): string
    {
        $text = $this->store->ffi->new('const char *[1]');
        $this->store->call('phlat_type_print', $this->handle, $text);
        return $text[0];
    }

    /** Whether both have the same elements. Engine::equivalent() compares them as sets. */
    public function equals(Type $other): bool
    {
        return $this->store === $other->store
            && $this->store->ffi->phlat_type_same_content($this->handle, $other->handle);
    }

    /** @return list<Type> The members of a union, or else the type itself. */
    public function members(): array
    {
        $ffi = $this->store->ffi;
        $count = $ffi->new('size_t[1]');
        $elements = $ffi->phlat_type_elements($this->store->session(), $this->handle, $count);
        return array_map(
            fn (int $i): Type => new Type($this->store, $ffi->phlat_type_of($elements[$i])),
            range(0, $count[0] - 1),
        );
    }

    /** @param string $predicate A name such as "is_truthy" or "contains_null". */
    public function test(string $predicate): bool
    {
        $ffi = $this->store->ffi;
        $number = $ffi->phlat_predicate_named($predicate, strlen($predicate))
            ?: throw new Failure("unknown predicate '$predicate'", Failure::ARGUMENT);
        return $ffi->phlat_test($this->store->session(), $this->handle, $number);
    }

    /** Bytes that Engine::unserialize() reads, in any process. */
    public function serialize(): string
    {
        $bytes = $this->store->ffi->new('char *[1]');
        $length = $this->store->ffi->new('size_t[1]');
        $this->store->call('phlat_type_serialize', $this->handle, $bytes, $length);
        return \FFI::string($bytes[0], $length[0]);
    }
}
