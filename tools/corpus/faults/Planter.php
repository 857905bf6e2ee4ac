<?php

declare(strict_types=1);

namespace Phlat\Faults;

use PhpParser\Node;
use PhpParser\Node\Expr;
use PhpParser\Node\Stmt;
use PhpParser\NodeFinder;

/** Lists one possible fault for each typed site of a file. */
final class Planter
{
    private const VALUES = [
        'null' => ['null'],
        'scalar' => ['42', "'planted'", '1.5', 'true', "\\strlen('planted')", "'plan' . 'ted'"],
        'array' => ['[1, 2]', "['id' => 7]", "\\explode(',', 'a,b')"],
        'object' => ['new \\stdClass()'],
    ];
    /** For a parameter of each of these types, its family and a value of it. */
    private const TYPES = [
        'int' => ['scalar', '42'],
        'string' => ['scalar', "'planted'"],
        'bool' => ['scalar', 'true'],
        'array' => ['array', '[1, 2]'],
    ];

    /** @var list<array<string, int|string>> */
    public array $faults = [];
    private readonly string $prologue;

    /** @param list<Node> $tree */
    public function __construct(private readonly Index $index, private readonly string $code, array $tree)
    {
        $strict = (new NodeFinder())->findFirst($tree, fn (Node $node): bool =>
            $node instanceof Stmt\DeclareDeclare && $node->key->name === 'strict_types' && $node->value->value === 1);
        $this->prologue = $strict ? '<?php declare(strict_types=1); ' : '<?php ';
        $this->walk($tree, null);
    }

    private function walk(mixed $node, ?Stmt\ClassLike $class): void
    {
        if ($node instanceof Stmt\ClassLike) {
            $this->inClass($class = $node);
        } elseif ($node instanceof Node\FunctionLike) {
            $this->inSignature($node, $class);
            $this->inBody(new Scope($this->index, $class, $node));
        }
        foreach ($node instanceof Node ? get_object_vars($node) : (is_array($node) ? $node : []) as $part) {
            $this->walk($part, $class);
        }
    }

    // ---- A value that cannot fit ----

    private function inBody(Scope $scope): void
    {
        $yields = array_filter($scope->nodes, fn (Node $node): bool => str_contains($node->getType(), 'Yield'));
        foreach ($scope->nodes as $node) {
            if ($node instanceof Stmt\Return_ && $node->expr && !$yields && !$scope->function->returnsByRef()) {
                $kind = isset($scope->function->name) ? 'return' : 'return from a closure';
                $program = 'class C { function f() :TYPE { return VALUE; } } (new C)->f();';
                $this->plantValue($kind, $node->expr, $scope->function->getAttribute('declared'), $program, $scope);
            } elseif ($node instanceof Expr\Assign && str_contains($node->var->getType(), 'PropertyFetch')) {
                $program = 'class C { public TYPE $p; } $c = new C; $c->p = VALUE;';
                $this->plantValue('property write', $node->expr, $scope->memberOf($node->var)?->type, $program, $scope);
            } elseif ($node instanceof Expr\CallLike && ($callee = $scope->memberOf($node))) {
                $this->inCall($node, $callee, $scope);
            }
        }
    }

    private function inCall(Expr\CallLike $call, Member $callee, Scope $scope): void
    {
        $receiver = Scope::variable($call->var ?? $call);
        $kind = 'argument of ' . match (true) {
            $callee->builtIn => 'a built-in',
            $call instanceof Expr\New_ => 'new',
            $call instanceof Expr\FuncCall => 'a function',
            $call instanceof Expr\StaticCall => 'a static method',
            $receiver === 'this' => '$this->m()',
            $receiver !== null => isset($scope->parameters[$receiver]) ? '$parameter->m()' : '$local->m()',
            default => $call->var instanceof Expr\CallLike ? 'f()->m()' : '$x->property->m()',
        };
        foreach ($call->getRawArgs() as $position => $argument) {
            $type = $callee->parameters[$position] ?? null;
            if ($type === null || !$argument instanceof Node\Arg || $argument->name || $argument->unpack) {
                continue;
            }
            // PHP's own functions still take null for a scalar.
            $type = clone $type;
            array_push($type->families, ...($callee->builtIn ? ['null'] : []));
            $program = 'class C { function f(TYPE $x) {} } (new C)->f(VALUE);';
            $this->plantValue($kind, $argument->value, $type, $program, $scope);
        }
    }

    /** Without a scope, the value must be a constant, and null is left out: as a default it widens the type. */
    private function plantValue(string $kind, Expr $site, ?Declared $type, string $program, ?Scope $scope): void
    {
        if (!$this->index->knows($type)) {
            return;
        }
        $choices = [];
        foreach (array_diff_key(self::VALUES, array_flip($type->families)) as $values) {
            $values = $scope ? $values : preg_grep('/^null|\(/', $values, PREG_GREP_INVERT);
            $choices[] = array_map(fn (string $value): array => [$value, $value], array_values($values));
        }
        foreach ($scope->parameters ?? [] as $name => $parameter) {
            [$family, $value] = self::TYPES[$parameter->native] ?? [null, null];
            if ($parameter->families === [$family] && !in_array($family, $type->families, true)) {
                $choices[] = [['$' . $name, $value]];
            }
        }
        if ($choices = array_filter($choices)) {
            [$text, $value] = self::pick(self::pick($choices));
            $reduction = $this->reduction($program, $type, $value);
            $kind .= $type->native === '' ? ', docblock' : ', native';
            $group = 'values ' . ($scope->function ?? $site)->getStartFilePos();
            $lines = [$site->getStartLine(), $site->getEndLine()];
            $this->add($kind, $group, $this->span($site), $text, $lines, $reduction);
        }
    }

    // ---- A declaration that contradicts another ----

    private function inSignature(Node\FunctionLike $function, ?Stmt\ClassLike $class): void
    {
        $name = $function instanceof Stmt\ClassMethod ? $function->name->toLowerString() : '__construct';
        $parent = $name === '__construct' ? null : $this->index->inherited((string) $class->namespacedName, $name);
        foreach ($function->getParams() as $position => $parameter) {
            $type = $parameter->getAttribute('declared');
            if ($parameter->default) {
                $program = 'class C { function f(TYPE $x = VALUE) {} }';
                $this->plantValue('default', $parameter->default, $type, $program, null);
            } elseif ($parameter->type) {
                $program = 'class P { function f(TYPE $x) {} } class C extends P { function f(VALUE $x) {} }';
                $inherited = $parent->parameters[$position] ?? null;
                $span = $this->span($parameter->type);
                $this->plantType('override of a parameter', $function, $span, $inherited, $program);
            }
            $tag = Annotator::tag($function, 'param', $parameter->var->name);
            $this->plantType('@param against native', $function, $parameter->variadic ? null : $tag, $type);
        }
        $program = 'class P { function f() :TYPE { exit; } } class C extends P { function f(): VALUE { exit; } }';
        $span = $this->span($function->getReturnType());
        $this->plantType('override of a return', $function, $span, $parent?->type, $program);
        $tag = Annotator::tag($function, 'return');
        $this->plantType('@return against native', $function, $tag, $function->getAttribute('declared'));
    }

    private function inClass(Stmt\ClassLike $class): void
    {
        foreach ($class->getProperties() as $property) {
            [$type, $first] = [$property->getAttribute('declared'), $property->props[0]];
            if ($first->default) {
                $this->plantValue('default', $first->default, $type, 'class C { public TYPE $p = VALUE; }', null);
            }
            $this->plantType('@var against native', $property, Annotator::tag($property, 'var'), $type);
            $parent = $this->index->inherited((string) $class->namespacedName, '$' . $first->name);
            $program = 'class P { public TYPE $p; } class C extends P { public VALUE $p; }';
            $span = $this->span($property->type);
            $this->plantType('override of a property', $property, $span, $parent?->type, $program);
        }
        foreach ($class->getConstants() as $constant) {
            $this->plantValue('constant', $constant->consts[0]->value, $constant->getAttribute('declared'), '', null);
        }
        foreach ($class->getAttribute('arguments') as [$parent, $argument]) {
            $this->plantType('template argument', $class, $argument, $this->index->bound($parent));
        }
    }

    /** @param ?array{string, int} $span Becomes a type that shares no value with `$against`. */
    private function plantType(string $kind, Node $owner, ?array $span, ?Declared $against, string $program = ''): void
    {
        $typed = $this->index->knows($against) && ($against->native !== '' || $owner instanceof Stmt\ClassLike);
        $fits = fn (array $type): bool => in_array($type[0], $against->families, true);
        $choices = $span && $typed ? array_diff_key(self::TYPES, array_filter(self::TYPES, $fits)) : [];
        if (!$choices) {
            return;
        }
        $type = self::pick(array_keys($choices));
        // A finding may stand anywhere from the docblock to the start of the body.
        $first = $owner->getDocComment()?->getStartLine() ?? $owner->getStartLine();
        $body = $owner->stmts[0] ?? null;
        $last = $body ? max($owner->getStartLine(), $body->getStartLine() - 1) : $owner->getEndLine();
        $this->add($kind, 'declarations 0', $span, $type, [$first, $last], $this->reduction($program, $against, $type));
    }

    // ---- Records ----

    /** A program of its own with the same native type, the same value and the same strict_types. */
    private function reduction(string $program, Declared $type, string $value): string
    {
        $native = $type->native;
        $returns = $native === '' ? '' : ": $native";
        $program = strtr($program, [':TYPE' => $returns, 'TYPE' => $native, 'VALUE' => $value]);
        return $this->prologue . $type->stubs() . "namespace { $program }";
    }

    /** @return ?array{string, int} */
    private function span(?Node $node): ?array
    {
        $start = $node?->getStartFilePos();
        return $node ? [substr($this->code, $start, $node->getEndFilePos() + 1 - $start), $start] : null;
    }

    /**
     * At most one fault of a file's `$group` is planted. Every line keeps its number.
     *
     * @param array{string, int} $span
     * @param array{int, int} $lines
     */
    private function add(string $kind, string $group, array $span, string $text, array $lines, string $reduction): void
    {
        [$old, $offset] = $span;
        $text .= str_repeat("\n", substr_count($old, "\n"));
        $this->faults[] = compact('kind', 'group', 'offset', 'text', 'lines', 'reduction') + ['length' => strlen($old)];
    }

    /** @param non-empty-array<mixed> $choices */
    private static function pick(array $choices): mixed
    {
        return $choices[array_rand($choices)];
    }
}
