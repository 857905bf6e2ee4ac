/* Stubs: files whose docblocks override those of what is declared elsewhere. A declaration keeps
 * its own syntax and native types, and points to the stub, in whose file the docblock is read. */
#ifndef PHLAT_CHECK_MODEL_STUB_OVERRIDES_H
#define PHLAT_CHECK_MODEL_STUB_OVERRIDES_H

#include "check/model/symbol_keys.h"

/* Of two stubs for one name, the one that is indexed first counts. */
void index_stubs(worker *w, source_file *stubs);

/* Ties a file's declarations to their stubs, before any other thread can see them. */
void apply_stubs(worker *w, source_file *file);

/* The same for a class's new copy of a trait's member, which the stub of that class may have. */
void apply_stub_to_import(member *copy);

/* A `global` statement of a stub, whose docblock has the types of its variables. */
typedef struct {
    const source_file *file;
    const syntax *at;
    slice docblock;
} stub_global;

const stub_global *global_in_stubs(worker *w, ref name);

/* The name of the class that a stub gives to a container's service, or 0. */
ref class_of_service(worker *w, ref name);

/* The class_decl or member by which a user's stub declares a name, or NULL. */
void *declaring_stub(worker *w, symbol_kind kind, ref name);

#endif
