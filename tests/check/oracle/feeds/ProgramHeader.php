<?php

declare(strict_types=1);

namespace Oracle\Feeds;

/** Where each variable of a random function comes from: a parameter, an assignment, `static` or `global`. */
final class ProgramHeader
{
    /** The statements that start the function. */
    public string $locals = '';
    /** @var array<string, array{string, string, string}> Each one's declaration, docblock type and value. */
    private array $parameters = [];
    private array $globals = [];

    /** @param list<string> $variables */
    public function __construct(private Grammar $grammar, array $variables)
    {
        foreach ($variables as $name) {
            $whole = explode(' @ ', $grammar->choices($name)[0]);
            [$native, $documented, $value] = explode(' @ ', $grammar->pick($name, 9));
            $way = mt_rand(0, 19);
            if ($way === 0) {
                $this->parameters[$name] = ["$whole[0] &$name", $whole[1], $value];
            } elseif ($way === 1 && in_array($name, ['$i', '$u'], true)) {
                $this->locals .= "  global $name;\n";
                $this->globals[$name] = $value;
            } elseif ($way === 2 && !str_contains($value, 'new ') && strpbrk($name[1], 'ijxybcnlrg')) {
                $this->locals .= "  static $name = {$grammar->fill($value, 2)};\n";
            } elseif ($way < 9) {
                $this->locals .= "  $name = {$grammar->fill($value, 2)};\n";
            } else {
                $this->parameters[$name] = ["$native $name", $documented, $value];
            }
        }
    }

    public function docblock(): string
    {
        $tags = '';
        foreach ($this->parameters as $name => [$declaration, $documented]) {
            $tags .= "$documented $name" === $declaration ? '' : " * @param $documented $name\n";
        }
        return $tags ? "/**\n$tags */" : '';
    }

    public function parameters(): string
    {
        return implode(', ', array_column($this->parameters, 0));
    }

    /** Statements that call the function with drawn arguments, and read what it gives back. */
    public function call(string $callee): string
    {
        $before = $after = '';
        $arguments = [];
        foreach ($this->globals as $name => $value) {
            $before .= "global $name; $name = $value; ";
        }
        foreach ($this->parameters as $name => [$declaration, , $value]) {
            $byReference = str_contains($declaration, '&');
            $before .= $byReference ? "$name = $value; " : '';
            $after .= $byReference ? " $name;" : '';
            $arguments[] = $byReference ? $name : $value;
        }
        return $this->grammar->fill("$before$callee(" . implode(', ', $arguments) . ");$after", 2);
    }
}
