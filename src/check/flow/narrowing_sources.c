#include "check/flow/narrowing_sources.h"

#include "check/flow/builtin_tests.h"
#include "check/flow/call_tests.h"
#include "check/flow/content_tests.h"
#include "check/flow/members.h"
#include "check/flow/places.h"
#include "check/types/arrays.h"

/* ---- The array that it was read from ---- */

typedef struct {
    ref key;
    ref left; /* What is left of the entry's value. */
} entry_test;

static ref array_passing(worker *w, ref type, entry_test passed) {
    const element *array = element_of(w->s, type);
    const part *listed = is_literal(w->s, passed.key) ? find_entry(w->s, array, passed.key) : NULL;
    key_presence presence = array_has_key(w, type, passed.key);
    bool may_lack = presence != KEY_PRESENT && may_be(w, passed.left, CELL_NULL);
    ref entry = meet(w, array_entry(w, type, passed.key), passed.left);
    if (entry == PHLAT_NEVER && !may_lack)
        return PHLAT_NEVER;
    if (!listed)
        return may_lack ? type : subtract(w, type, PHLAT_EMPTY_ARRAY);
    part *parts = copy_parts(w->s, array, 0);
    part *changed = &parts[listed - array->parts];
    changed->type = entry;
    changed->flags = may_lack ? changed->flags : 0;
    if (entry == PHLAT_NEVER && array_is_sealed(array) && kind_of(passed.key) != PHLAT_KIND_INT) {
        *changed = parts[array->head.count - 1];
        return remake_element(w->s, type, parts, array->head.count - 1);
    }
    return remake_element(w->s, type, parts, array->head.count);
}

static ref containers_passing(worker *w, ref type, entry_test passed) {
    ref_span members = members_of(w->s, type);
    ref *kept = SCRATCH(w->s, ref, members.count);
    bool may_lack = may_be(w, passed.left, CELL_NULL), changed = false;
    cells without_entries = CELL_NULL | CELLS_BOOL | CELLS_INT | CELLS_FLOAT | CELLS_RESOURCE;
    for (uint32_t i = 0; i < members.count; i++) {
        ref each = kept[i] = members.at[i];
        if (is_array_kind(each))
            kept[i] = array_passing(w, each, passed);
        else if (!may_lack && lies_within(w, each, CELLS_STRING))
            kept[i] = lies_within(w, passed.key, CELLS_WORD)
                          ? PHLAT_NEVER
                          : subtract(w, each, PHLAT_EMPTY_STRING);
        else if (!may_lack)
            kept[i] = is_unknown(w, each) ? subtract(w, each, PHLAT_NULL)
                                          : drop_families(w, each, without_entries);
        changed |= kept[i] != each;
    }
    return changed ? make_union(w->s, kept, members.count) : type;
}

ref map_found_with(worker *w, ref type, ref key) {
    const element *map = element_of(w->s, type);
    return kind_of(type) == PHLAT_KIND_ARRAY && map->head.count == PART_FIRST_ENTRY &&
                   is_int_literal(w->s, key) &&
                   !may_be(w, upper_bound(w, map->parts[PART_KEY].type), CELLS_INT)
               ? make_map_type(w, PHLAT_ARRAY_KEY, map->parts[PART_VALUE].type, true)
               : type;
}

static void narrow_container(flow *f, state *in, const syntax *at, value after) {
    worker *w = f->w;
    const syntax *key_at = child_at(at, 1);
    if (!key_at || after.native == PHLAT_NEVER)
        return;
    value key = facts_at(f, key_at)->value, before = value_in_state(f, in, at + 1), left = before;
    left.type =
        containers_passing(w, before.type, (entry_test){as_array_key(w, key.type), after.type});
    left.native = rests_on_docblock(before) || rests_on_docblock(after) || rests_on_docblock(key)
                      ? containers_passing(w, before.native,
                                           (entry_test){as_array_key(w, key.native), after.native})
                      : left.type;
    /* A docblock's shape may have keys that it does not list. */
    if (left.type == PHLAT_NEVER && rests_on_docblock(before) &&
        array_has_key(w, before.type, as_array_key(w, key.type)) == KEY_ABSENT)
        left.type = may_be(w, before.type, CELLS_NON_EMPTY_ARRAY)
                        ? keep_families(w, before.type, CELLS_ARRAY)
                        : left.type;
    if (!may_be(w, after.type, CELL_NULL) && rests_on_docblock(left))
        left.type = map_found_with(w, left.type, key.type);
    if (!same_value(left, before))
        narrow_to(f, in, at + 1, left);
    if (!may_be(w, after.type, CELL_NULL) && !is_single_value(f->s, key.type))
        narrow_key(f, in, key_at, left);
}

/* ---- The object that it was read from ---- */

/* Of several classes, those whose member cannot give what is left are ruled out. */
static void narrow_receiver(flow *f, state *in, const syntax *at, value after) {
    worker *w = f->w;
    const member_access *access = facts_at(f, at)->access;
    value before = value_in_state(f, in, at + 1), left = before;
    if (may_be_missing(f, at) && !may_be(w, after.type, CELL_NULL)) {
        left.type = is_unknown(w, left.type) ? subtract(w, left.type, PHLAT_NULL)
                                             : keep_families(w, left.type, CELL_OBJECT);
        left.native =
            may_be(w, after.native, CELL_NULL) ? left.native : subtract(w, left.native, PHLAT_NULL);
    } else if ((facts_at(f, at)->flags & F_SHORT_CIRCUITS) && after.type == PHLAT_NULL &&
               !may_be(w, facts_at(f, at)->written.type, CELL_NULL) &&
               !(facts_at(f, at)->flags & F_QUIET)) {
        left.type = meet(w, left.type, PHLAT_NULL);
    }
    bool tells = access->count > 1 && !access->unknown &&
                 !(may_be_missing(f, at) && may_be(w, after.type, CELL_NULL));
    for (uint32_t i = 0; tells && i < access->count; i++) {
        const member_use *use = &access->uses[i];
        if (use->use.receiver && !use->use.instance && !use->mixed_in &&
            !overlaps(w, use->result.type, after.type))
            left.type = subtract(w, left.type, use->use.receiver);
    }
    if (!same_value(left, before))
        narrow_to(f, in, at + 1, left);
}

/* ---- Operators ---- */

/* `$a ?? $b`: whatever `$b` cannot be came from `$a`. */
static void narrow_coalesced(flow *f, state *in, const syntax *at, value after) {
    worker *w = f->w;
    const node_facts *fallback = facts_at(f, child_at(at, 1));
    if (overlaps(w, fallback->value.type, after.type))
        return;
    bool natively = !overlaps(w, fallback->value.native, after.native);
    narrow(f, in, at + 1,
           (test){subtract(w, after.type, PHLAT_NULL),
                  natively ? subtract(w, after.native, PHLAT_NULL) : 0});
}

static void narrow_cast(flow *f, state *in, const syntax *at, value after) {
    bool truthy = !may_be(f->w, after.native, CELLS_FALSY);
    if (at->op == OP_TO_BOOL && (truthy || after.native == PHLAT_FALSE))
        narrow_by_truth(f, in, at + 1, truthy);
    else if (truthy || (at->op == OP_TO_STRING && !may_be(f->w, after.native, CELL_STRING_EMPTY)))
        narrow(f, in, at + 1,
               is_not_of(at->op == OP_TO_ARRAY || at->op == OP_TO_OBJECT
                             ? (at->op == OP_TO_ARRAY ? PHLAT_NULL : PHLAT_NEVER)
                             : make_either(f->s, PHLAT_NULL, PHLAT_FALSE)));
}

/* `static::class` names the class of `static::` and of `$this`. */
static void narrow_late_class(flow *f, state *in, const syntax *at, value names) {
    test passed = {instances_named(f->w, names.type, 0)};
    if (!f->here.owner || f->rebound || !literal_string(f->s, names.type))
        return;
    value own = certainly(late_bound_type(f->w, f->here.owner, PHLAT_OBJECT_STATIC));
    value left = apply_test(f->w, own, passed);
    if (left.type == PHLAT_NEVER)
        return;
    set_fact(f->space, in,
             path_step(&f->space->paths, 0, PATH_CLASS, slice_name(f->s, text_at(f, at)), true),
             (fact){left, DEFINED, UNBOUND});
    fact object = *fact_in(in, THIS);
    if (object.defined == DEFINED) {
        object.known = apply_test(f->w, object.known, passed);
        set_fact(f->space, in, THIS, object);
    }
}

void narrow_sources(flow *f, state *in, const syntax *at, value after) {
    switch (at->kind) {
    case N_INDEX:
        if (!is_long_chain(at))
            narrow_container(f, in, at, after);
        break;
    case N_METHOD_CALL:
    case N_PROPERTY:
        if (!is_long_chain(at))
            narrow_receiver(f, in, at, after);
        break;
    case N_STEP:
    case N_ASSIGN:
    case N_UPDATE:
        if (!(at->kind == N_STEP && (at->flags & IS_POSTFIX)) && at[1].kind != N_ARRAY &&
            same_value(value_in_state(f, in, at + 1), facts_at(f, at)->value))
            narrow_to(f, in, at + 1, after);
        break;
    case N_BINARY:
        if (at->op == OP_COALESCE)
            narrow_coalesced(f, in, at, after);
        break;
    case N_UNARY:
        if (at->op == OP_SILENCE)
            narrow_to(f, in, at + 1, after);
        break;
    case N_CLASS_CONSTANT:
        if (at[1].kind != N_NAME && !facts_at(f, at)->access)
            narrow_by_class_name(f, in, at + 1, facts_at(f, at)->value, after);
        else if (!facts_at(f, at)->access && slice_is(text_at(f, at + 1), "static"))
            narrow_late_class(f, in, at + 1, after);
        break;
    case N_CAST:
        narrow_cast(f, in, at, after);
        break;
    default:
        break;
    }
    if (at->kind >= N_CALL && at->kind <= N_STATIC_CALL &&
        !(child_at(at, at->kind == N_CALL ? 1 : 2)->flags & IS_CALLABLE))
        narrow_by_result(f, in, facts_at(f, at)->call, after);
}
