<?php
// phlat check: --php 8.5 --disable contracts,symbols,access,logic,docblocks

// Each line below stands alone.
class A1 { static function __construct() {} } //= refused declaration
class A2 { function __construct(): void {} } //= refused declaration
class A3 { function __destruct($a) {} } //= refused declaration
class A4 { function __get() {} } //= refused declaration
class A5 { function __get(int $name) {} } //= refused declaration
class A6 { function __get(&$name) {} } //= refused declaration
class A7 { static function __get($name) {} } //= refused declaration
class A8 { function __callStatic($name, $arguments) {} } //= refused declaration
class A9 { function __call(string $name, string $arguments) {} } //= refused declaration
class A10 { function __set($name, $value): int { return 1; } } //= refused declaration
class A11 { function __isset($name): ?bool { return null; } } //= refused declaration
class A12 { function __toString(): ?string { return ''; } } //= refused declaration
class A13 { function __set_state($values) {} } //= refused declaration
class A14 { static function __invoke() {} } //= refused declaration
class A15 { private function __wakeup() {} } //= warning declaration
class A16 { private function __construct() {} private function __clone(): void {} }
class A17 { function __get(?string $name): int { return 1; } function __debugInfo(): array { return []; } }
class A18 { static function __set_state(iterable $values): self { return new self(); } }
class A19 { function __sleep(): never { exit; } }
