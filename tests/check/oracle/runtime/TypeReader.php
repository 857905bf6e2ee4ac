<?php

declare(strict_types=1);

namespace Oracle\Runtime;

use Closure;
use UnexpectedValueException;

/**
 * Reads a type as phlat prints it, and gives a test of whether a value is in it.
 *
 * What a value cannot show (a template's meaning, an object's type arguments, a callable's
 * signature) is given the benefit of the doubt, also under a negation.
 */
final class TypeReader
{
    private const TOKEN = <<<'REGEX'
        /\s*+(
            '(?:[^'\\]|\\.)*+' | "(?:[^"\\]|\\.)*+" | \.\.\. | :: | -INF
          | -?\d++(?:\.\d++)?(?:E[+-]?\d++)?
          | [\w$\\\x80-\xff][\w\\\x80-\xff-]*+ (?:@[\w\\\x80-\xff@$\/.-]*+(?:::[\w\x80-\xff]++)?(?:\(\))?)?
          | \S
        )/xs
        REGEX;

    /** @var list<string> */
    private array $tokens;
    private int $at = 0;
    private bool $negated = false;

    private function __construct(private string $text)
    {
        preg_match_all(self::TOKEN, $text, $found);
        $this->tokens = $found[1];
    }

    public static function read(string $text): Closure
    {
        $reader = new self($text);
        $test = $reader->union();
        $reader->expect('');
        return $test;
    }

    private function peek(int $ahead = 0): string
    {
        return $this->tokens[$this->at + $ahead] ?? '';
    }

    private function next(): string
    {
        return $this->tokens[$this->at++] ?? $this->fail('more');
    }

    private function accept(string $token): bool
    {
        $found = $this->peek() === $token;
        $this->at += (int) $found;
        return $found;
    }

    private function expect(string $token): void
    {
        $this->accept($token) || $this->fail($token === '' ? 'the end' : "'$token'");
    }

    private function fail(string $wanted): never
    {
        throw new UnexpectedValueException("expected $wanted at '{$this->peek()}' in the type $this->text");
    }

    /** For a type of which only the upper bound can be tested. */
    private function within(Closure $bound): Closure
    {
        return $this->negated ? Members::named('never') : $bound;
    }

    private function union(): Closure
    {
        $members = [];
        do {
            $members[] = $this->intersection();
        } while ($this->accept('|'));
        return Members::any($members);
    }

    private function intersection(): Closure
    {
        $parts = [$this->operand()];
        while ($this->peek() === '&' && !preg_match('/^(\$(?!this$)|[,)=.])/', $this->peek(1))) {
            $this->next();
            $parts[] = $this->operand();
        }
        return Members::all($parts);
    }

    private function operand(): Closure
    {
        $token = $this->next();
        return match (true) {
            $token === '!' => $this->negation(),
            $token === '(' => $this->parenthesized(),
            $token[0] === "'", $token[0] === '"' => Members::literal(self::unquote($token)),
            is_numeric($token) => Members::literal(str_contains($token, '.') ? (float) $token : (int) $token),
            $token === 'INF', $token === 'NAN' => Members::literal(constant($token)),
            $token === '-INF' => Members::literal(-INF),
            str_contains($token, '@') => $this->within(Members::named('mixed')),
            default => $this->word($token),
        };
    }

    private static function unquote(string $token): string
    {
        $inner = substr($token, 1, -1);
        if ($token[0] === "'") {
            return strtr($inner, ['\\\\' => '\\', "\\'" => "'"]);
        }
        return preg_replace_callback('/\\\\(x[[:xdigit:]]{2}|u\{\w+\}|.)/s', static fn ($escape) => match (true) {
            $escape[1] === 'e' => "\e",
            $escape[1][0] === 'u' => html_entity_decode('&#x' . substr($escape[1], 2, -1) . ';'),
            default => stripcslashes($escape[0]),
        }, $inner);
    }

    private function negation(): Closure
    {
        $this->negated = !$this->negated;
        $test = $this->operand();
        $this->negated = !$this->negated;
        return static fn ($value) => !$test($value);
    }

    private function parenthesized(): Closure
    {
        $test = $this->union();
        if ($this->accept('of')) {
            $test = $this->within($this->union());
        }
        $this->expect(')');
        return $test;
    }

    private function word(string $word): Closure
    {
        if (preg_match('/^(non-empty-)?(array|list)$/', $word, $parts)) {
            return $this->array($parts[2] === 'list', $parts[1] !== '');
        }
        if (preg_match('/^(class-like|class|interface|enum|trait)-string$/', $word, $parts)) {
            return $this->classString($parts[1]);
        }
        if (preg_match('/^(pure-)?(callable|Closure)$/', $word, $parts)) {
            return $this->callable($parts[2], $parts[1] !== '');
        }
        return match ($word) {
            'int' => $this->integers(),
            'iterable' => $this->iterable(),
            'object', 'sealed-object' => $this->objectShape(),
            'static', '$this' => $this->within($this->accept('(') ? $this->parenthesized() : is_object(...)),
            'has-method', 'has-property' => $this->within(Members::having($word, $this->skip('<', '>')[0])),
            'resource', 'open-resource', 'closed-resource' => $this->withUncheckedArguments(Members::named($word)),
            default => $this->name($word),
        };
    }

    private function name(string $word): Closure
    {
        if ($test = Members::named($word)) {
            return preg_match('/literal-|callable-/', $word) ? $this->within($test) : $test;
        }
        if (!preg_match('/^[\w\\\\\x80-\xff]+$/', $word)) {
            $this->fail("a type in place of '$word'");
        }
        $class = ltrim($word, '\\');
        if ($this->accept('::')) {
            return Members::classMember($class, $this->next());
        }
        return $this->withUncheckedArguments(static fn ($value) => $value instanceof $class);
    }

    private function withUncheckedArguments(Closure $test): Closure
    {
        return $this->skip('<', '>') ? $this->within($test) : $test;
    }

    /** Passes over a bracketed part, if there is one, and gives its tokens. */
    private function skip(string $open, string $close): array
    {
        $tokens = [];
        for ($depth = (int) $this->accept($open); $depth > 0;) {
            $tokens[] = $token = $this->next();
            $depth += (int) ($token === $open) - (int) ($token === $close);
        }
        return $tokens;
    }

    /** @return list<Closure> */
    private function arguments(): array
    {
        $arguments = [];
        if ($this->accept('<')) {
            do {
                $arguments[] = $this->union();
            } while ($this->accept(','));
            $this->expect('>');
        }
        return $arguments;
    }

    /** @return array{Closure, Closure} The tests of a key and of a value. */
    private function entries(): array
    {
        $mixed = Members::named('mixed');
        return array_slice([$mixed, $mixed, ...$this->arguments()], -2);
    }

    private function integers(): Closure
    {
        [$low, , $high] = $this->skip('<', '>') ?: ['min', ',', 'max'];
        $low = $low === 'min' ? PHP_INT_MIN : (int) $low;
        $high = $high === 'max' ? PHP_INT_MAX : (int) $high;
        return static fn ($value) => is_int($value) && $value >= $low && $value <= $high;
    }

    private function classString(string $kind): Closure
    {
        if (!$this->accept('<')) {
            return Members::classString($kind, null);
        }
        $start = $this->at;
        $this->union();
        $bound = $this->at - $start === 1 || $this->tokens[$start + 1] === '<' ? $this->tokens[$start] : '';
        $this->expect('>');
        $isClass = preg_match('/^[A-Z][\w\\\\]*$/', $bound);
        return $this->within(Members::classString($kind, $isClass ? $bound : null));
    }

    private function callable(string $word, bool $pure): Closure
    {
        $signature = $this->skip('(', ')');
        if ($signature && $this->accept(':')) {
            $this->operand();
        }
        if ($this->accept('throws')) {
            $this->operand();
        }
        $test = $word === 'Closure' ? static fn ($value) => $value instanceof Closure : Members::callable(...);
        return $signature || $pure || $word === 'callable' ? $this->within($test) : $test;
    }

    private function iterable(): Closure
    {
        $hasArguments = $this->peek() === '<';
        $objects = static fn ($value) => $value instanceof \Traversable;
        $arrays = Members::array([], $this->entries(), false, false);
        return Members::any([$arrays, $hasArguments ? $this->within($objects) : $objects]);
    }

    private function array(bool $isList, bool $nonEmpty): Closure
    {
        [$fields, $rest] = $this->peek() === '{' ? $this->fields() : [[], $this->entries()];
        return Members::array($fields, $rest, $isList, $nonEmpty);
    }

    private function objectShape(): Closure
    {
        return $this->peek() === '{' ? $this->within(Members::object($this->fields()[0])) : is_object(...);
    }

    /** Gives a shape's fields, each as its test and whether it is optional, and the tests of other entries. */
    private function fields(): array
    {
        [$fields, $rest] = [[], null];
        $this->expect('{');
        while (!$this->accept('}')) {
            if ($this->accept('...')) {
                $rest = $this->entries();
            } elseif ($this->peek(1) === ':' || $this->peek(1) === '?') {
                $key = $this->next();
                $optional = $this->accept('?');
                $this->expect(':');
                $fields[strpbrk($key[0], '\'"') ? self::unquote($key) : $key] = [$this->union(), $optional];
            } else {
                $fields[] = [$this->union(), false];
            }
            $this->accept(',');
        }
        return [$fields, $rest];
    }
}
