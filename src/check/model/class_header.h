/* The types in a class's docblock. None of this asks the lattice, and nothing is expanded. */
#ifndef PHLAT_CHECK_MODEL_CLASS_HEADER_H
#define PHLAT_CHECK_MODEL_CLASS_HEADER_H

#include "check/model/written_types.h"

typedef struct {
    ref type;  /* With the arguments that a docblock gives. */
    slice tag; /* The body of the tag that gives them; empty if none does. */
} parent_type;

typedef struct {
    template_list templates;
    parent_type *parents; /* One for each parent_link. */
    ref *aliases;         /* One for each alias's name. */
    ref inheritors;       /* Of a sealed class, as a union; or 0. */
    ref *mixins;          /* Also what an interface or a trait requires its users to extend. */
    uint32_t mixin_count;
    complaint *complaints;
} class_header;

const class_header *header_of(worker *w, const class_decl *decl);

#endif
