<?php

declare(strict_types=1);

namespace Phlat;

use FFI;
use FFI\CData;

/**
 * The PHP type lattice, through libphlat. An operand is a Type or a string in the notation. Options
 * are named arguments, as in `$engine->join('1', '2', exact: true)`. Any method may throw Failure.
 */
final class Engine
{
    private const CAUSES = ['php_runtime_coerce', 'template_default', 'ignore_null', 'ignore_false', 'extra_arguments'];

    private readonly Store $store;
    private readonly FFI $ffi;

    // Where the library writes its results: arrays of one, which FFI passes as pointers.
    private readonly CData $report;
    private readonly CData $boolean;
    private readonly CData $handle;

    public function __construct()
    {
        $this->store = new Store();
        $this->ffi = $this->store->ffi;
        $this->report = $this->ffi->new('phlat_report[1]');
        $this->boolean = $this->ffi->new('bool[1]');
        $this->handle = $this->ffi->new('phlat_type[1]');
    }

    // ---- Types ----

    public function type(string $notation): Type
    {
        return new Type($this->store, $this->handleOf($notation));
    }

    /** Reads what Type::serialize() wrote. */
    public function unserialize(string $bytes): Type
    {
        return $this->makeType('phlat_type_deserialize', $bytes, strlen($bytes));
    }

    // ---- Worlds ----

    /** @param array<string, mixed>|string $description A world as an array, as JSON or as msgpack. */
    public function world(array|string $description): World
    {
        $bytes = is_string($description) ? $description : json_encode((object) $description, JSON_THROW_ON_ERROR);
        return new World($this->store, $this->store->make('phlat_world', 'phlat_world_parse', $bytes, strlen($bytes)));
    }

    public function loadWorld(string $path): World
    {
        return new World($this->store, $this->store->make('phlat_world', 'phlat_world_load', $path));
    }

    /** Answers later queries in this world; null is the empty one. */
    public function setWorld(?World $world): void
    {
        $this->store->setWorld($world === null ? null : $this->own($world)->pointer);
    }

    // ---- The lattice ----

    public function refines(Type|string $a, Type|string $b, bool|int ...$options): bool
    {
        return $this->decide('phlat_refines', ...$this->query($a, $b, $options));
    }

    public function overlaps(Type|string $a, Type|string $b, bool|int ...$options): bool
    {
        return $this->decide('phlat_overlaps', ...$this->query($a, $b, $options));
    }

    public function equivalent(Type|string $a, Type|string $b, bool|int ...$options): bool
    {
        return $this->decide('phlat_equivalent', ...$this->query($a, $b, $options));
    }

    public function meet(Type|string $a, Type|string $b, bool|int ...$options): Type
    {
        return $this->makeType('phlat_meet', ...$this->query($a, $b, $options));
    }

    public function join(Type|string $a, Type|string $b, bool|int ...$options): Type
    {
        return $this->makeType('phlat_join', ...$this->query($a, $b, $options));
    }

    public function subtract(Type|string $a, Type|string $b, bool|int ...$options): Type
    {
        return $this->makeType('phlat_subtract', ...$this->query($a, $b, $options));
    }

    public function narrow(Type|string $a, Type|string $b, bool|int ...$options): Type
    {
        return $this->makeType('phlat_narrow', ...$this->query($a, $b, $options));
    }

    public function canonical(Type|string $a, bool|int ...$options): Type
    {
        return $this->makeType('phlat_canonical', $this->handleOf($a), $this->options($options), $this->report);
    }

    /** @return list<string> Why the last of the queries above was true though `a` is no plain subset. */
    public function causes(): array
    {
        $applies = fn (string $name): bool
            => (bool) ($this->report[0]->causes & $this->ffi->{'PHLAT_CAUSE_' . strtoupper($name)});
        return array_values(array_filter(self::CAUSES, $applies));
    }

    /** Whether the last of the queries above ran out of fuel, and so gave the safe answer. */
    public function approximate(): bool
    {
        return $this->report[0]->approximate;
    }

    /** @return array{why: string, witness: ?string}|null Null if `a` refines `b`. */
    public function explain(Type|string $a, Type|string $b, bool|int ...$options): ?array
    {
        $found = $this->ffi->new('phlat_explanation[1]');
        $operands = [$this->handleOf($a), $this->handleOf($b), $this->options($options), $found];
        $this->store->call('phlat_explain_refines', ...$operands);
        return $found[0]->why === null ? null : ['why' => $found[0]->why, 'witness' => $found[0]->witness];
    }

    /**
     * Answers many queries in one call to the library. Each is a record as in a log, whose types may
     * also be Type objects. A query with a fault gets an `error`, and spares the others.
     *
     * @template K of array-key
     * @param array<K, array<string, mixed>> $queries
     * @return array<K, array<string, mixed>> The answers, as `phlat run` gives them.
     */
    public function askAll(array $queries, int $threads = 1): array
    {
        $log = '';
        foreach ($queries as $query) {
            $log .= $this->encode($query) . "\n";
        }
        $lines = $this->ffi->new('const char *[1]');
        $this->store->call('phlat_answer_log', $log, strlen($log), $threads, $lines);
        $list = '[' . strtr(rtrim($lines[0]), "\n", ',') . ']';
        return array_combine(array_keys($queries), json_decode($list, true, flags: JSON_THROW_ON_ERROR));
    }

    // ---- Generics, and PHP at run time ----

    public function expand(Type|string $a): Type
    {
        return $this->makeType('phlat_expand', $this->handleOf($a), null);
    }

    public function widen(Type|string $a): Type
    {
        return $this->makeType('phlat_widen', $this->handleOf($a));
    }

    /** @param array<string, Type|string> $bindings Such as ['T@Box' => 'int']. */
    public function substitute(Type|string $a, array $bindings): Type
    {
        $table = $this->ffi->new(FFI::arrayType($this->ffi->type('phlat_binding'), [count($bindings) + 1]));
        foreach (array_keys($bindings) as $i => $template) {
            $table[$i]->variable = $this->handleOf((string) $template) >> 32;
            $table[$i]->type = $this->handleOf($bindings[$template]);
        }
        return $this->makeType('phlat_substitute', $this->handleOf($a), $table, count($bindings));
    }

    /**
     * What a call returns, given the types of its parameters and of its arguments.
     *
     * @param list<Type|string> $params
     * @param list<Type|string> $args
     * @return array{
     *     result: Type,
     *     bindings: array<string, Type>,
     *     violations: list<array{template: string, type: Type, bound: Type}>,
     * }
     */
    public function infer(array $params, array $args, Type|string $returns, bool|int ...$options): array
    {
        $ffi = $this->ffi;
        $call = $ffi->phlat_inference_new($this->store->session())
            ?? throw new Failure('out of memory', Failure::MEMORY);
        try {
            foreach (array_intersect_key($params, $args) as $i => $param) {
                $this->store->check($ffi->phlat_standin($call, $this->handleOf($param), $this->handleOf($args[$i])));
            }
            $operands = [$this->handleOf($returns), $this->options($options), $this->handle];
            $this->store->check($ffi->phlat_infer($call, ...$operands));
            $found = ['result' => new Type($this->store, $this->handle[0]), 'bindings' => [], 'violations' => []];
            $item = $ffi->new('phlat_binding[1]');
            for ($i = 0; $ffi->phlat_inference_binding($call, $i, $item); $i++) {
                $found['bindings'][$this->templateName($item[0]->variable)] = new Type($this->store, $item[0]->type);
            }
            $item = $ffi->new('phlat_violation[1]');
            for ($i = 0; $ffi->phlat_inference_violation($call, $i, $item); $i++) {
                $found['violations'][] = [
                    'template' => $this->templateName($item[0]->variable),
                    'type' => new Type($this->store, $item[0]->type),
                    'bound' => new Type($this->store, $item[0]->bound),
                ];
            }
            return $found;
        } finally {
            $ffi->phlat_inference_free($call);
        }
    }

    public function specialise(Type|string $instance, string $class, string $template): Type
    {
        return $this->makeType('phlat_specialise', $this->handleOf($instance), $class, $template);
    }

    /** @param 'int'|'float'|'string'|'bool'|'array'|'object' $to */
    public function cast(Type|string $a, string $to): Type
    {
        try {
            $target = $this->ffi->{'PHLAT_CAST_' . strtoupper($to)};
        } catch (FFI\Exception) {
            throw new Failure("PHP has no cast to '$to'", Failure::ARGUMENT);
        }
        return $this->makeType('phlat_cast', $this->handleOf($a), $target);
    }

    public function compatible(Type|string $a, Type|string $b): bool
    {
        return $this->decide('phlat_compatible', $this->handleOf($a), $this->handleOf($b));
    }

    /** @return 'never'|'sometimes'|'always' */
    public function accepts(Type|string $value, Type|string $declared, bool $strictTypes = false): string
    {
        $answer = $this->ffi->new('phlat_acceptance[1]');
        $this->store->call('phlat_accepts', $this->handleOf($value), $this->handleOf($declared), $strictTypes, $answer);
        return ['never', 'sometimes', 'always'][$answer[0]];
    }

    // ---- Caches and recording ----

    /** Starts from a file that `phlat warm` wrote, in its world. A stale or damaged one is a Failure. */
    public function useCache(string $path): void
    {
        $cache = $this->store->make('phlat_cache', 'phlat_cache_open', $path);
        $this->store->setCache($cache);
        $this->store->setWorld($this->ffi->phlat_cache_world($cache));
    }

    public function cacheHits(): int
    {
        return $this->ffi->phlat_session_cache_hits($this->store->session());
    }

    /** Records this process's later lattice queries, with their answers, for `phlat replay`. */
    public function startRecording(string $path): void
    {
        $this->store->startRecording($path);
    }

    /** Notes where later queries come from. */
    public function setPlace(?string $file, int $line = 0): void
    {
        $this->ffi->phlat_session_set_place($this->store->session(), $file, $line);
    }

    /** The recording's file appears now, or else when the engine and its types are gone. */
    public function stopRecording(): void
    {
        $this->store->stopRecording();
    }

    // ---- Calling the library ----

    private function own(Type|World $object): Type|World
    {
        return $object->store === $this->store
            ? $object
            : throw new Failure('a type or world of another engine', Failure::ARGUMENT);
    }

    private function handleOf(Type|string $type): int
    {
        if ($type instanceof Type) {
            return $this->own($type)->handle;
        }
        $this->store->call('phlat_type_parse', $type, strlen($type), $this->handle);
        return $this->handle[0];
    }

    /** `T@Box`, for `(T@Box of Foo)` too. */
    private function templateName(int $variable): string
    {
        $text = (string) new Type($this->store, $this->ffi->phlat_type_of($variable));
        return $text[0] === '(' ? substr($text, 1, (int) strpos($text, ' of ') - 1) : $text;
    }

    /** @param array<string, mixed> $query */
    private function encode(array $query): string
    {
        if (isset($query['world'])) {
            throw new Failure('a world is not a query: call setWorld()', Failure::ARGUMENT);
        }
        array_walk_recursive($query, function (mixed &$item): void {
            $item = $item instanceof Type ? (string) $this->own($item) : $item;
        });
        return json_encode((object) $query) ?: throw new Failure(json_last_error_msg(), Failure::ARGUMENT);
    }

    /** @param array<bool|int> $options */
    private function options(array $options): ?CData
    {
        if ($options === []) {
            return null;
        }
        $chosen = $this->ffi->new('phlat_options[1]');
        $chosen[0] = $this->ffi->phlat_options_default();
        foreach ($options as $name => $value) {
            try {
                $chosen[0]->$name = $value;
            } catch (FFI\Exception) {
                throw new Failure("unknown option '$name'", Failure::ARGUMENT);
            }
        }
        return $chosen;
    }

    /**
     * @param array<bool|int> $options
     * @return list<mixed> The arguments that all binary operations take.
     */
    private function query(Type|string $a, Type|string $b, array $options): array
    {
        return [$this->handleOf($a), $this->handleOf($b), $this->options($options), $this->report];
    }

    private function decide(string $function, mixed ...$arguments): bool
    {
        $this->store->call($function, ...$arguments, ...[$this->boolean]);
        return $this->boolean[0];
    }

    private function makeType(string $function, mixed ...$arguments): Type
    {
        $this->store->call($function, ...$arguments, ...[$this->handle]);
        return new Type($this->store, $this->handle[0]);
    }
}
