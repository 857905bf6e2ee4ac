<?php
// phlat check: --php 8.5 --disable contracts,symbols,access,logic,docblocks

// Each line below stands alone.
class A1 { const X = strlen('a'); } //= refused declaration
class A2 { public $p = $other; } //= refused declaration
class A3 { public $p = new stdClass(); } //= refused declaration
class A4 { const X = static::class; } //= refused declaration
class A5 { const X = function () {}; } //= refused declaration
function f6($a = "a$b") {} //= refused declaration
function f7($a = new class {}) {} //= refused declaration
function f8($a = fn () => 1) {} //= refused declaration
const X9 = isset($a); //= refused declaration
#[Attribute(time())] class A10 {} //= refused declaration
class A11 { const X = [...[1, 2], 'a' => -PHP_INT_SIZE << 1][0] ? __CLASS__ : self::class; }
function f12($a = new ArrayObject(array: [1])) {}
function f13() { static $started = time(); }
class A14 { const X = static function () { return time(); }; const Y = strlen(...); const Z = (int) 1.5; }
enum A15 { case X; const NAME = self::X->name; }
