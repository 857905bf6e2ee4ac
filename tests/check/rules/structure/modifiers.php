<?php
// phlat check: --php 8.5 --disable contracts,symbols,access,logic,docblocks

trait Habit { public function act() {} }

// Each line below stands alone.
class A1 { abstract function f(); } //= refused declaration
abstract class A2 { abstract function f() {} } //= refused declaration
class A3 { function f(); } //= refused declaration
abstract class A4 { abstract private function f(); } //= refused declaration
interface A5 { function f() {} } //= refused declaration
interface A6 { protected function f(); } //= refused declaration
interface A7 { final function f(); } //= refused declaration
interface A8 { abstract function f(); } //= refused declaration
class A9 { final private function f() {} } //= warning declaration
class A10 { final private const X = 1; } //= refused declaration
interface A11 { private const X = 1; } //= refused declaration
class A12 { const CLASS = 1; } //= refused declaration
const null = 1; //= refused declaration
interface A14 { public $p; } //= refused declaration
class A15 { public readonly $p; } //= refused declaration
class A16 { public readonly int $p = 1; } //= refused declaration
class A17 { public static readonly int $p; } //= refused declaration
readonly class A18 { public $p; } //= refused declaration
readonly class A19 { public static int $p; } //= refused declaration
class A20 { final private int $p = 1; } //= refused declaration
abstract class A21 { abstract public int $p; } //= refused declaration
class A22 { private(set) $p; } //= refused declaration
class A23 { private public(set) int $p = 1; } //= refused declaration
class A24 { function __construct(readonly $p) {} } //= refused declaration
interface A25 { use Habit; } //= refused declaration
class A26 { use Habit { act as static; } } //= refused declaration
class int {} //= refused declaration
class A28 extends self {} //= refused declaration
class A29 { function f() { class Inner {} } } //= refused declaration
trait A30 { abstract private function f(); }
class A31 { final private function __construct() {} }
class A32 { function __construct(public readonly int $p = 1) {} }
class A33 { public private(set) int $p = 1; final protected int $q = 1; }
class A34 { use Habit { act as final other; } }
class A35 { function f() { return new class {}; } }
