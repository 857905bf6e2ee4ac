<?php

function copied(string $unit, string $label): int
{
    if ($unit === 'kg') {
        return 1000;
    } elseif ($unit === 'kg') { //= warning impossible-condition
        return 1;
    }
    echo $label->text ?? ''; //= warning impossible-condition
    return $unit === 't' ? 2 : ($unit === 't' ? 3 : 4); //= warning impossible-condition
}

function prudent(string $line, array|int $size): string
{
    if (preg_match('/(\d+)/', $line, $groups) && isset($groups[1])) {
        return $groups[1];
    }
    try {
        $step = 1;
    } catch (Exception) {
        echo isset($step) ? 'late' : 'early';
    }
    return match (true) {
        is_int($size) => 'one',
        is_array($size) && count($size) > 1 => 'many',
        is_array($size) => 'few',
    };
}

$mode = 'fast';
switch ($mode) {
    case 'slow':
        echo 'waiting';
}
$lucky = random_int(0, 1) === 1;
if ($lucky && $lucky) { //= warning redundant-condition
    echo 'twice';
}
