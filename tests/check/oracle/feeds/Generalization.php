<?php

declare(strict_types=1);

namespace Oracle\Feeds;

/** Draws a docblock type that holds a given value. */
final class Generalization
{
    public static function of(mixed $value): string
    {
        $type = match (true) {
            is_int($value) => self::ofInt($value),
            is_string($value) => self::ofString($value),
            is_array($value) => mt_rand(0, 1) ? self::ofEntries($value) : self::ofShape($value),
            is_bool($value) => self::among(['bool' => true, 'true' => $value, 'false' => !$value]),
            default => get_debug_type($value),
        };
        return mt_rand(0, 11) ? $type : "$type|" . self::among(['null' => 1, 'int' => 1, 'string' => 1, 'array' => 1]);
    }

    /** One of the keys whose condition holds. */
    private static function among(array $conditions): string
    {
        return (string) array_rand(array_filter($conditions));
    }

    private static function ofInt(int $value): string
    {
        $isSmall = abs($value) < 1000;
        [$low, $high] = [$value - mt_rand(0, 3), $value + mt_rand(0, 3)];
        return self::among([
            'int' => true, "int<$low, $high>" => $isSmall, "int<$low, max>" => $isSmall,
            "int<min, $high>" => $isSmall, "$value|$high" => $isSmall, 'int<0, max>' => $value >= 0,
            'int<1, max>' => $value > 0,
        ]);
    }

    private static function ofString(string $value): string
    {
        return self::among([
            'string' => true, 'non-empty-string' => $value !== '', 'non-falsy-string' => (bool) $value,
            'numeric-string' => is_numeric($value), 'lowercase-string' => strtolower($value) === $value,
            'uppercase-string' => strtoupper($value) === $value, "'$value'|'a'" => preg_match('/^[\w ]*$/D', $value),
        ]);
    }

    private static function ofEntries(array $value): string
    {
        $entries = implode('|', array_unique(array_map(self::of(...), $value))) ?: self::of(mt_rand(0, 1) ?: 'a');
        $keys = implode('|', array_unique(array_map('get_debug_type', array_keys($value)))) ?: 'string';
        return self::among(['' => true, 'non-empty-' => $value]) . self::among([
            "array<$keys, $entries>" => true, "array<$entries>" => true, "list<$entries>" => array_is_list($value),
        ]);
    }

    private static function ofShape(array $value): string
    {
        if (preg_grep('/^(-?\d+|\w*)$/D', array_keys($value), PREG_GREP_INVERT)) {
            return self::ofEntries($value);
        }
        $isList = array_is_list($value) && mt_rand(0, 2);
        $fields = [];
        foreach ($value as $key => $entry) {
            $isOptional = (!$isList || $key === count($value) - 1) && !mt_rand(0, 3);
            $fields[] = var_export($key, true) . ($isOptional ? '?: ' : ': ') . self::of($entry);
        }
        if (mt_rand(0, 2) === 0) {
            $fields[] = $isList ? '...<int>' : self::among(['absent?: int' => true, '...<string, int>' => true]);
        }
        // The order of a shape's keys says nothing of the order of the value's.
        $isList || shuffle($fields);
        usort($fields, static fn ($a, $b) => ($a[0] === '.') <=> ($b[0] === '.'));
        return ($isList ? 'list{' : 'array{') . implode(', ', $fields) . '}';
    }
}
