<?php
use function Phlat\assertType;

class Shelf {
    /** @return array|string|null */
    function top() { return null; }
    /** @return Shelf|null */
    function next() { return null; }
    /** @psalm-ignore-nullable-return */
    function first(): ?Shelf { return null; }
    /** @return list<string> */
    function labels(): array|ArrayObject { return []; }
}

/** @phpstan-assert true $condition */
function expectTrue(bool $condition): void {}

function assigned_in_a_test(Shelf $shelf) {
    if (is_array($top = $shelf->top())) assertType('array', $top);
    while ($shelf = $shelf->next()) assertType('Shelf', $shelf);
}

function asserted_condition(?string $name, int|string $id) {
    expectTrue($name !== null && is_int($id));
    assertType('string', $name);
    assertType('int', $id);
}

function matched_condition(?string $name) {
    return match ($name === null) {
        true => assertType('null', $name),
        false => assertType('string', $name),
    };
}

/** @param Iterator<Shelf> $shelves */
function one_argument(Iterator $shelves, ReflectionParameter $parameter) {
    foreach ($shelves as $shelf) assertType('Shelf', $shelf);
    if ($parameter->hasType()) assertType('ReflectionType', $parameter->getType());
}

class Registry {
    static ?int $count = null;
    /** @phpstan-assert int self::$count */
    static function load(): void { self::$count = 0; }
    static function size() {
        self::load();
        assertType('int', self::$count);
    }
}
