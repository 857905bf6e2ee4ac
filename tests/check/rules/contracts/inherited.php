<?php
// phlat check: --disable symbols,structure,logic,docblocks
interface Sized { function size(): int; }
class Loose { function size(): string { return ''; } }
class Joined extends Loose implements Sized {} //= refused override-return
trait Measures { function size(): array { return []; } }
class Mixed_ implements Sized { use Measures; } //= refused override-return

class Reader {
    function read(array &$into) {}
    function all(int ...$ids) {}
    function copy(): static { return $this; }
}
class Copier extends Reader {
    function read(array $into) {} //= refused override-parameter
    function all(int $id = 0) {} //= refused override-parameter
    function copy(): self { return $this; } //= refused override-return
}

/** @phpstan-consistent-constructor */
class Model { function __construct() {} }
class Post extends Model { function __construct(int $id) {} } //= error override-parameter

interface Mapper {
    /** @template T
     *  @param T $value
     *  @return list<T> */
    function wrap($value): array;
}
class Wrapper implements Mapper {
    /** @template U
     *  @param U $value
     *  @return non-empty-list<U> */
    function wrap($value): array { return [$value]; }
}

interface Readable { public int|string $id { get; } }
interface Writable { public int $id { set; } }
class Narrow implements Readable { public int $id = 1; }
class Wide implements Writable { public int|string $id = 1; }
class Wrong implements Writable { public string $id = ''; } //= refused override-property
class Hooked {
    public string $name { set (string|int $value) => (string) $value; }
    public int $size { set => []; } //= refused property-type
    function rename() { $this->name = 1; }
}
