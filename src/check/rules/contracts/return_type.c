/* A returned value fits the return type. In a generator it fits the fourth argument of Generator.
 */
#include "check/flow/generators.h"
#include "check/rules/common/sites.h"
#include "check/rules/contracts/declared_types.h"
#include "check/rules/contracts/given_literals.h"
#include "check/types/arrays.h"
#include "check/types/fold.h"

/* A `void` or `never` function returns no value, and the second does not return at all. */
static void check_valueless(rule_context *r, const syntax *at, const syntax *returned) {
    const declared_type *declared = &r->function->types->result;
    bool never = declared->type == PHLAT_NEVER, native = declared->native == declared->type;
    ref given = returned ? value_at(r, returned).type : PHLAT_NULL;
    if (at->kind != N_RETURN &&
        (given == PHLAT_NEVER || (never && is_unknown(r->w, given)) || !native))
        return;
    if (!native &&
        (declared->inherited || facts_of(r, at)->reach < REACH_LIVE || given == PHLAT_NEVER ||
         (!never && (given == PHLAT_NULL || is_unknown(r->w, given)))))
        return;
    if (never || returned)
        report(r, native ? REFUSED : ERROR, source_at(r, returned ? returned : at),
               "%s is declared %s, but returns%s", function_title(r), never ? "never" : "void",
               never ? "" : " a value");
}

/* The lattice reads `static` as its class, but in a child an instance of that class will not do. */
static void check_late_binding(rule_context *r, demand wanted, value given) {
    const class_decl *owner = r->here.owner;
    if (!owner || is_trait(owner) || (owner->flags & (IS_FINAL | IS_ANONYMOUS)) ||
        (owner->marks & MARK_FINAL) || (given.flags & V_LOOSE) || r->for_trait_user)
        return;
    ref early = early_bound_part(r->w, given.type, wanted.expected.type);
    if (early != PHLAT_NEVER)
        report(r, WARNING, wanted.source,
               "the result of %s must be static, but is %s: that will not do for a child class",
               function_title(r), short_type_text(r->w, early, 0));
}

static bool promises_this(const phlat_session *s, ref type) {
    return is_late_bound(s, type) &&
           (element_of(s, type)->is.flags & PHLAT_OBJECT_THIS) == PHLAT_OBJECT_THIS;
}

/* Only what comes from `new` is known to be of the very class that its type names. */
static bool is_new_object(const rule_context *r, const syntax *at) {
    return at->kind == N_NEW || (at->kind == N_VARIABLE && (value_at(r, at).flags & V_EXACT) &&
                                 !slice_is(source_at(r, at), "$this"));
}

/* An iterator that has run out gives null, as PHP's own do, whatever its templates say. */
static bool ends_iteration(const rule_context *r, value given) {
    const declared_type *declared = &r->function->types->result;
    if (given.type != PHLAT_NULL || !declared->inherited || !r->member || !r->member->owner ||
        (declared->native && !may_be(r->w, declared->native, CELL_NULL)))
        return false;
    slice name = name_slice(r->s, r->member->name);
    return (slice_is(name, "key") || slice_is(name, "current")) &&
           descends_from_name(r->w, r->member->owner, "Iterator");
}

/* What a trait's templates stand for is up to its users, and each of them is checked. */
static bool is_left_to_users(const rule_context *r) {
    return !r->for_trait_user && !r->counts_sites && r->here.owner &&
           r->here.owner->templates.count > 0 &&
           type_has(r->s, r->function->types->result.type, HAS_TEMPLATE);
}

/* Only a `bound` is known of `key-of<T>` and its kin. A literal is not what each T has, unless the
 * bound lists it. */
static bool misses_projection(const rule_context *r, ref bound, value given) {
    ref declared = r->function->types->result.type;
    return kind_of(declared) == PHLAT_KIND_DERIVED && !r->function->types->is_generator &&
           element_of(r->s, declared)->is.flags <= PHLAT_DERIVE_INDEX &&
           is_literal(r->s, given.native) && given.native != PHLAT_NULL &&
           !list_values(r->s, bound, (ref[WIDE_TYPE]){0}, WIDE_TYPE);
}

static void check_value(rule_context *r, const syntax *at, const syntax *returned) {
    const signature *types = r->function->types;
    use_context inside = use_inside(&r->here);
    demand wanted = {source_at(r, returned ? returned : at),
                     value_in_use(r->w, &types->result, &inside), file_strictness(r)};
    if (types->is_generator) {
        ref stated = generator_argument(r->w, wanted.expected.type, GENERATOR_RETURNED);
        wanted.expected = (value){stated == PHLAT_VOID ? PHLAT_NULL : stated, PHLAT_MIXED};
    }
    value given = returned ? given_at(r, returned) : certainly(PHLAT_NULL);
    if (ends_iteration(r, given) || is_left_to_users(r))
        return;
    judgement found = judge_expression(r, wanted, returned, given);
    if (found.verdict.severity != PHP_FINE)
        report_misfit(r, &found, "the result of %s", function_title(r));
    else if (returned && is_new_object(r, returned) &&
             promises_this(r->s, keep_families(r->w, types->result.type, CELL_OBJECT)))
        report(r, WARNING, wanted.source, "the result of %s must be $this, but is a new object",
               function_title(r));
    else if (misses_projection(r, wanted.expected.type, given))
        report(r, WARNING, wanted.source,
               "the result of %s must be %s, but is %s, whatever the arguments", function_title(r),
               short_type_text(r->w, types->result.type, 0), short_type_text(r->w, given.type, 0));
    else
        check_late_binding(r, wanted, given);
}

/* PHP expects a certain result of some magic methods, and ignores that of others. */
static void check_magic_result(rule_context *r, const syntax *returned) {
    static const struct {
        const char *name, *result; /* The latter is NULL where it is ignored. */
        cells allowed;
    } MAGIC[] = {{"__construct"},
                 {"__destruct"},
                 {"__clone"},
                 {"__wakeup"},
                 {"__set"},
                 {"__unset"},
                 {"__unserialize"},
                 {"__isset", "bool", CELLS_BOOL},
                 {"__sleep", "array", CELLS_ARRAY},
                 {"__serialize", "array", CELLS_ARRAY},
                 {"__debugInfo", "array", CELLS_ARRAY},
                 {"__set_state", "object", CELL_OBJECT}};
    slice name = r->member && r->member->kind == M_METHOD && !r->here.outer
                     ? name_slice(r->s, r->member->name)
                     : slice_of("");
    ref given = value_at(r, returned).type;
    ref names = slice_is(name, "__sleep") ? array_values_of(r->w, given) : PHLAT_NEVER;
    if (names != PHLAT_NEVER && !may_be(r->w, upper_bound(r->w, names), CELLS_STRING))
        report(r, WARNING, source_at(r, returned),
               "the result of %s must hold the names of properties, but holds %s",
               function_title(r), short_type_text(r->w, names, 0));
    for (size_t i = 0; slice_starts(name, "__") && i < COUNT_OF(MAGIC); i++) {
        if (!slice_is(name, MAGIC[i].name) || given == PHLAT_NEVER ||
            may_be(r->w, upper_bound(r->w, given), MAGIC[i].allowed | CELL_NULL))
            continue;
        if (MAGIC[i].result)
            report(r, WARNING, source_at(r, returned), "the result of %s must be %s, but is %s",
                   function_title(r), MAGIC[i].result, short_type_text(r->w, given, 0));
        else
            report(r, WARNING, source_at(r, returned), "the result of %s is ignored",
                   function_title(r));
    }
}

static void check(rule_context *r, const syntax *at) {
    const syntax *returned = child_at(at, at->kind == N_RETURN ? 0 : FUNCTION_BODY);
    const signature *types = r->function ? r->function->types : NULL;
    if (types && !types->result.type && returned && at->kind == N_RETURN)
        check_magic_result(r, returned);
    if (!types || !types->result.type ||
        (at->kind != N_RETURN && (!returned || returned->kind == N_BLOCK)))
        return;
    bool plain = !types->is_generator;
    if (plain && (types->result.type == PHLAT_VOID || types->result.type == PHLAT_NEVER))
        check_valueless(r, at, returned);
    else if (plain && !returned && types->result.native)
        report(r, REFUSED, source_at(r, at), "%s must return a value", function_title(r));
    else
        check_value(r, at, returned);
}

const rule_hook HOOK_RETURN_TYPE = {check, {N_RETURN, N_ARROW, N_HOOK}};
