<?php

declare(strict_types=1);

namespace Phlat\PHPStan;

use PhpParser\Node;
use PHPStan\Analyser\Scope;
use PHPStan\Collectors\Collector;
use PHPStan\Node\ClosureReturnStatementsNode;
use PHPStan\Node\FileNode;
use PHPStan\Node\InArrowFunctionNode;
use PHPStan\Node\InClassNode;
use PHPStan\Node\PropertyAssignNode;
use PHPStan\Node\ReturnStatementsNode;
use PHPStan\Rules\RuleLevelHelper;
use PHPStan\Type\Generic\GenericObjectType;
use PHPStan\Type\Generic\TemplateType;
use PHPStan\Type\Generic\TemplateTypeScope;
use PHPStan\Type\Type;
use PHPStan\Type\TypeTraverser;
use PHPStan\Type\TypeUtils;

/**
 * Turns each site into a query. PHPStan brings what a collector gives from its workers to the main
 * process, and keeps it in its result cache, so the log is whole however little was analysed anew.
 *
 * A query is: the line, the two types, the verdict, whether coercion is on, the classes that the
 * types name, and the file if that is a trait's.
 *
 * @phpstan-type Query array{int, string, string, bool, bool, list<string>, ?string}
 * @implements Collector<Node, list<Query>>
 */
final class QueryCollector implements Collector
{
    private RuleLevelHelper $level;
    private ArgumentSites $arguments;
    private ReturnSites $returns;
    private PropertySites $properties;

    public function __construct(
        RuleLevelHelper $level,
        ArgumentSites $arguments,
        ReturnSites $returns,
        PropertySites $properties
    ) {
        $this->level = $level;
        $this->arguments = $arguments;
        $this->returns = $returns;
        $this->properties = $properties;
    }

    public function getNodeType(): string
    {
        return Node::class;
    }

    /** @return list<Query>|null */
    public function processNode(Node $node, Scope $scope): ?array
    {
        $queries = [];
        foreach ($this->sites($node, $scope) as $site) {
            $queries[] = $this->query($site, $scope);
        }
        // If nothing at all is collected, PHPStan skips the rule, and the last log would stay.
        return $queries !== [] || $node instanceof FileNode ? $queries : null;
    }

    /** @return iterable<Site> */
    private function sites(Node $node, Scope $scope): iterable
    {
        if ($node instanceof Node\Expr\CallLike) {
            return $this->arguments->ofCall($node, $scope);
        }
        if ($node instanceof PropertyAssignNode) {
            return $this->properties->ofWrite($node, $scope);
        }
        if ($node instanceof ReturnStatementsNode) {
            return $this->returnSites($node);
        }
        if ($node instanceof InArrowFunctionNode) {
            return $this->returns->ofArrowFunction($node, $scope);
        }
        // The attributes of a class are read inside it, where `self` has a meaning.
        $owner = $node instanceof InClassNode ? $node->getOriginalNode() : $node;
        /** @var array<Node\AttributeGroup> $groups */
        $groups = $node instanceof Node\Stmt\ClassLike ? [] : $owner->attrGroups ?? [];
        return $groups === [] ? [] : $this->attributeSites($groups, $scope);
    }

    /** @return iterable<Site> */
    private function returnSites(ReturnStatementsNode $body): iterable
    {
        if ($body instanceof ClosureReturnStatementsNode && $body->getClosureExpr()->returnType === null) {
            return;
        }
        foreach ($body->getReturnStatements() as $one) {
            yield from $this->returns->ofStatement($one->getReturnNode(), $one->getScope(), $body->isGenerator());
        }
    }

    /**
     * @param array<Node\AttributeGroup> $groups
     * @return iterable<Site>
     */
    private function attributeSites(array $groups, Scope $scope): iterable
    {
        foreach ($groups as $group) {
            foreach ($group->attrs as $attribute) {
                yield from $this->arguments->ofAttribute($attribute, $scope);
            }
        }
    }

    /** A callee's template that PHPStan did not infer is still free to be anything within its bound. */
    private static function withOpenTemplatesBounded(Type $declared): Type
    {
        return TypeTraverser::map($declared, static function (Type $type, callable $enter): Type {
            if ($type instanceof TemplateType) {
                $isOfCallable = $type->getScope()->equals(TemplateTypeScope::createWithAnonymousFunction());
                return $type->isArgument() || $isOfCallable ? $type : $type->getBound();
            }
            return $type instanceof GenericObjectType ? $type : $enter($type);
        });
    }

    /** @return Query */
    private function query(Site $site, Scope $scope): array
    {
        $declared = TypeUtils::resolveLateResolvableTypes($site->declared);
        $wanted = new TypeSpeller();
        $b = $wanted->spell(self::withOpenTemplatesBounded($declared));
        $given = new TypeSpeller($wanted, $scope);
        $a = $given->spell($site->given);
        $trait = $scope->getTraitReflection();
        return [
            $site->line,
            $a,
            $b,
            $this->level->accepts($declared, $site->given, $scope->isDeclareStrictTypes())->result,
            // phlat's coercion would take a numeric string for a number, which PHPStan never does.
            !($given->hasNumericString && $wanted->hasNumber),
            array_values($given->classes + $wanted->classes),
            $trait === null ? null : $trait->getFileName(),
        ];
    }
}
