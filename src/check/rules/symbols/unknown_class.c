/* Each class that the code or a docblock names exists. An import only spells a name, and so
 * may `Name::class`. */
#include "check/rules/common/docblock_names.h"
#include "check/rules/symbols/unknown_names.h"
#include "check/types/arrays.h"

static void check_name(rule_context *r, const syntax *at, const syntax *name, bool is_passive) {
    slice written = source_at(r, name);
    ref meant = is_relative_class(written) ? 0 : class_name_at(&r->here, written);
    const class_decl *found =
        is_passive && at->kind != N_ATTRIBUTE ? find_class(r->w, meant) : NULL;
    if (found && is_trait(found))
        report(r, ERROR, written, "%s is a trait, so no object is an instance of it",
               class_title(r->w, found));
    /* These attributes are for an editor, and nothing ever loads them. */
    if (meant && !class_exists(r->w, meant) &&
        !slice_starts(name_slice(r->s, meant), "JetBrains\\PhpStorm\\"))
        report_unknown_name(r, at, (unknown_name){BUILTIN_CLASS, meant, written, is_passive});
}

static void check_parents(rule_context *r, const syntax *at) {
    const class_decl *decl = r->here.owner;
    for (uint32_t i = 0; i < decl->parent_count; i++)
        if (decl->parents[i].at)
            check_name(r, at, decl->parents[i].at, false);
}

static void check_complaint(rule_context *r, const syntax *at, const complaint *found) {
    if (found->kind == COMPLAINT_UNKNOWN_CLASS)
        report_unknown_name(r, at,
                            (unknown_name){BUILTIN_CLASS, found->name, found->source, true,
                                           documented_place(r, at)});
}

/* Whether a string will do for this type only if it names a class. */
static bool takes_only_names(const rule_context *r, ref type) {
    ref_span members = members_of(r->s, type);
    bool takes_names = false;
    for (uint32_t i = 0; i < members.count; i++) {
        bool is_name = kind_of(members.at[i]) == PHLAT_KIND_CLASS_STRING;
        if (!is_name && (bound_cells(r->w, members.at[i]) & CELLS_STRING))
            return false;
        takes_names |= is_name;
    }
    return takes_names;
}

/* A literal that is given where a class's name is wanted, also in a literal array. */
static void check_given(rule_context *r, const syntax *at, ref expected) {
    if (!expected || (at->kind != N_STRING && at->kind != N_CLASS_CONSTANT && at->kind != N_ARRAY))
        return;
    ref name = literal_string(r->s, value_at(r, at).type);
    if (at->kind == N_ARRAY) {
        EACH_CHILD (item, at)
            if (item->kind == N_ITEM)
                check_given(r, child_at(item, 1), array_values_of(r->w, expected));
    } else if (name && may_be(r->w, name, CELLS_WORD) && takes_only_names(r, expected)) {
        name = slice_name(r->s, unrooted(name_slice(r->s, name)));
        if (!class_exists(r->w, name))
            report_unknown_name(r, at, (unknown_name){BUILTIN_CLASS, name, source_at(r, at), true});
    }
}

static void check_variable(rule_context *r, const syntax *at) {
    ref held = value_at(r, at).native;
    ref name = is_string_literal(r->s, held) && may_be(r->w, held, CELLS_WORD) && r->function
                   ? slice_name(r->s, unrooted(name_slice(r->s, held)))
                   : 0;
    if (name && !class_exists(r->w, name))
        report_unknown_name(r, at, (unknown_name){BUILTIN_CLASS, name, source_at(r, at), true});
}

/* Closure::bind() and bindTo() take a class's name, or the word "static", for the scope. */
static void check_scope(rule_context *r, const call *made) {
    const member *callee = made->target.uses->declared;
    if (!callee || !is_builtin(callee->file) || !callee->owner ||
        !slice_is(name_slice(r->s, callee->owner->name), "Closure"))
        return;
    const signature *types = made->target.uses->types;
    const parameter *scope = parameter_named(types, make_name(r->s, "newScope"));
    const argument *given = scope ? argument_for(made, types, scope) : NULL;
    if (given && given->given.type != make_name(r->s, "static"))
        check_given(r, given->at, make_class_string(r->s, 0));
}

static void check_arguments(rule_context *r, const call *made) {
    if (made && made->target.count == 1 && made->count > 1)
        check_scope(r, made);
    for (uint32_t i = 0; made && made->target.count == 1 && i < made->count; i++) {
        const parameter *taker = parameter_for(made->target.uses->types, &made->arguments[i]);
        if (taker && !made->arguments[i].spread && taker->declared.documented &&
            !taker->declared.whole)
            check_given(r, made->arguments[i].at, taker->declared.type);
    }
}

/* `Name::class` often stands for a class that may not be installed, or is yet to be made. A bare
 * name that is not imported, though, lacks its import or is misspelt. */
static bool only_spells_name(const rule_context *r, const syntax *at) {
    if (at->kind != N_CLASS_CONSTANT || facts_of(r, at)->access)
        return false;
    slice written = source_at(r, at + 1);
    const call *made =
        r->parent->at->kind == N_ARGUMENT ? facts_of(r, r->parent->outer->outer->at)->call : NULL;
    return slice_find(written, "\\") || imported_name(&r->here, IMPORT_CLASS, written) ||
           r->here.names->space.length == 0 ||
           (made && slice_is(builtin_called(r->s, made), "class_alias"));
}

static void check_expression(rule_context *r, const syntax *at) {
    const syntax *name = at->kind == N_INSTANCEOF ? child_at(at, 1) : at + 1;
    if (at->kind == N_NEW && name->kind == N_VARIABLE)
        check_variable(r, name);
    else if (name->kind == N_NAME && !only_spells_name(r, at))
        check_name(r, at, name, at->kind == N_INSTANCEOF || at->kind == N_ATTRIBUTE);
}

static void check(rule_context *r, const syntax *at) {
    if (r->for_trait_user)
        return;
    if (at->kind == N_ARGUMENTS) {
        check_arguments(r, r->parent->at->kind == N_EXIT ? NULL : facts_of(r, r->parent->at)->call);
    } else if (at->kind == N_TYPE) {
        if (at->op == OP_NONE && kind_of(native_type(&r->here, at)) == PHLAT_KIND_OBJECT)
            check_name(r, at, at, true);
    } else if (at->kind == N_CATCH) {
        EACH_CHILD (caught, at + 1)
            check_name(r, at, caught, true);
    } else if (at->kind >= N_INT || at->kind == N_ATTRIBUTE) {
        check_expression(r, at);
    } else {
        if (is_class_like(at) && !r->parent)
            check_parents(r, at);
        if (at->kind == N_RETURN && r->function && child_at(at, 0) &&
            r->function->types->result.documented)
            check_given(r, at + 1, r->function->types->result.type);
        each_complaint(r, at, check_complaint);
    }
}

const rule_hook HOOK_UNKNOWN_CLASS = {check,
                                      {N_TYPE, N_ARGUMENTS, N_CATCH, N_ATTRIBUTE, N_NEW,
                                       N_INSTANCEOF, N_STATIC_CALL, N_STATIC_PROPERTY,
                                       N_CLASS_CONSTANT, DOCUMENTED_KINDS, N_IF, N_WHILE, N_ECHO}};
