<?php
/** @return int|false */
function position(bool $known) { return $known ? 1 : false; }
/** @return int */
function promised(array $row) { return $row['count']; }
/** @return string|false */
function initial(string $name) { return $name === '' ? false : $name[0]; }
/** @return never */
function stop() { throw new Exception(); }

function tests(array $row): void
{
    if (position(true) === null) {} //= warning impossible-condition
    if (position(true) === 7) {}
    if (promised($row) === null) {}
    if (initial('a') === true) {} //= warning impossible-condition
    if (initial('a') === null) {}
    stop();
    echo 'done'; //= warning unreachable
}

class Driver {}
class FastDriver extends Driver {}

$verbose = false;
if ($verbose) {}
$driver = new Driver();
if ($driver instanceof FastDriver) {}
$retries = 3;
if ($retries > 2) {}
if ($retries === 4) {} //= warning impossible-condition
$found = false;
foreach ($argv as $word) {
    if (!$found) { //= warning redundant-condition
        $found = true;
        break;
    }
}
