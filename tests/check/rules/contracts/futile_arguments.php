<?php
enum Size: string { case Small = 's'; case Large = 'l'; }

/**
 * @param list<string> $names
 * @param list<Size> $sizes
 */
function searches(int $id, string $word, array $names, array $sizes): void
{
    echo in_array($id, $names, true); //= warning argument-type
    echo array_search($id, $names, true); //= warning argument-type
    echo in_array($word, $sizes); //= warning argument-type
    echo in_array($id, $names);
    echo in_array(null, $names, true);
    echo in_array($word, $names, true);
}

/** @phpstan-assert string $value */
function mustBeText(mixed $value): void {}
function asserts(int $number, int|string $either): void
{
    mustBeText($either);
    mustBeText($number); //= warning argument-type
}

function pad(string &$text): void {}
function converts(int $number): void
{
    pad($number); //= warning argument-type
}

function overloads(string $text, array $words): void
{
    echo implode($text); //= error argument-type
    echo implode($words, $words); //= error argument-type
    echo implode($words), implode($text, $words);
    echo strtr($text, 'a'); //= error argument-type
    echo strtr($text, $words, 'b'); //= error argument-type
    echo strtr($text, $words), strtr($text, 'a', 'b');
    echo mt_rand(6); //= error argument-type
    setcookie('a', 'b', [], '/'); //= error argument-type
    setcookie('a', 'b', 0, '/');
    new RecursiveIteratorIterator(new DirectoryIterator('.')); //= error argument-type
    new RecursiveIteratorIterator(new RecursiveDirectoryIterator('.'));
}

function options(CurlHandle $curl, string $text): void
{
    curl_setopt($curl, CURLOPT_SSL_VERIFYHOST, true); //= error argument-type
    curl_setopt($curl, CURLOPT_SSL_VERIFYHOST, 2);
    curl_setopt($curl, CURLOPT_SSL_VERIFYHOST, false);
    curl_setopt($curl, CURLOPT_FOLLOWLOCATION, 'false'); //= error argument-type
    curl_setopt($curl, CURLOPT_FOLLOWLOCATION, 1);
    curl_setopt($curl, CURLOPT_HTTPHEADER, ['Accept' => 'text/html']); //= error argument-type
    curl_setopt($curl, CURLOPT_HTTPHEADER, ['Accept' => 'Accept: text/html', 'Host' => $text]);
}

function three(int $a, int $b, int $c): void {}
function names(bool $more): void
{
    echo max(1, 2, third: 3); //= refused argument-count
    call_user_func('three', a: 1, b: 2, c: 3);
    $numbers = [1, 2];
    if ($more) {
        $numbers[] = 3;
    }
    three(...$numbers); //= warning argument-count
    three(0, ...$numbers);
}
