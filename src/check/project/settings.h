/* A project's settings, from .phlat.json or composer.json, and what follows from Composer's own. */
#ifndef PHLAT_CHECK_PROJECT_SETTINGS_H
#define PHLAT_CHECK_PROJECT_SETTINGS_H

#include "check/project/source_set.h"

/* The first four hold paths, which are absolute here. */
typedef enum {
    SETTING_PATHS,
    SETTING_INCLUDE,
    SETTING_STUBS,
    SETTING_BASELINE,
    SETTING_EXCLUDE,
    SETTING_EXTENSIONS,
    SETTING_PHP,
    SETTING_ENABLE,
    SETTING_DISABLE,
    SETTING_COUNT
} setting;

/* All zeroes is empty. Free `disk.pool` when done. */
typedef struct {
    disk disk;
    const char *file;   /* That has the settings, or NULL. */
    const char *folder; /* Of that file, or else of the nearest composer.json, or NULL. */
    path_list values[SETTING_COUNT];
    path_list autoloaded;        /* The project's own code, going by the nearest composer.json. */
    unsigned php_version;        /* That Composer names, or 0. */
    unsigned oldest_php_version; /* That `require.php` allows, or 0. */
} project_settings;

const char *setting_name(setting which);

/* Looks in the folder that holds all of `paths`, or in the working folder if there are none, and
 * then in those above it. A path need not exist. */
phlat_status settings_find(const char *const *paths, size_t count, project_settings *out,
                           phlat_error *error);

#endif
