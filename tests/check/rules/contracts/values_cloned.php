<?php

function takes_date(DateTime $date): void {}
function takes_list(array $list): void {}

function of_unknown_class($unknown, object $any): void
{
    takes_date(clone $unknown);
    takes_date(clone $any); //= warning argument-type
    takes_list(clone $unknown); //= refused argument-type
}
