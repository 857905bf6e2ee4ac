<?php
// phlat check: --php 8.5 --disable contracts,symbols,access,logic,docblocks

// Each line below stands alone.
class A1 { function f() {} function F() {} } //= refused declaration
class A2 { public $p; public static $p; } //= refused declaration
class A3 { const X = 1, X = 2; } //= refused declaration
class A4 { public $p; function __construct(public $p) {} } //= refused declaration
function f5() {} function F5() {} //= refused declaration
class A6 {} interface A6 {} //= refused declaration
use One\A7; use Two\A7; //= refused declaration
use One\A8; class A8 {} //= refused declaration
function f9() {} use function One\f9; //= refused declaration
use One\Two as self; //= refused declaration
function sort() {} //= error declaration
class A12 { const X = 1, x = 2; public $X; function X() {} }
use One\A13; use function One\A13; use const One\A13;
if (time() > 1) { function f14() {} } else { function f14() {} }
