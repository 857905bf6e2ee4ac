#!/usr/bin/env php
<?php

/**
 * vendor/bin/phlat: runs the package's binary for this machine. It is PHP, and not a shell script,
 * so that it can say what is wrong on a system that has no binary.
 */

declare(strict_types=1);

$fail = static function (string $message): void {
    fwrite(STDERR, "phlat: $message\n");
    exit(2);
};

$machine = php_uname('m');
$binary = dirname(__DIR__) . '/' . strtolower(PHP_OS_FAMILY) . "-$machine/phlat";
if (!is_file($binary)) {
    $fail('this package has no binary for ' . PHP_OS_FAMILY . " on $machine. phlat runs on Linux, "
        . 'on x86-64 and arm64; elsewhere, run it in a Linux container or under WSL.');
}
// Some ways of unpacking a package lose the modes of its files.
if (!is_executable($binary) && !(@chmod($binary, 0755) && is_executable($binary))) {
    $fail("$binary may not be run. Make it executable, on a file system that allows that.");
}

$words = array_slice($_SERVER['argv'], 1);
if (function_exists('pcntl_exec')) {
    @pcntl_exec($binary, $words);
    $fail("$binary cannot be run: " . pcntl_strerror(pcntl_get_last_error()));
}
$process = function_exists('proc_open')
    ? proc_open(array_merge([$binary], $words), [STDIN, STDOUT, STDERR], $pipes)
    : false;
if ($process === false) {
    $fail("this PHP may not start programs. Run $binary itself.");
} else {
    exit(proc_close($process));
}
