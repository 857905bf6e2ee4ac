<?php

/**
 * Usage: php reflect.php OUT
 *
 * Writes what Reflection says of the running PHP, 7.4 or later, as JSON: for each of "classes",
 * "functions" and "constants", a map from a name to its facts. A member is named Class::member.
 */

declare(strict_types=1);

error_reporting(E_ALL & ~E_DEPRECATED);

// Calls a method that older versions lack.
$ask = fn (object $of, string $method) => method_exists($of, $method) ? $of->$method() : null;

$literal = function ($value) use (&$literal): string {
    if (is_string($value) && preg_match('/[^ -~]/', $value)) {
        return '"' . addcslashes($value, "\0..\37\177..\377\"\\$") . '"';
    }
    if (is_array($value) && $value === array_values($value)) {
        return '[' . implode(', ', array_map($literal, $value)) . ']';
    }
    if ($value instanceof UnitEnum) {
        return '\\' . get_class($value) . "::$value->name";
    }
    return $value === null ? 'null' : (is_scalar($value) ? var_export($value, true) : 'UNKNOWN');
};

// The members of a union, null last.
$type = function (?ReflectionType $type): array {
    if ($type === null) {
        return [];
    }
    $name = fn ($one): string => ($one->isBuiltin() || $one->getName() === 'static' ? '' : '\\') . $one->getName();
    $names = array_map($name, $type instanceof ReflectionNamedType ? [$type] : $type->getTypes());
    $names = preg_replace('/^\\\\self$/', 'self', $names);
    return $type->allowsNull() && !array_intersect($names, ['null', 'mixed']) ? [...$names, 'null'] : $names;
};

$default = function (ReflectionParameter $parameter) use ($literal): ?string {
    if (!$parameter->isOptional() || $parameter->isVariadic()) {
        return null;
    }
    try {
        return $literal($parameter->getDefaultValue());
    } catch (Throwable $unavailable) {
        return 'UNKNOWN';
    }
};

$attributes = function (object $of) use ($ask, $literal): array {
    $written = [];
    foreach ($ask($of, 'getAttributes') ?? [] as $attribute) {
        $name = $attribute->getName();
        $arguments = $name === 'Attribute' ? implode(', ', array_map($literal, $attribute->getArguments())) : '';
        if (in_array($name, ['Attribute', 'AllowDynamicProperties', 'NoDiscard'], true)) {
            $written[] = $arguments === '' ? "#[\\$name]" : "#[\\$name($arguments)]";
        }
    }
    return $written;
};

$signature = fn (ReflectionFunctionAbstract $function): array => [
    'is' => 'function',
    'attributes' => $attributes($function),
    'deprecated' => $function->isDeprecated(),
    'type' => $type($function->getReturnType() ?? $ask($function, 'getTentativeReturnType')),
    'tentative' => (bool) $ask($function, 'hasTentativeReturnType'),
    'parameters' => array_map(fn (ReflectionParameter $parameter): array => [
        'name' => $parameter->getName(),
        'type' => $type($parameter->getType()),
        'reference' => $parameter->isPassedByReference(),
        'byValue' => $parameter->canBePassedByValue(),
        'variadic' => $parameter->isVariadic(),
        'default' => $default($parameter),
    ], $function->getParameters()),
];

$constant = fn ($value, ?object $mirror): array => [
    'is' => 'const',
    'value' => $literal($value),
    'valueType' => is_object($value) ? '\\' . get_class($value) : strtr(
        gettype($value),
        ['integer' => 'int', 'double' => 'float', 'boolean' => 'bool', 'NULL' => 'null']
    ),
    'deprecated' => $mirror && $ask($mirror, 'isDeprecated'),
];

$members = function (ReflectionClass $class) use ($ask, $type, $literal, $signature, $constant): iterable {
    $isEnum = $ask($class, 'isEnum');
    $own = fn (object $member): bool => $member->class === $class->name;
    $modifiers = fn (object $member): array => ['modifiers' => array_values(array_diff(
        Reflection::getModifierNames($member->getModifiers()),
        ['virtual'],
        $member instanceof ReflectionProperty ? [] : ['public'],
        $ask($member, 'isReadOnly') ? ['protected(set)'] : [],
        $class->isInterface() ? ['abstract'] : []
    ))];
    foreach ($isEnum ? [] : array_filter($class->getMethods(), $own) as $method) {
        yield $method->name => $signature($method) + $modifiers($method) + ['bodiless' => $method->isAbstract()];
    }
    foreach ($isEnum ? [] : array_filter($class->getProperties(), $own) as $property) {
        if (!$property->isPrivate()) {
            $facts = ['is' => 'property', 'type' => $type($property->getType()), 'bodiless' => $class->isInterface()];
            yield "\$$property->name" => $facts + $modifiers($property);
        }
    }
    foreach (array_filter($class->getReflectionConstants(), $own) as $mirror) {
        $value = $mirror->getValue();
        yield $mirror->name => $ask($mirror, 'isEnumCase')
            ? ['is' => 'case', 'value' => $value instanceof BackedEnum ? $literal($value->value) : null]
            : $constant($value, $mirror) + $modifiers($mirror);
    }
};

$header = function (ReflectionClass $class) use ($ask, $attributes): array {
    $interfaces = $class->getInterfaces();
    $above = array_filter([$class->getParentClass(), ...array_values($interfaces)]);
    $inherited = array_map(fn (ReflectionClass $one): array => $one->getInterfaceNames(), $above);
    $kind = $ask($class, 'isEnum') ? 'enum' : ($class->isInterface() ? 'interface' : 'class');
    return [
        'is' => $kind,
        'attributes' => $attributes($class),
        'modifiers' => $kind === 'class' ? Reflection::getModifierNames($class->getModifiers()) : [],
        'backing' => $kind === 'enum' ? (string) (new ReflectionEnum($class->name))->getBackingType() : '',
        'parent' => $class->getParentClass()->name ?? null,
        'interfaces' => $kind === 'enum' ? [] : array_values(array_diff(array_keys($interfaces), [], ...$inherited)),
    ];
};

$all = [];
foreach (get_loaded_extensions() as $name) {
    $extension = new ReflectionExtension($name);
    $from = ['extension' => $name];
    foreach ($extension->getConstants() as $key => $value) {
        $mirror = PHP_VERSION_ID >= 80400 ? new ReflectionConstant($key) : null;
        $all['constants'][$key] = $constant($value, $mirror) + $from;
    }
    foreach ($extension->getFunctions() as $function) {
        $all['functions'][$function->name] = $signature($function) + $from;
    }
    foreach ($extension->getClasses() as $listed => $class) {
        if (strcasecmp($listed, $class->name) !== 0) {
            // No declaration can say "alias", and a subclass comes nearest.
            $alias = ['parent' => $class->name, 'interfaces' => []] + $header($class) + $from;
            $all['classes'][str_ireplace($class->name, $class->name, ucfirst($listed))] = $alias;
            continue;
        }
        $all['classes'][$class->name] = $header($class) + $from;
        foreach ($members($class) as $key => $facts) {
            $all['classes']["$class->name::$key"] = $facts + $from;
        }
    }
}
file_put_contents($argv[1], json_encode($all, JSON_THROW_ON_ERROR));
