<?php

function hidden(int $a $b) {} //= refused syntax

function caller(): void
{
    hidden(1, 2);
    absent(); //= error unknown-function
}
