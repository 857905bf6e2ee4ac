<?php

declare(strict_types=1);

namespace Oracle;

/** The command line of oracle.php. */
final class Options
{
    public const USAGE = <<<'TEXT'
        Usage: php oracle.php [OPTION...]
          --phlat PATH     the command under test (build/phlat)
          --seed N         the first seed; each batch takes the next (1)
          --programs N     batches of random programs (0)
          --builtins N     batches of calls of built-ins (0)
          --libraries N    rounds of work for real libraries (0)
          --php COMMAND    the PHP that runs the code, 8.1 or later (this one)
          --show N         how many faults to print in full (10)
          --stop           stop after the first batch with a fault
          --keep           keep the instrumented code

        TEXT;

    public string $phlat = 'build/phlat';
    public int $seed = 1;
    public int $programs = 0;
    public int $builtins = 0;
    public int $libraries = 0;
    public int $show = 10;
    public bool $stop = false;
    public bool $keep = false;
    /** @var list<string> */
    public array $php = [PHP_BINARY];
    /** That PHP's version, as in "8.2". */
    public string $version;

    public function __construct(array $words)
    {
        while (null !== $word = array_shift($words)) {
            $name = substr($word, 2);
            $this->$name = match ($word) {
                '--stop', '--keep' => true,
                '--phlat' => array_shift($words) ?? '',
                '--php' => explode(' ', array_shift($words) ?? ''),
                '--seed', '--programs', '--builtins', '--libraries', '--show' => ctype_digit($words[0] ?? '')
                    ? (int) array_shift($words) : throw new \RuntimeException("$word takes a number"),
                default => throw new \RuntimeException("there is no option $word\n" . self::USAGE),
            };
        }
        $this->phlat = realpath($this->phlat) ?: throw new \RuntimeException("there is no file $this->phlat");
        $this->version = $this->askPhp('-r', 'echo PHP_MAJOR_VERSION, ".", PHP_MINOR_VERSION;');
    }

    /** What the PHP that runs the code prints, given these arguments. */
    public function askPhp(string ...$arguments): string
    {
        $command = implode(' ', array_map('escapeshellarg', [...$this->php, ...$arguments]));
        exec("$command </dev/null", $lines, $status);
        return $status === 0 ? implode("\n", $lines) : throw new \RuntimeException("$command failed");
    }
}
