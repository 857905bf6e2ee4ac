<?php

declare(strict_types=1);

namespace Oracle\Instrument;

use PhpParser\Node;
use PhpParser\Node\Expr;
use PhpParser\NodeFinder;

/** Which arguments may be passed by reference. Callees are told apart by their last name alone. */
final class References
{
    /** @var array<string, array<int|string, true>> For each name, the positions and names of such parameters. */
    private array $parameters = [];

    public function __construct()
    {
        $callees = array_map(fn ($name) => new \ReflectionFunction($name), get_defined_functions()['internal']);
        foreach (get_declared_classes() as $class) {
            array_push($callees, ...(new \ReflectionClass($class))->getMethods());
        }
        foreach ($callees as $callee) {
            foreach ($callee->getParameters() as $position => $parameter) {
                if ($parameter->isPassedByReference()) {
                    $this->add($callee->name, $position, $parameter->name, $parameter->isVariadic());
                }
            }
        }
    }

    /** @param Node[] $tree */
    public function learn(array $tree): void
    {
        foreach ((new NodeFinder())->findInstanceOf($tree, Node\FunctionLike::class) as $function) {
            foreach (isset($function->name) ? $function->getParams() : [] as $position => $parameter) {
                if ($parameter->byRef) {
                    $this->add($function->name->name, $position, $parameter->var->name, $parameter->variadic);
                }
            }
        }
    }

    private function add(string $callee, int $position, string $name, bool $variadic): void
    {
        foreach ([$name, ...range($position, $variadic ? $position + 30 : $position)] as $key) {
            $this->parameters[strtolower($callee)][$key] = true;
        }
    }

    public function mayTake(Expr\CallLike $call, int $position, Node\Arg $argument): bool
    {
        $callee = match (true) {
            $call instanceof Expr\New_ => '__construct',
            $call->name instanceof Node\Name => $call->name->getLast(),
            $call->name instanceof Node\Identifier => $call->name->name,
            default => null,
        };
        if ($callee === null) {
            return true;
        }
        $parameters = $this->parameters[strtolower($callee)] ?? [];
        return $argument->unpack ? (bool) $parameters : isset($parameters[$argument->name->name ?? $position]);
    }
}
