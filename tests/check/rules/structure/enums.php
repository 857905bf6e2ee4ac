<?php
// phlat check: --php 8.5 --disable contracts,symbols,access,logic,docblocks

trait Stateful { public $p; }
interface Labelled extends BackedEnum {}

// Each line below stands alone.
class A1 { case X; } //= refused declaration
enum A2: float {} //= refused declaration
enum A3: int { case X; } //= refused declaration
enum A4 { case X = 1; } //= refused declaration
enum A5: int { case X = 1; case Y = 1; } //= refused declaration
enum A6 { case X; const X = 1; } //= refused declaration
enum A7 { public $p; } //= refused declaration
enum A8 { function __construct() {} } //= refused declaration
enum A9 { function __toString(): string { return ''; } } //= refused declaration
enum A10 { static function cases(): array { return []; } } //= refused declaration
enum A11: int { static function from(int|string $value): static { exit; } } //= refused declaration
enum A12 { abstract function f(); } //= refused declaration
enum A13 { use Stateful; } //= refused inheritance
enum A14 implements Labelled {} //= refused inheritance
enum A15 implements UnitEnum {} //= refused inheritance
enum A16 {} class B16 extends A16 {} //= refused inheritance
class A17 implements UnitEnum { static function cases(): array { return []; } } //= refused inheritance
enum A18 {} new A18(); //= refused instantiation
enum A19 { case X; } $copy = clone A19::X; //= refused instantiation
enum A20 { case X; } $case = A20::X; $case->name = 'X'; //= refused readonly
enum A21: string implements Labelled { case X = 'x'; const Y = self::X; function __invoke() {} }
enum A22 { case X; static function from(): self { return self::cases()[0]; } } A22::from();
