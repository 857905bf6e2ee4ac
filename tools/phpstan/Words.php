<?php

declare(strict_types=1);

namespace Phlat\PHPStan;

/** Literals and names in phlat's notation. They are ASCII, since workers send them as JSON. */
final class Words
{
    private const IDENTIFIER = '[A-Za-z_][A-Za-z0-9_]*';

    /** @param int|float|string|bool|null $value */
    public static function literal($value): string
    {
        if (is_string($value)) {
            return self::quoted($value);
        }
        if (is_float($value)) {
            return self::float($value);
        }
        return is_int($value) ? (string) $value : strtolower(var_export($value, true));
    }

    /** A class outside any namespace gets a backslash, or `Resource` would be a keyword. */
    public static function className(string $name): string
    {
        $name = ltrim($name, '\\');
        if (preg_match('/^' . self::IDENTIFIER . '(\\\\' . self::IDENTIFIER . ')+$/D', $name) === 1) {
            return $name;
        }
        return '\\' . self::member($name);
    }

    /** The name of a method, a property, a case or a template. */
    public static function member(string $name): string
    {
        return preg_match('/^' . self::IDENTIFIER . '$/D', $name) === 1 ? $name : self::quoted($name);
    }

    private static function quoted(string $bytes): string
    {
        if (preg_match('/[^ -~]/', $bytes) !== 1) {
            return "'" . addcslashes($bytes, "'\\") . "'";
        }
        return '"' . preg_replace_callback(
            '/[^ -~]|["$\\\\]/',
            static fn (array $byte): string => sprintf('\x%02X', ord($byte[0])),
            $bytes,
        ) . '"';
    }

    /** var_export() loses digits if `serialize_precision` is low. */
    private static function float(float $value): string
    {
        $text = var_export($value, true);
        return !is_finite($value) || (float) $text === $value ? $text : sprintf('%.16E', $value);
    }
}
