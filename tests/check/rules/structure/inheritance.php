<?php
// phlat check: --php 8.5 --disable contracts,symbols,access,logic,docblocks

final class Sealed {}
interface Shape { const SIDES = 0; public function area(); }
trait Habit { public $count = 0; public function act() {} }
trait Custom { public function act() {} }
class Base
{
    public $open;
    protected static $shared;
    public function __construct() {}
    final public function fixed() {}
    protected function guarded() {}
    public static function make() {}
}

// Each line below stands alone.
class A1 extends Sealed {} //= refused inheritance
class A2 extends Shape {} //= refused inheritance
class A3 implements Base {} //= refused inheritance
interface A4 extends Base {} //= refused inheritance
class A5 { use Base; } //= refused inheritance
class A6 extends A6 {} //= refused inheritance
abstract class A7 implements Shape, Shape {} //= refused inheritance
readonly class A8 extends Base {} //= refused inheritance
readonly class A9 {} class B9 extends A9 {} //= refused inheritance
class A10 implements Shape {} //= refused inheritance
abstract class A11 implements Shape {} $it = new class extends A11 {}; //= refused inheritance
trait A12 { abstract function f(); } class B12 { use A12; } //= refused inheritance
class A13 implements Traversable {} //= refused inheritance
abstract class A14 implements Throwable {} //= refused inheritance
abstract class A15 implements Iterator, IteratorAggregate {} //= refused inheritance
class A16 extends Base { function fixed() {} } //= refused inheritance
class A17 extends Base { private function guarded() {} } //= refused inheritance
class A18 extends Base { function make() {} } //= refused inheritance
abstract class A19 extends Base { abstract protected function guarded(); } //= refused inheritance
class A20 extends Base { protected $open; } //= refused inheritance
class A21 extends Base { protected $shared; } //= refused inheritance
class A22 { public int $p = 1; } class B22 extends A22 { function __construct(public readonly int $p) {} } //= refused inheritance
class A23 { final const X = 1; } class B23 extends A23 { const X = 2; } //= refused inheritance
class A24 { const X = 1; } class B24 extends A24 { private const X = 2; } //= refused inheritance
abstract class A25 implements Shape { private const SIDES = 2; } //= refused inheritance
class A26 { const SIDES = 1; } abstract class B26 extends A26 implements Shape {} //= refused inheritance
class A27 { protected function area() {} } class B27 extends A27 implements Shape {} //= refused inheritance
trait A28 { function fixed() {} } class B28 extends Base { use A28; } //= refused inheritance
class A29 { use Habit, Custom; } //= refused inheritance
class A30 { use Habit { absent as other; } } //= refused inheritance
class A31 { use Habit { Custom::act as other; } } //= refused inheritance
class A32 { use Habit, Custom { Habit::act insteadof Custom; act as other; } } //= refused inheritance
class A33 { use Habit; public $count = 1; } //= refused inheritance
class A34 { use Habit; private $count = 0; } //= refused inheritance
trait A35 { const X = 1; } class B35 { use A35; const X = 2; } //= refused inheritance
readonly class A36 { use Habit; } //= refused inheritance
/** @final */ class A37 {} class B37 extends A37 {} //= warning inheritance
class A38 { /** @final */ function f() {} } class B38 extends A38 { function f() {} } //= warning inheritance
/** @phpstan-require-extends Base */ trait A39 {} class B39 { use A39; } //= error inheritance
/** @psalm-inheritors Base */ interface A40 {} class B40 implements A40 {} //= error inheritance
class A41 extends Base { public static $shared; private function __construct() {} function guarded() {} }
class A42 { use Habit, Custom { Habit::act insteadof Custom; Custom::act as private other; } public $count = 0; }
class A43 { use Habit, Custom; function act() {} }
trait A44 { use Habit; } class B44 { use A44, Habit; }
trait A45 { abstract public function act(); } class B45 { use A45; private function act() {} }
trait A46 { abstract protected function guarded(); } class B46 extends Base { use A46; }
class A47 { function area() {} } class B47 extends A47 implements Shape { const SIDES = 3; }
abstract class A48 implements Traversable {}
interface A49 extends Throwable {} class B49 extends Error implements A49 {}
/** @phpstan-require-extends Base */ trait A50 {} class B50 extends Base { use A50; }
