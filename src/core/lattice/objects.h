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
} object_goal;

/* `atom` is an object, an enum or an iterable. */
class_use class_use_of(phlat_session *s, ref atom);

static inline bool use_descends(const class_use *use, ref folded) {
    return use->folded == folded || (use->info && class_ancestor(use->info, folded));
}

bool any_descends(const class_use *uses, ref folded);

/* ---- Template arguments ---- */

/* The templates of a class-like that the world does not describe are taken as invariant here, but
 * are never said to disagree. */
static inline variance variance_of(const class_info *info, uint32_t index) {
    return info && index < info->template_count ? info->templates[index].variance
                                                : VARIANCE_INVARIANT;
}

/* Argument `index` as written, or 0 if nobody chose it. */
static inline ref chosen_argument(const class_use *use, uint32_t index) {
    return index < use->argument_count &&
                   !(use->arguments[index].flow & PHLAT_FLOW_TEMPLATE_DEFAULT)
               ? use->arguments[index].type
               : 0;
}

/* What `use`, one of `included`, gives to template `index` of its ancestor; 0 if nothing. */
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

/* A sealed ancestor of `info` that no included class reaches through an inheritor, or NULL. */
const class_info *undecided_seal(const class_use *included, const class_info *info);

/* ---- Members ---- */

/* The slot of a property, as the included classes declare it. */
slot declared_property(solver *sv, const class_use *included, ref name);

/* Whether the object, whose classes are settled, can meet `goal->members`. */
verdict solve_members(solver *sv, const object_goal *goal);

/* The object for a goal that was met, with the properties in `anonymous`; or NULL. */
const sample *object_sample(solver *sv, const object_goal *goal, sample *anonymous);

#endif
