<?php

declare(strict_types=1);

namespace Phlat\Faults;

use PhpParser\Node;
use PhpParser\Node\Stmt;
use PhpParser\NodeFinder;

/** The declarations of a code base, and PHP's own. What is declared twice counts as unknown. */
final class Index
{
    private const EXTENSIONS = ['Core', 'standard', 'SPL', 'pcre', 'date', 'json', 'Reflection'];

    /** @var array<string, ?array{members: array<string, Member>, traits: list<string>, parents: list<string>, bound: Declared}> */
    private array $classes = [];
    /** @var array<string, ?Member> */
    private array $functions = [];

    public static function isBuiltIn(string $class): bool
    {
        return (class_exists($class, false) || interface_exists($class, false))
            && (new \ReflectionClass($class))->isInternal();
    }

    /** @param list<Node> $tree */
    public function add(array $tree): void
    {
        $finder = new NodeFinder();
        foreach ($finder->findInstanceOf($tree, Stmt\Function_::class) as $function) {
            $name = $function->namespacedName->toLowerString();
            $this->functions[$name] = array_key_exists($name, $this->functions) ? null : self::signature($function);
        }
        foreach ($finder->findInstanceOf($tree, Stmt\ClassLike::class) as $class) {
            $name = strtolower((string) $class->namespacedName);
            $unknown = $name === '' || array_key_exists($name, $this->classes);
            $this->classes[$name] = $unknown ? null : self::entry($class);
        }
    }

    private static function signature(Node\FunctionLike $function): Member
    {
        return new Member(
            $function->getAttribute('declared'),
            array_map(
                fn (Node\Param $each): ?Declared => $each->byRef ? null : $each->getAttribute('declared'),
                $function->getParams(),
            ),
            $function instanceof Stmt\ClassMethod && $function->isPrivate(),
        );
    }

    /** @return array{members: array<string, Member>, traits: list<string>, parents: list<string>, bound: Declared} */
    private static function entry(Stmt\ClassLike $class): array
    {
        $members = $traits = [];
        foreach ($class->getMethods() as $method) {
            $members[$method->name->toLowerString()] = self::signature($method);
        }
        foreach ($class->getProperties() as $property) {
            $members['$' . $property->props[0]->name] =
                new Member($property->getAttribute('declared'), private: $property->isPrivate());
        }
        foreach ($class->getTraitUses() as $use) {
            // Renamed methods are not followed: the empty name is an unknown trait.
            array_push($traits, ...($use->adaptations ? [''] : array_map('strval', $use->traits)));
        }
        $extends = $class->extends ?? [];
        $parents = array_map('strval', [...(is_array($extends) ? $extends : [$extends]), ...$class->implements ?? []]);
        return compact('members', 'traits', 'parents') + ['bound' => $class->getAttribute('bound')];
    }

    private static function reflected(\ReflectionFunctionAbstract $function): ?Member
    {
        $type = fn (?\ReflectionType $type): Declared => Declared::native((string) ($type ?? 'mixed'));
        $parameters = array_map(
            fn (\ReflectionParameter $each): ?Declared => $each->isPassedByReference() ? null : $type($each->getType()),
            $function->getParameters(),
        );
        $known = in_array($function->getExtensionName(), self::EXTENSIONS, true);
        return $known ? new Member($type($function->getReturnType()), $parameters, builtIn: true) : null;
    }

    public function function(Node\Name $name): ?Member
    {
        $local = strtolower((string) $name->getAttribute('namespacedName'));
        if (array_key_exists($local, $this->functions)) {
            return $this->functions[$local];
        }
        return function_exists((string) $name)
            ? self::reflected(new \ReflectionFunction((string) $name))
            : $this->functions[$name->toLowerString()] ?? null;
    }

    /** A method by its name in lower case, or a property by its name with the `$`. */
    public function member(?string $class, string $name): ?Member
    {
        return $this->search([(string) $class], $name) ?: null;
    }

    public function inherited(string $class, string $name): ?Member
    {
        $member = $this->search($this->classes[strtolower($class)]['parents'] ?? [], $name);
        return $member && !$member->private && !$member->builtIn ? $member : null;
    }

    /**
     * @param list<string> $classes
     * @return Member|false|null False if an unknown class stands in the way.
     */
    private function search(array $classes, string $name, int $depth = 0): Member|false|null
    {
        foreach ($classes as $class) {
            $entry = $this->classes[strtolower($class)] ?? null;
            if (self::isBuiltIn($class)) {
                $declared = $name !== '__invoke' && method_exists($class, $name);
                $found = $declared ? self::reflected(new \ReflectionMethod($class, $name)) : null;
            } elseif ($entry === null || $depth > 32) {
                return false;
            } else {
                $found = $entry['members'][$name]
                    ?? $this->search([...$entry['traits'], ...$entry['parents']], $name, $depth + 1);
            }
            if ($found !== null) {
                return $found;
            }
        }
        return null;
    }

    public function bound(string $class): ?Declared
    {
        return $this->classes[strtolower($class)]['bound'] ?? null;
    }

    /** Whether `$type` is one that the code base defines whole. An unknown name may be an alias or a template. */
    public function knows(?Declared $type): bool
    {
        $unknown = fn (string $class): bool => !isset($this->classes[strtolower($class)]) && !self::isBuiltIn($class);
        return $type !== null && $type->understood && !array_filter($type->classes, $unknown);
    }
}
