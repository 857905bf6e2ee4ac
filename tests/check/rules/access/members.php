<?php
// phlat check: --disable symbols,structure,logic,docblocks
class Lamp {
    public ?Lamp $twin = null;
    public int $watts = 0;
    function on(): void {}
    static function make(): void {}
}
function receivers(?Lamp $maybe, ?Lamp $other, Lamp|false $found, int $count, $unknown, Lamp $lamp) {
    $maybe->on(); //= warning member-on-non-object
    $maybe->on();
    echo $other->watts; //= warning member-on-non-object
    echo $other->watts;
    $found?->on(); //= warning member-on-non-object
    $count->on(); //= refused member-on-non-object
    echo $count->watts; //= error member-on-non-object
    $lamp->twin->watts = 1; //= warning member-on-non-object
    $unknown->on();
}
function guarded(?Lamp $lamp) {
    $lamp?->on();
    echo $lamp->twin->watts ?? 0, isset($lamp->watts);
    echo $lamp?->twin?->watts;
    unset($lamp->twin);
}
/** @param int $count */
function documented($count) {
    $count->on(); //= error member-on-non-object
}
/** @param string $name */
function defensive($name) {
    if (is_object($name)) $name->on();
}
function classes(int $count, string $name, ?string $maybe, Lamp $lamp) {
    new $count(); //= refused member-on-non-object
    $maybe::make(); //= warning member-on-non-object
    $name::make();
    echo $lamp::class;
    echo $name::class; //= refused member-on-non-object
    return [$lamp instanceof $count, clone $name]; //= refused member-on-non-object, refused member-on-non-object
}

final class WrittenThrough
{
    public int $count = 0;
    public self $sure;
    public ?self $maybe = null;

    /** @param list<self> $all */
    public function write(array $all, int $place): void
    {
        $this->sure->count = 1;
        $all[$place]->sure->count++;
        $this->maybe->count = 1; //= warning member-on-non-object
    }
}
class Desk {
    public Lamp $lamp;
    /** @param array<string, Lamp> $spares */
    function dim(array $spares) {
        $this->lamp->watts = 1;
        $spares['a']->watts = 1;
    }
}
