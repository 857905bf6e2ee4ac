<?php

namespace Rules\Repeated;

use Rules\Repeated\Gone as Imported;

function first(): void
{
    new Typo(); //= error unknown-class
    new Typo();
    new Imported(); //= error unknown-class
    new ArrayObject(); //= error unknown-class
}

// Each function has to be mended for the typo, but one line mends either import.
function second(): void
{
    new Typo(); //= error unknown-class
    new Imported();
    new ArrayObject();
}
