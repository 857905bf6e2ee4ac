<?php

declare(strict_types=1);

namespace Phlat\PHPStan;

use PhpParser\Node\Expr;
use PhpParser\Node\Stmt\Return_;
use PHPStan\Analyser\Scope;
use PHPStan\Node\InArrowFunctionNode;
use PHPStan\Type\Type;
use PHPStan\Type\TypeUtils;

/** Pairs a returned value with the return type of its function, method, hook or closure. */
final class ReturnSites
{
    /** @return iterable<Site> */
    public function ofStatement(Return_ $statement, Scope $scope, bool $isGenerator): iterable
    {
        $function = $scope->isInAnonymousFunction() ? $scope->getAnonymousFunctionReflection() : $scope->getFunction();
        if ($function === null || $statement->expr === null) {
            return [];
        }
        $declared = TypeUtils::resolveLateResolvableTypes($function->getReturnType());
        if ($isGenerator) {
            $declared = $declared->getTemplateType(\Generator::class, 'TReturn');
        }
        return self::site($statement->expr, $declared, $scope, $statement->getStartLine());
    }

    /** @return iterable<Site> */
    public function ofArrowFunction(InArrowFunctionNode $node, Scope $scope): iterable
    {
        $arrow = $node->getOriginalNode();
        $declared = $scope->getAnonymousFunctionReturnType();
        $yields = $arrow->expr instanceof Expr\Yield_ || $arrow->expr instanceof Expr\YieldFrom;
        return $arrow->returnType === null || $declared === null || $yields
            ? []
            : self::site($arrow->expr, $declared, $scope, $arrow->expr->getStartLine());
    }

    /** @return list<Site> */
    private static function site(Expr $value, Type $declared, Scope $scope, int $line): array
    {
        return $declared->isVoid()->yes() ? [] : [new Site($scope->getType($value), $declared, $line)];
    }
}
