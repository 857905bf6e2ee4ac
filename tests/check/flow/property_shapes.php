<?php
use function Phlat\assertType;

/**
 * @psalm-type Point = array{x: int, y: int}
 * @psalm-type Path = list<Point>
 * @psalm-type Tree = list<Tree>
 */

class Entity
{
    protected int $id = 0;
}

final class Book extends Entity
{
    public static int $count = 0;
    public string $title = '';
    /** @var list<string> */
    private array $notes = [];
}

final class Snapshot
{
    /** @var properties-of<Snapshot> */
    public array $last;
}

/**
 * @template T of object
 * @param T $object
 * @return private-properties-of<T>
 */
function secrets(object $object): array
{
    return [];
}

/**
 * @param properties-of<Book> $all
 * @param public-properties-of<Book> $public
 * @param protected-properties-of<Entity> $open
 * @param properties-of<Snapshot> $nested
 * @param Path $path
 * @param Tree $tree
 */
function shapes(array $all, array $public, array $open, array $nested, array $path, array $tree): void
{
    assertType('array{id: int, notes: list<string>, title: string}', $all);
    assertType('array{title: string}', $public);
    assertType('array{id: int, ...<string, mixed>}', $open);
    assertType('array{last: array<string, mixed>}', $nested);
    assertType('array{notes: list<string>}', secrets(new Book()));
    assertType('list<array{x: int, y: int}>', $path);
    assertType('list<mixed>', $tree);
}
