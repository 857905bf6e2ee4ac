<?php

namespace Flow\AssignmentResults;

use function Phlat\assertType;

function aStringTakesOneByte(string $text): void
{
    $stored = $text[0] = 'long';
    if ($stored === 'l') {
        assertType("'l'", $stored);
    }
}

function aReferenceMakesItsEntry(): void
{
    $array = [];
    $after = [&$first] = $array;
    if ($after === [null]) {
        assertType('list{null}', $after);
    }
}

trait Halves
{
    public function set(): void
    {
        $stored = $this->ratio = 5;
        if (is_float($stored)) {
            assertType('float', $stored);
        }
    }
}
