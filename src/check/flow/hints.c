#include "check/flow/hints.h"

#include "check/flow/places.h"
#include "check/model/stand_ins.h"
#include "check/model/stub_overrides.h"
#include "check/types/join.h"

static value overruled(flow *f, ref written, value inferred) {
    use_context inside = use_inside(&f->here);
    value said = {written_in_use(f->w, expand_documented(f->w, written), &inside, NULL),
                  inferred.native};
    if (!said.type)
        return inferred.type == PHLAT_NEVER ? UNKNOWN : inferred;
    /* People write `Foo` where they mean the `Foo<T>` or the `Foo[]` that is already known. */
    if (inferred.type != PHLAT_NEVER && !type_has(f->s, inferred.type, HAS_MIXED) &&
        !(inferred.flags & V_DOUBTS) && !may_be(f->w, inferred.type, CELLS_ARRAY | CELLS_ATOMIC) &&
        node_of(f->s, said.type)->depth == 1 && kind_of(inferred.type) == kind_of(said.type) &&
        kind_of(said.type) == PHLAT_KIND_OBJECT &&
        element_of(f->s, inferred.type)->is.folded == element_of(f->s, said.type)->is.folded)
        return inferred;
    /* A hint that is wider than the value asks for the code to be read as if any of it could come.
     */
    said.flags |= is_written_loosely(f->w, said.type, true) ? V_LOOSE : 0;
    said.native = said.native == PHLAT_NEVER ? PHLAT_MIXED : join(f->w, said.native, said.type);
    return said;
}

static value apply_hint(flow *f, const char *tag, ref written, value inferred) {
    value said = overruled(f, written, inferred);
    node_facts *facts = facts_at(f, f->hinted_statement);
    applied_hint added = {tag, said.type, inferred, facts->hints};
    facts->hints = pool_copy(f->s, &f->s->scratch, &added, sizeof added);
    return said;
}

static bool sets_variable(flow *f, const syntax *statement, slice name) {
    const syntax *first = statement + 1, *end = next_sibling(statement);
    if (statement->kind == N_FOREACH) {
        first = next_sibling(first);
        end = child_at(statement, 3);
    } else if (statement->kind == N_STATEMENT &&
               (first->kind == N_ASSIGN || first->op == OP_COALESCE)) {
        end = next_sibling(++first);
        if (first->kind != N_VARIABLE && first->kind != N_ARRAY)
            return false;
    } else if (statement->kind == N_IF || statement->kind == N_WHILE) {
        first += statement->kind == N_IF;
        for (const syntax *at = first; at < next_sibling(first); at++)
            if (at->kind == N_ASSIGN && at[1].kind == N_VARIABLE &&
                slice_equal(slice_from(text_at(f, at + 1), 1), name))
                return true;
        return false;
    } else if (statement->kind != N_STATIC && statement->kind != N_GLOBAL) {
        return false;
    }
    for (const syntax *at = first; at < end; at++)
        if (at->kind == N_VARIABLE && slice_equal(slice_from(text_at(f, at), 1), name))
            return true;
    return false;
}

static void apply_to_others(flow *f, const syntax *statement, slice docblock) {
    slice rest = docblock;
    for (doc_tag tag; next_tag(&rest, &tag);) {
        slice name = slice_of("");
        if (tag.kind != TAG_VAR || !take_variable_type(&f->here, tag.body, &name, NULL) ||
            name.length == 0 || sets_variable(f, statement, name))
            continue;
        path variable = variable_path(f, slice_name(f->s, name));
        fact now = *fact_in(&f->now, variable);
        value before = variable_value(f, &f->now, variable);
        now.known =
            apply_hint(f, tag.body.at, variable_type(&f->here, docblock, name, NULL), before);
        now.defined = now.defined == DEFINED ? DEFINED : UNSURE;
        now.doubted = false;
        if (now.binding != BOUND_ELSEWHERE)
            set_fact(f->space, &f->now, variable, now);
    }
}

void begin_statement(flow *f, const syntax *statement) {
    f->hints = comments_before(f->tree, statement->start, statement->start);
    f->hinted_statement = statement;
    for (const comment *each = f->hints.at; each < f->hints.end; each++)
        if (slice_find(comment_text(f->tree, each), "var"))
            apply_to_others(f, statement, comment_text(f->tree, each));
}

value hinted(flow *f, const syntax *target, value inferred, bool sole) {
    if (f->hints.at == f->hints.end)
        return inferred;
    slice name =
        target && target->kind == N_VARIABLE ? slice_from(text_at(f, target), 1) : slice_of("");
    sole &= !target || target <= f->hinted_statement + 2 || f->hinted_statement->kind == N_FOREACH;
    ref best = 0;
    uint8_t rank = 0;
    const char *place = NULL;
    for (const comment *each = f->hints.at; each < f->hints.end; each++) {
        slice rest = comment_text(f->tree, each), named;
        for (doc_tag tag; next_tag(&rest, &tag);) {
            ref type =
                tag.kind == TAG_VAR ? take_variable_type(&f->here, tag.body, &named, NULL) : 0;
            if (type && tag.rank >= rank && (named.length ? slice_equal(named, name) : sole)) {
                best = type;
                rank = tag.rank;
                place = tag.body.at;
            }
        }
    }
    return best ? apply_hint(f, place, best, inferred) : inferred;
}

static value global_in(flow *f, const lexical *there, slice docblock, const syntax *variable) {
    for (doc_tag tag; next_tag(&docblock, &tag);) {
        slice named = slice_of("");
        ref type = tag.kind == TAG_GLOBAL ? take_variable_type(there, tag.body, &named, NULL) : 0;
        if (type && slice_equal(named, slice_from(text_at(f, variable), 1)))
            return with_flags(overruled(f, type, UNKNOWN), V_LOOSE);
    }
    return UNKNOWN;
}

value documented_global(flow *f, slice docblock, const syntax *variable) {
    return global_in(f, &f->here, docblock, variable);
}

value stubbed_global(flow *f, const syntax *variable) {
    const stub_global *stub = global_in_stubs(f->w, variable_name(f->s, f->tree, variable));
    if (!stub)
        return UNKNOWN;
    lexical there = lexical_at(f->w, stub->file, stub->at, NULL);
    there.pool = f->here.pool;
    return global_in(f, &there, stub->docblock, variable);
}
