<?php

declare(strict_types=1);

namespace Oracle\Feeds;

use Closure;
use Oracle\Files;

/**
 * Draws text from a grammar.
 *
 * In its files, `== name` starts the choices of a symbol, one a line or several separated by ` ¦ `. An
 * indented line continues a choice, and `3* ` before one gives its weight. In a choice, `name` in
 * backticks is drawn anew, and `name:1` is the same text wherever it has that number.
 */
final class Grammar
{
    private const SYMBOL = '/`([^`:]+)(:\d)?`/';

    /** @var array<string, list<array{text: string, weight: int, height: int}>> */
    private array $choices = [];
    private array $bias = [];

    /** @param array<string, Closure(int): string> $computed Symbols that code draws, given the depth left. */
    public function __construct(array $files, private array $computed = [])
    {
        $paths = array_map(static fn ($name) => __DIR__ . "/../grammar/$name.txt", $files);
        $text = implode("\n", array_merge(...array_map(Files::lines(...), $paths)));
        foreach (preg_split('/\n(?! )| ¦\s+/', $text) as $line) {
            if (preg_match('/^== (\S+)$/', $line, $heading)) {
                $symbol = $heading[1];
            } else {
                preg_match('/^(?:(\d+)\* )?(.*)$/s', str_replace("\n  ", "\n", $line), $parts);
                $this->choices[$symbol][] = ['text' => $parts[2], 'weight' => (int) ($parts[1] ?: 1), 'height' => 99];
            }
        }
        $this->measure();
    }

    /** Finds the least depth that each choice needs. */
    private function measure(): void
    {
        $least = array_fill_keys(array_keys($this->computed), 0);
        do {
            $before = $least;
            foreach ($this->choices as $symbol => $choices) {
                foreach ($choices as $index => $choice) {
                    preg_match_all(self::SYMBOL, $choice['text'], $used);
                    $height = max([0, ...array_map(static fn ($name) => 1 + ($least[$name] ?? 99), $used[1])]);
                    $this->choices[$symbol][$index]['height'] = $height;
                }
                $least[$symbol] = min(99, ...array_column($this->choices[$symbol], 'height'));
            }
        } while ($before !== $least);
    }

    public function has(string $symbol): bool
    {
        return isset($this->choices[$symbol]);
    }

    /** @return list<string> */
    public function choices(string $symbol): array
    {
        return array_column($this->choices[$symbol], 'text');
    }

    /** Favours a few choices from now on, so that the same ones meet each other in one piece of code. */
    public function shuffleBias(): void
    {
        $this->bias = [];
    }

    public function draw(string $symbol, int $depth): string
    {
        return isset($this->computed[$symbol]) ? $this->computed[$symbol]($depth)
            : $this->fill($this->pick($symbol, $depth), $depth - 1);
    }

    /** One choice, with its symbols still to be drawn. */
    public function pick(string $symbol, int $depth): string
    {
        $choices = $this->choices[$symbol] ?? throw new \RuntimeException("the grammar has no symbol $symbol");
        $allowed = max($depth, min(array_column($choices, 'height')));
        $total = 0;
        foreach ($choices as $index => $choice) {
            if ($choice['height'] <= $allowed) {
                $weight = $choice['weight'] * ($this->bias[$symbol][$index] ??= mt_rand(0, 9) ? 1 : 12);
                $chosen = mt_rand(1, $total += $weight) <= $weight ? $choice['text'] : $chosen;
            }
        }
        return $chosen;
    }

    public function fill(string $text, int $depth): string
    {
        $same = [];
        return preg_replace_callback(self::SYMBOL, function ($use) use (&$same, $depth) {
            return isset($use[2]) ? $same[$use[0]] ??= $this->draw($use[1], $depth) : $this->draw($use[1], $depth);
        }, $text);
    }
}
