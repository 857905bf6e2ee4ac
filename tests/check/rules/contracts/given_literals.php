<?php
/** @param array{width?: int, colour?: string} $style */
function draw(array $style): void {}
/** @param array{float, float} $point */
function moveTo(array $point): void {}
/** @param object{id: int, note?: string} $row */
function save(object $row): void {}
/** @param class-string|list<class-string> $names */
function register(string|array $names): void {}

draw(['width' => 1, 'other' => 2]);
draw(['colur' => 'red']); //= warning argument-type
moveTo([1.0, 2.0]);
moveTo([1.0, 2.0, 3.0]); //= warning argument-type
save((object) ['id' => 1, 'more' => 2]);
save((object) ['note' => 'none']); //= warning argument-type
save((object) ['id' => []]); //= error argument-type
register('DateTime');
register('DateTyme'); //= error unknown-class
register(['ArrayObject', 'ArrayObjekt']); //= error unknown-class

/**
 * @template T of array
 * @param T $row
 * @return key-of<T>
 */
function firstColumn(array $row): int|string
{
    foreach ($row as $column => $unused) {
        return $column;
    }
    return 'id'; //= warning return-type
}

/** @template T */
final class Slot
{
    /** @param T $held */
    public function __construct(public mixed $held) {}
}

/**
 * @template U
 * @param U $item
 * @return Slot<U>
 */
function wrap(mixed $item, bool $real): Slot
{
    if ($real) {
        return new Slot($item);
    }
    return new Slot(0); //= warning return-type
}

/**
 * @template T of array
 * @template K of key-of<T>
 * @param T $row
 * @param K $column
 */
function show(array $row, int|string $column): void {}

show(['id' => 1], 'id');
show(['id' => 1], 'name'); //= error argument-type

/** @template T */
final class Sink
{
    /** @param Closure(T): void $takes */
    public function __construct(private Closure $takes) {}

    /** @param T $item */
    public function put(mixed $item): void
    {
        ($this->takes)($item);
    }
}

$sink = new Sink(function (DateTime $when): void {});
$sink->put(new DateTime());
$sink->put('today'); //= error argument-type

final class Settings
{
    /** @var callable */
    public $onChange = 'trim';

    /** @param 'host'|'port' $name */
    public function __set(string $name, string|int $value): void {}
}

$settings = new Settings();
$settings->host = 'localhost';
$settings->hots = 'localhost'; //= error argument-type
$settings->port = []; //= error argument-type
$settings->onChange = 'trimm'; //= error callable

/**
 * @param callable(int $width): void $resize
 * @param list<DateTime> $dates
 */
function resize(callable $resize, array $dates): void
{
    $resize(width: 1);
    $resize(height: 1); //= warning argument-count
    draw(...$dates); //= error argument-type
}
