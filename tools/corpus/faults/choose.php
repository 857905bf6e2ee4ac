<?php

/*
 * Chooses type faults to plant in a code base, and prints them as JSON. It finds the typed sites with
 * nikic/php-parser and rules of its own, and shares nothing with phlat.
 *
 *     php choose.php FOLDER SEED FAULTS_OF_EACH_KIND
 */

declare(strict_types=1);

namespace Phlat\Faults;

use PhpParser\Lexer;
use PhpParser\ParserFactory;

require 'PhpParser/autoload.php';
foreach (['Annotator', 'Declared', 'Index', 'Member', 'Planter', 'Scope'] as $class) {
    require __DIR__ . "/$class.php";
}

const FILES_SEARCHED = 600;

[, $folder, $seed, $quota] = $argv;
ini_set('memory_limit', '4G');
mt_srand((int) $seed);
$lexer = new Lexer(['usedAttributes' => ['comments', 'startLine', 'endLine', 'startFilePos', 'endFilePos']]);
$parser = (new ParserFactory())->create(ParserFactory::ONLY_PHP7, $lexer);

$sources = [];
$walk = new \RecursiveIteratorIterator(new \RecursiveDirectoryIterator($folder, \FilesystemIterator::SKIP_DOTS));
foreach ($walk as $path => $file) {
    $code = $file->getExtension() === 'php' ? file_get_contents($path) : '';
    if (preg_match('/\b(function|class|interface)\b/', $code)) {
        $sources[$walk->getSubPathname()] = $code;
    }
}
ksort($sources);
$index = new Index();
foreach ($sources as $code) {
    $index->add(Annotator::parse($parser, $code));
}

$files = preg_grep('~(^|/)vendor/~', array_keys($sources), PREG_GREP_INVERT);
shuffle($files);
$possible = [];
foreach (array_slice($files, 0, FILES_SEARCHED) as $file) {
    foreach ((new Planter($index, $sources[$file], Annotator::parse($parser, $sources[$file])))->faults as $fault) {
        $possible[] = ['file' => $file] + $fault;
    }
}

// No two faults of a round share a group or a line, so that none hides or stands in for another.
shuffle($possible);
$chosen = $taken = $counts = [];
foreach ($possible as $fault) {
    $fault['round'] = strtok($fault['group'], ' ');
    $claims = array_map(
        fn (int|string $claim): string => "$fault[round] $fault[file] $claim",
        [$fault['group'], ...range(...$fault['lines'])],
    );
    if (($counts[$fault['kind']] ??= 0) < (int) $quota && !array_intersect_key(array_flip($claims), $taken)) {
        $taken += array_flip($claims);
        $counts[$fault['kind']]++;
        $chosen[] = $fault;
    }
}
echo json_encode($chosen, JSON_THROW_ON_ERROR), "\n";
