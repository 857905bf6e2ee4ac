<?php
// phlat check: --php 7.4 --disable contracts,symbols,access,logic,docblocks

// Each line below stands alone.
function f1(int|string $a) {} //= refused declaration
function f2(Countable&Traversable $a) {} //= refused declaration
function f3(false $a) {} //= refused declaration
class A4 { function f(): static { return $this; } } //= refused declaration
function f5(mixed $a) {} //= error declaration
function f6($a,) {} //= refused declaration
class A7 { function __construct(public $p) {} } //= refused declaration
class A8 { public readonly int $p; function __construct() { $this->p = 1; } } //= refused syntax
class A9 { final public $p; } //= refused declaration
class A10 { public private(set) int $p = 1; } //= refused declaration
class A11 { public private(set) static int $p = 1; } //= refused declaration
class A12 { function __construct(final public $p) {} } //= refused declaration
class A13 { public int $p { get => 1; } } //= refused declaration
class A14 { final const X = 1; } //= refused declaration
class A15 { const int X = 1; } //= refused declaration
trait A16 { const X = 1; } //= refused declaration
readonly class A17 {} //= refused syntax
$it = new readonly class {}; //= refused syntax
enum A19 {} //= refused syntax
function f20($a) { return $a?->b; } //= refused declaration
function f21($a) { return $a::class; } //= refused declaration
function f22($a) { return DateTime::{$a}; } //= refused declaration
function f23($a) { return match ($a) { default => 1 }; } //= refused syntax
function f24($a) { return $a ?? throw new Error(); } //= refused declaration
function f25($f) { return $f(a: 1); } //= refused declaration
function f26($f) { return $f(...); } //= refused declaration
function f27($f) { return 1 |> $f; } //= refused declaration
function f28($f) { (void) $f(); } //= refused syntax
function f29($a) { return clone($a, []); } //= refused declaration
function f30() { try { time(); } catch (Error) {} } //= refused declaration
function f31() { return 0o17; } //= refused declaration
function f32() { return new ArrayObject()->count(); } //= refused declaration
function f33($a = new stdClass()) {} //= refused declaration
function f34(?int $a, $f) { return fn () => $f(...[$a ?? 1_000],); }
function f35($a) { return $a ? 1 : $a ? 2 : (unset) $a; }
