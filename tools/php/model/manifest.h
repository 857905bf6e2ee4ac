/* What a composer.json says about where code is. */
#ifndef PHLAT_PHP_MODEL_MANIFEST_H
#define PHLAT_PHP_MODEL_MANIFEST_H

#include "php/base.h"

/* Calls `add` with each autoloaded path, unless it is NULL, and returns the vendor folder. Paths
 * are as written, and last as long as `json` and `pool`. A manifest that is not JSON says nothing.
 */
slice read_manifest(slice json, arena *pool, void (*add)(void *user, slice path), void *user);

#endif
