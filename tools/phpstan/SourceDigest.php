<?php

declare(strict_types=1);

namespace Phlat\PHPStan;

use PHPStan\Analyser\ResultCache\ResultCacheMetaExtension;

/** PHPStan's result cache holds what the collectors gave, so a change to them must void it. */
final class SourceDigest implements ResultCacheMetaExtension
{
    public function getKey(): string
    {
        return 'phlat';
    }

    public function getHash(): string
    {
        $digest = hash_init('sha256');
        foreach (scandir(__DIR__) ?: [] as $file) {
            if (substr($file, -4) === '.php') {
                hash_update_file($digest, __DIR__ . "/$file");
            }
        }
        return hash_final($digest);
    }
}
