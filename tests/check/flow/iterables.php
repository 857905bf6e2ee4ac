<?php

namespace Flow\Iterables;

use function Phlat\assertType;

/** @param int[] $items */
function bracketsBesideIterable(iterable $items): void
{
    if (is_object($items)) {
        assertType('Traversable<mixed, int>', $items);
    }
}

/** @param \Generator<int|string, bool> $items */
function keysOfBothKinds(\Generator $items): void
{
    assertType('array<int|string, bool>', iterator_to_array($items));
}

function aVariadicCallback(): void
{
    foreach (array_filter(['a' => 1], fn (...$all) => $all) as $kept) {
        assertType('1', $kept);
    }
}

function matchesInPlaceOfValues(): void
{
    foreach (new \RegexIterator(new \ArrayIterator(['a']), '/a/', \RegexIterator::GET_MATCH) as $match) {
        if (is_array($match)) {
            assertType('array', $match);
        }
    }
}
