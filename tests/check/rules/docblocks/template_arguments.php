<?php

namespace Post;

final class Stamp {}

/**
 * @template K
 * @template V
 */
class Pair {}

/** @template T = int */
class Counter {}

/** @template T */
trait Holds {}

/** @param Pair<int> $pair */
function too_few(Pair $pair): void {} //= warning template-arguments

/** @return list<Pair<int, int, int>> */
function too_many(): array { return []; } //= warning template-arguments

/** @param Stamp<int> $stamp */
function not_generic(Stamp $stamp): void {} //= warning template-arguments

/**
 * @param Pair<int> $pair
 * @phpstan-param Pair<int, string> $pair
 * @param \ArrayObject<string> $names
 */
function fine(Pair $pair, \ArrayObject $names, Pair $bare): void {}

function hinted($any): void
{
    /** @var Pair<int> $pair */
    $pair = $any; //= warning template-arguments
}

final class Untagged extends Pair {} //= warning template-arguments
final class ByDefault extends Counter {}
final class OfALibrary extends \ArrayObject {}

/** @extends Pair<int, string> */
final class Tagged extends Pair
{
    /** @use Holds<int, int> */
    use Holds; //= warning template-arguments
}
