<?php

declare(strict_types=1);

namespace Flow\References;

use function Phlat\assertType;

function twoNames(): void
{
    $a = 1;
    $b = &$a;
    $b = 'x';
    assertType("1|'x'", $a);
    assertType("'x'", $b);
}

function captured(callable $run): void
{
    $result = null;
    $run(function () use (&$result): void {
        $result = 'done';
    });
    assertType("'done'|null", $result);
}

function remembers(): int
{
    static $calls = 0;
    assertType('int<0, max>', $calls);
    return ++$calls;
}

function fill(&$out): void
{
    $out = ['filled'];
}

/** @param-out int $out */
function promise(mixed &$out): void
{
    $out = 1;
}

function outputs(): void
{
    fill($list);
    promise($number);
    assertType("list{'filled'}", $list);
    assertType('int', $number);
}

function exceptions(callable $risky): void
{
    $step = 0;
    try {
        $step = 1;
        $risky();
        $step = 2;
        $risky();
        $step = 3;
    } catch (\RuntimeException | \LogicException $problem) {
        assertType('1|2', $step);
        assertType('\RuntimeException|\LogicException', $problem);
        $step = 4;
    } finally {
        assertType('1|2|3|4', $step);
    }
    assertType('3|4', $step);
}

function keepsGrowing(callable $run): void
{
    $nest = preg_replace('/a/', 'b', 'c');
    $run(function () use (&$nest): void {
        $nest = rand() ? [$nest, getcwd()] : null;
    });
    assertType('mixed', $nest);
}

function setsAfterUnset(mixed &$out): void
{
    unset($out);
    $out = 0;
}

function setsAfterRebinding(mixed &$out): void
{
    $other = 1;
    $out = &$other;
    $out = 0;
}

function aParameterThatIsPartedFromItsArgument(): void
{
    [$first, $second] = ['kept', 'kept'];
    setsAfterUnset($first);
    setsAfterRebinding($second);
    if ($first === 'kept') {
        assertType("'kept'", $first);
    }
    if ($second === 'kept') {
        assertType("'kept'", $second);
    }
}

function anArrayThatCannotBeMade(mixed $items, mixed $key, callable $risky): void
{
    try {
        $step = 1;
        $made = [...$items];
        $step = 2;
        $made = [$key => 0];
        $step = 3;
        $risky();
    } catch (\Error) {
        if ($step === 1) {
            assertType('1', $step);
        } elseif ($step === 2) {
            assertType('2', $step);
        }
    }
}

function filledWhileReferredTo(): void
{
    $slots = ['a', 'b'];
    foreach ($slots as &$slot) {
        $slots[2] = 'c';
        $slot = 1;
        assertType('mixed', $slots[2]);
    }
}

/** @param-out 'c' $slot */
function put(&$slot): void
{
    $slot = 'c';
}

function filledByACallee(): void
{
    $slots = ['a', 'b'];
    foreach ($slots as &$slot) {
        put($slots[2]);
        $slot = 1;
        assertType('mixed', $slots[2]);
    }
}

function filledByAPattern(): void
{
    $slots = ['a', 'b'];
    foreach ($slots as &$slot) {
        [$slots[2]] = ['c'];
        $slot = 1;
        assertType('mixed', $slots[2]);
    }
}

final class Gauge
{
    public float $level = 0.0;
}

function convertedByAPresumedProperty(Gauge $gauge, string $file): void
{
    include $file;
    assertType('mixed', $gauge->level = 1);
}
