<?php

namespace Flow\UnusualArguments;

use function Phlat\assertType;

function noClassForXml(string $xml): void
{
    assertType('SimpleXMLElement', simplexml_load_string($xml, null) ?: throw new \Exception());
}

function caseInAWideEncoding(string $text): void
{
    $upper = mb_strtoupper($text, 'UTF-16');
    if ($upper === 'ab') {
        assertType("'ab'", $upper);
    }
}

function aScanThatFillsNothing(string $text): void
{
    $kept = [];
    sscanf($text, '%d', $kept);
    if (is_array($kept)) {
        assertType('array', $kept);
    }
}

function anObjectThatIsGivenOtherValues(): void
{
    $items = new \ArrayObject(['a' => 1]);
    $items->offsetSet('b', 'text');
    foreach ($items as $item) {
        if (is_string($item)) {
            assertType('string', $item);
        }
    }
}

function anAppendAmongStringKeys(): void
{
    $items = new \ArrayIterator(['a' => 1]);
    $items->append(2);
    assertType('ArrayIterator<int|string, int>', $items);
}
