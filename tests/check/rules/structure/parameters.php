<?php
// phlat check: --php 8.5 --disable contracts,symbols,access,logic,docblocks

// Each line below stands alone.
function f1($a, $a) {} //= refused declaration
class A2 { function f($this) {} } //= refused declaration
function f3($_GET) {} //= refused declaration
function f4(...$a, $b) {} //= refused declaration
function f5(...$a = []) {} //= refused declaration
function f6(public $a) {} //= refused declaration
class A7 { function f(private $a) {} } //= refused declaration
interface A8 { function __construct(public $a); } //= refused declaration
class A9 { function __construct(public ...$a) {} } //= refused declaration
$f = function () use ($this) {}; //= refused declaration
$f = function ($a) use ($a) {}; //= refused declaration
$f = function () use (&$a, &$a) {}; //= refused declaration
function f13($a, $A, &...$b) {}
$f = function ($a) use (&$b, &$c) {};
