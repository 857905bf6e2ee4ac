<?php
// phlat check: --php 8.5 --disable contracts,symbols,access,logic,docblocks

#[Attribute(Attribute::TARGET_METHOD | Attribute::TARGET_PROPERTY)] class Column {}
#[Attribute(Attribute::TARGET_ALL | Attribute::IS_REPEATABLE)] class Tag {}

// Each line below stands alone.
#[stdClass] function f1() {} //= error attribute
#[Column] class A2 {} //= error attribute
class A3 { #[Column, Column] public $p, $q; } //= error attribute
#[Attribute] function f4() {} //= refused attribute
#[Attribute, Attribute] class A5 {} //= refused attribute
#[Attribute] interface A6 {} //= refused attribute
#[Attribute] class A7 { private function __construct() {} } //= error attribute
#[AllowDynamicProperties] readonly class A8 {} //= refused attribute
#[AllowDynamicProperties] trait A9 {} //= refused attribute
class A10 { #[Override] function f() {} } //= refused attribute
class A11 { #[Override] public $p; } //= refused attribute
class A12 { function __construct() {} } class B12 extends A12 { #[Override] function __construct() {} } //= refused attribute
class A13 { function __construct(#[Column] public $p) {} #[Tag] #[Tag] const X = 1; }
class A14 implements Countable { #[Override] function count(): int { return 0; } }
trait A15 { #[Override] function f() {} }
