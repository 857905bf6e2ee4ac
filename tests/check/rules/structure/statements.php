<?php
// phlat check: --php 8.5 --disable contracts,symbols,access,logic,docblocks

// Each line below stands alone.
function f1() { break; } //= refused declaration
function f2($a) { while ($a) { continue 2; } } //= refused declaration
function f3($a) { while ($a) { break 0; } } //= refused declaration
function f4($a) { while ($a) { $f = function () { break; }; } } //= refused declaration
function f5($a) { while ($a) { try { time(); } finally { break; } } } //= refused declaration
function f6($a) { switch ($a) { case 1: continue; } } //= warning declaration
function f7() { goto nowhere; } //= refused declaration
function f8($a) { goto inside; while ($a) { inside: } } //= refused declaration
function f9() { try { time(); } finally { goto out; } out: } //= refused declaration
function f10() { here: here: } //= refused declaration
function f11($a) { switch ($a) { default: default: } } //= refused declaration
function f12($a) { return match ($a) { default => 1, default => 2 }; } //= refused declaration
function f13() { try { time(); } } //= refused declaration
yield 1; //= refused declaration
function &f15() { yield from []; } //= refused declaration
function f16($a) { return $a ? 1 : $a ? 2 : 3; } //= refused declaration
function f17($a) { return (unset) $a; } //= refused declaration
function f18($a) { return isset($a + 1); } //= refused declaration
function f19($f, $a) { $f(...$a, 1); } //= refused declaration
function f20($f) { $f(a: 1, 2); } //= refused declaration
function f21() { return new stdClass(...); } //= refused declaration
function f22($a) { return $a?->b()->c(...); } //= refused declaration
time(); declare(strict_types=1); //= refused declaration
function f24($a) { while ($a) { switch ($a) { case 1: continue 2; } goto out; } out: }
function f25($a) { try { time(); } finally { while ($a) { break; } } }
function f26($a, $f) { return ($a ? 1 : $a) ? $a ?: $f ?: 2 : $f(...$a, b: 1); }
function f27(): array { yield 1; } //= refused declaration
function f28() { return function (): ?int { yield from [1]; yield 2; }; } //= refused declaration
function f29(): ?\Traversable { yield 1; }
