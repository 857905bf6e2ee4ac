<?php
// phlat check: --disable symbols,structure,logic,docblocks
class Bare {}
class Mailer {
    function send(string $to /* , array $options = [] */) {}
    function queue() { return func_get_args(); }
    function flush() {}
    private static function secret() {}
    function register() { later([self::class, 'secret']); } //= error callable
}
function pair(int $a, int $b = 0) {}
function later(callable $job) {}
function fill(array &$into) {}
/** @param never $value */ function unreachable($value) {}
/** @no-named-arguments */
function positional(int $a) {}

function counts(Mailer $mailer, array $any) {
    strlen('a', 'b'); //= refused argument-count
    pair(1, 2, 3); //= warning argument-count
    pair(1, a: 2); //= refused argument-count
    pair(b: 2); //= refused argument-count
    pair(...$any);
    positional(a: 1); //= warning argument-count
    new Bare(1); //= warning argument-count
    $mailer->send('a', []);
    $mailer->queue(1, 2);
    call_user_func('pair'); //= error argument-count
    call_user_func('pair', []); //= error argument-type
    call_user_func_array('pair', [1, 2]);
}
function callables(Mailer $mailer, ?Closure $maybe, int $count, string $name) {
    $maybe(); //= warning callable
    $count(); //= error callable
    $mailer(); //= error callable
    $name();
    later('pair');
    later('pairs'); //= error callable
    later([$mailer, 'flush']);
    later([$mailer, 'flash']); //= error callable
    later('Mailer::flush'); //= error callable
    later([1, 2, 3]); //= error callable
    array_map('pair', [1, 2]);
    array_map('pair', [[1], [2]]); //= warning argument-type
    array_map(fn (int $a, int $b) => $a, [1, 2]); //= warning argument-type
}
function references(array $list) {
    fill($list);
    fill([]); //= refused argument-reference
    fill(array_values($list)); //= warning argument-reference
}
/** @param-out string $text */
function leaves(?string &$text, int &$count) {
    $count = 'many'; //= error argument-reference
    $text = null;
    $text = 'a';
}
/** @param-out string $text */
function forgets(?string &$text, bool $sets) {
    if ($sets) $text = 'a'; //= warning argument-reference
}
function formats(array $any, bool $short) {
    printf('%s of %d, 100%%', 'a', 1);
    printf('%2$s %1$\'*5d %.*f', 1, 2);
    printf('%s of %s', 'a'); //= refused format-string
    printf('%s', 'a', 'b'); //= warning format-string
    printf('100%'); //= refused format-string
    printf('%d', $any); //= warning format-string
    printf('%s %s', ...$any);
    printf($short ? '%s' : '%s %s', 'a', 'b');
    vprintf('%s %s', ['a']); //= error format-string
}
/** @param ArrayAccess<int, string> $names */
function offsets(ArrayAccess $names) {
    $names[1] = 'a';
    $names[] = []; //= error argument-type
    echo $names[[]]; //= error argument-type
}
function exhaustive(int|string $value) {
    if (!is_int($value)) unreachable($value); //= error argument-type
}
