/* The checks of the rule `inheritance`, by the file that has them. */
#ifndef PHLAT_CHECK_RULES_STRUCTURE_LINK_LINKING_H
#define PHLAT_CHECK_RULES_STRUCTURE_LINK_LINKING_H

#include "check/rules/common/rule.h"

typedef struct {
    rule_context *r;
    const class_decl *decl;
    const class_lineage *lineage;
    slice name; /* Where to report on the class as a whole. */
} linking;

/* parents.c. False if they are so wrong that any further finding would follow from that. */
bool check_parents(const linking *l);

/* documented_parents.c */
void check_documented_parents(const linking *l);
/* `@final` is a word to other packages: a library may still extend its own class. */
bool is_same_package(const linking *l, const class_decl *parent);

/* traits.c */
void check_traits(const linking *l);

/* overrides.c */
void check_overrides(const linking *l);

/* abstract_members.c */
void check_abstract_members(const linking *l);

/* Where to report on a member that the class has: its name, or the class's if it is a trait's. */
static inline slice place_of_member(const linking *l, const member *declared) {
    if (declared->declaring != l->decl)
        return l->name;
    return declared->kind == M_METHOD ? source_at(l->r, child_at(declared->at, FUNCTION_NAME))
                                      : declared_text(&l->decl->file->tree, declared->at);
}

#endif
