<?php
// phlat check: --php 8.5 --disable symbols,access,logic,docblocks

interface Narrow { public function put(int $item): int|string; }
interface Wide { public function put(int|string $item): int; }
interface Other { public function put(int $item): array; }

// Each line below stands alone.
interface A1 extends Wide, Narrow {}
interface A2 extends Narrow, Other {} //= refused override-return
abstract class A3 implements Wide, Other {} //= refused override-return
interface A4 extends Narrow, Wide { public function put(int|string $item): int; }
abstract class A5 implements Narrow, Wide { public function put(int|string $item): int { return 1; } }
interface B6 { public function put(): int|string; } interface A6 extends Narrow, B6 {} //= refused override-parameter
class A7 implements Serializable { function serialize() {} function unserialize($data) {} } //= note inheritance
