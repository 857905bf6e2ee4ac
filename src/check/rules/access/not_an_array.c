/* What stands before `[]`, or is taken apart, has entries. */
#include "check/rules/access/operands.h"

static fitness has_entries(worker *w, const class_decl *decl) {
    return (lineage_of(w, decl)->marks & MARK_ARRAY_ACCESS) ||
                   descends_from_name(w, decl, "ArrayAccess")
               ? ALL_FIT
               : SOME_FIT;
}

/* A write turns null into an array, and false too until PHP 8.1 deprecates that. */
static requirement requirement_at(const rule_context *r, const syntax *at) {
    requirement wanted = {"[] needs an array, a string or an ArrayAccess",
                          CELLS_ARRAY | CELLS_STRING, CELL_OBJECT, has_entries};
    if (is_only_tested(r, at)) {
        wanted.suitable |= facts_of(r, at)->flags & F_UNSET ? CELL_NULL | CELL_FALSE : CELLS_ATOMIC;
    } else if (is_written_through(r, at)) {
        wanted.suitable |= CELL_NULL | (php_version(r) < 80100 ? CELL_FALSE : 0);
        wanted.fatal = CELLS_ALL & ~(cells)CELL_FALSE;
    }
    wanted.fails_on_iterators = !is_only_tested(r, at) || (facts_of(r, at)->flags & F_UNSET);
    if (!child_at(at, 1) || (facts_of(r, at)->flags & F_UNSET)) {
        wanted.need = child_at(at, 1) ? "unset() of an entry needs an array or an ArrayAccess"
                                      : "appending needs an array or an ArrayAccess";
        wanted.suitable &= ~(cells)CELLS_STRING;
    }
    return wanted;
}

/* `while ([$a, $b] = next())` tests for the null or false that ends the loop. */
static void check_pattern(rule_context *r, const syntax *at) {
    const node_facts *facts = facts_of(r, at);
    const syntax *outer = r->parent->at;
    if (!(facts->flags & F_WRITTEN))
        return;
    bool assigned = outer->kind == N_ASSIGN;
    bool tested = assigned && r->parent->outer->at->kind != N_STATEMENT;
    const syntax *source = assigned ? child_at(outer, 1) : at;
    if (source->kind == N_BINARY && source->op == OP_COALESCE)
        tested = true;
    meets(r, source, facts->written,
          (requirement){"destructuring needs an array or an ArrayAccess",
                        CELLS_ARRAY | (tested ? CELL_NULL | CELL_FALSE : 0), CELL_OBJECT,
                        has_entries});
}

/* These keep a real array, and hand out its entries. */
static bool is_builtin_store(const rule_context *r, ref type) {
    const class_decl *decl = class_of_type(r->w, type);
    const member *getter = decl ? find_method(r->w, decl, "offsetget") : NULL;
    return !getter || (is_builtin(getter->file) && !is_interface(getter->owner));
}

static void check(rule_context *r, const syntax *at) {
    if (at->kind == N_ARRAY) {
        check_pattern(r, at);
        return;
    }
    value base = base_value(r, at);
    if (lies_within(r->w, base.type, CELLS_ARRAY))
        return;
    if (meets(r, at + 1, base, requirement_at(r, at)) && r->parent->at->kind == N_BIND &&
        at == r->parent->at + 1 && base.type != PHLAT_NEVER &&
        lies_within(r->w, base.type, CELL_OBJECT) && !is_builtin_store(r, base.type))
        report(r, ERROR, source_at(r, at), "an entry of an object cannot be made a reference");
}

const rule_hook HOOK_NOT_AN_ARRAY = {check, {N_INDEX, N_ARRAY}};
