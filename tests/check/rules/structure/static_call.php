<?php
// phlat check: --php 8.5 --disable contracts,symbols,access,logic,docblocks

abstract class Tool
{
    public static $made = 0;
    public $size = 1;
    abstract public static function make();
    public function apply() {}
}

// Each line below stands alone.
Tool::apply(); //= refused static-call
Tool::make(); //= refused static-call
echo Tool::$size; //= refused static-call
class A4 extends Tool { static function make() { parent::apply(); } } A4::make(); //= refused static-call
class A5 extends Tool { static function make() { parent::make(); } } A5::make(); //= refused static-call
class A6 { function f() { Tool::apply(); } } (new A6())->f(); //= refused static-call
trait A7 { const X = 1; } echo A7::X; //= refused static-call
function f8(Tool $tool) { return $tool->made; } //= error static-call
class A9 extends Tool { static function make() {} function f() { Tool::apply(); $this->make(); } } (new A9())->f();
abstract class A10 extends Tool { static function f(Tool $other) { static::make(); $other::make(); } }
