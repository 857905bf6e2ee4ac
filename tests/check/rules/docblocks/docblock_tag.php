<?php

namespace Post;

final class Stamp {}
final class Parcel {}
interface Failure {}
abstract class Carrier {}

/** @template T */
interface Source {}

/** @param int $wieght */
function misspelt(int $weight): void {} //= warning docblock-tag

/** @param callable(int $size): void $visit */
function inner_names(callable $visit): void {}

/** @param bool $express */
function planned(/* bool $express = false */): void {}

/** @param string $street */
function spread(string ...$lines): void {}

/** @param-out string $label */
function by_value(string $label): void {} //= warning docblock-tag

/** @param-closure-this Parcel $name */
function not_a_closure(string $name): void {} //= warning docblock-tag

/** @phpstan-assert int $other */
function asserts(mixed $given): void {} //= warning docblock-tag

/** @throws Stamp */
function throws_a_stamp(): void {} //= warning docblock-tag

/** @throws Failure|\RangeException */
function throws_well(): void {}

/** @return ($flag is true ? int : string) */
function conditional(bool $as_number): int|string { return 1; } //= warning docblock-tag

/** @var int $count */
function wrong_tag($count): void {} //= warning docblock-tag

/** @phpstan-retrun int */
function slip(): int { return 1; } //= warning docblock-tag

/** @psalm-taint-sink html $page */
function other_tools(string $page): void {}

/** @param Stamp&Parcel $both */
function no_value($both): void {} //= warning docblock-tag

/** @param array<float, int> $rates */
function no_key($rates): void {} //= warning docblock-tag

/** @param int<9, 1> $digit */
function no_integer($digit): void {} //= warning docblock-tag

/** @return array<int, string */
function unclosed(): array { return []; } //= warning docblock-tag

function hints(array $rows): void
{
    /** @var Parcel $first */
    $first = new Stamp(); //= warning docblock-tag
    /** @var Parcel $later */
    $later = null;
    /**
     * @var int $gone
     * @var int $lost
     */
    $count = $rows['count']; //= warning docblock-tag
    /** @var Parcel */
    foreach ($rows as $key => $row) { //= warning docblock-tag
    }
}

/** @implements Source<int> */
final class NoParent {} //= warning docblock-tag

/** @extends Source<int> */
final class WrongTag implements Source {} //= warning docblock-tag

/** @phpstan-import-type Address from Stamp */
final class WrongImport //= warning docblock-tag
{
    /** @var int $width */
    public $height; //= warning docblock-tag

    /** @property int $depth */
    public $depth; //= warning docblock-tag
}

/** @template Stamp */
final class Hiding {} //= warning docblock-tag

/**
 * @template K = int
 * @template V
 */
final class WrongOrder {} //= warning docblock-tag

/** @phpstan-require-extends Carrier */
trait Tracks {}

final class Van extends Carrier { use Tracks; }

/** @phpstan-require-extends Carrier */
final class Bicycle {} //= warning docblock-tag
