<?php

declare(strict_types=1);

namespace Phlat\Faults;

use PhpParser\Node;
use PhpParser\Node\Expr;
use PhpParser\Node\Stmt;

/** One function body, and the classes of the expressions in it that declarations alone settle. */
final class Scope
{
    private const WRITERS = '/Assign|Foreach|Catch|Global|Stmt_Static|Unset|(Pre|Post)(Inc|Dec)/';

    /** @var list<Node> Those of nested functions and classes are left out. */
    public array $nodes = [];
    /** @var array<string, Declared> The parameters that are never written. */
    public array $parameters = [];
    /** @var array<string, Expr\Assign> The variables that are written once, in a statement of the body itself. */
    private array $locals = [];
    /** @var array<string, int> */
    private array $writes = [];

    public function __construct(
        private readonly Index $index,
        private readonly ?Stmt\ClassLike $class,
        public readonly Node\FunctionLike $function,
    ) {
        $this->walk($function->getStmts(), false);
        foreach ($function->getParams() as $parameter) {
            $name = $parameter->var->name;
            if (!isset($this->writes[$name]) && !$parameter->byRef && !$parameter->variadic) {
                $this->parameters[$name] = $parameter->getAttribute('declared');
            }
            $this->writes[$name] = PHP_INT_MAX;
        }
        foreach ($function->getStmts() ?? [] as $statement) {
            $assign = $statement instanceof Stmt\Expression ? $statement->expr : null;
            $name = $assign instanceof Expr\Assign ? self::variable($assign->var) : null;
            if ($name !== null && $this->writes[$name] === 1) {
                $this->locals[$name] = $assign;
            }
        }
    }

    public static function variable(Node $node): ?string
    {
        return $node instanceof Expr\Variable && is_string($node->name) ? $node->name : null;
    }

    private function walk(mixed $node, bool $written): void
    {
        if (is_array($node)) {
            array_map(fn (mixed $each) => $this->walk($each, $written), $node);
        } elseif ($node instanceof Node && !$node instanceof Node\FunctionLike && !$node instanceof Stmt\ClassLike) {
            $this->nodes[] = $node;
            if ($written && ($name = self::variable($node)) !== null) {
                $this->writes[$name] = ($this->writes[$name] ?? 0) + 1;
            }
            $writes = preg_match(self::WRITERS, $node->getType());
            foreach ($node->getSubNodeNames() as $part) {
                $target = $writes && in_array($part, ['var', 'vars', 'keyVar', 'valueVar'], true);
                $this->walk($node->$part, ($written && !$node instanceof Expr\PropertyFetch) || $target);
            }
        }
    }

    /** The function, method or property that `$node` calls or names. */
    public function memberOf(Node $node): ?Member
    {
        if ($node instanceof Expr\New_) {
            return $this->index->member($this->classOf($node->class), '__construct');
        }
        if ($node instanceof Expr\FuncCall) {
            return $node->name instanceof Node\Name ? $this->index->function($node->name) : null;
        }
        $owner = $node->var ?? $node->class ?? null;
        if ($owner === null || !($node->name ?? null) instanceof Node\Identifier) {
            return null;
        }
        $name = $node instanceof Expr\CallLike ? $node->name->toLowerString() : '$' . $node->name;
        return $node instanceof Expr\ClassConstFetch ? null : $this->index->member($this->classOf($owner), $name);
    }

    private function classOf(Node $node): ?string
    {
        $name = self::variable($node);
        $local = $this->locals[$name] ?? null;
        $keyword = $node instanceof Node\Name ? $node->toLowerString() : '';
        return match (true) {
            $name === 'this', $keyword === 'self', $keyword === 'static' => (string) $this->class?->namespacedName,
            $keyword === 'parent' => $this->class instanceof Stmt\Class_ ? (string) $this->class->extends : null,
            $node instanceof Node\Name => (string) $node,
            $node instanceof Expr\New_ => $this->classOf($node->class),
            $local !== null => $local->getEndFilePos() < $node->getStartFilePos() ? $this->classOf($local->expr) : null,
            $name !== null => ($this->parameters[$name] ?? null)?->onlyClass(),
            default => $this->memberOf($node)?->type->onlyClass(),
        };
    }
}
