<?php
enum Size: int
{
    case Small = 1;
    case Large = 2;
}

/** @param list<int> $ids */
function limits(array $ids, array $rows, string $text, int $number): array
{
    return [
        json_decode($text, depth: 0), //= error argument-type
        json_decode($text, depth: $number),
        intdiv($number, 0), //= error argument-type
        version_compare($text, '1', '=>'), //= error argument-type
        version_compare($text, '1', 'ge'),
        random_int(9, 1), //= error argument-type
        max($number), //= error argument-type
        max($ids),
        str_replace('a', ['b'], $text), //= error argument-type
        str_replace(['a'], ['b'], $text),
        array_flip([[1]]), //= error argument-type
        array_flip($ids),
        Size::from(3), //= error argument-type
        Size::from($number),
        array_udiff($ids, $ids, fn (int $a, int $b) => $a <=> $b),
        array_udiff($ids, $ids, fn (array $a, array $b) => 0), //= warning argument-type
        array_diff_ukey(['a' => []], ['b' => []], fn (string $a, string $b) => 0),
        array_udiff($ids, [1, 2, 3]), //= error argument-type
        array_udiff_uassoc(['a' => 'b'], ['c' => $text], 'strcmp', 'strcmp'),
        array_multisort($ids, SORT_DESC, SORT_NATURAL | SORT_FLAG_CASE, $rows, SORT_ASC),
        array_multisort($ids, SORT_DESC, SORT_ASC), //= error argument-type
        array_multisort(array_values($rows)), //= warning argument-type
        unserialize($text, ['allowed_classes' => 'none']), //= error argument-type
        sprintf('%d', 'many'), //= warning format-string
        sprintf('%0$s', $text), //= refused format-string
        sprintf('ready'), //= warning format-string
        sprintf('100%%'),
        Closure::fromCallable('strlen')([]), //= error argument-type
    ];
}
