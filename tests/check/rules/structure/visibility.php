<?php
// phlat check: --php 8.5 --disable contracts,symbols,access,logic,docblocks

class Safe
{
    private const CODE = 1;
    private static $opened = 0;
    protected $lining;
    private $gold;
    private function count() {}
    protected function lock() {}
}

// Each line below stands alone.
echo Safe::CODE; //= refused visibility
echo Safe::$opened; //= refused visibility
echo (new Safe())->gold; //= refused visibility
$it = new Safe(); $it->lining = 1; //= refused visibility
(new Safe())->lock(); //= refused visibility
class A6 extends Safe { function f() { parent::count(); } } (new A6())->f(); //= refused visibility
class A7 { private function __construct() {} } new A7(); //= refused visibility
function f8(Safe $maybeAnHeir) { $maybeAnHeir->lock(); } //= error visibility
class A9 extends Safe { function f() { return $this->gold; } } //= error visibility
class A10 { private function __clone() {} } function f10(A10 $it) { return clone $it; } //= error visibility
class A11 { public $gold; } function f11(A11|Safe $it) { return $it->gold; } //= warning visibility
class A12 { private const X = 1; function f() { return static::X; } } //= warning visibility
class A13 extends Safe { function f(Safe $other) { $other->lock(); return $this->lining; } } (new A13())->f(new Safe());
class A14 extends Safe { function __call($name, $arguments) {} function __set($name, $value) {} } $it = new A14(); $it->lock(); $it->lining = 1;
echo (new Safe())->gold ?? '';
echo Closure::bind(fn (Safe $it) => $it->gold, null, Safe::class)(new Safe());
