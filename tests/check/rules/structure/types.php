<?php
// phlat check: --php 8.5 --disable contracts,symbols,access,logic,docblocks

interface Left {}
interface Right {}

// Each line below stands alone.
function f1(void $a) {} //= refused declaration
function f2(never $a) {} //= refused declaration
function f3(): ?void {} //= refused declaration
function f4(): never|int { exit; } //= refused declaration
function f5(?mixed $a) {} //= refused declaration
function f6(mixed|int $a) {} //= refused declaration
function f7(int|INT $a) {} //= refused declaration
function f8(bool|false $a) {} //= refused declaration
function f9(true|false $a) {} //= refused declaration
function f10(iterable|array $a) {} //= refused declaration
function f11(iterable|Traversable $a) {} //= refused declaration
function f12(object|Left $a) {} //= refused declaration
function f13(Left|\left $a) {} //= refused declaration
function f14(?null $a) {} //= refused declaration
function f15(Left&int $a) {} //= refused declaration
function f16(Left&Left $a) {} //= refused declaration
function f17((Left&Right)|Left $a) {} //= refused declaration
function f18((Left&Right)|(Right&Left) $a) {} //= refused declaration
function f19(\int $a) {} //= refused declaration
class A20 { public callable $p; } //= refused declaration
class A21 { function __construct(public ?callable $p) {} } //= refused declaration
class A22 { const callable X = 'strlen'; } //= refused declaration
function f23(self $a) {} //= refused declaration
function f24() { return static::class; } //= refused declaration
class A25 { function f(parent $a) {} } //= refused declaration
class A26 { function f() { parent::f(); } } //= refused declaration
function f27(int|float|false|null $a, ?callable $b, iterable|Left $c) {}
function f28((Left&Right)|(Left&Countable)|null $a, true $b, null $c) {}
trait A29 { function f(parent $a) { parent::f($a); } }
$bound = function (self $a) { return static::class; };
