<?php

declare(strict_types=1);

use function Phlat\assertType;

function formats(string $any, int $n, bool $flag): void
{
    assertType("'a: 007%'", sprintf('%s: %03d%%', 'a', 7));
    assertType("'b a'", sprintf('%2$s %1$s', 'a', 'b'));
    assertType("'ff  |'", sprintf('%-4x|', 255));
    assertType("'on'|'off'", sprintf('%s', $flag ? 'on' : 'off'));
    assertType('truthy-string', sprintf('<%s>', $any));
    assertType('string', sprintf('%s%s', $any, $any));
    assertType('truthy-lowercase-uppercase-numeric-string', sprintf('%05d', $n));
    assertType("'1-2'", vsprintf('%d-%d', [1, 2]));
    assertType('list{int|null, non-empty-string|null}|null', sscanf($any, '%d %*s %s'));
    assertType("'0'|'1'", date('L'));
    assertType('truthy-lowercase-uppercase-numeric-string', date('Ymd'));
    assertType('truthy-lowercase-uppercase-string', (new DateTimeImmutable())->format('Y-m-d'));
    assertType('int<1, 12>', idate('m'));
}
