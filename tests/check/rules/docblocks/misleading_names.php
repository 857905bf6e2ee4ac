<?php
namespace Shop;

trait Priced {}
class Basket {}

/** @param Priced $item */
function weigh($item): void {} //= warning docblock-tag

/** @param basket $basket */
function fill($basket): void {} //= warning docblock-tag

/** @template Exception */
class Attempt {} //= warning docblock-tag

/** @return \ArrayObject<int, int> */
function numbers(): \ArrayObject { return new \ArrayObject([1]); }

function hints(): void
{
    /** @var \ArrayObject<int, string> $words */
    $words = numbers(); //= warning docblock-tag
    /** @var \ArrayObject<int, int<1, 9>> $digits */
    $digits = numbers();
    /** @var list<int> $rows */
    echo $rows[0]; //= warning docblock-tag
}
