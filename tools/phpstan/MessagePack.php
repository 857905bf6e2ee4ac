<?php

declare(strict_types=1);

namespace Phlat\PHPStan;

/** Writes the values that a log needs, so that PHPStan needs neither php-msgpack nor a package. */
final class MessagePack
{
    /** @param array<mixed>|string|bool|null $value An empty array is a list. */
    public static function pack($value): string
    {
        if (is_string($value)) {
            return self::head(strlen($value), 0xA0, 32, 0xDA) . $value;
        }
        if (!is_array($value)) {
            return $value === null ? "\xC0" : ($value ? "\xC3" : "\xC2");
        }
        $isList = $value === array_values($value);
        $bytes = $isList ? self::head(count($value), 0x90, 16, 0xDC) : self::head(count($value), 0x80, 16, 0xDE);
        /** @var array<mixed>|string|bool|null $item */
        foreach ($value as $key => $item) {
            $bytes .= ($isList ? '' : self::pack((string) $key)) . self::pack($item);
        }
        return $bytes;
    }

    /** A size below $room is added to the mark $short. The mark after $wide takes 32 bits. */
    private static function head(int $size, int $short, int $room, int $wide): string
    {
        if ($size < $room) {
            return pack('C', $short + $size);
        }
        return $size <= 0xFFFF ? pack('Cn', $wide, $size) : pack('CN', $wide + 1, $size);
    }
}
