<?php

/**
 * PHPStan needs the classes while it builds its services, which is before its `bootstrapFiles` run.
 * So extension.neon includes this file as a configuration that sets nothing.
 */

declare(strict_types=1);

spl_autoload_register(static function (string $class): void {
    $prefix = 'Phlat\\PHPStan\\';
    $file = __DIR__ . '/' . substr($class, strlen($prefix)) . '.php';
    if (strncmp($class, $prefix, strlen($prefix)) === 0 && is_file($file)) {
        require $file;
    }
});

return [];
