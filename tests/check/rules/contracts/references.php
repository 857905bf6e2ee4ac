<?php
function doubled(array $prices, array $rates): array
{
    foreach ($prices as &$each) {
        $each *= 2;
    }
    foreach ($rates as $each) { //= warning argument-reference
        echo $each;
    }
    return $prices;
}

function released(array $prices, array $rates, bool $early): array
{
    foreach ($prices as &$each) {
        $each *= 2;
    }
    unset($each);
    $each = 0;
    foreach ($rates as &$rate) {
        $rate++;
    }
    foreach ($prices as &$rate) {
        $rate++;
    }
    if ($early) {
        foreach ($prices as &$price) {
            $price++;
        }
        return $prices;
    }
    $price = 1;
    return [$each, $price];
}

function counted(array $stock, string $name): array
{
    if (isset($stock[$name])) {
        $count = &$stock[$name];
        $count++;
    }
    $count = count($stock); //= warning argument-reference
    return [$count, $stock];
}

function putAt(array $tree, array $keys, bool $left): array
{
    $node = &$tree;
    foreach ($keys as $key) {
        $node = &$node[$key];
    }
    $node = 1;
    if ($left) {
        $side = &$tree['left'];
    } else {
        $side = &$tree['right'];
    }
    $side = 2;
    return $tree;
}

function remembered(): void
{
    /** @var list<string> $seen */
    static $seen = [];
    /** @var DateTime $clock */
    static $clock;
    $seen[] = 'a';
    $seen = false; //= error argument-reference
    $clock = null;
    /** @var int $hits */
    global $hits;
    $hits = []; //= error argument-reference
}

final class Tally
{
    private int $total = 0;

    public function reset(): void
    {
        $total = &$this->total;
        $total = 0;
        $total = []; //= error argument-reference
    }

    public function &total(bool $known): int
    {
        if ($known) {
            return $this->total;
        }
        return $this->total + 1; //= warning argument-reference
    }
}
