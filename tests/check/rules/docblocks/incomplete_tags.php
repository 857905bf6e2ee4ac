<?php
/** @param array<int, $rows */
function unclosed($rows): void {} //= warning docblock-tag

/** @param string[ $names */
function unclosedList($names): void {} //= warning docblock-tag

/** @param key-of<int> $key */
function noArray($key): void {} //= warning docblock-tag

/** @param class-string<int> $name */
function noClass($name): void {} //= warning docblock-tag

/** @param int */
function nameless($count): void {} //= warning docblock-tag

/** @param int */
function typedAnyway(int $count): void {}

/** @param void $nothing */
function valueless($nothing): void {} //= warning docblock-tag

/** @phpstan-assert string */
function subjectless($text): void {} //= warning docblock-tag

/** @return static */
function classless() { return new stdClass(); } //= warning docblock-tag

/**
 * @return int
 * @return string
 */
function undecided() { return 1; } //= warning docblock-tag

/**
 * @template T
 * @template T
 */
interface Twice {} //= warning docblock-tag

/** @phpstan-type Row = */
interface Blank {} //= warning docblock-tag

final class Invoice
{
    /** @param list<int> $lines */
    public function __construct(/** @var string */ private $lines) {} //= warning docblock-tag
}
