/* What a composer.json says about where code is. */
#ifndef PHLAT_CHECK_PROJECT_COMPOSER_JSON_H
#define PHLAT_CHECK_PROJECT_COMPOSER_JSON_H

#include "check/base/containers.h"
#include "check/base/slice.h"

/* Calls `add` with each autoloaded path, unless it is NULL, and returns the vendor folder. Paths
 * are as written, and last as long as `json` and `pool`. A manifest that is not JSON says nothing.
 */
slice read_composer_json(slice json, arena *pool, void (*add)(void *user, slice path), void *user);

#endif
