<?php
// A variable that is read only where it was set, by signs that the flow does not follow.

function byARepeatedCondition(array $row, int $mask): void
{
    if ($mask & 4 && strlen($row['a']) > 1) {
        $title = 'a';
        $note = 'b';
    }
    if ($mask & 4 && strlen($row['a']) > 1) {
        echo $title;
    }
    if ($mask & 8) {
        echo $note; //= warning undefined-variable
    }
}

function byAFlag(array $bytes, int $limit): void
{
    $remaining = 0;
    foreach ($bytes as $at => $byte) {
        if ($byte > 127) {
            $start = $end = $at;
            $remaining = $byte % 4;
        }
    }
    if ($remaining > 0) {
        echo $start;
    }
    if ($limit > 0) {
        echo $end; //= warning undefined-variable
    }
}

function afterAWayOut(string $date, string $other): string
{
    if ($date !== '') {
        $year = substr($date, 0, 4);
        $month = substr($date, 4, 2);
        $day = substr($date, 6, 2);
    }
    if ($other === '') {
        return $day; //= warning undefined-variable
    }
    if (empty($month)) {
        return '';
    }
    return $year;
}
