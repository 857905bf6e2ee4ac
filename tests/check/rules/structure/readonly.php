<?php
// phlat check: --php 8.5 --disable contracts,symbols,access,logic,docblocks

class Point
{
    public function __construct(public readonly int $x = 0, public readonly array $tags = []) {}
}

// Each line below stands alone.
$it = new Point(); $it->x = 1; //= refused readonly
$it = new Point(); $it->tags[] = 1; //= refused readonly
$it = new Point(); sort($it->tags); //= refused readonly
$it = new Point(); unset($it->x); //= refused readonly
$it = new Point(1, [1]); foreach ($it->tags as &$tag) {} //= refused readonly
class A6 { function __construct(private readonly int $n) { $this->n++; } } new A6(1); //= refused readonly
class A7 { function __construct(private readonly int $n) {} function f() { $this->n = 1; } } //= error readonly
class A8 { private readonly int $n; function __construct() { $this->n = 1; $this->n = 2; } } //= error readonly
class A9 { private readonly int $n; function __construct() { echo $this->n; $this->n = 2; } } //= error readonly
class A10 { private readonly int $n; function f() { return $this->n; } } //= warning readonly
class A11 { /** @readonly */ public $n = 1; } $it = new A11(); $it->n = 2; //= error readonly
/** @immutable */ class A12 { function __construct(private $n) {} function f() { $this->n = 2; } } //= error readonly
/** @property-read int $n */ class A13 { function __set($name, $value) {} } $it = new A13(); $it->n = 2; //= error readonly
/** @property-write int $n */ class A14 { function __get($name) {} } echo (new A14())->n; //= error readonly
class A15 { private readonly int $n; function set(int $n) { $this->n = $n; } } //= warning readonly
class A16 extends Point { function __construct() { parent::__construct(); $this->x = 1; } } //= error readonly
class A17 extends Point { function __construct(public readonly int $x) { parent::__construct(); } } //= error readonly
/** @property-read int $n */ class A18 { function __set($name, $value) {} function f() { $this->n = 1; } } //= error readonly
class A19 extends Point { function __construct(public readonly int $y) { parent::__construct(); } } new A19(1);
class A20 { private readonly int $n; function f() { return $this->n ??= 1; } } (new A20())->f();
class A21 { private readonly int $n; function __construct($a) { if ($a) { $this->n = 1; return; } $this->n = 2; } } new A21(1);
class A22 { function __construct(public readonly ArrayObject $all) { $this->all[] = 1; } } new A22(new ArrayObject());
class A23 { function __construct(public readonly int $n) {} function __clone() { $this->n = 2; } } $copy = clone new A23(1);
/** @immutable */ class A24 { function __construct(private $all) {} function f() { return end($this->all); } }
/** @immutable */ class A25 { function __construct(private $n) {} function f() { $copy = clone $this; $copy->n = 2; } }
