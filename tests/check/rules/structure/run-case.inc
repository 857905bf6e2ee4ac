<?php

// Runs one case. PHP looks at the values of an enum's cases only when it first uses the enum.

ini_set('display_errors', '1');
ini_set('html_errors', '0');
require $_SERVER['CASE'] ?? $argv[1];
foreach (get_declared_classes() as $class) {
    if (is_subclass_of($class, 'BackedEnum') && (new ReflectionClass($class))->isUserDefined()) {
        $class::tryFrom(0);
    }
}
echo "the case ran to its end\n";
