<?php

declare(strict_types=1);

namespace Oracle\Instrument;

use PhpParser\Node;
use PhpParser\Node\Expr;
use PhpParser\Node\Stmt;
use PhpParser\NodeFinder;

/** Finds the expressions that can be passed through a function with no change in what the program does. */
final class Reads
{
    /** Nodes that hold only constant expressions or the parts of a string. Older php-parsers have other names. */
    private const CLOSED = [
        'Param', 'Const', 'AttributeGroup', 'Stmt_Property', 'Stmt_EnumCase', 'Stmt_Static', 'Stmt_Global',
        'Scalar_Encapsed', 'Scalar_InterpolatedString', 'Expr_ShellExec', 'Stmt_DeclareDeclare', 'DeclareItem',
        'Expr_ClosureUse', 'ClosureUse', 'Stmt_Break', 'Stmt_Continue',
    ];
    /** The children that are written, or that are looked at without being read. */
    private const PLACES = [
        'Expr_AssignRef' => ['var', 'expr'], 'Expr_Isset' => ['vars'], 'Expr_Empty' => ['expr'],
        'Stmt_Unset' => ['vars'], 'Expr_BinaryOp_Coalesce' => ['left'], 'Stmt_Catch' => ['var'],
        'Expr_New' => ['class'], 'Expr_Instanceof' => ['class'], 'Stmt_Foreach' => ['keyVar', 'valueVar'],
    ];
    /** These have no value, but for `yield`: PHP 8.2 can hang on a generator that is paused inside a call. */
    private const LEFT_ALONE = [
        'Expr_ArrayItem', 'Expr_ClosureUse', 'Expr_List', 'Expr_Throw', 'Expr_Exit', 'Expr_Yield', 'Expr_YieldFrom',
    ];

    /** @var list<array{Expr, string}> Each expression, outer ones first, with the name of its function. */
    private array $found = [];
    private string $class = '';
    private string $function = '';
    private bool $returnsReference = false;

    private function __construct(private References $references)
    {
    }

    /** @param Node[] $tree */
    public static function in(array $tree, References $references): array
    {
        $reads = new self($references);
        $reads->visit($tree, false);
        return $reads->found;
    }

    private function visit(mixed $node, bool $isPlace): void
    {
        if (is_array($node)) {
            foreach ($node as $child) {
                $this->visit($child, $isPlace);
            }
            return;
        }
        if (!$node instanceof Node) {
            return;
        }
        $kind = $node->getType();
        if ($node instanceof Expr && !$isPlace && !in_array($kind, self::LEFT_ALONE, true)) {
            $this->found[] = [$node, $this->function];
        }
        if (!in_array($kind, self::CLOSED, true)) {
            $this->visitChildren($node, $isPlace);
        }
    }

    private function visitChildren(Node $node, bool $isPlace): void
    {
        $outer = [$this->class, $this->function, $this->returnsReference];
        if ($node instanceof Node\FunctionLike) {
            $this->returnsReference = $node->returnsByRef();
            $this->function = $this->function ?: $this->class . ($node->name ?? '');
        } elseif ($node instanceof Stmt\ClassLike) {
            $this->class = "$node->name::";
        }
        foreach ($node->getSubNodeNames() as $name) {
            if ($name === 'args' && $node instanceof Expr\CallLike) {
                $this->visitArguments($node);
            } elseif ($node->$name instanceof Node || is_array($node->$name)) {
                $this->visit($node->$name, $this->isPlace($node, $name, $isPlace));
            }
        }
        [$this->class, $this->function, $this->returnsReference] = $outer;
    }

    private function visitArguments(Expr\CallLike $call): void
    {
        foreach ($call->args as $position => $argument) {
            if ($argument instanceof Node\Arg) {
                $this->visit($argument->value, $this->references->mayTake($call, $position, $argument)
                    && !$argument->value instanceof Expr\Array_);
            }
        }
    }

    private function isPlace(Node $node, string $name, bool $inPlace): bool
    {
        $kind = $node->getType();
        $child = $node->$name;
        if (in_array($name, self::PLACES[$kind] ?? [], true)) {
            return true;
        }
        return match ($name) {
            'var' => preg_match('/Assign|Inc$|Dec$/', $kind) || self::mayShortCircuit($child)
                || ($inPlace && !$node instanceof Expr\CallLike) || self::isReadLate($child, $node->dim ?? null),
            'class' => self::mayShortCircuit($child),
            'name' => $child instanceof Expr\Variable && !$node instanceof Expr\FuncCall,
            'dim' => $inPlace && $child instanceof Expr\Variable,
            'items' => $inPlace,
            'value' => ($node instanceof Expr\Yield_ ? $this->returnsReference : $inPlace || ($node->byRef ?? false)),
            'key' => self::isReadLate($child, $node->value),
            'left' => !preg_match('/Boolean|Logical[AO]/', $kind) && self::isReadLate($child, $node->right),
            'expr' => $this->isBound($node),
            default => false,
        };
    }

    /** Whether a reference is taken to the node's operand, or into it. */
    private function isBound(Node $node): bool
    {
        return match (true) {
            $node instanceof Stmt\Return_, $node instanceof Expr\ArrowFunction => $this->returnsReference,
            $node instanceof Stmt\Foreach_ => $node->byRef || self::takesReference($node->valueVar),
            $node instanceof Expr\Assign => self::takesReference($node->var),
            default => false,
        };
    }

    private static function takesReference(Expr $target): bool
    {
        foreach ($target->items ?? [] as $item) {
            if ($item && ($item->byRef || self::takesReference($item->value))) {
                return true;
            }
        }
        return false;
    }

    /** A call around a link of a chain would end the reach of a `?->` before it. */
    private static function mayShortCircuit(mixed $link): bool
    {
        $kind = $link instanceof Expr ? $link->getType() : '';
        return preg_match('/Fetch$|MethodCall$|StaticCall$/', $kind)
            && (str_contains($kind, 'Nullsafe') || self::mayShortCircuit($link->var ?? $link->class ?? null));
    }

    /** PHP reads a plain variable after the operand that follows it: `$i + $i++` sees the new value. */
    private static function isReadLate(mixed $first, ?Node $second): bool
    {
        if (!$first instanceof Expr\Variable || $second === null || $first->name === 'this') {
            return false;
        }
        $hasEffects = static fn (Node $node) => preg_match('/Assign|Inc$|Dec$|Call$|New$|Yield/', $node->getType());
        return (new NodeFinder())->findFirst($second, $hasEffects) !== null;
    }
}
