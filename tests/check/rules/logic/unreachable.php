<?php

function stop(): never
{
    exit(1);
}

function after_return(): int
{
    return 1;
    echo 'first'; //= warning unreachable
    echo 'second';
}

function after_both_ways(bool $up): int
{
    if ($up) {
        return 1;
    } else {
        throw new RangeException();
    }
    return 0; //= warning unreachable
}

function after_never(): void
{
    stop();
    echo 'bye'; //= warning unreachable
}

function after_endless_loop(): void
{
    while (true) {
        sleep(1);
    }
    echo 'done'; //= warning unreachable
}

function over_nothing(): void
{
    $rows = [];
    foreach ($rows as $row) { //= warning unreachable
        echo $row;
    }
}

function shadowed(callable $work): void
{
    try {
        $work();
    } catch (LogicException) {
    } catch (RangeException | DomainException) { //= warning unreachable
    }
}

function cut_off_by_a_condition(int $count): void
{
    if (is_int($count)) { //= warning redundant-condition
        return;
    }
    echo 'no second finding';
}

function formalities(int $code): Generator
{
    switch ($code) {
        case 1:
            return;
            break;
        case 2:
            stop();
            return;
    }
    goto end;
    end:
    return;
    yield;
}
