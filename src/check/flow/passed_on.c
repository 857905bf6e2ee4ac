#include "check/flow/passed_on.h"

#include "check/flow/callbacks.h"
#include "check/flow/places.h"
#include "check/types/join.h"

enum { LONGEST_RELAY = 160 }; /* In nodes. */

bool is_bare_callback(const phlat_session *s, const parameter *taker) {
    ref declared = taker->declared.type;
    if (!declared || type_has(s, declared, HAS_SIGNATURE) || (taker->flags & IS_VARIADIC))
        return false;
    ref_span members = members_of(s, declared);
    for (uint32_t i = 0; i < members.count; i++)
        if (kind_of(members.at[i]) == PHLAT_KIND_CALLABLE ||
            (is_class_kind(members.at[i]) &&
             slice_is(name_slice(s, element_of(s, members.at[i])->is.name), "Closure")))
            return true;
    return false;
}

static const parameter *parameter_read_by(flow *f, const signature *types, const syntax_tree *tree,
                                          const syntax *at) {
    return at->kind == N_VARIABLE ? parameter_named(types, variable_name(f->s, tree, at)) : NULL;
}

/* ---- For any call ---- */

/* The entry for the callback that an expression is, or NULL. */
static passed_on *entry_for(flow *f, passed_on *all, const syntax *at) {
    const signature *types = f->function->types;
    const parameter *taker = at ? parameter_read_by(f, types, f->tree, at) : NULL;
    return taker && is_bare_callback(f->s, taker) ? &all[taker - types->parameters] : NULL;
}

static void add_passed(worker *w, passed_on *entry, uint32_t position, value given) {
    if (position >= MAX_PASSED_ON || position > entry->count)
        return;
    value *held = &entry->arguments[position];
    *held = position < entry->count ? join_values(w, *held, given) : given;
    entry->count += position == entry->count;
}

static void add_call(worker *w, passed_on *entry, const argument *given, uint32_t count) {
    for (uint32_t i = 0; i < count && !given[i].name && !given[i].uncertain; i++)
        add_passed(w, entry, i, given[i].given);
}

static void gather_from_call(flow *f, passed_on *all, const syntax *at, call *made) {
    passed_on *called = at->kind == N_CALL ? entry_for(f, all, at + 1) : NULL;
    if (called)
        add_call(f->w, called, made->arguments, made->count);
    for (uint32_t i = 0; i < made->count; i++) {
        passed_on *relayed = entry_for(f, all, made->arguments[i].at);
        if (relayed && i == 0 && slice_is(builtin_called(f->s, made), "call_user_func")) {
            add_call(f->w, relayed, made->arguments + 1, made->count - 1);
        } else if (relayed) {
            closure_context next = context_for(f, made, &made->arguments[i]);
            for (uint32_t k = 0; k < next.count; k++)
                add_passed(f->w, relayed, k, next.arguments[k]);
        }
    }
}

const passed_on *gather_passed_on(flow *f, const syntax *body) {
    const signature *types = f->function->types;
    bool any = false;
    for (uint32_t i = 0; i < types->parameter_count; i++)
        any |= is_bare_callback(f->s, &types->parameters[i]);
    passed_on *all = any ? LASTING(f->w, passed_on, types->parameter_count) : NULL;
    for (const syntax *at = body; all && at < next_sibling(body); at++)
        if (at->kind >= N_CALL && at->kind <= N_STATIC_CALL && facts_at(f, at)->call &&
            facts_at(f, at)->reach > REACH_DOUBTFUL)
            gather_from_call(f, all, at, facts_at(f, at)->call);
    return all;
}

/* ---- For one call ---- */

/* A short body may hand its own arguments, or its object, to the callback. */
static uint32_t relayed_arguments(flow *f, const call *made, const member_use *use,
                                  const parameter *taker, value *out) {
    const syntax *body = body_of(f->w, use->declared), *at = body;
    if (!body || body->size > LONGEST_RELAY)
        return 0;
    const syntax_tree *tree = &use->declared->file->tree;
    while (at < next_sibling(body) &&
           (at->kind != N_CALL || parameter_read_by(f, use->types, tree, at + 1) != taker))
        at++;
    uint32_t count = 0;
    const syntax *list = at < next_sibling(body) ? at + 2 : NULL;
    EACH_CHILD (each, list) {
        const syntax *given = child_at(each, 1);
        const parameter *source = parameter_read_by(f, use->types, tree, given);
        value passed = slice_is(source_of(tree, given), "$this") ? made->target.receiver
                       : source ? passed_for(made, use->types, source)
                                : UNKNOWN;
        if (count < MAX_PASSED_ON)
            out[count++] = only_presumed(passed.type, PHLAT_MIXED);
    }
    return count;
}

uint32_t arguments_passed_on(flow *f, const call *made, const member_use *use,
                             const parameter *taker, value *out) {
    uint32_t count = relayed_arguments(f, made, use, taker, out);
    const function_summary *summary = is_bare_callback(f->s, taker) ? summary_of(f, use) : NULL;
    if (!summary || !summary->callbacks)
        return count;
    const passed_on *usual = &summary->callbacks[taker - use->types->parameters];
    for (uint32_t i = 0; i < usual->count; i++) {
        ref type = written_in_use(f->w, usual->arguments[i].type, &use->use, NULL);
        if (i >= count || is_unknown(f->w, out[i].type))
            out[i] = lies_within(f->w, type, CELL_NULL)
                         ? UNKNOWN
                         : only_presumed(widen(f->w, type), PHLAT_MIXED);
    }
    return count > usual->count ? count : usual->count;
}
