<?php

// phlat check: --php 7.4

use function Phlat\assertType;

/**
 * @param array<string, string> $pairs
 * @param list<stdClass|string> $mixture
 */
function replacements(string $text, array $pairs, array $mixture): void
{
    assertType('string|false', strtr($text, $pairs));
    assertType('string', strtr($text, ['a' => $text]));
    assertType('list<stdClass|string>', str_replace('a', 'b', $mixture));
}

// Their declarations have an attribute and `readonly`, which PHP 7.4 itself lacks.
function classes(stdClass $plain, tidyNode $node): void
{
    assertType('int', $node->line);
    assertType('true', $plain instanceof stdClass);
}

function steps(float $step, string $last): void
{
    assertType('list<float>', range(0.0, 1.0, $step));
    assertType('non-empty-list<float>', range(0.0, 1.0, 0.5));
    assertType('list<int|float|string>', range('0', $last, $step));
}
