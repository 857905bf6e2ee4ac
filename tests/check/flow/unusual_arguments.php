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
