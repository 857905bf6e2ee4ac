/* What is called, or is given or returned as a callable, names something that can be called. */
#include "check/rules/common/fit.h"
#include "check/rules/contracts/calls.h"
#include "check/types/arrays.h"

#define FAULT(r, ...) pool_format((r)->s, &(r)->s->scratch, __VA_ARGS__)

/* Each of these says why a value cannot be called, or gives NULL. */

static bool file_asks_first(const rule_context *r) {
    slice source = r->here.file->tree.source;
    return slice_find(source, "method_exists(") || slice_find(source, "function_exists(") ||
           slice_find(source, "class_exists(") || slice_find(source, "is_callable(");
}

static const char *method_fault(rule_context *r, const class_decl *decl, slice name,
                                bool on_class) {
    worker *w = r->w;
    if (slice_starts(name, ":"))
        return FAULT(r, "'%.*s' is not a method's name", SLICE_FORMAT(name));
    if (!decl || lineage_of(w, decl)->unknown_members || slice_find(name, "::") ||
        (lineage_of(w, decl)->marks & (MARK_MAGIC_MEMBERS | MARK_FORWARDS)) ||
        find_method(w, decl, "__call") || find_method(w, decl, "__callstatic"))
        return NULL;
    const member *method = find_member(w, decl, M_METHOD, fold_slice(r->s, name));
    if (!method)
        return file_asks_first(r)
                   ? NULL
                   : FAULT(r, "%s has no method %.*s()", class_title(w, decl), SLICE_FORMAT(name));
    const class_decl *scope = r->here.owner;
    if (on_class && !(method->flags & IS_STATIC) && php_version(r) >= 80000 &&
        !(scope && (is_trait(scope) || descends_from(w, scope, decl))))
        return FAULT(r, "%s is not static", member_title(w, method));
    if (!(scope && is_trait(scope)) && !(facts_of(r, r->at)->flags & F_REBOUND) &&
        !is_visible(w, method, method->flags & IS_VISIBILITY, scope))
        return FAULT(r, "%s is not public", member_title(w, method));
    return NULL;
}

static const char *static_fault(rule_context *r, slice class, slice method) {
    ref name = slice_name(r->s, unrooted(class));
    const class_decl *scope = r->here.owner;
    if (slice_is(class, "parent") && scope && !is_trait(scope) &&
        !child_at(scope->at, CLASS_EXTENDS))
        return FAULT(r, "%s has no parent", class_title(r->w, scope));
    if (is_relative_class(class) && !scope && !r->here.outer)
        return FAULT(r, "there is no %.*s outside a class", SLICE_FORMAT(class));
    if (slice_is(class, "self") && scope)
        return method_fault(r, scope, method, false);
    if (!is_relative_class(class) && !class_exists(r->w, name) &&
        !slice_find(unrooted(class), "\\") && !file_asks_first(r))
        return FAULT(r, "there is no class %.*s", SLICE_FORMAT(class));
    return method_fault(r, find_class(r->w, name), method, true);
}

static const char *name_fault(rule_context *r, slice name) {
    slice method = unrooted(name), class = slice_cut(&method, ':');
    if (slice_starts(method, ":"))
        return static_fault(r, class, slice_from(method, 1));
    if (named_exists(r->w, M_FUNCTION, slice_name(r->s, class)) || file_asks_first(r))
        return NULL;
    return FAULT(r, "there is no function %.*s()", SLICE_FORMAT(name));
}

static const char *pair_fault(rule_context *r, ref pair) {
    worker *w = r->w;
    int_range count = array_count_of(w, pair);
    if (count.lo > 2 || count.hi < 2)
        return "an array must hold an object or a class, and a method's name";
    ref target = array_entry(w, pair, PHLAT_INT_ZERO),
        name = array_entry(w, pair, make_int(r->s, 1));
    if (count.lo != count.hi)
        return NULL;
    if (!may_be(w, upper_bound(w, target), CELL_OBJECT | CELLS_STRING) ||
        !may_be(w, upper_bound(w, name), CELLS_STRING))
        return "an array must hold an object or a class, and a method's name";
    ref class = literal_string(r->s, target);
    if (!is_string_literal(r->s, name))
        return NULL;
    return class ? static_fault(r, name_slice(r->s, class), name_slice(r->s, name))
                 : method_fault(r, class_of_type(w, target), name_slice(r->s, name), false);
}

static const char *fault_of(rule_context *r, ref type) {
    worker *w = r->w;
    if (is_string_literal(r->s, type))
        return name_fault(r, name_slice(r->s, type));
    if (is_array_kind(type))
        return pair_fault(r, type);
    const class_decl *decl = kind_of(type) == PHLAT_KIND_CALLABLE ? NULL : class_of_type(w, type);
    if (decl && !lineage_of(w, decl)->unknown_members && !find_method(w, decl, "__invoke") &&
        !slice_is(name_slice(r->s, decl->name), "Closure"))
        return FAULT(r, "%s has no method __invoke()", class_title(w, decl));
    if (may_be(w, type, CELL_OBJECT | CELLS_STRING | CELLS_ARRAY))
        return NULL;
    return FAULT(r, "%s is not callable", short_type_text(w, type, 0));
}

/* Only the members within `judged` are looked at. */
static void check_value(rule_context *r, const syntax *at, value given, cells judged) {
    given = trusted_here(r, given);
    if (is_unknown(r->w, given.type))
        return;
    ref_span members = members_of(r->s, upper_bound(r->w, likely_type(r->w, given)));
    const char *first = NULL;
    uint32_t faults = 0;
    for (uint32_t i = 0; i < members.count; i++) {
        const char *fault =
            lies_within(r->w, members.at[i], judged) ? fault_of(r, members.at[i]) : NULL;
        first = first ? first : fault;
        faults += fault != NULL;
    }
    bool all = faults == members.count;
    if (first && (all || !(given.flags & V_LOOSE)))
        report(r, all ? ERROR : WARNING, source_at(r, at), "this %s be called: %s",
               all ? "cannot" : "cannot always", first);
}

/* Where a callable is the only way for a string or an array to fit. Other values are for the rules
 * on types. */
static cells cells_to_call(const rule_context *r, value given, ref expected) {
    if (!expected || !may_be(r->w, given.type, CELLS_STRING | CELLS_ARRAY))
        return 0;
    ref_span options = members_of(r->s, expected);
    cells called = 0, other = 0;
    for (uint32_t i = 0; i < options.count; i++) {
        ref each = options.at[i];
        bool calls = kind_of(each) == PHLAT_KIND_CALLABLE ||
                     (kind_of(each) == PHLAT_KIND_STRING &&
                      (element_of(r->s, each)->is.flags & PHLAT_STRING_CALLABLE));
        *(calls ? &called : &other) |= bound_cells(r->w, each);
    }
    return called ? called & ~whole_families(other) & (CELLS_WORD | CELLS_NON_EMPTY_ARRAY) : 0;
}

static void check_given(rule_context *r, const syntax *at, value given, ref expected) {
    cells judged = cells_to_call(r, given, expected);
    if (judged)
        check_value(r, at, given, judged);
}

/* Without a native type, the callee may go through reflection, unless it plainly makes the call. */
static bool is_called_there(const rule_context *r, const member *callee, const parameter *taker) {
    if (taker->declared.native || !taker->name)
        return taker->declared.native;
    slice code = source_of(&callee->file->tree, callee->at);
    const char *name = name_text(r->s, taker->name);
    return slice_find(code, pool_format(r->s, &r->s->scratch, "$%s(", name)) ||
           slice_find(code, pool_format(r->s, &r->s->scratch, "call_user_func($%s", name)) ||
           slice_find(code, pool_format(r->s, &r->s->scratch, "call_user_func_array($%s", name));
}

static void check(rule_context *r, const syntax *at) {
    if (at->kind == N_RETURN) {
        if (r->function && child_at(at, 0) && !r->function->types->is_generator)
            check_given(r, at + 1, value_at(r, at + 1), r->function->types->result.type);
        return;
    }
    if (at->kind == N_ASSIGN) {
        const member_access *access = at[1].kind == N_PROPERTY || at[1].kind == N_STATIC_PROPERTY
                                          ? facts_of(r, at + 1)->access
                                          : NULL;
        if (access && access->count == 1 && access->uses->types)
            check_given(r, child_at(at, 1), value_at(r, child_at(at, 1)),
                        access->uses->types->result.type);
        return;
    }
    const call *made = facts_of(r, at)->flags & F_FOREIGN ? NULL : facts_of(r, at)->call;
    if (made && made->callee.type)
        check_value(r, at->kind == N_CALL ? at + 1 : child_at(at, 1), made->callee, CELLS_ALL);
    for (uint32_t i = 0; made && made->target.count == 1 && i < made->count; i++) {
        const argument *given = &made->arguments[i];
        const parameter *taker = parameter_for(made->target.uses->types, given);
        const member *callee = made->target.uses->declared;
        if (!taker || given->uncertain || !cells_to_call(r, given->given, taker->declared.type))
            continue;
        /* PHP asks whether it can be called from where it arrives. */
        rule_context there = *r;
        there.here.owner =
            callee && !is_builtin(callee->file) && is_called_there(r, callee, taker) &&
                    !(r->here.owner && is_trait(r->here.owner)) && made->target.uses->fixed
                ? callee->owner
                : r->here.owner;
        check_given(&there, given->at, given->given, taker->declared.type);
    }
}

const rule_hook HOOK_CALLABLE = {check, {CALLING_KINDS, N_RETURN, N_ASSIGN}};
