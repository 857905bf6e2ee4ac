<?php

declare(strict_types=1);

namespace Phlat\PHPStan;

use PHPStan\Reflection\ClassReflection;
use PHPStan\Type\Generic\TemplateType;
use PHPStan\Type\ObjectType;

/** Says of a class what a phlat world holds. The speller learns which other classes that names. */
final class ClassDescriber
{
    /** PHP lets only these classes implement these interfaces. */
    private const SEALED = [
        'DateTimeInterface' => ['DateTime', 'DateTimeImmutable'],
        'Throwable' => ['Error', 'Exception'],
    ];

    private TypeSpeller $speller;

    public function __construct(TypeSpeller $speller)
    {
        $this->speller = $speller;
    }

    /** @return array<string, mixed> */
    public function describe(ClassReflection $class): array
    {
        $backing = $class->getBackedEnumType();
        $description = array_filter([
            'name' => $class->getName(),
            'kind' => self::kind($class),
            'final' => $class->isFinalByKeyword() || $class->isAnonymous(),
            'abstract' => $class->isClass() && $class->isAbstract(),
            'parents' => $this->parents($class),
            'templates' => $this->templates($class),
            'methods' => self::methods($class),
            'properties' => $this->properties($class),
            'backing' => $backing === null ? null : $this->speller->spell($backing),
        ]);
        return $description + ($class->isEnum() ? ['cases' => $this->cases($class)] : $this->seal($class));
    }

    private static function kind(ClassReflection $class): string
    {
        if ($class->isInterface()) {
            return 'interface';
        }
        return $class->isEnum() ? 'enum' : ($class->isTrait() ? 'trait' : 'class');
    }

    /** @return list<string> With the arguments that `@extends` and `@implements` give them. */
    private function parents(ClassReflection $class): array
    {
        $tagged = [];
        foreach ([...array_values($class->getExtendsTags()), ...array_values($class->getImplementsTags())] as $tag) {
            $tagged[strtolower($tag->getType()->getObjectClassNames()[0] ?? '')] = $tag->getType();
        }
        $parents = [];
        foreach (array_filter([$class->getParentClass()] + $class->getImmediateInterfaces()) as $parent) {
            $name = $parent->getName();
            $parents[] = $this->speller->spell($tagged[strtolower($name)] ?? new ObjectType($name));
        }
        return $parents;
    }

    /** @return list<array<string, string|null>> */
    private function templates(ClassReflection $class): array
    {
        $templates = [];
        foreach ($class->getTemplateTypeMap()->getTypes() as $name => $type) {
            $template = ['name' => $name];
            if ($type instanceof TemplateType) {
                $default = $type->getDefault();
                $template += [
                    'variance' => $type->getVariance()->describe(),
                    'bound' => $this->speller->spell($type->getBound()),
                    'default' => $default === null ? null : $this->speller->spell($default),
                ];
            }
            $templates[] = $template;
        }
        return $templates;
    }

    /** @return list<string> Its own, and those of its traits. */
    private static function methods(ClassReflection $class): array
    {
        $names = [];
        foreach ($class->getNativeReflection()->getMethods() as $method) {
            if ($method->getDeclaringClass()->getName() === $class->getName()) {
                $names[] = $method->getName();
            }
        }
        return $names;
    }

    /** @return array<string, string> A world has no visibility, and only public ones fit a shape. */
    private function properties(ClassReflection $class): array
    {
        $types = [];
        $native = $class->isEnum() ? [] : $class->getNativeReflection()->getProperties(\ReflectionProperty::IS_PUBLIC);
        foreach ($native as $property) {
            if (!$property->isStatic() && $property->getDeclaringClass()->getName() === $class->getName()) {
                $name = $property->getName();
                $types[$name] = $this->speller->spell($class->getNativeProperty($name)->getReadableType());
            }
        }
        return $types;
    }

    /** @return array<string, string|null> */
    private function cases(ClassReflection $enum): array
    {
        $cases = [];
        foreach ($enum->getEnumCases() as $name => $case) {
            $value = $case->getBackingValueType();
            $values = $value === null ? [] : $value->getConstantScalarValues();
            $cases[$name] = count($values) === 1 ? Words::literal($values[0]) : null;
        }
        return $cases;
    }

    /** @return array{sealed?: list<string>} */
    private function seal(ClassReflection $class): array
    {
        $inheritors = self::SEALED[$class->getName()] ?? [];
        foreach ($class->getAllowedSubTypes() ?? [] as $type) {
            array_push($inheritors, ...$type->getObjectClassNames());
        }
        array_map([$this->speller, 'mention'], $inheritors);
        return $inheritors === [] ? [] : ['sealed' => $inheritors];
    }
}
