<?php

declare(strict_types=1);

namespace Phlat\Faults;

use PhpParser\NameContext;
use PhpParser\Node;

/** A declared type, known only as well as it takes to name a value that cannot fit it. */
final class Declared
{
    /** PHP coerces among the scalars, so they are one family. */
    private const FAMILIES = [
        'null' => ['null'],
        'bool|boolean|true|false|int|integer|float|double|string|class-string|non-empty-string' => ['scalar'],
        'array|list|non-empty-array|non-empty-list' => ['array'],
        'iterable' => ['array', 'instance'],
        'callable' => ['scalar', 'array', 'instance'],
        'object|stdclass' => ['object', 'instance'],
        'self|static|parent|\$this' => ['instance'],
    ];
    /** What leaves only the outline of a docblock type. */
    private const OUTLINE = ['/<[^<>]*>|\{[^{}]*\}/' => '', '/([\w\\\\]+|\([^()]*\))\[\]/' => 'array'];

    /** @var list<string> Of null, scalar, array, instance (of a named class) and object (a stdClass). */
    public array $families = [];
    /** @var list<string> */
    public array $classes = [];
    public bool $understood = true;

    /** $native is the type that PHP enforces, with full names, or ''. */
    private function __construct(public readonly string $native)
    {
    }

    /** The native type if there is one, else the docblock's. */
    public static function of(?Node $type, ?string $docblock, NameContext $names): self
    {
        if ($type !== null) {
            return self::native(self::spelling($type));
        }
        $declared = new self('');
        $flat = $docblock ?? 'mixed';
        do {
            $flat = preg_replace(array_keys(self::OUTLINE), self::OUTLINE, $flat, -1, $changes);
        } while ($changes > 0);
        foreach (explode('|', str_replace('?', 'null|', $flat)) as $member) {
            $declared->add($member, $names);
        }
        return $declared;
    }

    public static function native(string $spelling): self
    {
        $declared = new self($spelling);
        foreach (preg_split('/[|&]/', str_replace('?', 'null|', $spelling)) as $member) {
            $declared->add($member, null);
        }
        return $declared;
    }

    private static function spelling(Node $type): string
    {
        return match (true) {
            $type instanceof Node\NullableType => '?' . self::spelling($type->type),
            $type instanceof Node\UnionType => implode('|', array_map(self::spelling(...), $type->types)),
            $type instanceof Node\IntersectionType => implode('&', array_map(self::spelling(...), $type->types)),
            default => (string) $type,
        };
    }

    private function add(string $member, ?NameContext $names): void
    {
        $name = ltrim($member, '\\');
        foreach (self::FAMILIES as $keywords => $families) {
            if (preg_match("/^($keywords)$/i", $name)) {
                array_push($this->families, ...$families);
                return;
            }
        }
        if (!preg_match('/^(?!(mixed|void|never|resource)$)\w[\w\\\\]*$/i', $name)) {
            $this->understood = false;
            return;
        }
        $this->families[] = 'instance';
        $relative = $names !== null && $name === $member;
        $this->classes[] = $relative ? (string) $names->getResolvedClassName(new Node\Name($name)) : $name;
    }

    /** The class of every value but null, if there is one. */
    public function onlyClass(): ?string
    {
        $one = $this->understood && array_values(array_diff($this->families, ['null'])) === ['instance'];
        return $one ? $this->classes[0] ?? null : null;
    }

    /** The start of a program that declares an empty interface for each class of the native type. */
    public function stubs(): string
    {
        $code = '';
        foreach ($this->native === '' ? [] : $this->classes as $class) {
            $name = new Node\Name($class);
            if (!Index::isBuiltIn($class)) {
                $code .= "namespace {$name->slice(0, -1)} { interface {$name->getLast()} {} } ";
            }
        }
        return $code;
    }
}
