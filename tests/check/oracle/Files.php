<?php

declare(strict_types=1);

namespace Oracle;

/** Whole folders. */
final class Files
{
    /** @return list<string> The paths of the files whose names end so, sorted. */
    public static function under(string $folder, string $ending = ''): array
    {
        $flags = \FilesystemIterator::SKIP_DOTS | \FilesystemIterator::FOLLOW_SYMLINKS;
        $entries = new \RecursiveIteratorIterator(new \RecursiveDirectoryIterator($folder, $flags));
        $paths = array_filter(array_keys(iterator_to_array($entries)), fn ($path) => str_ends_with($path, $ending));
        sort($paths);
        return $paths;
    }

    public static function write(string $path, string $text): void
    {
        is_dir(dirname($path)) || mkdir(dirname($path), 0777, true);
        file_put_contents($path, $text);
    }

    public static function remove(string $path): void
    {
        if (is_dir($path) && !is_link($path)) {
            foreach (array_diff(scandir($path), ['.', '..']) as $name) {
                self::remove("$path/$name");
            }
            rmdir($path);
        } else {
            unlink($path);
        }
    }

    /** @return list<string> The lines of a data file, less empty ones and comments. */
    public static function lines(string $path): array
    {
        return array_values(preg_grep('/^(#|$)/', file($path, FILE_IGNORE_NEW_LINES), PREG_GREP_INVERT));
    }
}
