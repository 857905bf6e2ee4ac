<?php
use function Phlat\assertType;

final class Address
{
    public ?string $city = null;
}

final class Customer
{
    public function __construct(private Address $address) {}

    public function address(): Address
    {
        return $this->address;
    }

    /** @phpstan-assert-if-true !null $this->address()->city */
    public function hasCity(): bool
    {
        return $this->address->city !== null;
    }
}

/** @phpstan-assert int $row['id'] */
function requireId(array $row): void {}

/** @param array{id: int|null} $row */
function parts(Customer $customer, array $row): void
{
    if ($customer->hasCity()) {
        assertType('string', $customer->address()->city);
    }
    requireId($row);
    assertType('int', $row['id']);
    $id = 'none';
    extract(['id' => 1]);
    assertType('mixed', $id);
}
