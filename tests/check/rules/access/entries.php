<?php
// phlat check: --disable symbols,structure,logic,docblocks
final class Plain {}
/** @param array{id: int, note?: string} $row
 *  @param 'id'|'name' $column
 *  @param array<string, int> $counts */
function keys(array $row, string $column, array $counts, array $any, string $word) {
    echo $row['id'], $row['idd']; //= error array-key
    echo $row['note']; //= warning array-key
    echo $row[$column]; //= warning array-key
    echo $row['note'] ?? '', $row['other'] ?? '', @$row['note'], $counts['a'], $any[$word];
    if (isset($row['note'])) echo $row['note'];
    echo $counts[0]; //= warning array-key
    echo $any[[]]; //= refused array-key
    $any[new Plain()] = 1; //= refused array-key
    echo $any[1.5]; //= error array-key
    ['id' => $id, 'name' => $name] = $row; //= error array-key
    [$first, $second] = [1]; //= error array-key
}
function literals(?string $maybe) {
    return [
        ['a' => 1, 'b' => 2, 'a' => 3], //= warning array-key
        ['x', '0' => 'y'], //= warning array-key
        [5 => 'x', 'y', 7 => 'z'],
        [$maybe => 1],
        [null => 1], //= warning array-key
    ];
}
function strings(string $word, array|string $either) {
    echo $word[0], $word[-1], 'abc'[3]; //= error array-key
    echo $word['a']; //= error array-key
    echo $either['a']; //= warning array-key
    $word[] = 'a'; //= refused not-an-array
}
function containers(?array $maybe, ?array $empty, int $count, Plain $plain, ArrayObject $bag, array|false $row) {
    echo $maybe[0]; //= warning not-an-array
    $empty[] = 1;
    echo $count[0]; //= error not-an-array
    echo $count[0] ?? '';
    echo $plain[0]; //= refused not-an-array
    echo $bag[0];
    [$a] = $count; //= error not-an-array
    while ([$b] = $row) break;
    $count['a'] = 1; //= refused not-an-array
}
