<?php

declare(strict_types=1);

namespace Phlat\Faults;

use PhpParser\NameContext;
use PhpParser\Node;
use PhpParser\NodeTraverser;
use PhpParser\NodeVisitor\NameResolver;
use PhpParser\NodeVisitorAbstract;
use PhpParser\Parser;

/** Gives functions, parameters, properties, constants and classes their declared types as attributes. */
final class Annotator extends NodeVisitorAbstract
{
    /** A docblock type: anything up to a blank outside brackets. */
    private const TYPE = '(?<type>(?:[^\s<{(]++|(?<nest>[<{(](?:[^<>{}()]++|(?&nest))*+[>})]))++)(?! *[|&:])';

    private function __construct(private readonly NameContext $names)
    {
    }

    /** @return list<Node> */
    public static function parse(Parser $parser, string $code): array
    {
        $resolver = new NameResolver();
        $traverser = new NodeTraverser();
        $traverser->addVisitor($resolver);
        $traverser->addVisitor(new self($resolver->getNameContext()));
        try {
            return $traverser->traverse($parser->parse($code));
        } catch (\PhpParser\Error) {
            return [];
        }
    }

    /** @return ?array{string, int} The type of a plain tag that no analyser's own tag replaces, and its offset. */
    public static function tag(Node $node, string $tag, string $variable = ''): ?array
    {
        $comment = $node->getDocComment();
        $then = $variable === '' ? '' : " +(?:&|\\.\\.\\.)?\\\$$variable\\b";
        if (
            $comment === null || preg_match("/@(phpstan|psalm|phan)-$tag\\b/", $comment->getText())
            || !preg_match("/@$tag +" . self::TYPE . "$then/", $comment->getText(), $found, PREG_OFFSET_CAPTURE)
        ) {
            return null;
        }
        return [$found['type'][0], $comment->getStartFilePos() + $found['type'][1]];
    }

    public function leaveNode(Node $node): mixed
    {
        if ($node instanceof Node\FunctionLike) {
            $this->annotate($node, $node->getReturnType(), self::tag($node, 'return'));
            foreach ($node->getParams() as $parameter) {
                $this->annotate($parameter, $parameter->type, self::tag($node, 'param', $parameter->var->name));
            }
        } elseif ($node instanceof Node\Stmt\Property || $node instanceof Node\Stmt\ClassConst) {
            $this->annotate($node, $node->type ?? null, self::tag($node, 'var'));
        } elseif ($node instanceof Node\Stmt\ClassLike) {
            $this->annotateTemplates($node, (string) $node->getDocComment()?->getText());
        }
        return null;
    }

    /** @param ?array{string, int} $tag */
    private function annotate(Node $node, ?Node $type, ?array $tag): void
    {
        $declared = Declared::of($type, $tag[0] ?? null, $this->names);
        $default = $node instanceof Node\Param ? $node->default : null;
        if ($default instanceof Node\Expr\ConstFetch && strtolower($default->name->getLast()) === 'null') {
            $declared->families[] = 'null';
        }
        $node->setAttribute('declared', $declared);
    }

    /** Notes the bound of the first template, and the first argument that each parent is given. */
    private function annotateTemplates(Node $class, string $comment): void
    {
        preg_match('/@(?:\w+-)?template(?:-\w+variant)? +\w+(?: +(?:of|as) +(\S+))?/', $comment, $template);
        $class->setAttribute('bound', Declared::of(null, $template[1] ?? null, $this->names));
        $pattern = '/@(?:\w+-)?(?:extends|implements) +(\w[\w\\\\]*)<([\w\\\\-]+)[,>]/';
        preg_match_all($pattern, $comment, $tags, PREG_SET_ORDER | PREG_OFFSET_CAPTURE);
        $class->setAttribute('arguments', array_map(fn (array $tag): array => [
            (string) $this->names->getResolvedClassName(new Node\Name($tag[1][0])),
            [$tag[2][0], $class->getDocComment()->getStartFilePos() + $tag[2][1]],
        ], $tags));
    }
}
