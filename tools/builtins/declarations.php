<?php

/** Writes the facts of one name as PHP, with % for the name and a tab before each docblock tag. */

declare(strict_types=1);

namespace Phlat\Builtins;

/**
 * What stands for each class that a version lacks. A final class without methods took the place of
 * a resource.
 *
 * @return array<string, string>
 */
function absent_classes(array $classes, array $debian): array
{
    $absent = [];
    foreach (array_diff_key($debian, $classes) as $name => $facts) {
        [$class] = explode('::', $name);
        if ($name === $class) {
            $absent["\\$name"] = in_array('final', $facts['modifiers'], true) ? 'resource' : 'object';
        } elseif ($facts['is'] === 'function' && isset($absent["\\$class"])) {
            $absent["\\$class"] = 'object';
        }
    }
    return $absent;
}

/** The native type. If only a docblock can say it, there is none, and `$tags` gets `$tag` with the type for %s. */
function written_type(array $type, array $absent, string $tag, array &$tags): string
{
    $type = array_unique(array_map(fn (string $one): string => $absent[$one] ?? $one, $type));
    if (in_array('resource', $type, true)) {
        $tags[] = sprintf($tag, implode('|', $type));
        return '';
    }
    return count($type) === 2 && end($type) === 'null' ? "?$type[0]" : implode('|', $type);
}

function function_declaration(array $facts, array $absent, array &$tags): string
{
    $parameters = [];
    foreach ($facts['parameters'] as $one) {
        $name = "\$$one[name]";
        $parameters[] = ltrim(written_type($one['type'], $absent, "@param %s $name", $tags) . ' ')
            . ($one['reference'] ? '&' : '') . ($one['variadic'] ? '...' : '') . $name
            . (isset($one['default']) ? " = $one[default]" : '');
        if ($one['reference'] && $one['byValue']) {
            $tags[] = "@phlat-prefer-ref $name";
        }
    }
    $result = written_type($facts['type'], $absent, '@return %s', $tags);
    if ($facts['tentative']) {
        $tags[] = '@tentative-return-type';
    }
    return 'function %(' . implode(', ', $parameters) . ')' . ($result === '' ? '' : ": $result")
        . (empty($facts['bodiless']) ? ' {}' : ';');
}

function property_declaration(array $facts, array $absent, array &$tags): string
{
    if (!empty($facts['documented'])) {
        $tags[] = '@var ' . implode('|', $facts['documented']);
    }
    $type = written_type($facts['type'], $absent, '@var %s', $tags);
    return ltrim("$type %") . ($facts['bodiless'] ? ' { get; }' : ';');
}

function class_header(array $facts, array $absent): string
{
    $interfaces = array_map(fn (string $name): string => "\\$name", $facts['interfaces']);
    $interfaces = implode(', ', array_diff($interfaces, array_keys($absent)));
    return "$facts[is] %" . ($facts['backing'] ? ": $facts[backing]" : '')
        . ($facts['parent'] ? " extends \\$facts[parent]" : '')
        . ($interfaces ? ($facts['is'] === 'interface' ? ' extends ' : ' implements ') . $interfaces : '');
}

function declaration(array $facts, array $absent): string
{
    $tags = empty($facts['deprecated']) ? [] : ['@deprecated'];
    if ($facts['is'] === 'const' && $facts['value'] === 'UNKNOWN') {
        $tags[] = "@var $facts[valueType]";
    }
    $code = match ($facts['is']) {
        'function' => function_declaration($facts, $absent, $tags),
        'property' => property_declaration($facts, $absent, $tags),
        'const' => "const % = $facts[value];",
        'case' => isset($facts['value']) ? "case % = $facts[value];" : 'case %;',
        'class', 'interface', 'enum' => class_header($facts, $absent),
    };
    $code = implode(' ', [...$facts['attributes'] ?? [], ...$facts['modifiers'] ?? [], $code]);
    return implode("\t", [$code, ...$tags]);
}
