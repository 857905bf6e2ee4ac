<?php

declare(strict_types=1);

namespace Oracle\Feeds;

use ReflectionFunctionAbstract;
use ReflectionParameter;

/** Draws calls of built-ins. Each argument is a literal, or comes through a parameter of a type that holds it. */
final class BuiltinCalls
{
    private const CASES_OF_A_FUNCTION = 2;
    /** The results of these depend most on their arguments. */
    private const INTRICATE = '/^(array_|preg_[ms]|v?sprintf|filter_var$|range|min|max|..plode|substr$|date$)/';
    private const CASES_OF_AN_INTRICATE_FUNCTION = 20;
    private const CASES_OF_A_RECEIVER = 10;

    private Grammar $grammar;
    /** @var array<string, array{string, string, string}> Each parameter's native type, docblock type and value. */
    private array $parameters;

    public function __construct()
    {
        $this->grammar = new Grammar(['literals', 'arguments', 'callees']);
    }

    /** @return iterable<string> Lines that declare `call_NUMBER()`. */
    public function cases(): iterable
    {
        foreach (get_defined_functions()['internal'] as $name) {
            $count = preg_match(self::INTRICATE, $name) ? self::CASES_OF_AN_INTRICATE_FUNCTION
                : self::CASES_OF_A_FUNCTION;
            for ($count = $this->isListed($name, 'functions') ? $count : 0; $count > 0; $count--) {
                yield $this->functionCase(new \ReflectionFunction($name));
            }
        }
        for ($count = self::CASES_OF_A_RECEIVER * count($this->grammar->choices('receivers')); $count > 0; $count--) {
            [$class, $receiver] = explode(' @ ', $this->grammar->draw('receivers', 5));
            if (class_exists($class)) {
                yield $this->methodCase(new \ReflectionClass($class), $receiver);
            }
        }
    }

    private function isListed(string $name, string $list): bool
    {
        return (bool) array_filter($this->grammar->choices($list), static fn ($pattern) => fnmatch($pattern, $name));
    }

    /** The arguments are read again on both outcomes, for what the call wrote to them or showed of them. */
    private function functionCase(\ReflectionFunction $function): string
    {
        $this->parameters = [];
        $call = "$function->name({$this->arguments($function)})";
        $variables = '[' . implode(', ', array_keys($this->parameters)) . ']';
        // The type of the matches speaks only of a search that could be made.
        if (str_starts_with($function->name, 'preg_match')) {
            return $this->line("(\$found = $call) ? $variables : \$found === false || $variables;");
        }
        return $this->line($this->parameters ? "$call ? $variables : $variables;" : "$call;");
    }

    private function methodCase(\ReflectionClass $class, string $receiver): string
    {
        $this->parameters = [];
        $methods = array_filter(
            $class->getMethods(\ReflectionMethod::IS_PUBLIC),
            fn ($method) => !$this->isListed($method->name, 'methods-left-out'),
        );
        $body = "\$it = $receiver;";
        for ($count = mt_rand(1, 3); $count > 0; $count--) {
            $method = $methods[array_rand($methods)];
            // An iterator's types speak only of the places at which it has an item.
            $body .= preg_match('/^(current|key)$/', $method->name) ? ' if ($it->valid())' : '';
            $body .= " \$it->$method->name({$this->arguments($method)});";
        }
        $loop = $class->isIterable() ? ' foreach ($it as $key => $value) { [$key, $value]; }' : '';
        return $this->line($body . $loop);
    }

    private function line(string $body): string
    {
        [$tags, $declarations] = ['', []];
        foreach ($this->parameters as $name => [$native, $documented]) {
            $tags .= "@param $documented $name\n * ";
            $declarations[] = ltrim("$native $name");
        }
        $values = implode(', ', array_column($this->parameters, 2));
        return ($tags ? "/** $tags*/ " : '')
            . 'function with_NUMBER(' . implode(', ', $declarations) . ") { $body }"
            . " function call_NUMBER() { with_NUMBER($values); }";
    }

    private function arguments(ReflectionFunctionAbstract $callee): string
    {
        $parameters = $callee->getParameters();
        if ($callee->isVariadic()) {
            array_push($parameters, end($parameters), end($parameters));
        }
        $count = mt_rand($callee->getNumberOfRequiredParameters(), count($parameters));
        $arguments = [];
        foreach (array_slice($parameters, 0, $count) as $parameter) {
            $arguments[] = $this->argument($callee->name, $parameter);
        }
        return implode(', ', $arguments);
    }

    private function argument(string $callee, ReflectionParameter $parameter): string
    {
        $symbol = $this->symbol($callee, $parameter);
        $text = $this->grammar->draw($symbol, 4);
        $isPlain = !preg_match('/\bfn\b|\bfunction\b|\(\.\.\.\)|fopen|gmp_/', $text);
        if (!$parameter->isPassedByReference() && (!$isPlain || mt_rand(0, 2) === 0)) {
            return $text;
        }
        $name = '$p' . count($this->parameters);
        $value = $isPlain ? eval("return $text;") : null;
        $type = $isPlain ? Generalization::of($value) : 'mixed';
        $native = $isPlain && !is_object($value) && $value !== null && mt_rand(0, 1) ? get_debug_type($value) : '';
        $this->parameters[$name] = [$native, $type, $text];
        return $name;
    }

    private function symbol(string $callee, ReflectionParameter $parameter): string
    {
        $types = explode('|', str_replace('?', 'null|', (string) ($parameter->getType() ?? 'mixed')));
        if (in_array('null', $types, true) && mt_rand(0, 1)) {
            $types = array_diff($types, ['null']);
        }
        shuffle($types);
        $name = "\$$parameter->name";
        $symbols = [$callee . $name, strtok($callee, '_') . "_$name", $name];
        $takesArrays = str_starts_with($callee, 'array_') && preg_match('/^\$(rest|arrays)$/', $name);
        $others = $takesArrays && mt_rand(0, 2) ? ['array'] : ($name === '$rest' ? ['callable'] : $types);
        return current(array_filter([...$symbols, ...$others, 'mixed'], $this->grammar->has(...)));
    }
}
