<?php
// phlat check: --php 8.5 --disable contracts,symbols,access,logic,docblocks

class Stored { public int $p = 1; }

// Each line below stands alone.
class A1 { public int $p {} } //= refused declaration
class A2 { public int $p { fetch => 1; } } //= refused declaration
class A3 { public int $p { get => 1; get => 2; } } //= refused declaration
class A4 { public static int $p { get => 1; } } //= refused declaration
class A5 { public readonly int $p { get => 1; } } //= refused declaration
class A6 { public int $p { get; } } //= refused declaration
class A7 { abstract public int $p { get; } } //= refused declaration
abstract class A8 { abstract public int $p { get => 1; } } //= refused declaration
abstract class A9 { abstract public int $p { final get; } } //= refused declaration
interface A10 { public int $p { get => 1; } } //= refused declaration
interface A11 { protected int $p { get; } } //= refused declaration
class A12 { private int $p { final get => 1; } } //= refused declaration
class A13 { public int $p { get() => 1; } } //= refused declaration
class A14 { public int $p { set(int $a, int $b) => 1; } } //= refused declaration
class A15 { public int $p { set(int &$a) => 1; } } //= refused declaration
class A16 { public ?int $p { set(int $a) => 1; } } //= refused declaration
class A17 { public int $p = 1 { get => 2; } } //= refused declaration
class A18 { public private(set) int $p { get => 2; } } //= refused declaration
class A19 { public int $p { &get => $this->p; set => $value; } } //= refused declaration
interface A20 { public int $p { get; } } class B20 implements A20 {} //= refused inheritance
class A21 { public private(set) int $p = 1; } class B21 extends A21 { public int $p = 1; } //= refused inheritance
class A22 extends Stored { public protected(set) int $p = 1; } //= refused inheritance
final class A23 { public int $p { get => 1; } } $it = new A23(); $it->p = 2; //= refused readonly
final class A24 { public int $p { set {} } } echo new A24()->p; //= refused readonly
final class A25 { public int $p = 1 { set => $value; } } $it = new A25(); unset($it->p); //= refused readonly
class A26 { public private(set) int $p = 1; } $it = new A26(); $it->p = $it->p + 1; //= refused visibility
class A27 { public int $p = 1 { set(int|string $given) => (int) $given; } }
class A28 extends Stored { public int $p = 2 { get => parent::$p::get(); } } $it = new A28(); $it->p = 3;
interface A29 { public int $p { get; } } class B29 implements A29 { function __construct(public readonly int $p) {} }
class A30 { public protected(set) object $p; function __construct() { $this->p = new Stored(); } } $it = new A30(); $it->p->p = 2;
