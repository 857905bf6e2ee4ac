<?php

declare(strict_types=1);

namespace Phlat\PHPStan;

use PHPStan\Analyser\Scope;
use PHPStan\Reflection\Callables\CallableParametersAcceptor;
use PHPStan\Reflection\ParametersAcceptor;
use PHPStan\Reflection\ParametersAcceptorSelector;
use PHPStan\Reflection\TrivialParametersAcceptor;
use PHPStan\Type;
use PHPStan\Type\Accessory;
use PHPStan\Type\Constant;
use PHPStan\Type\Generic;

/**
 * Writes PHPStan's types in phlat's notation. PHPStan's own descriptions will not do: they cut long
 * shapes short, round floats and leave out whose a template is.
 */
final class TypeSpeller
{
    /** A subclass stands before its parent. */
    private const PLAIN = [
        Type\NeverType::class => 'never',
        Type\VoidType::class => 'void',
        Type\StrictMixedType::class => 'mixed',
        Type\NonexistentParentClassType::class => 'object',
        Type\ClassStringType::class => 'class-like-string',
        Type\StringType::class => 'string',
        Type\IntegerType::class => 'int',
        Type\FloatType::class => 'float',
        Type\BooleanType::class => 'bool',
        Type\ResourceType::class => 'resource',
        Accessory\AccessoryArrayListType::class => 'list',
        Accessory\NonEmptyArrayType::class => 'non-empty-array',
        Accessory\OversizedArrayType::class => 'array',
        Accessory\AccessoryLiteralStringType::class => 'literal-string',
        Accessory\AccessoryLowercaseStringType::class => 'lowercase-string',
        Accessory\AccessoryUppercaseStringType::class => 'uppercase-string',
        Accessory\AccessoryNonEmptyStringType::class => 'non-empty-string',
        Accessory\AccessoryNonFalsyStringType::class => 'truthy-string',
        Accessory\AccessoryNumericStringType::class => 'numeric-string',
    ];

    /** A mark, the start of a type beside it, and the start of the type that says both. */
    private const CONDENSED = [
        ['list', 'array<int<0, max>, ', 'list<'],
        ['non-empty-array', 'list<', 'non-empty-list<'],
        ['non-empty-array', 'array<', 'non-empty-array<'],
    ];

    /** @var array<string, string> The classes that were named, by their names in lower case. */
    public array $classes = [];
    public bool $hasNumber = false;
    public bool $hasNumericString = false;
    private bool $hasCallable = false;
    private bool $hasClassString = false;
    private ?CallableParametersAcceptor $firstSignature = null;

    private ?self $wanted;
    private ?Scope $scope;

    /**
     * A world knows no functions and no signatures of methods. So if $wanted has spelled a callable,
     * a name, a pair or an object that can be called is joined with its signature in $scope.
     */
    public function __construct(?self $wanted = null, ?Scope $scope = null)
    {
        $this->wanted = $wanted;
        $this->scope = $scope;
    }

    public function mention(string $class): string
    {
        $this->classes[strtolower($class)] = $class;
        return Words::className($class);
    }

    public function spell(Type\Type $type): string
    {
        if ($type instanceof Generic\TemplateType) {
            return $this->template($type);
        }
        if ($type instanceof Type\LateResolvableType) {
            return $this->spell($type->resolve());
        }
        if ($type instanceof Type\UnionType) {
            $members = implode('|', array_map([$this, 'spell'], $type->getTypes()));
            return $type instanceof Type\BenevolentUnionType ? "__benevolent<$members>" : $members;
        }
        if ($type instanceof Type\IntersectionType) {
            return $this->intersection($type);
        }
        $text = $this->scalar($type) ?? $this->container($type) ?? $this->object($type) ?? $this->plain($type);
        return $text . $this->exclusion($type) . $this->signaturesOf($type);
    }

    private function operand(Type\Type $type): string
    {
        $text = $this->spell($type);
        return strpbrk($text, '|&') === false ? $text : "($text)";
    }

    private function template(Generic\TemplateType $type): string
    {
        $class = $type->getScope()->getClassName();
        $function = $type->getScope()->getFunctionName();
        $owner = $class === null
            ? Words::className($function ?? 'callable') . '()'
            : $this->mention($class) . ($function === null ? '' : '::' . Words::member($function) . '()');
        $name = Words::member($type->getName()) . "@$owner";
        $bound = $this->spell($type->getBound());
        return ($bound === 'mixed' ? $name : "($name of $bound)") . $this->exclusion($type);
    }

    private function exclusion(Type\Type $type): string
    {
        $excluded = $type instanceof Type\SubtractableType ? $type->getSubtractedType() : null;
        return $excluded === null ? '' : '&!' . $this->operand($excluded);
    }

    private function intersection(Type\IntersectionType $type): string
    {
        $parts = [];
        foreach ($type->getTypes() as $part) {
            // The notation cannot say that a string or an object has an offset.
            $isOffset = $part instanceof Accessory\HasOffsetType || $part instanceof Accessory\HasOffsetValueType;
            if (!$isOffset || $type->isArray()->yes()) {
                $parts[] = $part instanceof Type\UnionType ? $this->operand($part) : $this->spell($part);
            }
        }
        return $parts === [] ? 'mixed' : implode('&', self::condense($parts));
    }

    /**
     * PHPStan has `list<V>` as an array and a mark, and `non-empty-string` as a string and a mark.
     *
     * @param list<string> $parts
     * @return array<string>
     */
    private static function condense(array $parts): array
    {
        foreach (self::CONDENSED as [$mark, $start, $joined]) {
            foreach (in_array($mark, $parts, true) ? $parts : [] as $i => $part) {
                if ($part !== $mark && strncmp($part, $start, strlen($start)) === 0) {
                    $parts[$i] = $joined . substr($part, strlen($start));
                    $parts = array_diff($parts, [$mark]);
                    break;
                }
            }
        }
        return preg_grep('/^[a-z-]+-string$/D', $parts) === [] ? $parts : array_diff($parts, ['string']);
    }

    /** @param Accessory\HasOffsetType|Accessory\HasOffsetValueType $type */
    private function offset(Type\Type $type): string
    {
        $key = $type->getOffsetType()->toArrayKey()->getConstantScalarValues();
        $value = $type instanceof Accessory\HasOffsetValueType ? $this->spell($type->getValueType()) : 'mixed';
        return count($key) === 1 ? 'array{' . Words::literal($key[0]) . ": $value, ...}" : 'array';
    }

    private function scalar(Type\Type $type): ?string
    {
        $this->hasNumber = $this->hasNumber || $type instanceof Type\IntegerType || $type instanceof Type\FloatType;
        $this->hasNumericString = $this->hasNumericString || $type->isNumericString()->yes();
        $this->hasClassString = $this->hasClassString || $type instanceof Type\ClassStringType;
        if ($type instanceof Constant\ConstantStringType && $this->wanted !== null && $this->wanted->hasClassString) {
            array_map([$this, 'mention'], $type->isClassString()->yes() ? [ltrim($type->getValue(), '\\')] : []);
        }
        if ($type instanceof Type\ConstantScalarType) {
            return Words::literal($type->getValue());
        }
        if ($type instanceof Type\IntegerRangeType) {
            return 'int<' . ($type->getMin() ?? 'min') . ', ' . ($type->getMax() ?? 'max') . '>';
        }
        if ($type instanceof Generic\GenericClassStringType) {
            return 'class-like-string<' . $this->spell($type->getGenericType()) . '>';
        }
        return $type instanceof Type\MixedType ? 'mixed' : null;
    }

    private function container(Type\Type $type): ?string
    {
        if ($type instanceof Constant\ConstantArrayType) {
            return $this->shape($type);
        }
        if ($type instanceof Accessory\HasOffsetType || $type instanceof Accessory\HasOffsetValueType) {
            return $this->offset($type);
        }
        if (!$type instanceof Type\ArrayType && !$type instanceof Type\IterableType) {
            return null;
        }
        $key = $this->spell($type->getKeyType());
        $value = $this->spell($type->getItemType());
        return $type instanceof Type\ArrayType
            ? 'array<' . ($key === 'mixed' ? 'array-key' : $key) . ", $value>"
            : "iterable<$key, $value>";
    }

    private function shape(Constant\ConstantArrayType $type): string
    {
        $entries = [];
        $isSequence = true;
        foreach ($type->getKeyTypes() as $i => $key) {
            $isOptional = $type->isOptionalKey($i);
            $isSequence = $isSequence && $key->getValue() === $i && ($isOptional || !$type->isOptionalKey($i - 1));
            $entries[] = $this->scalar($key) . ($isOptional ? '?: ' : ': ') . $this->spell($type->getValueTypes()[$i]);
        }
        $body = '{' . implode(', ', $entries) . '}';
        if ($entries === [] || !$type->isList()->yes()) {
            return "array$body";
        }
        return $isSequence ? "list$body" : "list&array$body";
    }

    private function object(Type\Type $type): ?string
    {
        if ($type instanceof Type\ClosureType || $type instanceof Type\CallableType) {
            $this->hasCallable = $this->hasCallable || $type instanceof Type\CallableType;
            $word = $type instanceof Type\ClosureType ? 'Closure' : 'callable';
            $word = ($type->isPure()->yes() ? 'pure-' : '') . $word;
            return $type->isCommonCallable() ? $word : $word . $this->signature($type);
        }
        if ($type instanceof Type\Enum\EnumCaseObjectType) {
            return $this->mention($type->getClassName()) . '::' . Words::member($type->getEnumCaseName());
        }
        if ($type instanceof Type\StaticType) {
            $word = $type instanceof Type\ThisType ? '$this' : 'static';
            return "$word(" . $this->instance($type->getStaticObjectType()) . ')';
        }
        if ($type instanceof Type\ObjectType) {
            return $this->instance($type);
        }
        if ($type instanceof Type\ObjectShapeType) {
            return $this->objectShape($type);
        }
        if ($type instanceof Accessory\HasPropertyType) {
            return 'has-property<' . Words::member($type->getPropertyName()) . '>';
        }
        if ($type instanceof Accessory\HasMethodType) {
            $method = substr($type->describe(Type\VerbosityLevel::precise()), strlen('hasMethod('), -1);
            return 'has-method<' . Words::member($method) . '>';
        }
        return $type instanceof Type\ObjectWithoutClassType ? 'object' : null;
    }

    private function instance(Type\ObjectType $type): string
    {
        $name = $this->mention($type->getClassName());
        if (!$type instanceof Generic\GenericObjectType || $type->getTypes() === []) {
            return $name;
        }
        $arguments = [];
        foreach ($type->getTypes() as $i => $argument) {
            $arguments[] = $this->argument($argument, $type->getVariances()[$i] ?? null);
        }
        return "$name<" . implode(', ', $arguments) . '>';
    }

    /** An argument that PHPStan could not infer is one that nobody chose. */
    private function argument(Type\Type $type, ?Generic\TemplateTypeVariance $variance): string
    {
        if ($variance === null || $variance->invariant()) {
            return $type instanceof Type\ErrorType ? '?' : $this->spell($type);
        }
        return $variance->bivariant() ? '*' : $variance->describe() . ' ' . $this->spell($type);
    }

    private function objectShape(Type\ObjectShapeType $type): string
    {
        $entries = [];
        foreach ($type->getProperties() as $name => $property) {
            $mark = in_array($name, $type->getOptionalProperties(), true) ? '?: ' : ': ';
            $entries[] = Words::member((string) $name) . $mark . $this->spell($property);
        }
        return 'object{' . implode(', ', $entries) . '}';
    }

    private function signature(CallableParametersAcceptor $written): string
    {
        $this->firstSignature ??= $written;
        $signature = $this->instantiated($written);
        $parameters = [];
        foreach ($signature->getParameters() as $parameter) {
            $mark = $parameter->isVariadic() ? '...' : ($parameter->isOptional() ? '=' : '');
            $parameters[] = $this->spell($parameter->getType()) . $mark;
        }
        return '(' . implode(', ', $parameters) . '): ' . $this->operand($signature->getReturnType());
    }

    /** The notation has no callable with templates of its own, so it is the instance that is wanted. */
    private function instantiated(ParametersAcceptor $signature): ParametersAcceptor
    {
        $wanted = $this->wanted === null ? null : $this->wanted->firstSignature;
        if ($wanted === null) {
            return $signature;
        }
        $arguments = array_map(static fn ($parameter): Type\Type => $parameter->getType(), $wanted->getParameters());
        return ParametersAcceptorSelector::selectFromTypes($arguments, [$signature], false);
    }

    private function signaturesOf(Type\Type $type): string
    {
        $scope = $this->scope;
        $isSignature = $type instanceof CallableParametersAcceptor;
        if ($scope === null || $this->wanted === null || !$this->wanted->hasCallable || $isSignature) {
            return '';
        }
        if ($type instanceof Type\NeverType || !$type->isCallable()->yes()) {
            return '';
        }
        // A signature may name its own class, so the types in it get none.
        $this->scope = null;
        $text = '';
        foreach ($type->getCallableParametersAcceptors($scope) as $signature) {
            $text .= ($signature->isPure()->yes() ? '&pure-callable' : '&callable')
                . ($signature instanceof TrivialParametersAcceptor ? '' : $this->signature($signature));
        }
        $this->scope = $scope;
        return $text;
    }

    /** A type from another extension is written as it would be in a docblock. */
    private function plain(Type\Type $type): string
    {
        foreach (self::PLAIN as $class => $text) {
            if ($type instanceof $class) {
                return $text;
            }
        }
        array_map([$this, 'mention'], $type->getReferencedClasses());
        return '(' . $type->toPhpDocNode() . ')';
    }
}
