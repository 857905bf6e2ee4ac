<?php
// phlat check: --disable logic,docblocks

interface Shape { public function area(): float; }
class Square { const SIDES = 4; public static int $made = 0; public int $side = 1; public function grow(): void {} }
final class Circle { public int $radius = 1; }
enum Suit: string { case Hearts = 'h'; }

class Magic
{
    public function __call(string $name, array $arguments): mixed { return null; }
    public function __get(string $name): mixed { return null; }
}
#[AllowDynamicProperties] class Open {}
class Orphan extends Lost {} //= error unknown-class

function methods(Shape $shape, Circle $circle, Square|Circle $either): void
{
    $shape->aera(); //= error unknown-method
    $circle->grow(); //= refused unknown-method
    $either->grow(); //= warning unknown-method
    Square::make(); //= refused unknown-method
}

function properties(Square $square, Square|Circle $either): void
{
    echo $square->sid; //= error unknown-property
    echo $either->side; //= warning unknown-property
    echo Square::$mad; //= refused unknown-property
    $square->colour = 'red'; //= error unknown-property
    echo $square->colour;
    echo $square->name ?? '', isset($square->title) ? $square->title : '';
}

/** @param Square::CORNER_* $corner */
function constants(int $corner): void //= error unknown-constant
{
    echo Square::SIDES;
    echo Square::SIDE; //= refused unknown-constant
    var_dump(Suit::Herts); //= refused unknown-constant
}

function silent(Magic $magic, Open $open, Orphan $orphan, object $any, Square $square): void
{
    $magic->anything($magic->other, $open->other, $orphan->other(), $any->other);
    if (method_exists($square, 'shrink')) {
        $square->shrink();
        $square->shrunk(); //= error unknown-method
    }
}

function narrowedAroundLoop(array $times, Square|Circle ...$all): void
{
    for ($i = 0; $i < count($all); $i++) {
        if ($all[$i] instanceof Square) {
            foreach ($times as $time) {
                $all[$i]->grow();
            }
        }
    }
}

function enums(Suit $suit, UnitEnum $unit, BackedEnum $backed): void
{
    echo $suit->name, $suit->value, $unit->name, $backed->name, $backed->value;
    echo $unit->value; //= error unknown-property
}

class Undeclared
{
    public function set(): void { $this->size = 1; } //= error unknown-property
    public function get(): mixed { return $this->size; }
    public function other(): mixed { return $this->siz; } //= error unknown-property
}

function ofTrait(Counts $counts): void {} //= error unknown-class

trait Counts
{
    public function total(): int { return $this->count(); } //= error unknown-method
}
class Counted { use Counts; public function count(): int { return 1; } }
class Uncounted { use Counts; }
