<?php

declare(strict_types=1);

use function Phlat\assertType;

function groups(string $text): void
{
    if (preg_match('/^(\d+)-(px|em)$/', $text, $found)) {
        assertType("list{truthy-string, lowercase-uppercase-numeric-string, 'px'|'em'}", $found);
    }
    if (preg_match('/(?<sign>-)?(a)(b)?/', $text, $found) === 1) {
        assertType("array{0: '-a'|'-ab'|'a'|'ab', sign: ''|'-', 1: ''|'-', 2: 'a', 3?: 'b'}", $found);
    }
    if (preg_match('/(a)|(b)/', $text, $found, PREG_UNMATCHED_AS_NULL)) {
        assertType("list{'a'|'b', 'a'|null, 'b'|null}", $found);
    }
    if (preg_match('/a/', $text, $found, PREG_OFFSET_CAPTURE)) {
        assertType("list{list{'a', int<0, max>}}", $found);
    }
    preg_match('/(a)/', $text, $found);
    assertType("array{}|list{'a', 'a'}", $found);
    preg_match('/(?|(a)|(b))/', $text, $found);
    assertType('array<string>', $found);

    preg_match_all('/(\w+)=/', $text, $all);
    assertType('list{list<truthy-string>, list<non-empty-string>}', $all);
    preg_match_all('/(\w+)=/', $text, $all, PREG_SET_ORDER);
    assertType('list<list{truthy-string, non-empty-string}>', $all);
    assertType('list<non-empty-string>|false', preg_split('/,/', $text, -1, PREG_SPLIT_NO_EMPTY));
}
