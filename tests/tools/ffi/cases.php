<?php

declare(strict_types=1);

use Phlat\Engine;
use Phlat\Failure;

require __DIR__ . '/../../../tools/ffi/autoload.php';

$folder = trim((string) shell_exec('mktemp -d'));

$same = static function (mixed $actual, mixed $expected): void {
    $actual = $actual instanceof Stringable ? (string) $actual : $actual;
    if ($actual !== $expected) {
        throw new LogicException(var_export($actual, true) . ' is not ' . var_export($expected, true));
    }
};

$failure = static function (Closure $action): Failure {
    try {
        $action();
    } catch (Failure $failure) {
        return $failure;
    }
    throw new LogicException('it did not fail');
};

/** Runs a program in the scratch folder, and returns its exit status and standard output. */
$run = static function (string ...$words) use ($folder): array {
    exec('cd ' . escapeshellarg($folder) . ' && ' . implode(' ', array_map('escapeshellarg', $words)), $lines, $status);
    return [$status, implode("\n", $lines)];
};
$phlat = (string) realpath(getenv('PHLAT') ?: 'build/phlat');
putenv('PHLAT_FFI=' . realpath((string) getenv('PHLAT_FFI')));

/** Runs `$work` in a forked child that ends as a script does, and returns its process id. */
$fork = static function (Closure $work): int {
    $child = pcntl_fork();
    if ($child === 0) {
        try {
            $work();
        } catch (Throwable $thrown) {
            echo $thrown, "\n";
            exit(1);
        }
        exit(0);
    }
    return $child;
};

$statusOf = static fn (int $child): int => pcntl_waitpid($child, $status) === $child ? $status : -1;

$zoo = static fn (string $parentOfBat): array => ['classes' => [
    ['name' => 'Mammal', 'kind' => 'class'],
    ['name' => 'Bird', 'kind' => 'class'],
    ['name' => 'Bat', 'kind' => 'class', 'parents' => [$parentOfBat]],
    ['name' => 'Owl', 'kind' => 'class', 'parents' => ['Bird']],
    ['name' => 'Cage', 'kind' => 'class', 'templates' => [['name' => 'T', 'variance' => 'covariant']]],
    ['name' => 'Aviary', 'kind' => 'class', 'parents' => ['Cage<Bird>']],
], 'aliases' => ['Id' => 'int<1, max>']];

$cases = [];

$cases['types are interned, printed and serialized'] = static function () use ($same): void {
    $engine = new Engine();
    $type = $engine->type('?list<int>');
    $same($type->equals($engine->type('null|list<int>')), true);
    $same($type->equals($engine->type('list<int>')), false);
    $members = array_map('strval', $type->members());
    sort($members);
    $same($members, ['list<int>', 'null']);
    $same([$type->test('contains_null'), $type->test('is_list')], [true, false]);
    $same((new Engine())->unserialize($type->serialize()), (string) $type);
};

$cases['the lattice'] = static function () use ($same): void {
    $engine = new Engine();
    $same($engine->refines('list<int|string>', 'list<int>|list<string>'), false);
    $same([$engine->overlaps('int', 'scalar'), $engine->overlaps('int', 'null')], [true, false]);
    $same([$engine->equivalent('bool', 'true|false'), $engine->equivalent('bool', 'true')], [true, false]);
    $same($engine->meet('int<0, 10>', $engine->type('int<5, 20>')), 'int<5, 10>');
    $same($engine->join('int<0, 5>', 'int<6, 9>'), 'int<0, 9>');
    $same($engine->subtract('int<0, 10>', '5'), 'int<0, 4>|int<6, 10>');
    $same($engine->narrow('?string', '!null'), 'string');
    $same($engine->canonical('int|7'), 'int');
    $same($engine->explain('1', 'int'), null);
    $same($engine->explain('?int', 'int')['witness'], 'null');
};

$cases['options and causes'] = static function () use ($same): void {
    $engine = new Engine();
    $same([$engine->refines('int', 'float'), $engine->causes()], [true, ['php_runtime_coerce']]);
    $same([$engine->refines('int', 'float', php_runtime_coerce: false), $engine->causes()], [false, []]);
    $same([$engine->refines('?int', 'int', ignore_null: true), $engine->causes()], [true, ['ignore_null']]);
    $same($engine->join('1|3', '5', int_literal_collapse_threshold: 2), 'int');
    $same($engine->approximate(), false);
};

$cases['worlds and generics'] = static function () use ($same, $zoo, $folder): void {
    $engine = new Engine();
    file_put_contents("$folder/zoo.json", json_encode($zoo('Bird')));
    $birds = $engine->loadWorld("$folder/zoo.json");
    $engine->setWorld($engine->world($zoo('Mammal')));
    $same($engine->refines('Cage<Bat>', 'Cage<Mammal>'), true);
    $engine->setWorld($birds);
    unset($birds);
    $same($engine->refines('Cage<Bat>', 'Cage<Mammal>'), false);
    $same($engine->expand('list<Id>'), 'list<int<1, max>>');
    $same($engine->specialise('Aviary', 'Cage', 'T'), 'Bird');
    $same($engine->substitute('list<T@Cage>', ['T@Cage' => 'Owl']), 'list<Owl>');
    $same([(string) $engine->widen('7'), (string) $engine->cast('0', 'bool')], ['int', 'false']);
    $same([$engine->accepts("'1'", 'int'), $engine->accepts("'1'", 'int', strictTypes: true)], ['always', 'never']);
    $same($engine->compatible('int', 'list<int>'), false);
    $engine->setWorld(null);
    $same($engine->refines('Owl', 'Bird'), false);
};

$cases['failures say why and leave the engine usable'] = static function () use ($same, $failure): void {
    $engine = new Engine();
    $syntax = $failure(fn () => $engine->type('list<int'));
    $same([$syntax->getCode(), $syntax->offset], [Failure::SYNTAX, 8]);
    $missing = $failure(fn () => $engine->loadWorld('/nonexistent/w.json'));
    $same([$missing->getCode(), str_contains($missing->getMessage(), 'w.json')], [Failure::IO, true]);
    $same($failure(fn () => $engine->join('1', '2', exactly: true))->getMessage(), "unknown option 'exactly'");
    $same($failure(fn () => $engine->cast('1', 'void'))->getCode(), Failure::ARGUMENT);
    $same($failure(fn () => $engine->type('1')->test('is_odd'))->getCode(), Failure::ARGUMENT);
    $same($failure(fn () => $engine->widen((new Engine())->type('12345')))->getCode(), Failure::ARGUMENT);
    $same($failure(fn () => $engine->setWorld((new Engine())->world([])))->getCode(), Failure::ARGUMENT);
    $same($engine->refines('1', 'int'), true);
};

$cases['objects may be destroyed in any order'] = static function () use ($same, $run): void {
    $script = 'require $argv[1];
        $engine = new Phlat\Engine();
        $cycle = new stdClass();
        $cycle->all = [$cycle, $engine, $world = $engine->world([]), $type = $engine->type("list<7>")];
        $engine->setWorld($world);
        $survivor = (new Phlat\Engine())->type("int<1, 3>");
        echo $survivor;';
    $same($run(PHP_BINARY, '-r', $script, dirname(__DIR__, 3) . '/tools/ffi/autoload.php'), [0, 'int<1, 3>']);
};

$cases['forked workers go on with the engine'] = static function () use ($same, $zoo, $fork, $statusOf): void {
    $engine = new Engine();
    $engine->setWorld($engine->world($zoo('Mammal')));
    $bat = $engine->type('Bat');
    $work = static function () use ($engine, $bat, $same): void {
        // Enough new types for the interner to outgrow its tables and wait for a grace period.
        for ($from = 0; $from < 100000; $from += 5000) {
            $same($engine->refines(implode('|', range($from, $from + 4999)), 'int'), true);
        }
        $same([$engine->refines($bat, 'Mammal'), (new Engine())->refines('Bat', 'Mammal')], [true, false]);
    };
    $children = [$fork($work), $fork($work)];
    $work();
    $same(array_map($statusOf, $children), [0, 0]);
};

$cases['a recording replays, and shows what a new parent changes'] = static function () use (
    $same,
    $zoo,
    $run,
    $phlat,
    $folder,
): void {
    $engine = new Engine();
    $engine->setWorld($engine->world($zoo('Mammal')));
    $engine->startRecording("$folder/session");
    $queries = [
        1 => ['refines', 'Bat', 'Mammal'],
        2 => ['refines', 'Owl', 'Bird'],
        3 => ['overlaps', 'Bat', 'Bird'],
        4 => ['refines', 'Bat', 'object'],
        5 => ['join', 'Bat', 'Mammal'],
        6 => ['subtract', 'int<0, 10>', '5'],
        7 => ['refines', 'Cage<Bat>', 'Cage<Bird>'],
        8 => ['meet', 'Bat', 'Owl'],
        9 => ['refines', 'int', 'float'],
    ];
    foreach ($queries as $line => [$operation, $a, $b]) {
        $engine->setPlace('src/Zoo.php', $line);
        $engine->$operation($a, $b);
    }
    $engine->stopRecording();
    $same($run($phlat, 'replay', '-q', 'session')[0], 0);
    file_put_contents("$folder/changed.json", json_encode($zoo('Bird')));
    [$status, $differences] = $run($phlat, 'replay', '-q', '--against', 'changed.json', 'session');
    preg_match_all('/Zoo\.php:(\d+)/', $differences, $places);
    sort($places[1]);
    $same([$status, $places[1]], [1, ['1', '3', '5', '7']]);
};

$cases['each worker records only its own queries'] = static function () use (
    $same,
    $run,
    $phlat,
    $folder,
    $fork,
    $statusOf,
): void {
    $engine = new Engine();
    $engine->startRecording("$folder/parent");
    $engine->refines('1', 'int');
    $recording = $fork(static function () use ($engine, $folder): void {
        $engine->refines('2', 'int');
        $engine->startRecording("$folder/child");
        $engine->refines('3', 'int');
    });
    $idle = $fork(static fn () => null);
    $same([$statusOf($recording), $statusOf($idle), file_exists("$folder/parent")], [0, 0, false]);
    $engine->refines('4', 'int');
    $engine->stopRecording();
    foreach (['parent' => ['1', '4'], 'child' => ['3']] as $log => $operands) {
        $records = array_map('json_decode', explode("\n", $run($phlat, 'dump', $log)[1]));
        $same(array_column($records, 'a'), $operands);
    }
};

$cases['a cache brings its world and its answers'] = static function () use (
    $same,
    $failure,
    $zoo,
    $run,
    $phlat,
    $folder,
): void {
    $records = [['world' => $zoo('Mammal')], ['op' => 'refines', 'a' => 'Bat', 'b' => 'Mammal']];
    file_put_contents("$folder/log.jsonl", implode("\n", array_map('json_encode', $records)));
    $same($run($phlat, 'warm', '-q', 'log.jsonl', '-o', 'cache')[0], 0);
    $engine = new Engine();
    $engine->useCache("$folder/cache");
    $same([$engine->refines('Bat', 'Mammal'), $engine->refines('Owl', 'Bird'), $engine->cacheHits()], [true, true, 1]);
    $engine->setWorld($engine->world($zoo('Bird')));
    $same([$engine->refines('Bat', 'Mammal'), $engine->cacheHits()], [false, 1]);
    $engine->setWorld($engine->world($zoo('Mammal') + ['aliases' => ['Id' => 'int']]));
    $same([$engine->refines('Bat', 'Mammal'), $engine->cacheHits()], [true, 2]);
    file_put_contents("$folder/cut", substr((string) file_get_contents("$folder/cache"), 0, -9));
    $same($failure(fn () => $engine->useCache("$folder/cut"))->getCode(), Failure::SYNTAX);
};

$cases['a call is inferred'] = static function () use ($same, $failure): void {
    $engine = new Engine();
    $found = $engine->infer(['list<(T@f() of int)>', 'U@f()'], ["list{'a'}", $engine->type('1.5')], 'list<U@f()>');
    $same($found['result'], 'list<1.5>');
    $same(array_map('strval', $found['bindings']), ['T@f()' => "'a'", 'U@f()' => '1.5']);
    $same(array_map('strval', $found['violations'][0]), ['template' => 'T@f()', 'type' => "'a'", 'bound' => 'int']);
    $same($failure(fn () => $engine->infer(['('], ['int'], 'int'))->getCode(), Failure::SYNTAX);
};

$cases['many queries are asked at once'] = static function () use ($same, $failure, $zoo): void {
    $engine = new Engine();
    $engine->setWorld($engine->world($zoo('Mammal')));
    $answers = $engine->askAll([
        'bat' => ['op' => 'refines', 'a' => $engine->type('Bat'), 'b' => 'Mammal'],
        7 => ['op' => 'join', 'a' => '(', 'b' => 'int'],
        8 => ['op' => 'refines', 'a' => 'int', 'b' => 'float'],
    ]);
    $same($answers['bat'], ['result' => true]);
    $same(str_starts_with($answers[7]['error'], 'line 2, operand a'), true);
    $same($answers[8], ['result' => true, 'causes' => ['php_runtime_coerce']]);
    $same($engine->askAll([]), []);
    $many = array_map(fn (int $i): array => ['op' => 'refines', 'a' => "$i", 'b' => 'int<1, 700>'], range(1, 20000));
    $same(array_sum(array_column($engine->askAll($many, threads: 3), 'result')), 700);
    $same($failure(fn () => $engine->askAll([['world' => []]]))->getCode(), Failure::ARGUMENT);
};

$failed = 0;
foreach ($cases as $name => $case) {
    try {
        $case();
    } catch (Throwable $thrown) {
        echo "FAILED: $name: $thrown\n";
        $failed++;
    }
}
$run('rm', '-rf', $folder);
printf("%d passed, %d failed\n", count($cases) - $failed, $failed);
exit($failed === 0 ? 0 : 1);
