<?php

declare(strict_types=1);

use function Phlat\assertType;

/**
 * @param non-empty-string $some
 * @param lowercase-string $lower
 * @param 'a'|'bc' $few
 * @param non-empty-list<non-empty-string> $words
 */
function strings(string $any, string $some, string $lower, string $few, array $words): void
{
    assertType('1|2', strlen($few));
    assertType('int<1, max>', strlen($some));
    assertType("'A'|'BC'", strtoupper($few));
    assertType("'Two Words'", ucwords('two words'));
    assertType('non-empty-lowercase-string', strtolower($some));
    assertType("'a'", trim('/a/', '/'));
    assertType('lowercase-string', trim($lower));
    assertType("'bc'", substr('abcd', 1, -1));
    assertType('non-empty-string', substr($some, 0, 1));
    assertType("'abab'", str_repeat('ab', 2));
    assertType("'007'", str_pad('7', 3, '0', STR_PAD_LEFT));
    assertType("'a%20b'", rawurlencode('a b'));
    assertType('3', strrpos('a.b.c', '.'));
    assertType('false', str_starts_with('abc', 'b'));
    assertType("'a-b'", str_replace(' ', '-', 'a b'));
    assertType('non-empty-string', str_replace(' ', '-', $some));
    assertType('non-empty-list<string>', str_replace(' ', '', $words));
    assertType("'hippo'", strtr('hello', 'el', 'ip'));
    assertType("list{'a', 'b,c'}", explode(',', 'a,b,c', 2));
    assertType('non-empty-list<string>', explode(',', $any));
    assertType('list<string>', explode(',', $any, -1));
    assertType("list{'ab', 'c'}", str_split('abc', 2));
    assertType("'a, 1'", implode(', ', ['a', 1]));
    assertType('non-empty-string', implode(',', $words));
    assertType('string', pathinfo($any, PATHINFO_EXTENSION));
    assertType('string', base64_decode($any));
    assertType('int<0, 65535>|false|null', parse_url($any, PHP_URL_PORT));
}

/** @param non-empty-string $text */
function splitInAnEncoding(string $text): void
{
    assertType('non-empty-list<non-empty-string>', mb_str_split($text));
    assertType('list<non-empty-string>', mb_str_split($text, 1, 'UTF-16'));
    assertType('int<0, max>', mb_strlen($text, 'UTF-16'));
}
