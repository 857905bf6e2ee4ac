<?php
// phlat check: --php 8.5 --disable contracts,symbols,access,logic,docblocks

// Each line below stands alone.
class A1 { function f() { $this = 1; } } //= refused declaration
class A2 { function f() { unset($this); } } //= refused declaration
class A3 { function f($a) { foreach ($a as $this) {} } } //= refused declaration
class A4 { function f() { try { time(); } catch (Error $this) {} } } //= refused declaration
class A5 { function f() { static $this; } } //= refused declaration
function f6() { $GLOBALS = []; } //= refused declaration
function f7($f) { $f() = 1; } //= refused declaration
function f8($a) { $a->f()++; } //= refused declaration
function f9($a) { $a?->b->c = 1; } //= refused declaration
function f10($a) { $b = &$a?->b; } //= refused declaration
class A11 { const X = [1]; function f() { self::X[0] = 1; } } //= refused declaration
function f12($a) { return $a[]; } //= refused declaration
function f13($a) { unset($a[]); } //= refused declaration
function f14($a) { $a[] ??= 1; } //= refused declaration
function f15($a) { [] = $a; } //= refused declaration
function f16($a) { [$b, 'c' => $c] = $a; } //= refused declaration
function f17($a) { [, 'c' => $c] = $a; } //= refused declaration
function f18($a) { [list($b)] = $a; } //= refused declaration
function f19($a) { [...$b] = $a; } //= refused declaration
function f20($a) { [1] = $a; } //= refused declaration
function f21($a) { foreach ($a as &$key => $b) {} } //= refused declaration
function f22() { return [1, , 2]; } //= refused declaration
function f23($a, $f) { $a[][] = 1; $a[]->b = 1; $f($a[]); $b = &$a[]; $f()[0] = 1; $f()->c = 1; }
function f24($a) { [, [, $b], $a[], &$c] = $a; foreach ($a as $a[] => [, $d]) {} $GLOBALS['a'] = 1; }
function &f25(&$a) { return $a[]; }
