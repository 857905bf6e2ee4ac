<?php

declare(strict_types=1);

namespace Oracle\Feeds;

/** A source of code to analyse and run. */
abstract class Feed
{
    /** Fills FOLDER/code, and writes FOLDER/runs.php, which returns a closure for each run, by name. */
    abstract public function write(string $folder, int $seed): void;

    /** How many values one run may make, or null if it is sure to end. */
    abstract public function fuel(): ?int;

    /** The code to print with a fault on that line: its paragraph. */
    public function context(string $code, int $line): string
    {
        $lines = explode("\n", $code);
        $lines[$line - 1] .= ' // <<<<';
        return current(preg_grep('~ // <<<<~', explode("\n\n", implode("\n", $lines))));
    }

    /** Whether the finding shows its line to be ill typed, so that the line's types promise nothing. */
    public function voidsItsLine(array $finding): bool
    {
        return false;
    }

    /** Whether the miss is known to be the fault of the code and not of phlat. */
    public function explains(array $miss): bool
    {
        return false;
    }

    /** The end of a runs.php that runs each function whose name starts so. */
    protected static function runsNamed(string $start, int $repeats): string
    {
        return <<<PHP
            return (function () {
                foreach (preg_grep('/^$start/', get_defined_functions()['user']) as \$name) {
                    for (\$repeat = 0; \$repeat < $repeats; \$repeat++) {
                        yield "\$name.\$repeat" => \$name(...);
                    }
                }
            })();
            PHP;
    }
}
