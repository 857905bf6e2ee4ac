<?php

declare(strict_types=1);

namespace Oracle\Instrument;

use PhpParser\Lexer;
use PhpParser\Node;
use PhpParser\Node\Stmt;
use PhpParser\NodeFinder;
use PhpParser\Parser;
use PhpParser\ParserFactory;

/** Puts calls of the recorder into source text. It only inserts, and never a line break. */
final class Instrumenter
{
    /** The statements that can stand inside a `try` as they are. */
    private const PLAIN_STATEMENT = '/^Stmt_(Expression|Return|Echo|Throw|Unset|If|For|Foreach|While|Do|Switch)$/';

    /** @var list<array{file: string, start: int, end: int, line: int, type: string, function: string}> */
    public array $sites = [];
    /** @var list<array> The findings that say "PHP refuses it" of a statement. */
    public array $claims = [];

    private Parser $parser;
    private References $references;
    /** The text to put before the byte at each offset: first what closes, then what opens. */
    private array $closing;
    private array $opening;

    public function __construct()
    {
        require_once 'PhpParser/autoload.php';
        $factory = new ParserFactory();
        $positions = ['usedAttributes' => ['startLine', 'startFilePos', 'endFilePos']];
        $this->parser = method_exists($factory, 'createForHostVersion') ? $factory->createForHostVersion()
            : $factory->create(ParserFactory::ONLY_PHP7, new Lexer($positions));
        $this->references = new References();
    }

    /** Every file that declares a by-reference parameter must be learnt before its callers are rewritten. */
    public function learn(string $code): void
    {
        if (preg_match('/function\s*&?\s*\w+\s*\([^{;]*&\s*(\$|\.\.\.)/', $code)) {
            $this->references->learn($this->parser->parse($code));
        }
    }

    /**
     * @param callable(int, int, int): ?string $typeAt The type of the expression with a start, an end and a line.
     * @param list<array{line: int, column: int}> $claims
     */
    public function rewrite(string $file, string $code, callable $typeAt, array $claims): string
    {
        $tree = $this->parser->parse($code);
        $reads = Reads::in($tree, $this->references);
        $this->closing = $this->opening = $claimsAt = [];
        foreach ($claims as $claim) {
            $this->watch($claim, self::offset($code, $claim), $tree, $reads, $claimsAt);
        }
        foreach ($reads as $index => [$node, $function]) {
            [$start, $end] = [$node->getStartFilePos(), $node->getEndFilePos() + 1];
            $type = $typeAt($start, $end, $node->getStartLine());
            if ($type === null && !isset($claimsAt[$index])) {
                continue;
            }
            $site = count($this->sites);
            $this->sites[] = compact('file', 'start', 'end', 'function')
                + ['line' => $node->getStartLine(), 'type' => $type ?? 'mixed'];
            foreach ($claimsAt[$index] ?? [] as $claim) {
                $site = "\\Rec::reach($claim,$site)";
            }
            $this->surround($node, " \\Rec::value($site,", ')');
        }
        return $this->inserted($code);
    }

    private static function offset(string $code, array $claim): int
    {
        $lines = explode("\n", $code, $claim['line']);
        $rest = end($lines);
        return strlen($code) - strlen($rest) + $claim['column'] - 1;
    }

    private static function holds(Node $node, int $offset): bool
    {
        return $node->getStartFilePos() <= $offset && $offset <= $node->getEndFilePos();
    }

    /** Makes the innermost expression at the claim say when it starts, and its statement say how it ends. */
    private function watch(array $claim, int $offset, array $tree, array $reads, array &$claimsAt): void
    {
        $around = (new NodeFinder())->find($tree, static fn (Node $node) => self::holds($node, $offset)
            && ($node instanceof Node\FunctionLike || $node instanceof Stmt\ClassLike
                || preg_match(self::PLAIN_STATEMENT, $node->getType())));
        $statement = end($around);
        if (!$statement || !preg_match(self::PLAIN_STATEMENT, $statement->getType())) {
            return;
        }
        $number = count($this->claims);
        $this->claims[] = $claim;
        $inner = array_filter($reads, static fn ($read) => self::holds($read[0], $offset)
            && $read[0]->getStartFilePos() >= $statement->getStartFilePos());
        if ($inner) {
            $claimsAt[array_key_last($inner)][] = $number;
        }
        $this->surround(
            $statement,
            $inner ? 'try {' : "try { \\Rec::reach($number);",
            "} catch (\\Throwable \$__) { throw \\Rec::leave($number, \$__); } finally { \\Rec::leave($number); }",
        );
    }

    private function surround(Node $node, string $before, string $after): void
    {
        [$start, $end] = [$node->getStartFilePos(), $node->getEndFilePos() + 1];
        $this->opening[$start] = ($this->opening[$start] ?? '') . $before;
        $this->closing[$end] = $after . ($this->closing[$end] ?? '');
    }

    private function inserted(string $code): string
    {
        $offsets = array_keys($this->opening + $this->closing);
        sort($offsets);
        [$result, $done] = ['', 0];
        foreach ($offsets as $offset) {
            $result .= substr($code, $done, $offset - $done);
            $result .= ($this->closing[$offset] ?? '') . ($this->opening[$offset] ?? '');
            $done = $offset;
        }
        return $result . substr($code, $done);
    }
}
