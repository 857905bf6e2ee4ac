/* The versions of PHP that code can be checked for. */
#ifndef PHLAT_CHECK_PROJECT_PHP_VERSION_H
#define PHLAT_CHECK_PROJECT_PHP_VERSION_H

#include "check/base/slice.h"

/* 80400 for "8.4" or "8.4.1"; 0 for anything that is not such a version. */
unsigned php_version_named(slice written);

typedef struct {
    unsigned oldest, newest;
} php_versions;

/* Of these, what a constraint of Composer allows, such as "^7.4 || ~8.1.0"; the nearest if it
 * allows none. */
php_versions php_allowed(slice constraint);

#endif
