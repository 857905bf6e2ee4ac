<?php

/** Makes of each version's Reflection what a complete build of that version has. */

declare(strict_types=1);

namespace Phlat\Builtins;

const VERSIONS = ['7.4', '8.0', '8.1', '8.2', '8.3', '8.4', '8.5'];
const DEBIAN_VERSION = '8.2';

/** Extensions that the WebAssembly builds invent, or have in another release than Debian. */
const NOT_FROM_WASM = ['dns_polyfill', 'post_message_to_js', 'wasm_memory_storage', 'imagick'];

/** Names that the grammar owns, so that no declaration can have them. */
const KEYWORDS = ['exit', 'die', 'clone', 'TRUE', 'FALSE', 'NULL'];

/** Constants whose value follows the platform, the build or the patch release. */
const VARYING = '/^(
    PHP_(OS.*|EOL|SAPI|ZTS|DEBUG|INT_.*|MAXPATHLEN|FD_SETSIZE|SHLIB_SUFFIX|BUILD_DATE|.*DIR)
    | ZEND_(THREAD_SAFE|DEBUG_BUILD|VM_KIND) | (DIRECTORY|PATH)_SEPARATOR | INF | NAN
    | (PHP|PCRE|GD|ZLIB|GMP|LIB[A-Z]+|PGSQL_LIBPQ|SODIUM_LIBRARY)_(\w+_)?VER(SION|NUM)\w* | SODIUM_LIBRARY_\w+
    | \w+::\w+_(EXTNUM|EXTVER|VERSION_HEX) | Memcached::HAVE_\w+ | GD_BUNDLED | MYSQLI_IS_MARIADB
    | READLINE_LIB | XML_SAX_IMPL | ODBC_TYPE | OPENSSL_DEFAULT_STREAM_CIPHERS | PASSWORD_DEFAULT
    | SIG[A-Z]+\d? | (SOCKET|PCNTL)_E[A-Z0-9]+ | (LC|GLOB|FNM|SO|POSIX_RLIMIT)_\w+ | CHAR_MAX
    | LOG_(EMERG|ALERT|CRIT|ERR|WARNING|NOTICE|INFO|DEBUG)
)$/x';

/**
 * @param array<string, array> $wasm each version's tables
 * @return array<string, array>
 */
function completed(array $wasm, array $debian): array
{
    $wasm = array_map(without_inventions(...), $wasm);
    $tables = array_map(fn (array $table): array => with_debian($table, $wasm[DEBIAN_VERSION], $debian), $wasm);
    foreach (['8.1' => '8.2', '8.0' => '8.1', '7.4' => '8.0'] as $version => $next) {
        $tables[$version]['classes'] = with_later_members($tables[$version]['classes'], $tables[$next]['classes']);
    }
    $tables['7.4'] = with_signatures_of_8($tables['7.4'], $tables['8.0']);
    return $tables;
}

function without_inventions(array $table): array
{
    $real = fn (array $facts): bool => !in_array($facts['extension'], NOT_FROM_WASM, true);
    return array_map(fn (array $entries): array => array_filter($entries, $real), $table);
}

/**
 * What Debian has and the same version for WebAssembly lacks is taken to be in every version, and
 * corrections.txt lists the exceptions. The builds of gd each leave out other formats.
 */
function with_debian(array $table, array $twin, array $debian): array
{
    foreach ($debian as $kind => $entries) {
        foreach ($entries as $name => $facts) {
            if (!isset($twin[$kind][$name]) || $facts['extension'] === 'gd') {
                $table[$kind][$name] ??= $facts;
            }
        }
        foreach ($table[$kind] as $name => $facts) {
            $values = array_column([$twin[$kind][$name] ?? [], $entries[$name] ?? []], 'value');
            $varies = count(array_unique($values)) > 1 || preg_match(VARYING, $name);
            if ($facts['is'] === 'const' && $varies && !preg_match('/^PHP_M..OR_VERSION$/', $name)) {
                $table[$kind][$name]['value'] = 'UNKNOWN';
            }
        }
        $table[$kind] = array_diff_key($table[$kind], array_flip(KEYWORDS));
    }
    return $table;
}

/** The facts of the member that the class declares or, failing that, inherits. */
function member_of(array $classes, string $class, string $member): ?array
{
    return $classes["$class::$member"] ?? inherited($classes, $class, $member);
}

function inherited(array $classes, string $class, string $member): ?array
{
    foreach (array_filter([$classes[$class]['parent'] ?? null, ...$classes[$class]['interfaces'] ?? []]) as $above) {
        if ($found = member_of($classes, $above, $member)) {
            return $found;
        }
    }
    return null;
}

/**
 * Before 8.1 Reflection knows no tentative result, and before 8.2 many properties are made at run
 * time, so the next version tells of both. So it does of the classes that take any property.
 */
function with_later_members(array $classes, array $later): array
{
    foreach ($later as $name => $facts) {
        [$class, $member] = explode('::', "$name::");
        $now = $classes[$name] ?? null;
        if ($now && $member === '' && in_array('#[\AllowDynamicProperties]', $facts['attributes'], true)) {
            $classes[$name]['attributes'] = $facts['attributes'];
        } elseif ($facts['is'] === 'property' && isset($classes[$class]) && empty($now['type'])) {
            $type = $facts['type'] ?: $facts['documented'] ?? [];
            $classes[$name] = ['documented' => $type] + ($now ?? ['type' => []] + $facts);
            $classes[$name]['modifiers'] = array_diff($classes[$name]['modifiers'], ['readonly']);
        }
    }
    foreach ($classes as $name => $facts) {
        $next = $facts['is'] === 'function' && !$facts['type'] ? member_of($later, ...explode('::', $name)) : null;
        if ($next && $next['type']) {
            $classes[$name] = ['type' => $next['type'], 'tentative' => true] + $facts;
        }
    }
    return $classes;
}

/** 7.4's Reflection has few types and no defaults, and lists inherited members as a class's own. */
function with_signatures_of_8(array $table, array $later): array
{
    foreach (array_intersect_key($table['functions'], $later['functions']) as $name => $facts) {
        $table['functions'][$name] = with_signature($facts, $later['functions'][$name]);
        $table['functions'][$name]['type'] = $later['functions'][$name]['type'];
    }
    $classes = $table['classes'];
    foreach ($classes as $name => $facts) {
        [$class, $member] = explode('::', "$name::");
        if ($member === $class) {
            unset($table['classes'][$name]);
            $name = $class . '::' . ($member = '__construct');
        }
        $next = $member === '' ? null : member_of($later['classes'], $class, $member);
        if ($next && !isset($later['classes'][$name]) && inherited($classes, $class, $member)) {
            unset($table['classes'][$name]);
        } elseif ($next && $facts['is'] === 'function') {
            $table['classes'][$name] = with_signature($facts, $next);
        }
    }
    return $table;
}

/** 7.4's function with 8.0's parameters, allowing as few and as many arguments as either does. */
function with_signature(array $facts, array $later): array
{
    $parameters = $later['parameters'];
    $isVariadic = in_array(true, array_column($parameters, 'variadic'), true);
    foreach ($facts['parameters'] as $i => $old) {
        if (!isset($parameters[$i]) && !$isVariadic && !in_array($old['name'], array_column($parameters, 'name'))) {
            $parameters[] = ['default' => $old['variadic'] ? null : 'UNKNOWN'] + $old;
        }
    }
    $optional = false;
    foreach ($parameters as $i => $parameter) {
        $optional = $optional || isset($facts['parameters'][$i]['default']);
        $parameters[$i]['default'] ??= $optional && !$parameter['variadic'] ? 'UNKNOWN' : null;
    }
    return ['parameters' => $parameters] + $facts;
}

/** Whether a range such as "8.1", "8.1-", "-8.3", "8.0-8.2" or "-" has the version. */
function in_range(string $version, string $range): bool
{
    [$first, $last] = explode('-', "$range-$range");
    return $version >= $first && ($last === '' || $version <= $last);
}

/** @return list<string> the fewest ranges that have just these versions */
function ranges(array $versions): array
{
    $ranges = [];
    $first = null;
    foreach (VERSIONS as $i => $version) {
        if (!in_array($version, $versions, true)) {
            continue;
        }
        $first ??= $version;
        $next = VERSIONS[$i + 1] ?? null;
        if (!in_array($next, $versions, true)) {
            $span = ($first === VERSIONS[0] ? '' : $first) . '-' . ($next ? $version : '');
            $ranges[] = $first === $version && $next ? $version : $span;
            $first = null;
        }
    }
    return $ranges;
}
