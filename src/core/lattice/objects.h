/* Objects. An object has one class, which the world need not have declared; one actual type for
 * each template of each of its ancestors; methods; and properties with values. */
#ifndef PHLAT_CORE_LATTICE_OBJECTS_H
#define PHLAT_CORE_LATTICE_OBJECTS_H

#include "core/lattice/record.h"

/* A class-like as one atom mentions it. `iterable<K, V>` mentions `Traversable<K, V>`. */
typedef struct class_use {
    const class_info *info; /* NULL if the world does not know it. */
    ref name, folded, case_name;
    uint32_t flags; /* PHLAT_OBJECT_* */
    uint32_t argument_count;
    const part *arguments;
    const struct class_use *next;
} class_use;

typedef struct {
    const class_use *included, *excluded;
    const demand *members;   /* The atoms about methods, properties and calls. */
    const class_info *exact; /* The object's very class, if that is settled. */
    ref case_name;           /* Its case, if that class is an enum and the case is known. */
    uint8_t naming;          /* As in `domain`. */
    bool as_written;    /* The class is to be written out, with just these parents and arguments. */
    bool excludes_open; /* Some excluded class is not final, and so may be an ancestor that nobody
                               listed. */
    const struct exclusion_index *index; /* Of `excluded`, if they are many. */
} object_goal;

/* `atom` is an object, an enum or an iterable. */
class_use class_use_of(phlat_session *s, ref atom);

static inline bool use_descends(const class_use *use, ref folded) {
    return use->folded == folded || (use->info && class_ancestor(use->info, folded));
}

bool any_descends(const class_use *uses, ref folded);

/* ---- Template arguments ---- */

/* Whether argument `index` stands for a range of types, as `covariant A` and `*` do. */
static inline bool is_ranged(const class_use *use, uint32_t index) {
    return index < use->argument_count && use->arguments[index].flags &&
           !(use->arguments[index].flow & PHLAT_FLOW_TEMPLATE_DEFAULT) &&
           (variance_of(use->info, index) == VARIANCE_INVARIANT ||
            argument_is_any(use->info, index, &use->arguments[index]));
}

static inline bool has_range(const class_use *use) {
    for (uint32_t i = 0; i < use->argument_count; i++)
        if (is_ranged(use, i))
            return true;
    return false;
}

/* Argument `index` as written, or 0 if nobody chose it or it is a range. */
static inline ref chosen_argument(const class_use *use, uint32_t index) {
    return index < use->argument_count &&
                   !(use->arguments[index].flow & PHLAT_FLOW_TEMPLATE_DEFAULT) &&
                   !is_ranged(use, index)
               ? use->arguments[index].type
               : 0;
}

/* The actual argument holds `least`, and is within `most`. */
typedef struct {
    ref least, most;
} argument_range;

/* What argument `index` says, as written. The template's bound is left out. */
argument_range written_range(const class_use *use, uint32_t index);

/* The range of what inherited_argument() gave. A plain type is both of its ends. */
argument_range range_of_argument(solver *sv, ref argument);

/* What `use`, one of `included`, gives to template `index` of its ancestor; 0 if nothing. An
 * argument that is a range stands in it as a template that nothing outside the solver mentions. */
ref inherited_argument(solver *sv, const class_use *included, const class_use *use, ref ancestor,
                       uint32_t index);

/* A type declared in `owner`, an ancestor of `use`, with its templates filled in and expanded. */
ref member_type(solver *sv, const class_use *included, const class_use *use,
                const class_info *owner, ref declared);

/* Whether one object can have the arguments of all the included classes. */
verdict arguments_agree(solver *sv, const object_goal *goal);

/* Whether an instance of all of `included`, and so of `excluded`'s class, can have other arguments
 * than `excluded`. Sets `*unchosen` if that rests on an argument that nobody chose. */
verdict arguments_escape(solver *sv, const class_use *included, const class_use *excluded,
                         bool *unchosen);

/* A sealed ancestor of `info` that no included class reaches through an inheritor, or NULL.
 * Those of `exact`, which may be NULL, are decided. */
const class_info *undecided_seal(const class_use *included, const class_info *info,
                                 const class_info *exact);

/* Whether some included class may have ancestors and members that the world does not list. */
bool any_incomplete(const class_use *included);

/* ---- Members ---- */

bool any_has_properties(const object_goal *goal);

/* The slot of a property, as the included classes declare it. */
slot declared_property(solver *sv, const class_use *included, ref name);

/* Whether the object, whose classes are settled, can meet `goal->members`. */
verdict solve_members(solver *sv, const object_goal *goal);

/* The object for a goal that was met, with the properties in `anonymous`; or NULL. */
const sample *object_sample(solver *sv, const object_goal *goal, sample *anonymous);

#endif
