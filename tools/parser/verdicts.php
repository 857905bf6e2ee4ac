<?php

/*
 * verdicts.php SEED COUNT LIST: what PHP's parser says of each file named in LIST, and then of COUNT
 * mutants: files that it accepts, each with one token removed, doubled or swapped with the next.
 *
 * Each verdict is a line for agreement.c, with tabs between: the path; "whole" or the mutation; the
 * offset and length of the bytes to replace; the line of the error, or 0; the replacement, in
 * hexadecimal after an "x"; PHP's message.
 */

declare(strict_types=1);

error_reporting(0);
ini_set('memory_limit', '1G');

$judge = function (string $path, string $code, string $how, int $start, int $length, string $new): bool {
    [$line, $message] = [0, 'accepted'];
    try {
        token_get_all(substr_replace($code, $new, $start, $length), TOKEN_PARSE);
    } catch (CompileError $error) {
        [$line, $message] = [$error->getLine(), preg_replace('/[^ -~]/', ' ', $error->getMessage())];
    }
    echo implode("\t", [$path, $how, $start, $length, $line, 'x' . bin2hex($new), $message]), "\n";
    return $line === 0;
};

$mutate = function (string $path) use ($judge): bool {
    $code = file_get_contents($path);
    $tokens = array_values(array_filter(PhpToken::tokenize($code), fn ($token) => !$token->isIgnorable()));
    if (count($tokens) < 2) {
        return false;
    }
    $how = ['removed', 'doubled', 'swapped'][mt_rand(0, 2)];
    $index = mt_rand(0, count($tokens) - ($how === 'swapped' ? 2 : 1));
    $token = $tokens[$index];
    $length = strlen($token->text);
    $new = $how === 'doubled' ? "$token->text $token->text" : '';
    if ($how === 'swapped') {
        $next = $tokens[$index + 1];
        $new = $next->text . substr($code, $token->pos + $length, $next->pos - $token->pos - $length) . $token->text;
        $length = strlen($new);
    }
    $judge($path, $code, $how, $token->pos, $length, $new);
    return true;
};

[, $seed, $count, $list] = $argv;
mt_srand((int) $seed);
echo PHP_VERSION_ID, "\n";
$accepted = array_filter(
    file($list, FILE_IGNORE_NEW_LINES),
    fn ($path) => $judge($path, file_get_contents($path), 'whole', 0, 0, '')
);
for ($made = 0, $madeBefore = -1; $made < $count && $made > $madeBefore;) {
    $madeBefore = $made;
    shuffle($accepted);
    foreach ($accepted as $path) {
        $made += (int) ($made < $count && $mutate($path));
    }
}
echo "end\n";
