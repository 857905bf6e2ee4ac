/* Which file declares a name that no listed file does. Composer's order is kept: the class maps,
 * then PSR-4 from the longest prefix, then PSR-0, each with the project before its libraries.
 * Unlike Composer, it ignores case, as PHP does once a class is loaded. */
#ifndef PHLAT_CHECK_PROJECT_AUTOLOADER_H
#define PHLAT_CHECK_PROJECT_AUTOLOADER_H

#include "check/project/class_map.h"
#include "check/project/source_set.h"

typedef enum {
    OWN_CLASSMAP,
    LIBRARY_CLASSMAP, /* Of libraries for which Composer has generated no map. */
    /* No autoloader reads these, but some `require` may. */
    OWN_ELSEWHERE,  /* What is excluded, included, or among the paths of the settings. */
    OWN_PSR,        /* For what is not where its name would put it. */
    LIBRARY_LOOSE,  /* Libraries of which Composer has no record. */
    LIBRARY_NEARBY, /* What lies beside the files that are always loaded. */
    SOURCE_SET_COUNT
} source_set_name;

typedef struct autoloader {
    disk disk;
    key_map psr4; /* A path_list for each prefix. */
    struct psr0_root *psr0, *last_psr0;
    class_map generated;
    path_list library_folders; /* The vendor folders, in the order in which they count. */
    key_map own_prefixes;
    source_set sets[SOURCE_SET_COUNT];
} autoloader;

void autoloader_add_psr4(autoloader *loader, slice prefix, const char *folder);
void autoloader_add_psr0(autoloader *loader, slice prefix, const char *folder);
void autoloader_add_source(autoloader *loader, source_set_name set, const char *path);

/* Marks a namespace, and those within it, as the project's own. */
void autoloader_claim(autoloader *loader, slice prefix);
bool is_in_own_namespace(const autoloader *loader, slice name);

bool is_in_library(const autoloader *loader, const char *path);

/* A file to try. One that is `tied` with the one before is as likely to be the one that is meant.
 */
typedef struct candidate {
    const char *path;
    bool tied;
    bool by_name; /* An autoloader would read it for this name, whatever it declares. */
    struct candidate *next;
} candidate;

/* The searches, from the likeliest and cheapest. The first guesses that a class's file is spelled
 * as its name is, which spares listing folders. The second is for what Composer would load, and one
 * follows for each set. The last scans all the project's PSR folders, whatever the name. */
enum {
    SEARCH_AS_SPELLED,
    SEARCH_AUTOLOAD,
    SEARCH_SETS,
    SEARCH_STRAYS = SEARCH_SETS + SOURCE_SET_COUNT
};

/* The files that one search finds, in order, in the session's scratch memory. Some may not exist.
 * The answer does not depend on earlier questions, nor, but for that guess, on the case of `name`.
 * One thread at a time may ask. */
const candidate *autoloader_search(autoloader *loader, phlat_session *s, unsigned search,
                                   sought_kind kind, slice name);

#endif
