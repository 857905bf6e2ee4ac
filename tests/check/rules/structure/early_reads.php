<?php

final class Meter
{
    private int $start;

    public function __construct()
    {
        $this->announce();
        $this->start = 1;
        $this->repeat();
    }

    private function announce(): void
    {
        echo $this->start; //= error instantiation
    }

    private function repeat(): void
    {
        echo $this->start;
    }
}
