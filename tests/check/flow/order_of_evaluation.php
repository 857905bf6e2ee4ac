<?php

namespace Flow\OrderOfEvaluation;

use function Phlat\assertType;

final class Cell
{
    public int|string $value = 0;

    public function flip(): int
    {
        $this->value = 'flipped';
        return 0;
    }
}

/** @param list<int> $list */
function aTestOfTheOldValue(array $list): void
{
    if (count($list) > (array_pop($list) ?? 0)) {
        assertType('bool', $list === []);
        assertType('true', is_array($list));
    }
    $three = [1, 2, 3];
    if (count($three) > array_pop($three) - 1) {
        assertType('2', count($three));
    }
}

function aPropertyThatTheRightSideChanges(Cell $cell): void
{
    if ($cell->value === $cell->flip() && is_string($cell->value)) {
        assertType('string', $cell->value);
    }
}

function aContainerThatItsKeyChanges(): void
{
    $array = [1];
    assertType("'new'", $array[count($array = ['new']) - 1]);
}

function aCaptureInCodeThatIsNotReached(): void
{
    $never = false;
    $never && (function () use (&$never): void {
        assertType('list{mixed}', [$never]);
    })();
}

function aReferenceThatALaterArgumentChanges(): void
{
    $list = [1, 2];
    assertType('2', array_push($list, array_pop($list)));
}

function keysFromTwoCallsOfOneFunction(string $first, string $second): void
{
    $sizes = [];
    $sizes[trim($first)] = 1;
    $sizes[trim($second)] = 2;
    $size = $sizes[trim($first)];
    if ($size !== 2) {
        assertType('1', $size);
    }
}

function aChangeBeforeCodeThatIsNotReached(): void
{
    $list = [1, 2];
    assertType('2', array_push($list, array_pop($list) ?? array_pop($list)));
}

function aReferenceIntoAnArrayWithTwoNames(): void
{
    $first = ['a' => 1];
    $second = &$first;
    [&$entry] = $first;
    if ($second === ['a' => 1, null]) {
        assertType('array{a: 1, 0: null}', $second);
    }
}

function aKeyThatAClosureChanges(): void
{
    $key = 0;
    $array = ['old'];
    $array[$key] = (function () use (&$key): int {
        $key = 1;
        return 5;
    })();
    if ($array[0] === 'old') {
        assertType("'old'", $array[0]);
    }
}

function operandsThatAClosureChanges(): void
{
    [$left, $updated, $compared] = [1, 1, 1];
    $sum = $left + (function () use (&$left) {
        $left = 2;
        return 10;
    })();
    if ($sum === 12) {
        assertType('12', $sum);
    }
    $updated += (function () use (&$updated) {
        $updated = 2;
        return 10;
    })();
    if ($updated === 12) {
        assertType('12', $updated);
    }
    $same = $compared === (function () use (&$compared) {
        $compared = 2;
        return 2;
    })();
    if ($same) {
        assertType('true', $same);
    }
}

function aReferenceThatAClosureInALaterArgumentChanges(): void
{
    $list = [1];
    $count = array_push($list, (function () use (&$list) {
        $list = [];
        return 2;
    })());
    if ($count === 1) {
        assertType('1', $count);
    }
}

function negationMayThrow($given): void
{
    $stage = 1;
    try {
        $stage = 2;
        -$given;
        $stage = 3;
    } catch (\TypeError) {
        if ($stage === 2) {
            assertType('2', $stage);
        }
    }
}
