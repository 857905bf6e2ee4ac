<?php
function copier(): Closure
{
    /**
     * @template T
     * @param list<T> $items
     */
    return function (array $items): array {
        /** @var list<T> $copy */
        $copy = [...$items];
        return $copy;
    };
}

function stray(array $items): array
{
    /** @var list<U> $copy */
    $copy = $items; //= error unknown-class
    return array_map(
        /**
         * @template T of object
         * @param T $item
         * @return T
         */
        fn (object $item) => $item,
        [new DateTime(), ...$copy],
    );
}
