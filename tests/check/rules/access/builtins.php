<?php

function parts(string $url): string
{
    $matched = preg_match('/(\d+)/', $url, $digits);
    if ($matched) {
        return $digits[1] . parse_url($url)['host'] . debug_backtrace()[0]['file'];
    }
    if (preg_match('/(\w+)/', $url, $word)) {
        return 'second: ' . $word[2]; //= error array-key
    }
    return '';
}
