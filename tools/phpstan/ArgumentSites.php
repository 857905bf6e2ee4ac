<?php

declare(strict_types=1);

namespace Phlat\PHPStan;

use PhpParser\Node;
use PhpParser\Node\Arg;
use PhpParser\Node\Expr;
use PhpParser\Node\Name;
use PHPStan\Analyser\MutatingScope;
use PHPStan\Analyser\Scope;
use PHPStan\Reflection\ExtendedMethodReflection;
use PHPStan\Reflection\FunctionReflection;
use PHPStan\Reflection\ParameterReflection;
use PHPStan\Reflection\ParametersAcceptor;
use PHPStan\Reflection\ParametersAcceptorSelector;
use PHPStan\Reflection\ReflectionProvider;
use PHPStan\Type\ErrorType;
use PHPStan\Type\Type;

/** Pairs the arguments of a call or an attribute with the parameters that take them. */
final class ArgumentSites
{
    private ReflectionProvider $reflection;

    public function __construct(ReflectionProvider $reflection)
    {
        $this->reflection = $reflection;
    }

    /** @return iterable<Site> */
    public function ofCall(Expr\CallLike $call, Scope $scope): iterable
    {
        if ($call->isFirstClassCallable() || $call->getArgs() === []) {
            return;
        }
        $arguments = $call->getArgs();
        foreach ($this->callees($call, $scope) as $callee) {
            yield from $this->ofCallee($callee, $arguments, $scope);
        }
        if ($call instanceof Expr\FuncCall && $call->name instanceof Expr) {
            $value = $scope->getType($call->name);
            if ($value->isCallable()->yes()) {
                $variants = $value->getCallableParametersAcceptors($scope);
                $signature = ParametersAcceptorSelector::selectFromArgs($scope, $arguments, $variants);
                yield from $this->pair($signature, $arguments, $scope, false);
            }
        }
    }

    /** @return iterable<Site> */
    public function ofAttribute(Node\Attribute $attribute, Scope $scope): iterable
    {
        foreach ($this->constructors([$attribute->name->toString()]) as $constructor) {
            yield from $this->ofCallee($constructor, $attribute->args, $scope);
        }
    }

    /**
     * PHPStan shows `$a?->f()` a second time as `$a->f()`, and that is the one which counts.
     *
     * @return list<FunctionReflection|ExtendedMethodReflection>
     */
    private function callees(Expr\CallLike $call, Scope $scope): array
    {
        if ($call instanceof Expr\FuncCall) {
            return $call->name instanceof Name && $this->reflection->hasFunction($call->name, $scope)
                ? [$this->reflection->getFunction($call->name, $scope)]
                : [];
        }
        if ($call instanceof Expr\MethodCall) {
            return self::methods($scope->getType($call->var), $call->name, $scope);
        }
        if ($call instanceof Expr\StaticCall) {
            return self::methods(self::classOf($call->class, $scope), $call->name, $scope);
        }
        if ($call instanceof Expr\New_) {
            return $this->constructors(self::madeBy($call, $scope));
        }
        return [];
    }

    /** @return list<string> A `class-string<A>` gives none, since a child may have another constructor. */
    private static function madeBy(Expr\New_ $new, Scope $scope): array
    {
        if ($new->class instanceof Name) {
            return [$scope->resolveName($new->class)];
        }
        $type = $scope->getType($new->class instanceof Expr ? $new->class : $new);
        return [...$type->getObjectClassNames(), ...array_filter($type->getConstantScalarValues(), 'is_string')];
    }

    /** @param Name|Expr $class */
    private static function classOf(Node $class, Scope $scope): Type
    {
        return $class instanceof Name
            ? $scope->resolveTypeByName($class)
            : $scope->getType($class)->getObjectTypeOrClassStringObjectType();
    }

    /**
     * @param Node\Identifier|Expr $name
     * @return list<ExtendedMethodReflection>
     */
    private static function methods(Type $owner, Node $name, Scope $scope): array
    {
        $methods = [];
        $names = $name instanceof Expr ? $scope->getType($name)->getConstantScalarValues() : [$name->name];
        foreach (array_filter($names, 'is_string') as $one) {
            $methods[] = $scope->getMethodReflection($owner, $one);
        }
        return array_values(array_filter($methods));
    }

    /**
     * @param list<string> $classes
     * @return list<ExtendedMethodReflection>
     */
    private function constructors(array $classes): array
    {
        $constructors = [];
        foreach ($classes as $class) {
            if ($this->reflection->hasClass($class) && $this->reflection->getClass($class)->hasConstructor()) {
                $constructors[] = $this->reflection->getClass($class)->getConstructor();
            }
        }
        return $constructors;
    }

    /**
     * @param FunctionReflection|ExtendedMethodReflection $callee
     * @param array<Arg> $arguments
     * @return iterable<Site>
     */
    private function ofCallee(object $callee, array $arguments, Scope $scope): iterable
    {
        $signature = ParametersAcceptorSelector::selectFromArgs(
            $scope,
            $arguments,
            $callee->getVariants(),
            $callee->getNamedArgumentsVariants(),
        );
        $owner = $callee instanceof FunctionReflection ? $callee : $callee->getDeclaringClass();
        return $this->pair($signature, $arguments, $scope, $owner->isBuiltin());
    }

    /**
     * @param array<Arg> $arguments
     * @return iterable<Site>
     */
    private function pair(ParametersAcceptor $signature, array $arguments, Scope $scope, bool $isBuiltin): iterable
    {
        $position = 0;
        foreach ($arguments as $argument) {
            foreach (self::values($argument, $scope) as [$name, $unpacked]) {
                $parameter = self::parameter($signature, $name ?? $position++);
                if ($parameter === null) {
                    continue;
                }
                $given = $unpacked ?? self::typeFor($argument->value, $parameter, $scope);
                $isOnlyWritten = $parameter->passedByReference()->createsNewVariable()
                    && ($isBuiltin || $given instanceof ErrorType);
                if (!$isOnlyWritten) {
                    yield new Site($given, $parameter->getType(), $argument->getStartLine());
                }
            }
        }
    }

    /**
     * The name of each value that an argument passes, and its type if it is unpacked. An array of
     * unknown length counts as one value.
     *
     * @return list<array{?string, ?Type}>
     */
    private static function values(Arg $argument, Scope $scope): array
    {
        if (!$argument->unpack) {
            return [[$argument->name === null ? null : $argument->name->name, null]];
        }
        $all = $scope->getType($argument->value);
        $shapes = $all->getConstantArrays();
        if (count($shapes) !== 1) {
            return [[null, $all->getIterableValueType()]];
        }
        $values = [];
        foreach ($shapes[0]->getKeyTypes() as $i => $key) {
            $name = $key->getValue();
            $values[] = [is_string($name) ? $name : null, $shapes[0]->getValueTypes()[$i]];
        }
        return $values;
    }

    /** @param int|string $key A position or a name. */
    private static function parameter(ParametersAcceptor $signature, $key): ?ParameterReflection
    {
        foreach ($signature->getParameters() as $position => $parameter) {
            if ($key === $position || $key === $parameter->getName() || $parameter->isVariadic()) {
                return $parameter;
            }
        }
        return null;
    }

    /** A closure's parameters take their types from the parameter that it is given to. */
    private static function typeFor(Expr $value, ParameterReflection $parameter, Scope $scope): Type
    {
        if ($scope instanceof MutatingScope && $value instanceof Node\FunctionLike) {
            $scope = $scope->pushInFunctionCall(null, $parameter);
        }
        return $scope->getType($value);
    }
}
