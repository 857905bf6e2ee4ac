<?php

declare(strict_types=1);

spl_autoload_register(static function (string $class): void {
    if (!str_starts_with($class, 'Oracle\\')) {
        return;
    }
    $parts = explode('\\', $class);
    $folder = count($parts) > 2 ? '/' . strtolower($parts[1]) : '';
    require __DIR__ . $folder . '/' . end($parts) . '.php';
});
