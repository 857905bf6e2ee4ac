<?php

declare(strict_types=1);

namespace Phlat\PHPStan;

use PhpParser\Node;
use PHPStan\Analyser\Scope;
use PHPStan\Collectors\Collector;
use PHPStan\Node\InClassNode;

/**
 * Names each class that is analysed. An anonymous one is described here too, since the main
 * process cannot find it by its name.
 *
 * @implements Collector<InClassNode, array{list<string>, array<string, array<string, mixed>>}>
 */
final class ClassCollector implements Collector
{
    public function getNodeType(): string
    {
        return InClassNode::class;
    }

    /** @return array{list<string>, array<string, array<string, mixed>>} Names, and descriptions by name. */
    public function processNode(Node $node, Scope $scope): array
    {
        $class = $node->getClassReflection();
        if (!$class->isAnonymous()) {
            return [[$class->getName()], []];
        }
        $speller = new TypeSpeller();
        $description = (new ClassDescriber($speller))->describe($class);
        return [array_values($speller->classes), [strtolower($class->getName()) => $description]];
    }
}
