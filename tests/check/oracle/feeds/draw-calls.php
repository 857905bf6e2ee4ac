<?php

// Usage: php draw-calls.php FOLDER SEED
//
// Prints a PHP file that calls each built-in of grammar/callees.txt.

declare(strict_types=1);

require __DIR__ . '/../autoload.php';
require __DIR__ . '/../fixtures/prelude.php';

chdir($argv[1]);
mt_srand((int) $argv[2]);
error_reporting(E_ERROR | E_PARSE);
echo $argv[2] % 3 ? "<?php\n" : "<?php declare(strict_types=1);\n";
foreach ((new Oracle\Feeds\BuiltinCalls())->cases() as $number => $case) {
    echo str_replace('NUMBER', (string) $number, $case), "\n\n";
}
