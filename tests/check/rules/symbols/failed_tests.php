<?php
namespace Shop;

use function Shop\Money\spare; //= warning unknown-function
use function Shop\Money\wanted;
use const Shop\Money\SPARE_RATE; //= warning unknown-constant
use function strlen;

function imported(): void
{
    wanted(); //= error unknown-function
}

function otherwise(): void
{
    if (function_exists('zip_prices')) {
        zip_prices();
    } else {
        zip_prices(); //= warning unknown-function
    }
}

function backwards(): void
{
    if (!defined('SHOP_MODE')) {
        echo SHOP_MODE; //= warning unknown-constant
    }
}

function afterwards(): object
{
    if (class_exists(\Gateway::class)) {
        echo 'found';
    }
    return new \Gateway(); //= warning unknown-class
}

function heeded(bool $wanted): void
{
    if (!function_exists('zip_prices')) {
        require 'prices.php';
        zip_prices();
    }
    if (!class_exists(\Gateway::class)) {
        throw new \LogicException(\Gateway::class);
    }
    if (defined('SHOP_MODE')) {
        echo 'set';
    } else {
        return;
    }
    echo SHOP_MODE;
}

function headers(): void
{
    var_dump($http_response_header); //= warning undefined-variable
}

function ownHeaders(string $url): void
{
    file_get_contents($url);
    var_dump($http_response_header);
}

function byName(): object
{
    $class = 'Shop\Baskt';
    return new $class(); //= error unknown-class
}
