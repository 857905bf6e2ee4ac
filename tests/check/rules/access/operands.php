<?php
// phlat check: --disable symbols,structure,logic,docblocks
final class Plain {}
class Text { function __toString(): string { return ''; } }
interface Marker {}
enum Suit { case Hearts; case Spades; case Clubs; }

/** @param numeric-string $digits */
function arithmetic(array $list, int $count, string $word, string $digits, ?int $maybe, Plain $plain, GMP $big) {
    echo $list + 1; //= refused operand
    $both = $list + $list;
    echo $count * $word; //= warning operand
    echo $count * $digits, $maybe + 1, $word & $word, $big + 1;
    echo $count - 'abc'; //= error operand
    echo $count / 0; //= refused operand
    echo $count % $maybe; //= warning operand
    echo $count << -1; //= refused operand
    echo -$plain; //= refused operand
    echo $plain > 1; //= error operand
    echo (int) $plain; //= error operand
    echo (int) curl_init();
    $list++; //= refused operand
}
function iteration(?array $maybe, int $count, iterable $any, Plain $plain, stdClass $bag) {
    foreach ($maybe as $each) {} //= warning not-iterable
    foreach ($count as $each) {} //= error not-iterable
    foreach ($plain as $each) {} //= error not-iterable
    foreach ($any as $each) {}
    foreach ($bag as $each) {}
    yield [...$any, ...$count]; //= refused not-iterable
    yield from $bag; //= warning not-iterable
}
function strings(array $list, Plain $plain, Text $text, ?string $maybe, array|string $either, object $some) {
    echo $text, $maybe, $some;
    echo $list; //= error not-stringable
    echo "a $plain"; //= refused not-stringable
    echo 'a' . $either; //= warning not-stringable
    echo (string) Suit::Hearts; //= refused not-stringable
    echo implode(',', [$text, 1]);
    echo implode(',', [[1], [2]]); //= error not-stringable
    array_unique([$plain, 'a']); //= warning not-stringable
    array_unique([$plain], SORT_REGULAR);
    $plain->$list(); //= refused not-stringable
}
function throwing(int $way, ?Exception $maybe, Marker $marked) {
    try {
        if ($way === 1) throw new Plain(); //= refused not-throwable
        if ($way === 2) throw $maybe; //= warning not-throwable
        throw $marked;
    } catch (Text) { //= error not-throwable
    } catch (Marker | Exception) {
    }
}
/** @param 'a'|'b' $letter */
function matching(Suit $suit, string $letter, int $count, $unknown) {
    echo match ($suit) { Suit::Hearts => 1 }; //= warning unhandled-match
    echo match ($letter) { 'a' => 1, 'b' => 2 };
    echo match ($unknown) { 1 => 1 };
    echo match (true) { $count < 0 => 1, $count >= 0 => 2 };
    echo match ($count) { 1 => 1, default => 2 };
    try {
        echo match ($count) { 1 => 1 };
    } catch (UnhandledMatchError) {
    }
    echo match ($count) { 1 => 1 }; //= warning unhandled-match
}
