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
