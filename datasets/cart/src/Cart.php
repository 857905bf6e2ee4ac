<?php

namespace Shop;

final class Cart
{
    /** @var list<int> */
    private array $ids = [];

    public function add(int $id): void
    {
        $this->ids[] = $id;
    }

    public function addAgain(?int $lastId): void
    {
        $this->add($lastId);
    }
}
