<?php

declare(strict_types=1);

namespace Phlat\PHPStan;

use PhpParser\Node;
use PHPStan\Analyser\Scope;
use PHPStan\Node\CollectedDataNode;
use PHPStan\Reflection\ReflectionProvider;
use PHPStan\Rules\IdentifierRuleError;
use PHPStan\Rules\Rule;
use PHPStan\Rules\RuleErrorBuilder;

/**
 * Writes the world and the log, in the main process, at the end of each analysis.
 *
 * @implements Rule<CollectedDataNode>
 */
final class WriteLogRule implements Rule
{
    private ReflectionProvider $reflection;
    private LogFolder $folder;
    private string $root;

    public function __construct(ReflectionProvider $reflection, LogFolder $folder, string $root)
    {
        $this->reflection = $reflection;
        $this->folder = $folder;
        $this->root = rtrim($root, '/') . '/';
    }

    public function getNodeType(): string
    {
        return CollectedDataNode::class;
    }

    /** @return list<IdentifierRuleError> */
    public function processNode(Node $node, Scope $scope): array
    {
        $world = ['classes' => $this->classes($node)];
        try {
            $this->folder->write($world, $this->records($node));
        } catch (\RuntimeException $failure) {
            return [RuleErrorBuilder::message($failure->getMessage())->identifier('phlat.write')->build()];
        }
        return [];
    }

    /**
     * The classes that were analysed or that a query names, and all that those name in turn. They
     * are looked up afresh, so the result cache cannot make them stale.
     *
     * @return list<array<string, mixed>>
     */
    private function classes(CollectedDataNode $collected): array
    {
        $speller = new TypeSpeller();
        $classes = [];
        foreach ($collected->get(ClassCollector::class) as $ofFile) {
            foreach ($ofFile as [$names, $anonymous]) {
                array_map([$speller, 'mention'], $names);
                $classes += $anonymous;
            }
        }
        foreach ($collected->get(QueryCollector::class) as $ofFile) {
            foreach (array_merge(...$ofFile) as $query) {
                array_map([$speller, 'mention'], $query[5]);
            }
        }
        $describer = new ClassDescriber($speller);
        for ($seen = $classes; ($fresh = array_diff_key($speller->classes, $seen)) !== []; $seen += $fresh) {
            foreach (array_filter($fresh, [$this->reflection, 'hasClass']) as $name) {
                $class = $this->reflection->getClass($name);
                $classes[strtolower($class->getName())] ??= $describer->describe($class);
            }
        }
        ksort($classes, SORT_STRING);
        return array_values($classes);
    }

    /**
     * In the order of the files' names, whichever worker had them.
     *
     * @return iterable<array<string, mixed>>
     */
    private function records(CollectedDataNode $collected): iterable
    {
        $files = $collected->get(QueryCollector::class);
        ksort($files, SORT_STRING);
        foreach ($files as $file => $ofFile) {
            foreach (array_merge(...$ofFile) as [$line, $a, $b, $verdict, $coerces, , $traitFile]) {
                $at = $this->relative($traitFile ?? $file) . ":$line";
                yield ['op' => 'refines', 'a' => $a, 'b' => $b, 'at' => $at, 'expect' => $verdict]
                    + ($coerces ? [] : ['options' => ['php_runtime_coerce' => false]]);
            }
        }
    }

    private function relative(string $path): string
    {
        return strncmp($path, $this->root, strlen($this->root)) === 0 ? substr($path, strlen($this->root)) : $path;
    }
}
