<?php
// phlat check: --disable symbols,structure,logic,docblocks
function sometimes(int $n): int { if ($n > 3) return 1; } //= warning missing-return
function nothing(): ?int {} //= error missing-return
function stops(): never { echo 1; } //= error missing-return
function thrown(int $n): int { if ($n) return 1; throw new Exception(); }
function endless(): int { while (true) {} }
function generates(): Generator { yield 1; }
/** @return int|null */
function optional(int $n) { if ($n) return 1; }
/** @return int */
function documented(int $n) { if ($n) return 1; } //= warning missing-return
function valueless(): void { return 1; } //= refused return-type
function bare(): ?int { return; } //= refused return-type

class Draft {
    /** @return int */
    function hook() {}
    static function blank(): static { return new self(); } //= warning return-type
    static function fresh(): static { return new static(); }
    /** @return $this */
    function same() { return $this; }
    /** @return $this */
    function other() { return new static(); } //= warning return-type
    function __construct() { return false; } //= warning return-type
    function __isset($name) { return 'yes'; } //= warning return-type
    function __sleep() { return ['id']; }
}
final class Stamp {
    static function blank(): static { return new self(); }
}
/** @template T
 *  @param T $value
 *  @return T */
function opaque($value) { return 1; } //= warning return-type
/** @return list<int> */
function filtered(int ...$numbers): array { return array_filter([1, ...$numbers, 0]); } //= warning return-type
/** @template D
 *  @param D $default
 *  @return D|int */
function fallback(bool $found, $default = null) { return $found ? 1 : $default; }
