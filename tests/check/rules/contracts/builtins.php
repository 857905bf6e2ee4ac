<?php

declare(strict_types=1);

class Shelf extends ArrayObject
{
    public function getIterator(): Iterator
    {
        return new EmptyIterator();
    }
}

function streams(string $path): void
{
    fclose(fopen('php://memory', 'r'));
    fclose(fopen($path, 'r')); //= warning argument-type
}

/** @param array{width: int, label: string} $box */
function widthOf(array $box): int
{
    return array_values($box)[0];
}
