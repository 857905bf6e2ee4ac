/* Standin for unions. Where an argument could match more than one member, each that it fits gives
 * an alternative, and choices.c picks among them once all the arguments are known. */
#include "core/generics/standin.h"
#include "core/inspect/inspect.h"
#include "core/inspect/rewrite.h"
#include "core/lattice/sets.h"

static bool is_inferred(void *user, phlat_element type) {
    return standin_infers(user, type);
}

/* ---- Choices ---- */

typedef struct {
    rewriter walk;
    const standin *w;
} eraser;

static ref erase_element(rewriter *walk, ref type) {
    return standin_infers(((eraser *)walk)->w, type) ? PHLAT_PLACEHOLDER
                                                     : rewrite_parts(walk, type);
}

/* Whether the two can relate as `how` says, whatever the templates must be for that. */
static bool could_fit(standin *w, ref parameter, ref argument, unsigned how) {
    ref erased =
        rewrite_type(&(eraser){{w->s, erase_element, .traits = HAS_TEMPLATE}, w}.walk, parameter);
    return lattice_refines(w->s, how & LOWER ? argument : erased, how & LOWER ? erased : argument,
                           &LATTICE_DEFAULTS, &(phlat_report){0});
}

/* A choice within an alternative of another is not searched: its first alternative stands. */
typedef struct {
    bool nested, closed;
    uint32_t start; /* Of its bounds. */
    uint32_t offered;
} choice;

static choice open_choice(standin *w) {
    choice open = {w->choice != 0, .start = w->call->bound_count};
    if (!open.nested)
        w->choice = ++w->call->choice_count;
    return open;
}

/* Ends the alternative whose bounds begin at `start`. One that needs no bound is the least of all.
 */
static void end_alternative(standin *w, choice *open, uint32_t start) {
    bool needs_none = !open->nested && w->call->bound_count == start;
    if (needs_none)
        w->call->bound_count = open->start;
    open->closed = open->nested || needs_none;
    open->offered++;
    w->alternative += !open->nested;
}

static void offer(standin *w, choice *open, ref parameter, ref argument, unsigned how) {
    uint32_t start = w->call->bound_count;
    if (!open->closed && could_fit(w, parameter, argument, how) &&
        standin_align(w, parameter, argument, how))
        end_alternative(w, open, start);
}

static void close_choice(standin *w, const choice *open) {
    if (!open->nested)
        w->choice = w->alternative = 0;
}

void standin_choose_holder(standin *w, ref parameter, ref argument, unsigned how) {
    ref_span members = members_of(w->s, argument);
    choice open = open_choice(w);
    for (uint32_t i = 0; i < members.count; i++)
        offer(w, &open, parameter, members.at[i], how);
    close_choice(w, &open);
}

/* ---- A parameter that is a union ---- */

/* Gives each of `leftovers` to the bare templates whose bound it fits, or to all if it fits none.
 */
static void share_leftovers(standin *w, ref_list bare, ref leftovers, unsigned how) {
    phlat_session *s = w->s;
    ref *shares = SCRATCH(s, ref, bare.count);
    ref unwanted = leftovers;
    for (uint32_t i = 0; i < bare.count; i++) {
        bool bounded = bare.count > 1 && kind_of(bare.at[i]) == PHLAT_KIND_TEMPLATE;
        ref bound = bounded ? template_bound(s, element_of(s, bare.at[i])) : PHLAT_MIXED;
        bool takes_all = bound == PHLAT_MIXED || type_has(s, bound, HAS_TEMPLATE);
        shares[i] = takes_all ? leftovers : exact_meet(s, leftovers, bound);
        unwanted = exact_minus(s, unwanted, shares[i]);
    }
    for (uint32_t i = 0; i < bare.count; i++) {
        ref share = make_either(s, shares[i], unwanted);
        if (share != PHLAT_NEVER)
            standin_walk(w, bare.at[i], share, how);
    }
}

typedef struct {
    ref covered;     /* The members that have nothing to infer. */
    ref_list shaped; /* The deepest first, since they leave least to their templates. */
    ref_list bare;
} sorted_members;

static sorted_members sort_members(standin *w, ref_span parameters) {
    enum { MOST_ORDERED = 64 };
    phlat_session *s = w->s;
    sorted_members all = {0};
    ref_list fixed = {0};
    for (const ref *at = parameters.at; at < parameters.at + parameters.count; at++) {
        bool is_bare =
            kind_of(*at) == PHLAT_KIND_TEMPLATE || kind_of(*at) == PHLAT_KIND_INTERSECTED;
        ref_list *open = is_bare ? &all.bare : &all.shaped;
        ref_list_push(s, inspect_any(s, *at, HAS_TEMPLATE, is_inferred, w) ? open : &fixed, *at);
    }
    for (uint32_t i = 1; i < all.shaped.count && i < MOST_ORDERED; i++) {
        ref moved = all.shaped.at[i];
        uint32_t at = i;
        for (; at > 0 && node_of(s, all.shaped.at[at - 1])->depth < node_of(s, moved)->depth; at--)
            all.shaped.at[at] = all.shaped.at[at - 1];
        all.shaped.at[at] = moved;
    }
    all.covered = make_union(s, fixed.at, fixed.count);
    return all;
}

/* Offers the member to each shape, and to the bare templates last. Returns false if no shape fits.
 */
static bool choose_member(standin *w, const sorted_members *all, ref member, unsigned how) {
    choice open = open_choice(w);
    for (uint32_t i = 0; i < all->shaped.count; i++)
        offer(w, &open, all->shaped.at[i], member, how);
    if (open.offered > 0 && !open.closed && all->bare.count > 0)
        share_leftovers(w, all->bare, member, how & ~UPPER);
    close_choice(w, &open);
    return open.offered > 0;
}

/* Returns false if the member is left for the bare templates. With none, one that fits no shape
 * still says what it can. */
static bool place_member(standin *w, const sorted_members *all, ref member, unsigned how) {
    bool several = all->shaped.count > 0 && all->shaped.count + all->bare.count > 1;
    if (several && !(how & BLIND) && choose_member(w, all, member, how))
        return true;
    if (all->bare.count > 0)
        return false;
    bool aligned = false;
    for (uint32_t i = 0; i < all->shaped.count; i++)
        aligned |= standin_align(w, all->shaped.at[i], member, how);
    for (uint32_t i = 0; i < all->shaped.count && !aligned; i++)
        standin_walk_blindly(w, all->shaped.at[i], member, how);
    return aligned;
}

typedef struct {
    standin *w;
    ref_map bounded; /* The variables, from 1, that every way of matching has bounded. */
} passing;

static bool pass_over(void *user, phlat_element type) {
    const passing *state = user;
    standin *w = state->w;
    uint32_t index = infer_variable(w->s, w->call, type);
    if (index < w->call->variables.count && !ref_map_get(&state->bounded, index + 1))
        infer_add(w->s, w->call,
                  (inferred_bound){index, PHLAT_NEVER, PHLAT_BOUND_LOWER, true, w->choice,
                                   w->alternative});
    return false;
}

/* The argument has fitted. A template that it did not need may be as little as `never`. */
static void note_unneeded(standin *w, ref parameter, uint32_t start) {
    passing state = {w};
    for (uint32_t i = start; i < w->call->bound_count; i++)
        if (w->call->bounds[i].choice == w->choice)
            ref_map_put(w->s, &state.bounded, w->call->bounds[i].variable + 1, 1);
    (void)inspect_any(w->s, parameter, HAS_TEMPLATE, pass_over, &state);
}

/* Each member of the argument goes to the first of these that takes it: the parameter's members
 * that have nothing to infer, as in `T|null`; those it lines up with; the bare templates. */
static void distribute(standin *w, ref parameter, ref argument, unsigned how) {
    phlat_session *s = w->s;
    sorted_members all = sort_members(w, members_of(s, parameter));
    uint32_t start = w->call->bound_count;
    ref_list leftovers = {0};
    ref_span members = members_of(s, all.shaped.count ? unfold_aliases(s, argument) : argument);
    for (uint32_t i = 0; i < members.count; i++)
        if (!exact_within(s, members.at[i], all.covered) &&
            !place_member(w, &all, members.at[i], how))
            ref_list_push(s, &leftovers, members.at[i]);
    ref rest = lattice_subtract(s, make_union(s, leftovers.at, leftovers.count), all.covered,
                                &LATTICE_DEFAULTS, &(phlat_report){0});
    share_leftovers(w, all.bare, rest, how & ~UPPER);
    if (!(how & ASSUMED) && (rest == PHLAT_NEVER || all.bare.count > 0))
        note_unneeded(w, parameter, start);
}

/* A union lies within the argument if each of its members does. Under equality distribute() has
 * already dealt with all but the bare templates. */
void standin_walk_union(standin *w, ref parameter, ref argument, unsigned how) {
    ref_span members = members_of(w->s, parameter);
    if (how & LOWER)
        distribute(w, parameter, argument, how);
    for (uint32_t i = 0; i < members.count && (how & UPPER); i++)
        if (!(how & LOWER) || kind_of(members.at[i]) == PHLAT_KIND_TEMPLATE)
            standin_walk(w, members.at[i], argument, how & ~LOWER);
}
