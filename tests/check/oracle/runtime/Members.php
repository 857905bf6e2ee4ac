<?php

declare(strict_types=1);

namespace Oracle\Runtime;

use Closure;

/** What each kind of type means, as a test of one value. This is the oracle's whole idea of the truth. */
final class Members
{
    /** The test of a type that is one keyword, or null for any other word. */
    public static function named(string $word): ?Closure
    {
        return match ($word) {
            'mixed', 'placeholder', 'isset-from-loop-mixed' => static fn ($value) => true,
            'never' => static fn ($value) => false,
            'null', 'void' => is_null(...),
            'non-null-mixed' => static fn ($value) => $value !== null,
            'truthy-mixed' => static fn ($value) => (bool) $value,
            'falsy-mixed' => static fn ($value) => !$value,
            'bool' => is_bool(...),
            'true', 'false' => self::literal($word === 'true'),
            'scalar' => is_scalar(...),
            'numeric' => is_numeric(...),
            'array-key' => static fn ($value) => is_int($value) || is_string($value),
            'literal-int' => is_int(...),
            'float', 'literal-float' => is_float(...),
            'non-zero-float' => static fn ($value) => is_float($value) && $value !== 0.0,
            'resource' => static fn ($value) => str_starts_with(gettype($value), 'resource'),
            'open-resource' => is_resource(...),
            'closed-resource' => static fn ($value) => gettype($value) === 'resource (closed)',
            default => self::strings($word),
        };
    }

    private static function strings(string $word): ?Closure
    {
        $axes = [
            'non-empty-' => static fn ($value) => $value !== '',
            'truthy-' => static fn ($value) => (bool) $value,
            'lowercase-' => static fn ($value) => strtolower($value) === $value,
            'uppercase-' => static fn ($value) => strtoupper($value) === $value,
            'numeric-' => is_numeric(...),
            'literal-' => is_string(...),
            'callable-' => self::callable(...),
        ];
        if (str_replace(array_keys($axes), '', $word) !== 'string') {
            return null;
        }
        $stated = array_filter($axes, static fn ($axis) => str_contains($word, $axis), ARRAY_FILTER_USE_KEY);
        return self::all([is_string(...), ...array_values($stated)]);
    }

    /** Floats are compared by their text, so that NAN is itself and the two zeros differ. */
    public static function literal(bool|int|float|string $literal): Closure
    {
        if (is_float($literal)) {
            $text = var_export($literal, true);
            return static fn ($value) => is_float($value) && var_export($value, true) === $text;
        }
        return static fn ($value) => $value === $literal;
    }

    /** @param non-empty-list<Closure> $tests */
    public static function any(array $tests): Closure
    {
        return self::until(true, $tests);
    }

    /** @param non-empty-list<Closure> $tests */
    public static function all(array $tests): Closure
    {
        return self::until(false, $tests);
    }

    private static function until(bool $decisive, array $tests): Closure
    {
        return count($tests) === 1 ? $tests[0] : static function ($value) use ($decisive, $tests) {
            foreach ($tests as $test) {
                if ($test($value) === $decisive) {
                    return $decisive;
                }
            }
            return !$decisive;
        };
    }

    /** A private method is callable where it is in scope, which is not here. */
    public static function callable(mixed $value): bool
    {
        $pair = is_string($value) ? explode('::', $value) : $value;
        if (is_array($pair) && is_callable($pair, true)) {
            return in_array($pair[0], ['self', 'static', 'parent'], true)
                || method_exists($pair[0], $pair[1]) || is_callable($pair);
        }
        return is_callable($value);
    }

    public static function classMember(string $class, string $member): Closure
    {
        if ($member === 'class') {
            return static fn ($value) => is_string($value) && strcasecmp(ltrim($value, '\\'), $class) === 0;
        }
        return static fn ($value) => $value instanceof $class && $value instanceof \UnitEnum
            && $value->name === $member;
    }

    public static function classString(string $kind, ?string $bound): Closure
    {
        return static fn ($value) => is_string($value) && match ($kind) {
            'class' => class_exists($value),
            'interface' => interface_exists($value),
            'enum' => enum_exists($value),
            'trait' => trait_exists($value),
            'class-like' => class_exists($value) || interface_exists($value) || trait_exists($value),
        } && ($bound === null || is_a($value, $bound, true));
    }

    public static function having(string $kind, string $name): Closure
    {
        $has = $kind === 'has-method' ? method_exists(...) : property_exists(...);
        return static fn ($value) => is_object($value) && $has($value, trim($name, "'"));
    }

    /**
     * @param array<array{Closure, bool}> $fields The test of each, and whether it is optional.
     * @param ?array{Closure, Closure} $rest The tests of other keys and their values; null if there are none.
     */
    public static function array(array $fields, ?array $rest, bool $isList, bool $nonEmpty): Closure
    {
        $required = array_filter($fields, static fn ($field) => !$field[1]);
        return static function ($value) use ($fields, $required, $rest, $isList, $nonEmpty) {
            if (!is_array($value) || ($nonEmpty && !$value) || ($isList && !array_is_list($value))) {
                return false;
            }
            foreach ($value as $key => $entry) {
                if (!(isset($fields[$key]) ? $fields[$key][0]($entry) : $rest && $rest[0]($key) && $rest[1]($entry))) {
                    return false;
                }
            }
            return !array_diff_key($required, $value);
        };
    }

    /** Magic properties are not read, since that would run the program's code. */
    public static function object(array $fields): Closure
    {
        return static function ($value) use ($fields) {
            if (!is_object($value)) {
                return false;
            }
            $properties = get_object_vars($value);
            foreach ($fields as $name => [$test, $optional]) {
                $mayLack = $optional || property_exists($value, (string) $name) || method_exists($value, '__get');
                if (!(array_key_exists($name, $properties) ? $test($properties[$name]) : $mayLack)) {
                    return false;
                }
            }
            return true;
        };
    }
}
