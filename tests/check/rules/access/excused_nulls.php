<?php

declare(strict_types=1);

namespace ExcusedNulls;

class Owner
{
    public string $name = '';

    public function greet(): void
    {
    }
}

class Record
{
    private ?Owner $owner = null;

    public function getOwner(): ?Owner
    {
        return $this->owner;
    }

    public function hasOwner(): bool
    {
        return $this->owner !== null;
    }

    public function setOwner(?Owner $owner): self
    {
        $this->owner = $owner;
        return $this;
    }

    public function touch(): self
    {
        return $this;
    }

    public function copy(): self
    {
        return new self();
    }
}

final class Invoice extends Record
{
    public function total(): int
    {
        return 0;
    }
}

function takes(Owner $owner): void
{
}

function oneMistakeGivesOneFinding(?Owner $a, ?Owner $b, ?array $c, Record $record): void
{
    echo $a->name; //= warning member-on-non-object
    echo $a->name;
    takes($b); //= warning argument-type
    $b->greet();
    echo $c[0]; //= warning not-an-array
    echo $c[1];
    $record->getOwner()->greet(); //= warning member-on-non-object
    $record->getOwner()->greet();
}

/** @param list<Owner|null> $all */
function aUseExcusesOnlyThatValueOnThatWay(array $all, ?Owner $a, ?Owner $b, bool $early): void
{
    foreach ($all as $each) {
        echo $each->name; //= warning member-on-non-object
    }
    if ($early) {
        takes($a); //= warning argument-type
    }
    takes($a); //= warning argument-type
    $a = $b;
    echo $a->name; //= warning member-on-non-object
    echo $b?->name, $b->name ?? '';
    echo $b->name; //= warning member-on-non-object
}

function aGetterGivesWhatWasSetOrTested(Record $a, Record $b, Record $c, Record $d): void
{
    $a->touch()->setOwner(new Owner());
    $a->getOwner()->greet();
    $b->setOwner(null);
    $b->getOwner()->greet(); //= warning member-on-non-object
    if ($c->hasOwner()) {
        $c->getOwner()->greet();
    }
    $d->getOwner()->greet(); //= warning member-on-non-object
}

function anObjectIsBuiltInOneExpression(): void
{
    $a = (new Record())->setOwner(new Owner())->touch();
    $a->getOwner()->greet();
    $b = (new Record())->setOwner(new Owner())->copy();
    $b->getOwner()->greet(); //= warning member-on-non-object
}

final class Job
{
    private ?Owner $owner = null;

    public function run(): void
    {
        $this->validate();
        $this->owner->greet();
    }

    public function hurry(bool $careful): void
    {
        if ($careful) {
            $this->validate();
        }
        $this->owner->greet(); //= warning member-on-non-object
    }

    private function validate(): void
    {
        $this->load();
    }

    private function load(): void
    {
        $this->owner = new Owner();
    }
}

function aFluentSetterKeepsItsObject(Invoice $invoice): void
{
    $invoice->setOwner(null)->total();
    $invoice->copy()->total(); //= error unknown-method
}

interface Owners extends \Countable
{
    public function has(string $key): bool;

    public function get(string $key): ?Owner;

    public function first(): Owner|false;
}

function aHolderWasAsked(Owners $owners, Owners $others, string $key): void
{
    if ($owners->has('a') && $owners->has($key)) {
        $owners->get('a')->greet();
        $owners->get($key)->greet();
        $owners->get('b')->greet(); //= warning member-on-non-object
        $others->get('a')->greet(); //= warning member-on-non-object
    }
    if (count($owners) === 1) {
        $owners->first()->greet();
        $others->first()->greet(); //= warning member-on-non-object
    }
}

function isRegistered(string $name): bool
{
    return isset($GLOBALS['owners'][$name]);
}

function registered(string $name): Owner|false
{
    return $GLOBALS['owners'][$name] ?? false;
}

function aRegistryWasAsked(string $a, string $b): void
{
    if (isRegistered($a) && is_file($b)) {
        registered($a)->greet();
        registered($b)->greet(); //= warning member-on-non-object
        echo strlen(file_get_contents($b)); //= warning argument-type
    }
}

function path(?string $name): ?string
{
    return $name === null ? null : "/$name";
}

function search(string $name, bool $required): ?Owner
{
    if ($name === '' && !$required) {
        return null;
    }
    return new Owner();
}

function aNullThatDependsOnAnArgument(string $name, ?string $perhaps): void
{
    echo strlen(path($name));
    echo strlen(path($perhaps)); //= warning argument-type
    search($name, true)->greet();
    search($name, false)->greet(); //= warning member-on-non-object
}

function insist(mixed $condition): void
{
    if (!$condition) {
        throw new \LogicException();
    }
}

/** @param bool $condition */
function demand($condition): void
{
    if (!$condition) {
        throw new \LogicException();
    }
}

function aGuardTakesAnyValue(?Owner $a, mixed $b): void
{
    insist($a !== null);
    $a->greet();
    demand($b);
    $b->greet();
}

#[\Attribute]
final class Required
{
}

final class Service
{
    private ?Owner $injected = null;
    private ?Owner $optional = null;

    #[Required]
    public function inject(Owner $owner): void
    {
        $this->injected = $owner;
    }

    public function offer(Owner $owner): void
    {
        $this->optional = $owner;
    }

    public function run(): void
    {
        $this->injected->greet();
        $this->optional->greet(); //= warning member-on-non-object
    }
}
