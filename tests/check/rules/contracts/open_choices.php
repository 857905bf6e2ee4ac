<?php
// What the code leaves open is not held against it.
declare(strict_types=1);

interface Shape {}
final class Circle implements Shape {}

final class Drawing
{
    /** @var list<ArrayObject<string, Shape>> */
    public array $layers = [];
    /** @var Shape[] */
    public array $shapes = [];
    /** @var Circle|callable */
    public $focus;

    public function add(): void
    {
        $this->layers[] = new ArrayObject(['top' => 1]); //= warning property-type
    }

    public function put(int $layer, Shape $shape): void
    {
        $this->layers[] = new ArrayObject();
        $this->layers[$layer]['top'] = $shape;
    }

    /** @return Iterator<int, Shape> */
    public function all(): Iterator
    {
        return new ArrayIterator($this->shapes);
    }

    /** @param callable<T of Shape>(T): T $change */
    public function changed(callable $change, Circle $circle): Circle
    {
        $this->shapes = array_map($change, $this->shapes);
        $change(1); //= error argument-type
        return $change($circle);
    }

    public function refocus(callable $find): Circle
    {
        return $this->focus = $find();
    }

    public function names(array $all): array
    {
        return array_filter($all, is_string(...));
    }
}

abstract class Pen
{
    /** @param 1|2 $width */
    public function __construct(int $width) {}

    /** @param class-string<Pen> $kind */
    public static function of(string $kind): Pen
    {
        return new $kind('red', 1);
    }
}

final class ColouredPen extends Pen
{
    public function __construct(public string $colour, int $width)
    {
        parent::__construct($width);
    }
}
new ColouredPen('red', 3); //= error argument-type

/** @phpstan-type Tree array{size: int, below: list<Tree>} */
final class Forest
{
    /** @param Tree $tree */
    public function size(array $tree): int
    {
        return $tree['size'] + array_sum(array_map($this->size(...), $tree['below']));
    }
}
(new Forest())->size(['size' => 1, 'below' => [['size' => 2, 'below' => []]]]);
(new Forest())->size(['size' => 1, 'below' => [['size' => 'a', 'below' => []]]]); //= error argument-type

/** @template T */
final class Slot
{
    public ?Circle $last = null;

    public function __construct(private readonly int $size) {}

    public function __destruct()
    {
        echo isset($this->size) ? 'made' : 'only reflected';
    }

    /** @param T $value */
    public function put(mixed $value): void {}

    /** @param T $value */
    public function fill(mixed $value = null): void
    {
        $this->put($value);
    }

    public function remember(callable $find): Circle
    {
        $this->last = $find();
        return $this->last;
    }
}

function startAlike(string $a, string $b): bool
{
    return explode(' ', $a)[0] === 'x' && explode(' ', $b)[0] === 'y';
}

/** @return ReflectionClass<Shape> */
function reflectedShape(ReflectionObject $given, bool $unchecked): ReflectionClass
{
    if ($given->isSubclassOf(Shape::class)) {
        return $given;
    }
    return new ReflectionClass($unchecked ? Pen::class : Circle::class); //= warning return-type
}

/** @return array<string, string> */
function shouted(string $name): array
{
    return array_map(strtoupper(...), ['$' . $name => $name]);
}

/** @param array<int, Shape> $listed */
function byName(array $listed): void {}

/** @param array<string, Shape> $named */
function acceptOldLists(array $named): void
{
    if (isset($named[0]) || array_key_exists(1, $named)) {
        byName($named);
    }
}
