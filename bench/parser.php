<?php

/*
 * parser.php LIST: the MB/s at which PHP parses the files named in LIST, measured as parser.c does:
 * from memory, in processor time, and at best in five rounds.
 */

declare(strict_types=1);

error_reporting(0);
ini_set('memory_limit', '-1');
gc_disable();

$seconds = function (): float {
    $used = getrusage();
    return $used['ru_utime.tv_sec'] + $used['ru_stime.tv_sec']
        + ($used['ru_utime.tv_usec'] + $used['ru_stime.tv_usec']) / 1e6;
};

$sources = array_map('file_get_contents', file($argv[1], FILE_IGNORE_NEW_LINES));
$shortest = INF;
for ($round = 0; $round < 5; $round++) {
    $start = $seconds();
    foreach ($sources as $source) {
        try {
            token_get_all($source, TOKEN_PARSE);
        } catch (CompileError) {
            continue;
        }
    }
    $shortest = min($shortest, $seconds() - $start);
}
echo array_sum(array_map('strlen', $sources)) / 1e6 / $shortest, "\n";
