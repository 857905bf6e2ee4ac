/* Which declaration each global name means.
 *
 * The files that are listed at the start are indexed once, on one thread. PHP's own declarations,
 * and those of all other files, are read when first named. What a name means depends on the name
 * alone, and never on what was asked before it. */
#ifndef PHLAT_CHECK_MODEL_SYMBOL_INDEX_H
#define PHLAT_CHECK_MODEL_SYMBOL_INDEX_H

#include <pthread.h>

#include "check/model/names.h"
#include "check/model/stubs/builtins.h"

typedef struct symbol_index {
    unsigned php_version;          /* As PHP_VERSION_ID, such as 80400. */
    struct autoloader *autoloader; /* Its searches are guarded by `lock`. */
    bool lacks_packages;           /* Some that the project requires are not installed. */
    bool wants_types;              /* Of all expressions, even those that no rule looks at. */
    source_file *files;            /* Those listed at the start. */
    uint32_t file_count;
    key_map listed;           /* Their classes, aliases, functions and constants. */
    key_map stubs;            /* The declarations in stubs, which are not among those. */
    key_map stub_globals;     /* The global variables that they describe. */
    key_map services;         /* The services that they name, to mentions. */
    key_map reference_takers; /* The folded short names of functions and methods that take any. */
    key_map shared_variables; /* Those that some function reaches through `global`. */
    _Atomic(const void *) catalogue; /* Of all names, for suggestions; made when first needed. */

    pthread_mutex_t lock; /* Guards the rest. */
    key_map late;         /* What was looked for elsewhere, found or not. */
    key_map by_identity;  /* Every file that has been read. */
    key_map by_path;      /* The same, by path_key(), which spares a look at the disk. */
    VECTOR(const source_file *) late_files;
    VECTOR(const class_decl *) late_classes;
} symbol_index;

/* Indexes `files`, which have all been read. */
void index_files(worker *w);

/* Each gives NULL for a name that is unknown, or that is declared in differing ways. */
const class_decl *find_class(worker *w, ref name);
const member *find_named(worker *w, member_kind kind, ref name);

/* A function or constant as it is written here: one that the namespace lacks is the global one. */
const member *find_global(const lexical *here, member_kind kind, slice written);

/* These are also true of a name that is declared in differing ways. */
bool class_exists(worker *w, ref name);
bool named_exists(worker *w, member_kind kind, ref name);
bool global_exists(const lexical *here, member_kind kind, slice written);

/* Whether a name that does not exist otherwise is declared in a PSR folder of the project, where no
 * autoloader would find it. This is slow, and is for a name that is about to be reported. */
bool is_declared_astray(worker *w, builtin_kind kind, ref name);

/* Whether a package that is required but not installed may be what declares this full name. */
bool may_be_uninstalled(worker *w, slice name);

/* Whether some listed function or method of this short name has a parameter that is a reference. */
bool may_take_reference(worker *w, ref name);

/* The class of a type that is one class, one enum or case, or a closure. */
const class_decl *class_of_type(worker *w, ref type);

/* The type of the class's instances, known or not. */
ref class_type(worker *w, ref name);

#endif
