<?php
// phlat check: --php 8.5 --disable contracts,symbols,access,logic,docblocks

// Each line below stands alone.
abstract class A1 {} new A1(); //= refused instantiation
new Countable(); //= refused instantiation
trait A3 {} $name = A3::class; new $name(); //= refused instantiation
function f4() { return new Generator(); } //= error instantiation
class A5 { private int $n; function __construct() { $this->n = $this->n + 1; } } //= error instantiation
class A6 { private int $n; function f() { return $this->n; } } //= warning instantiation
class A7 { private int $n; function __construct($a) { if ($a) { $this->n = 1; } } } //= warning instantiation
class A8 { private int $n; function __construct($a) { if ($a) { $this->n = 1; } else { throw new Error(); } } }
class A9 { private int $n; function __construct($a) { if ($a) { $this->n = 1; } } function f() { return $this->n ?? 0; } }
abstract class A10 { static function make() { return new static(); } }
/** @param class-string<Countable> $name */ function f11(string $name) { return new $name(); }
class A12 { private int $n; function __construct() { $this->start(); $m = $this->n; } function start() { $this->n = 1; } } new A12();
class A13 { /** @Column */ private int $id; function f() { return $this->id; } }
