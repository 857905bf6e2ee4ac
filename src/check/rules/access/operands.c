#include "check/rules/access/operands.h"

enum { LONGEST_OPERAND_SHOWN = 48, LONGEST_TYPE_SHOWN = 120 };

value operand_value(const rule_context *r, value given) {
    given = trusted_here(r, given);
    given.type = likely_type(r->w, given);
    return given;
}

value base_value(const rule_context *r, const syntax *link) {
    const node_facts *base = facts_of(r, link + 1);
    return base->flags & F_SHORT_CIRCUITS ? base->written : value_at(r, link + 1);
}

/* The flags of a node and of the links that are chained to it. */
static uint32_t chain_flags(const rule_context *r, const syntax *at) {
    uint32_t flags = facts_of(r, at)->flags;
    for (const enclosing *link = r->parent;
         link && at == link->at + 1 && (link->at->kind == N_INDEX || link->at->kind == N_PROPERTY);
         at = link->at, link = link->outer)
        flags |= facts_of(r, link->at)->flags;
    return flags;
}

bool is_written_through(const rule_context *r, const syntax *at) {
    return (chain_flags(r, at) & (F_WRITTEN | F_REFERENCED)) && !(chain_flags(r, at) & F_UNSET);
}

bool is_only_tested(const rule_context *r, const syntax *at) {
    return (facts_of(r, at)->flags & F_QUIET) && !is_written_through(r, at);
}

const char *operand_title(const rule_context *r, const syntax *at) {
    slice source = source_at(r, at);
    if (source.length > LONGEST_OPERAND_SHOWN || slice_find(source, "\n") ||
        at->kind < N_VARIABLE || at->kind > N_STATIC_CALL)
        return "this";
    return pool_format(r->s, &r->s->scratch, "%.*s", SLICE_FORMAT(source));
}

static fitness fit_object(worker *w, ref type, const requirement *wanted, bool exact) {
    if (!wanted->admits)
        return NONE_FIT;
    const element *is = element_of(w->s, type);
    if (kind_of(type) == PHLAT_KIND_INTERSECTED) {
        fitness best = NONE_FIT;
        for (uint32_t i = 0; i < is->head.count; i++) {
            fitness one = fit_object(w, is->parts[i].type, wanted, false);
            best = one < best ? one : best;
        }
        return best;
    }
    const class_decl *decl = class_of_type(w, type);
    if (type == PHLAT_OBJECT && wanted->is_rare_in_objects)
        return SOME_FIT;
    if (!decl || lineage_of(w, decl)->unknown_members)
        return ALL_FIT;
    fitness found = wanted->admits(w, decl);
    return found == SOME_FIT && (exact || (decl->flags & IS_FINAL)) ? NONE_FIT : found;
}

static fitness fit_member(worker *w, ref type, const requirement *wanted, uint32_t flags) {
    cells may = may_of(w, type), failing = may & ~wanted->suitable;
    if (!failing || is_unknown(w, type))
        return ALL_FIT;
    if (may == CELL_OBJECT)
        return fit_object(w, type, wanted, flags & V_EXACT);
    /* Of `callable` and `iterable` too little is known, and so it is of a string's characters. */
    if ((may & CELL_OBJECT) && ((may & wanted->suitable) || wanted->admits))
        return kind_of(type) == PHLAT_KIND_ITERABLE &&
                       ((failing & CELLS_ARRAY) || wanted->fails_on_iterators)
                   ? SOME_FIT
                   : ALL_FIT;
    if (may == failing)
        return NONE_FIT;
    return (flags & V_COARSE) && !(may & CELLS_BOOL) ? ALL_FIT : SOME_FIT;
}

static fit fit_members(worker *w, ref type, const requirement *wanted, uint32_t flags) {
    ref_span members = members_of(w->s, upper_bound(w, type));
    ref_list failing = {0};
    uint32_t hopeless = 0;
    for (uint32_t i = 0; i < members.count; i++) {
        fitness one = fit_member(w, members.at[i], wanted, flags);
        hopeless += one == NONE_FIT;
        if (one != ALL_FIT)
            ref_list_push(w->s, &failing, members.at[i]);
    }
    return (fit){!failing.count              ? ALL_FIT
                 : hopeless == members.count ? NONE_FIT
                                             : SOME_FIT,
                 make_union(w->s, failing.at, failing.count)};
}

static php_verdict verdict_for(rule_context *r, value given, const requirement *wanted,
                               fitness found) {
    if (found == SOME_FIT)
        return WARNING;
    bool certain = !r->for_trait_user && !(given.flags & V_LOOSE) &&
                   lies_within(r->w, given.native, wanted->fatal) &&
                   fit_members(r->w, given.native, wanted, given.flags).verdict == NONE_FIT;
    return certain ? REFUSED : ERROR;
}

/* Whether an earlier finding of the rule has told of this very variable or property. */
static bool was_told_of(const rule_context *r, const syntax *at) {
    const file_check *file = r->file;
    slice source = source_at(r, at);
    const syntax *earlier = at->kind == N_VARIABLE || at->kind == N_PROPERTY ? at - 1 : NULL;
    for (; earlier && earlier > r->facts->root && !is_function_like(earlier); earlier--) {
        if (earlier->kind != at->kind || !slice_equal(source_at(r, earlier), source))
            continue;
        if (facts_of(r, earlier)->flags & F_WRITTEN)
            return false;
        php_place place = place_of(file, source_at(r, earlier));
        for (uint32_t i = file->out->remarks.count;
             i > 0 && file->out->remarks.at[i - 1].place.line >= place.line; i--) {
            const php_remark *each = &file->out->remarks.at[i - 1];
            if (each->rule == r->rule && each->place.line == place.line &&
                each->place.column == place.column)
                return true;
        }
    }
    return false;
}

bool meets(rule_context *r, const syntax *at, value given, requirement wanted) {
    worker *w = r->w;
    /* No version of anything makes an object of what is surely a string. */
    bool holds_anywhere =
        r->at->kind == N_METHOD_CALL && lies_within(w, given.native, CELLS_STRING);
    if (lies_within(w, given.type, wanted.suitable) ||
        ((facts_of(r, r->at)->flags & F_FOREIGN) && !holds_anywhere))
        return true;
    given = operand_value(r, given);
    if (is_unknown(w, given.type))
        return true;
    fit found = fit_members(w, given.type, &wanted, given.flags);
    if (is_excused(found, given))
        return true;
    /* One missing test is one mistake, however many uses follow it. */
    bool is_link =
        r->at->kind == N_INDEX || r->at->kind == N_PROPERTY || r->at->kind == N_METHOD_CALL;
    if (found.verdict == SOME_FIT &&
        (lies_within(w, found.residue, CELL_NULL | CELL_FALSE) || is_link) && was_told_of(r, at))
        return false;
    bool whole = found.residue == given.type || found.verdict == NONE_FIT;
    const char *shown = short_type_text(w, with_late_binding(w, found.residue, 0), 0);
    report(r, verdict_for(r, given, &wanted, found.verdict), source_at(r, at),
           "%s, but %s%s %s %.*s%s", wanted.need, wanted.of_entries ? "a value in " : "",
           operand_title(r, at), whole ? "is" : "may be", LONGEST_TYPE_SHOWN, shown,
           strlen(shown) > LONGEST_TYPE_SHOWN ? "..." : "");
    return false;
}
