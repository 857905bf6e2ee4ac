/* The class map that Composer has generated, in vendor/composer/autoload_classmap.php. */
#ifndef PHLAT_CHECK_PROJECT_CLASS_MAP_H
#define PHLAT_CHECK_PROJECT_CLASS_MAP_H

#include "check/project/folders.h"

/* All zeroes is empty. */
typedef struct {
    key_map entries;
} class_map;

/* Adds the map of a vendor folder, whose project is in `base`. Earlier entries stay. It returns
 * false if there is no map that can be read. */
bool class_map_read(disk *d, class_map *map, const char *vendor, const char *base);

/* The file of a class, or NULL. */
const char *class_map_find(disk *d, const class_map *map, slice name);

#endif
