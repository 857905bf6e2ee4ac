<?php

trait Numbered
{
    private int $number; //= warning instantiation
    private int $page;
}

final class Ticket
{
    use Numbered;

    private int $price; //= warning instantiation
    private int $seat;
    private int $row;
    private readonly int $gate;
    /** @readonly */
    private int $zone; //= warning readonly

    public function __construct(bool $free, bool $standing)
    {
        if ($standing) {
            $this->seat = 0;
            $this->gate = 1;
        } else {
            echo $this->seat; //= error instantiation
            $this->seat = 1;
        }
        $this->gate = 2; //= warning readonly
        $this->page = 1;
        $this->place($standing);
        $this->announce();
        if ($free) {
            return;
        }
        $this->price = 10;
    }

    public function setZone(int $zone): void
    {
        $this->zone = $zone;
    }

    private function place(bool $standing): void
    {
        if (!$standing) {
            $this->row = 1;
        }
    }

    private function announce(): void
    {
        echo $this->row; //= warning instantiation
    }
}

final class Voucher
{
    private int $value;
    private int $code;

    public function __construct(int $kind, callable $fill)
    {
        switch ($kind) {
            case 1:
                $this->value = 1;
                break;
            default:
                $this->value = 2;
        }
        echo $this->value;
        $fill($this);
        echo $this->code;
    }

    public function setCode(int $code): void
    {
        $this->code = $code;
    }
}
