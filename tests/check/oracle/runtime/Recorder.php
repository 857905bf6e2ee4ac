<?php

declare(strict_types=1);

namespace Oracle\Runtime;

use Closure;
use Error;
use Throwable;

/** What instrumented code calls. It tests each value as it comes, and keeps the first miss of each site. */
final class Recorder
{
    /** Past this many entries an array is tested only now and then, so that loops over it stay linear. */
    private const LARGE_ARRAY = 100;
    private const LARGE_STRING = 20000;
    /** The warnings with which PHP makes up a value. Types do not promise to hold those. */
    private const MADE_UP = '/^(Undefined |Uninitialized string|Trying to access array|Attempt to read prop'
        . '|Cannot use \w+ as array)/';

    /** @var list<array{string, int}> Each site's type, and the number of the function that it is in. */
    private static array $sites = [];
    /** @var array<int, int> How many values were tested at each site. */
    public static array $tested = [];
    /** @var array<int, array{run: string, value: string}> */
    public static array $misses = [];
    /** @var array<int, string> For each claim that was tried, 'true' or the run that refuted it. */
    public static array $claims = [];
    /** @var array<string, int> How many runs ended in each way. */
    public static array $endings = [];
    public static string $run = '';

    private static array $testOfSite = [];
    private static array $testOfType = [];
    private static array $largeArrays = [];
    private static array $reached = [];
    /** The functions in which this run has had a miss, whose later values prove nothing. */
    private static array $spoiled = [];
    private static bool $testing = false;
    private static ?string $ending = null;
    /** How many more values a run of random code may make; null for real code. */
    private static ?int $fuel = null;

    public static function reset(array $sites): void
    {
        self::$sites = $sites;
        self::$tested = self::$misses = self::$claims = self::$endings = self::$testOfSite = self::$largeArrays = [];
    }

    public static function run(string $name, Closure $work, ?int $fuel): void
    {
        [self::$run, self::$fuel, self::$spoiled, self::$ending, self::$testing] = [$name, $fuel, [], null, true];
        set_error_handler(static function (int $level, string $message): bool {
            if (self::$testing && $level !== E_DEPRECATED && preg_match(self::MADE_UP, $message)) {
                self::stop('warned');
            }
            return true;
        });
        try {
            $work();
        } catch (Throwable $thrown) {
            self::stop($thrown instanceof Error ? 'error' : 'exception');
        }
        self::stop('finished');
        restore_error_handler();
        self::$endings[self::$ending] = (self::$endings[self::$ending] ?? 0) + 1;
    }

    private static function stop(string $ending): void
    {
        self::$ending ??= $ending;
        self::$testing = false;
    }

    public static function value(int $site, mixed $value): mixed
    {
        if (self::$fuel !== null) {
            self::burnFuel($value);
        }
        if (!self::$testing || isset(self::$spoiled[self::$sites[$site][1]])) {
            return $value;
        }
        if (is_array($value) && count($value) > self::LARGE_ARRAY) {
            $seen = self::$largeArrays[$site] = (self::$largeArrays[$site] ?? 0) + 1;
            if ($seen & ($seen - 1)) {
                return $value;
            }
        }
        self::$tested[$site] = (self::$tested[$site] ?? 0) + 1;
        // A test may load a class, and so run instrumented code.
        self::$testing = false;
        $fits = (self::$testOfSite[$site] ??= self::testOf(self::$sites[$site][0]))($value);
        self::$testing = true;
        if (!$fits) {
            self::miss($site, $value);
        }
        return $value;
    }

    private static function testOf(string $type): Closure
    {
        try {
            return self::$testOfType[$type] ??= TypeReader::read($type);
        } catch (\UnexpectedValueException) {
            // A type that cannot be read is reported as a miss.
            return Members::named('never');
        }
    }

    private static function burnFuel(mixed $value): void
    {
        $isHuge = is_string($value) ? strlen($value) > self::LARGE_STRING
            : is_array($value) && count($value) > 10 * self::LARGE_ARRAY;
        if (--self::$fuel < 0 || $isHuge) {
            self::$fuel = 0;
            self::stop('cut short');
            throw new Error('out of fuel');
        }
    }

    private static function miss(int $site, mixed $value): void
    {
        self::$misses[$site] ??= ['run' => self::$run, 'value' => self::describe($value, 3)];
        self::$spoiled[self::$sites[$site][1]] = true;
        if (self::$fuel !== null) {
            self::stop('missed');
        }
    }

    private static function describe(mixed $value, int $depth): string
    {
        if (is_array($value)) {
            $entries = [];
            foreach (array_slice($value, 0, $depth ? 12 : 0, true) as $key => $entry) {
                $entries[] = self::describe($key, 0) . ' => ' . self::describe($entry, $depth - 1);
            }
            return '[' . implode(', ', count($entries) < count($value) ? [...$entries, '...'] : $entries) . ']';
        }
        return match (true) {
            is_string($value) => "'" . addcslashes(substr($value, 0, 60), "\0..\37\177..\377") . "'",
            is_scalar($value), $value instanceof \UnitEnum => var_export($value, true),
            default => get_debug_type($value),
        };
    }

    /** The place of which phlat says "PHP refuses it" is about to run. Gives the site, to fit in a call. */
    public static function reach(int $claim, int $site = 0): int
    {
        self::$reached[$claim] = self::$testing && !self::$spoiled;
        return $site;
    }

    /** The statement around that place has ended, by throwing or not. */
    public static function leave(int $claim, ?Throwable $thrown = null): ?Throwable
    {
        if (self::$testing && (self::$reached[$claim] ?? false)) {
            if ($thrown === null) {
                self::$claims[$claim] = self::$run;
            } elseif ($thrown instanceof Error) {
                self::$claims[$claim] ??= 'true';
            }
        }
        self::$reached[$claim] = false;
        return $thrown;
    }
}
