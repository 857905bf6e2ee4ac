#include "check/flow/targets.h"

#include "check/flow/array_literals.h"
#include "check/flow/expressions.h"
#include "check/flow/members.h"
#include "check/flow/narrowing.h"
#include "check/flow/places.h"
#include "check/flow/property_uses.h"
#include "check/model/lineage.h"
#include "check/types/arrays.h"
#include "check/types/join.h"

/* `$a->b->c = 1` reads `$a->b` quietly, which adds a null in case it is missing. A plain read would
 * not hold that against the code, so a write does not either. */
static void excuse_missing_objects(flow *f, const syntax *target) {
    for (const syntax *at = target; at->kind == N_INDEX || at->kind == N_PROPERTY; at++) {
        const node_facts *base = facts_at(f, at + 1);
        if (at->kind != N_PROPERTY || at[1].kind == N_VARIABLE || !(base->flags & F_MAYBE_MISSING))
            continue;
        if (at[1].kind == N_INDEX || !may_be(f->w, accessed_value(f, base->access).type, CELL_NULL))
            facts_at(f, at)->access->receiver.flags |= V_RARE_NULL;
    }
}

value evaluate_target(flow *f, const syntax *target) {
    value held = evaluate_quietly(f, target);
    facts_at(f, target)->flags &= (uint16_t)~F_READ;
    excuse_missing_objects(f, target);
    /* Each container on the way is written too. */
    for (const syntax *at = target; at->kind == N_INDEX; at++)
        if (at[1].kind == N_INDEX || at[1].kind == N_VARIABLE || at[1].kind == N_PROPERTY ||
            at[1].kind == N_STATIC_PROPERTY)
            facts_at(f, at + 1)->flags &= (uint16_t)~F_READ;
    return held;
}

/* ---- Entries ---- */

typedef struct {
    ref key;  /* 0 for an append. */
    ref item; /* 0 for unset(). */
    bool present;
    bool skips_keys; /* See V_SKIPS_KEYS. */
} entry_write;

/* A test may have shown an array to be a list, though its next key lies past its end. */
static ref after_append(worker *w, ref arrays, entry_write write) {
    ref appended = array_with_appended(w, arrays, write.item);
    ref lists = write.skips_keys ? meet(w, arrays, PHLAT_LIST) : PHLAT_NEVER;
    return lists == PHLAT_NEVER
               ? appended
               : join(w, appended, array_with_entry(w, lists, PHLAT_INT, write.item));
}

/* Null and false turn into arrays, a string keeps its type, and an object is left to itself. */
static ref container_after(worker *w, ref container, entry_write write) {
    if (is_unknown(w, container))
        return write.item || !may_be(w, container, CELL_NULL) ? PHLAT_NON_NULL_MIXED : PHLAT_MIXED;
    cells may = bound_cells(w, container), vivified = write.item ? CELL_NULL | CELL_FALSE : 0;
    ref arrays = join(w, arrays_in(w, container),
                      (may & vivified) || !may ? PHLAT_EMPTY_ARRAY : PHLAT_NEVER);
    ref others = drop_families(w, container, CELLS_ARRAY | CELLS_STRING | vivified);
    ref key = write.key ? as_array_key(w, write.key) : 0;
    if (!write.item)
        arrays = key ? array_without_key(w, arrays, key) : arrays;
    else if (!key)
        arrays = after_append(w, arrays, write);
    else
        arrays =
            (write.present ? array_with_replaced : array_with_entry)(w, arrays, key, write.item);
    return join(w, join(w, arrays, others),
                may & CELLS_STRING ? PHLAT_NON_EMPTY_STRING : PHLAT_NEVER);
}

static value write_back(flow *f, const syntax *at, value given, ref spared);

/* What a container holds as an entry of it is written. One that is missing starts out empty. That
 * seldom happens where the array around it is a general one, so the result is then loose. A
 * general array in a property has no entries that it could lack. */
static value container_before(flow *f, const syntax *base, bool creates) {
    value held = reread(f, &f->now, base);
    bool missing = base->kind <= N_INDEX && (facts_at(f, base)->flags & F_MAYBE_MISSING) &&
                   fact_in(&f->now, path_of(f, base, false))->defined != DEFINED;
    if (!creates || !missing)
        return held;
    const syntax *root = indexed_base(base);
    bool is_declared_map = root->kind != N_VARIABLE && is_array_kind(held.type) &&
                           !(held.flags & V_PRESUMED) &&
                           node_of(f->s, held.type)->count == PART_FIRST_ENTRY;
    if (base->kind == N_INDEX && may_be(f->w, held.type, CELLS_NON_EMPTY_ARRAY | CELL_OBJECT))
        held.flags |= is_declared_map ? V_COARSE : V_LOOSE;
    return join_values(f->w, held, certainly(PHLAT_NULL));
}

/* In a list, `$a[count($a)]` is the place after the last. */
static bool is_at_end(flow *f, const syntax *entry, value list) {
    const syntax *key = child_at(entry, 1);
    const call *made = key && key->kind == N_CALL ? facts_at(f, key)->call : NULL;
    return made && made->count == 1 && slice_is(builtin_called(f->s, made), "count") &&
           slice_equal(text_at(f, made->arguments->at), text_at(f, entry + 1)) &&
           same_value(made->arguments->given, list) &&
           !is_outdated(f, &f->now, made->arguments->at) && refines(f->w, list.type, PHLAT_LIST);
}

void store_entry(flow *f, const syntax *at, value given) {
    worker *w = f->w;
    const syntax *base = at + 1, *key_at = child_at(at, 1);
    value key = key_at ? facts_at(f, key_at)->value : NO_VALUE;
    value before = container_before(f, base, given.type != 0);
    path entry = path_of(f, at, false);
    bool present = fact_in(&f->now, entry)->defined == DEFINED && !f->space->paths.at[entry].vague;
    if (may_be(w, before.type, CELL_OBJECT) && !is_unknown(w, before.type)) {
        facts_at(f, at)->access =
            find_on(f, before, M_METHOD, make_name(f->s, given.type ? "offsetSet" : "offsetUnset"));
        run_other_code(f);
    }
    note_throw(f);
    if (lies_within(w, before.type, CELL_OBJECT) && before.type != PHLAT_NEVER) {
        clear_below(f->space, &f->now, path_of(f, base, false));
        return;
    }
    bool skips = before.flags & V_SKIPS_KEYS;
    bool removes_position = !given.type && key_at && !lies_within(w, key.native, CELLS_WORD);
    bool appends = given.type && is_at_end(f, at, before);
    value after = {container_after(
        w, before.type,
        (entry_write){appends ? 0 : key.type, given.type, present, skips && !appends})};
    after.native = rests_on_docblock(before) || rests_on_docblock(given) || rests_on_docblock(key)
                       ? container_after(w, before.native,
                                         (entry_write){key.native, given.native, present, skips})
                       : after.type;
    after.flags = ((before.flags | given.flags) & V_CONTAGIOUS) |
                  (key_at && given.type ? flags_from_key(w, key) : 0) |
                  (key_at && !is_literal(f->s, key.type) ? V_COARSE : 0) |
                  (removes_position ? V_SKIPS_KEYS : 0) |
                  (skips && !key_at && !may_be(w, before.type, CELL_ARRAY_MAP) ? V_LOOSE : 0);
    if (is_writable(base))
        write_back(f, base, after, key_at && is_literal(f->s, key.type) ? key.type : 0);
}

/* ---- Properties ---- */

static bool may_declare_more(worker *w, ref receiver) {
    const class_decl *decl = class_of_type(w, receiver);
    return !decl || is_trait(decl) || lineage_of(w, decl)->unknown_members;
}

static value store_property(flow *f, const syntax *at, value given) {
    const member_access *access = facts_at(f, at)->access;
    bool plain = access->name && !(access->unknown && has_magic_getter(f, access->receiver.type));
    for (uint32_t i = 0; i < access->count; i++)
        plain &= !access->uses[i].declared ||
                 !(access->uses[i].declared->flags & (IS_HOOKED | IS_MAGIC));
    note_throw(f);
    doubt_fragile(f->space, &f->now, plain ? access->name : 0);
    path target = path_of(f, at, true);
    clear_path(f->space, &f->now, target);
    note_property_write(f, access, given);
    value declared = without_presumption(accessed_value(f, access));
    value held = declared.type == PHLAT_NEVER ? given : stored_as(f->w, given, declared);
    /* The declared type bounds an unknown value, but does not say which of its values come. */
    held.flags |= is_unknown(f->w, given.type) ? V_LOOSE : 0;
    /* An unknown property may have a type, to which the value was converted. */
    bool is_open = (access->receiver.flags & V_PRESUMED) ||
                   (access->unknown && may_declare_more(f->w, access->receiver.type));
    if (is_open && may_be(f->w, held.type, CELLS_SCALAR))
        held = UNKNOWN;
    bool stable = facts_at(f, at)->flags & F_STABLE;
    set_fact(f->space, &f->now, target, plain ? (fact){held, DEFINED, UNBOUND, !stable} : DOUBTED);
    return held;
}

/* ---- Any target ---- */

/* Each write to an array visits the paths of its entries, so a table that is filled key by key gets
 * only a few. Its shape knows the rest. */
static bool deserves_path(flow *f, const syntax *entry) {
    enum { FEW_ENTRIES = 12 };
    const syntax *key = child_at(entry, 1);
    path array = key ? path_of(f, entry + 1, false) : 0;
    return key && (!array || !is_literal(f->s, facts_at(f, key)->value.type) ||
                   f->space->paths.at[array].dependents < FEW_ENTRIES);
}

/* What is known of the entries under literal keys other than `spared` outlasts the write. */
static value write_back(flow *f, const syntax *at, value given, ref spared) {
    node_facts *facts = facts_at(f, at);
    facts->flags |= F_WRITTEN;
    facts->written = given;
    state before = f->now;
    path target = path_of(f, at, at->kind != N_INDEX || deserves_path(f, at));
    value held = given;
    if (at->kind == N_VARIABLE) {
        if (slice_is(text_at(f, at), "$GLOBALS") && !f->function)
            forget_variables(f->space, &f->now);
        else if (target != THIS)
            write_variable(f, &f->now, target, given);
    } else if (at->kind == N_INDEX) {
        store_entry(f, at, given);
        ref container = reread(f, &f->now, at + 1).type;
        bool is_array = lies_within(f->w, container, CELLS_ARRAY);
        /* A string takes only the first byte. */
        if (may_be(f->w, container, CELLS_STRING) && !is_unknown(f->w, container))
            held = join_values(f->w, given, with_flags(certainly(PHLAT_NON_EMPTY_STRING), V_LOOSE));
        bool stable =
            (facts_at(f, at + 1)->flags & F_STABLE) && child_at(at, 1) &&
            (child_at(at, 1)->kind < N_ARRAY || (facts_at(f, child_at(at, 1))->flags & F_STABLE));
        clear_path(f->space, &f->now, target);
        set_fact(f->space, &f->now, target,
                 is_array ? (fact){given, DEFINED, UNBOUND, !stable} : DOUBTED);
    } else if (at->kind == N_VARIABLE_VARIABLE) {
        forget_variables(f->space, &f->now);
    } else if (is_writable(at)) {
        held = store_property(f, at, given);
    }
    const path_info *paths = f->space->paths.at;
    for (path entry = spared && target ? paths[target].first_child : 0; entry;
         entry = paths[entry].next_sibling)
        if (paths[entry].kind == PATH_ENTRY && paths[entry].name != as_array_key(f->w, spared) &&
            !fact_in(&before, entry)->fragile)
            set_fact(f->space, &f->now, entry, *fact_in(&before, entry));
    facts->clock = f->now.clock;
    return held;
}

/* The keys of a target are read as it is written, after the value has been worked out. */
static void read_keys_again(flow *f, const syntax *target) {
    for (const syntax *at = target; at->kind == N_INDEX; at++) {
        const syntax *key = child_at(at, 1);
        if (key)
            facts_at(f, key)->value = operand_when_used(f, key);
        f->unit->node_paths[at - f->unit->facts.root] = 0;
    }
}

value store(flow *f, const syntax *target, value given) {
    read_keys_again(f, target);
    /* A value that never comes, by the docblocks, must not make its array one that never does. */
    if (given.type == PHLAT_NEVER && target->kind != N_VARIABLE)
        given = UNKNOWN;
    return write_back(f, target, given, 0);
}
