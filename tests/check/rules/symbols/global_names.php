<?php
// phlat check: --php 8.2 --disable logic,docblocks

namespace Shop;

use Absent\NeverUsed;
use Absent\Mailer;

const LIMIT = 3;

class Basket {}

class Heir extends Ancestor {} //= error unknown-class
class Signed implements Contract {} //= error unknown-class
class Mixing { use Habit; } //= error unknown-class

#[Route] //= error unknown-class
function typed(Baskett $one): void {} //= error unknown-class
function result(int|Tally $count): void {} //= error unknown-class
function made(): object { return new Exception(); } //= error unknown-class
function called(): void { Registry::open(); } //= error unknown-class
function tested(object $it): bool { return $it instanceof Voucher; } //= error unknown-class
function caught(): void { try { made(); } catch (\Error | Failure $e) {} } //= error unknown-class

function first(Mailer $mailer): void {} //= error unknown-class
function again(Mailer $mailer): void { $mailer->send(new Mailer(), Mailer::URGENT); }
function sameLibrary(\Absent\Transport\Smtp $smtp): void {}
function extension(): void { db2_connect(); } //= error unknown-function
function sameExtension(): void { db2_close(); }

/** @psalm-type Row = array{id: int} */
/** @return Row */
function aliased(): array { return ['id' => 1]; }
function spelled(): string { return \Elsewhere\Nowhere::class; }

/** @param list<Coupon> $all */
function documented(array $all): void //= error unknown-class
{
    /** @var Receipt $one */
    $one = $all[0]; //= error unknown-class
}

/** @throws Refusal */
function failing(): void {} //= error unknown-class

function functions(): void
{
    echo strlenn('a'); //= error unknown-function
    echo strlenn('b');
    echo \Shop\strlen('a'); //= error unknown-function
    echo json_validate('1'); //= error unknown-function
    echo LIMIT, PHP_EOL, \PHP_INT_MAX;
    echo LIMITS; //= error unknown-constant
}

function guarded(): void
{
    if (class_exists(\Optional\Cache::class)) {
        new \Optional\Cache(new \Optional\Store());
    }
    if (function_exists('tideways_enable')) {
        tideways_enable(TIDEWAYS_FLAGS);
    }
    echo defined('DEBUG') ? DEBUG : '';
    if (PHP_VERSION_ID >= 80300) {
        echo mb_str_pad('a', 2);
    }
}

function guardedElsewhere(\Optional\Store $store): void { tideways_enable(); }

class Later
{
    #[\JetBrains\PhpStorm\Pure]
    public function newer(#[\NoDiscard] object $it): bool { return $it instanceof \Dom\Node; }
}
