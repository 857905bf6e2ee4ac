<?php

declare(strict_types=1);

namespace Oracle\Feeds;

use Oracle\Files;

/** Random well-typed functions, each with a few callers. grammar/ says what they are made of. */
final class Programs extends Feed
{
    private const FILES = 8;
    private const FUNCTIONS_IN_A_FILE = 25;
    private const CALLERS = 6;
    /** Each run tosses other coins. */
    private const REPEATS = 3;
    /** Stands for a read of the variables, until it is known which the function has. */
    private const PROBE = '/*probe*/';

    private Grammar $grammar;
    private bool $inMethod = false;
    /** What most tests of one function are about. */
    private string $focus = '';
    private int $loops = 0;
    private int $nesting = 0;
    private int $statementsLeft = 0;
    private int $names = 0;

    public function __construct()
    {
        $this->grammar = new Grammar(['literals', 'variables', 'expressions', 'statements'], [
            'block' => fn () => $this->block($this->loops),
            'loop-block' => fn () => $this->block($this->loops + 1),
            'finally-block' => fn () => $this->block(0),
            'closure' => fn () => $this->closure(''),
            'generator-closure' => fn () => $this->closure('yield;'),
            'focus' => fn () => $this->focus,
            'jump' => $this->jump(...),
            'counter' => fn () => '$k' . ++$this->names,
            'label' => fn () => 'label' . ++$this->names,
            'this' => fn () => $this->inMethod ? '$this' : '$o',
            'probe' => fn () => self::PROBE,
        ]);
    }

    public function fuel(): int
    {
        return 2000;
    }

    public function write(string $folder, int $seed): void
    {
        mt_srand($seed);
        Files::write("$folder/code/prelude.php", file_get_contents(__DIR__ . '/../fixtures/prelude.php'));
        $runs = "<?php\nrequire 'code/prelude.php';\n";
        for ($file = 0; $file < self::FILES; $file++) {
            $code = $file % 2 ? "<?php declare(strict_types=1);\n" : "<?php\n";
            for ($index = 0; $index < self::FUNCTIONS_IN_A_FILE; $index++) {
                $code .= "\n" . $this->program("f{$file}_$index");
            }
            Files::write("$folder/code/seed{$seed}_$file.php", $code);
            $runs .= "require 'code/seed{$seed}_$file.php';\n";
        }
        Files::write("$folder/runs.php", $runs . self::runsNamed('call_f', self::REPEATS));
    }

    public function context(string $code, int $line): string
    {
        return preg_replace('/^function call_.*(?<!<<<<)$\n?/m', '', parent::context($code, $line));
    }

    private function program(string $name): string
    {
        $this->grammar->shuffleBias();
        $this->inMethod = mt_rand(0, 4) === 0;
        $this->focus = $this->grammar->draw('scalar-place', 3);
        $this->statementsLeft = mt_rand(2, 9);
        $body = $this->block(0, mt_rand(1, 4));
        $variables = $this->variablesIn($body);
        $body = $this->withProbes($body, $variables);
        $header = new ProgramHeader($this->grammar, $variables);
        $result = $variables ? 'return ' . $variables[array_rand($variables)] . ";\n" : '';
        $function = "{$header->docblock()}\nfunction $name({$header->parameters()}) {\n$header->locals$body$result}\n";
        if ($this->inMethod) {
            $function = mt_rand(0, 1) ? "final class C$name extends Cell {\n$function}\n"
                : "trait T$name {\n$function}\nfinal class C$name extends Cell { use T$name; }\n";
        }
        for ($caller = 0; $caller < self::CALLERS; $caller++) {
            $callee = $this->inMethod ? "(new C$name({$this->grammar->draw('nullable-literal', 1)}))->$name" : $name;
            $function .= "function call_{$name}_$caller() { {$header->call($callee)} }\n";
        }
        return preg_replace('/\n\s*\n/', "\n", $function);
    }

    /** @return list<string> */
    private function variablesIn(string $code): array
    {
        preg_match_all('/\$[a-z]\b/', $code, $found);
        return array_values(array_intersect($this->grammar->choices('variables'), $found[0]));
    }

    private function withProbes(string $code, array $variables): string
    {
        $hasThis = str_contains($code, '$this');
        return preg_replace_callback('~/\*probe\*/~', function () use ($variables, $hasThis) {
            $reads = $hasThis ? ['$this->n, $this->u'] : [];
            foreach ($variables as $name) {
                $reads[] = $this->grammar->has("probe$name") ? $this->grammar->draw("probe$name", 1) : $name;
            }
            return '[' . implode(', ', $reads) . '];';
        }, $code);
    }

    private function block(int $loops, ?int $length = null): string
    {
        [$outerLoops, $this->loops] = [$this->loops, $loops];
        $indent = "\n" . str_repeat('  ', ++$this->nesting);
        $code = $this->nesting > 1 && mt_rand(0, 2) ? $indent . self::PROBE : '';
        for ($length ??= mt_rand(1, 2); $length > 0 && $this->statementsLeft > 0; $length--) {
            $this->statementsLeft--;
            $code .= $indent . $this->grammar->draw('statement', mt_rand(3, 5));
        }
        $code .= $indent . ($this->nesting > 1 && !mt_rand(0, 5) ? $this->jump() : self::PROBE);
        $this->loops = $outerLoops;
        return $code . "\n" . str_repeat('  ', --$this->nesting);
    }

    private function jump(): string
    {
        if ($this->loops === 0 || mt_rand(0, 5) === 0) {
            return $this->grammar->draw('exit', 2);
        }
        return (mt_rand(0, 1) ? 'break ' : 'continue ') . mt_rand(1, $this->loops) . ';';
    }

    /** It does not call `$f`, which may be itself. */
    private function closure(string $pause): string
    {
        $body = $pause ? $this->block(0) . $pause . $this->block(0) : $this->block(0);
        $body = str_replace('$f()', 'coin()', $body);
        $variables = $this->variablesIn($body);
        $captures = array_map(static fn ($name) => mt_rand(0, 2) ? "&$name" : $name, $variables);
        $use = $captures ? ' use (' . implode(', ', $captures) . ')' : '';
        return "function ()$use {" . $this->withProbes($body, $variables) . '}';
    }
}
