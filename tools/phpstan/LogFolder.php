<?php

declare(strict_types=1);

namespace Phlat\PHPStan;

/** The two files of a recording. Each takes its name only when it is whole. */
final class LogFolder
{
    private string $directory;

    public function __construct(string $directory)
    {
        $this->directory = $directory;
    }

    /**
     * @param array<string, mixed> $world
     * @param iterable<array<string, mixed>> $queries
     * @throws \RuntimeException if a file cannot be written
     */
    public function write(array $world, iterable $queries): void
    {
        error_clear_last();
        if (!is_dir($this->directory) && !@mkdir($this->directory, 0777, true) && !is_dir($this->directory)) {
            throw self::failure($this->directory);
        }
        $this->replace('queries.msgpack', ['world' => $world], $queries);
        $this->replace('world.msgpack', $world, []);
    }

    /**
     * @param array<string, mixed> $first
     * @param iterable<array<string, mixed>> $rest
     */
    private function replace(string $name, array $first, iterable $rest): void
    {
        $bytes = MessagePack::pack($first);
        foreach ($rest as $record) {
            $bytes .= MessagePack::pack($record);
        }
        $path = "$this->directory/$name";
        $draft = "$path." . getmypid() . '.tmp';
        if (@file_put_contents($draft, $bytes) !== strlen($bytes) || !@rename($draft, $path)) {
            $failure = self::failure($path);
            @unlink($draft);
            throw $failure;
        }
    }

    private static function failure(string $path): \RuntimeException
    {
        $said = error_get_last()['message'] ?? 'the write failed';
        return new \RuntimeException("phlat cannot write $path: " . preg_replace('/^.*: /s', '', $said));
    }
}
