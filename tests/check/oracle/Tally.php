<?php

declare(strict_types=1);

namespace Oracle;

/** The figures and the faults of one feed. */
final class Tally
{
    public const HEADINGS = ['feed', 'runs', 'finished', 'sites', 'values', 'not mixed', 'outside', 'explained',
        'refusals', 'false'];

    private array $endings = [];
    private int $sites = 0;
    private int $values = 0;
    private int $precise = 0;
    private int $refusals = 0;
    private array $explained = [];
    /** @var array<string, string> The report of each miss and of each false claim, by its place. */
    private array $misses = [];
    private array $falseClaims = [];

    public function __construct(private string $name, private Feeds\Feed $feed)
    {
    }

    public function countValues(string $type, int $count): void
    {
        $this->sites++;
        $this->values += $count;
        $this->precise += preg_match('/^(mixed|[^\s|&<{(]+@[^\s|&]+)$/', $type) ? 0 : $count;
    }

    public function countRuns(array $endings): void
    {
        foreach ($endings as $ending => $count) {
            $this->endings[$ending] = ($this->endings[$ending] ?? 0) + $count;
        }
    }

    public function addMiss(array $miss): void
    {
        $place = "$miss[file]:$miss[line]";
        if ($this->feed->explains($miss)) {
            $this->explained["$place $miss[start]"] = true;
            return;
        }
        $this->misses["$place $miss[start]"] = "OUTSIDE $place, in $miss[function], run $miss[run]\n"
            . "  expression $miss[expression]\n  has type   $miss[type]\n  but was    $miss[value]\n$miss[context]\n";
    }

    public function addClaim(array $claim, ?string $refutingRun): void
    {
        $this->refusals++;
        if ($refutingRun !== null) {
            $place = "$claim[file]:$claim[line]:$claim[column]";
            $this->falseClaims[$place] = "NOT REFUSED $place, run $refutingRun\n  $claim[message]\n$claim[context]\n";
        }
    }

    /** @return list<string> The shortest come first, being the easiest to understand. */
    public function faults(): array
    {
        $faults = array_values([...$this->misses, ...$this->falseClaims]);
        usort($faults, static fn ($a, $b) => strlen($a) <=> strlen($b));
        return $faults;
    }

    /** A feed that tests next to nothing is broken, though it finds no fault. */
    public function isIdle(): bool
    {
        return $this->precise * 2 <= $this->values || ($this->endings['finished'] ?? 0) * 3 < array_sum($this->endings);
    }

    /** @return list<int|string> The cells under HEADINGS. */
    public function row(): array
    {
        return [$this->name, array_sum($this->endings), $this->endings['finished'] ?? 0, $this->sites, $this->values,
            $this->precise, count($this->misses), count($this->explained), $this->refusals, count($this->falseClaims)];
    }
}
