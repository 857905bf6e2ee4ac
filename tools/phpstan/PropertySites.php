<?php

declare(strict_types=1);

namespace Phlat\PHPStan;

use PhpParser\Node\Expr;
use PhpParser\Node\Name;
use PHPStan\Analyser\Scope;
use PHPStan\Node\PropertyAssignNode;

/** Pairs the value that a property is left with, after any kind of write, with the property's type. */
final class PropertySites
{
    /** @return iterable<Site> */
    public function ofWrite(PropertyAssignNode $write, Scope $scope): iterable
    {
        $fetch = $write->getPropertyFetch();
        if ($fetch instanceof Expr\PropertyFetch) {
            $owner = $scope->getType($fetch->var);
        } elseif ($fetch->class instanceof Name) {
            $owner = $scope->resolveTypeByName($fetch->class);
        } else {
            $owner = $scope->getType($fetch->class)->getObjectTypeOrClassStringObjectType();
        }
        $name = $fetch->name;
        $names = $name instanceof Expr ? $scope->getType($name)->getConstantScalarValues() : [$name->name];
        foreach (array_filter($names, 'is_string') as $one) {
            $property = $scope->getPropertyReflection($owner, $one);
            if ($property !== null && $property->isWritable()) {
                $given = $scope->getType($write->getAssignedExpr());
                yield new Site($given, $property->getWritableType(), $write->getStartLine());
            }
        }
    }
}
