#include "check/model/signature.h"

#include "check/base/attempt.h"
#include "check/model/bodies.h"
#include "check/model/constants.h"
#include "check/model/function_docblock.h"
#include "check/model/lineage.h"
#include "check/model/property_shapes.h"
#include "check/syntax/read.h"
#include "check/types/algebra.h"
#include "core/generics/expand.h"

/* ---- One declared type ---- */

typedef struct {
    worker *w;
    ref type;
} expanding;

static void expand(void *state) {
    expanding *e = state;
    ref type = expand_in(e->w->s, e->type, &(expand_scope){.kinds = PHLAT_EXPAND_ALIASES});
    e->type = expand_type(e->w->s, with_property_shapes(e->w, type, (binding_span){0}));
}

ref expand_documented(worker *w, ref written) {
    if (!written || !type_has(w->s, written, HAS_UNRESOLVED) ||
        type_has(w->s, written, HAS_TEMPLATE))
        return written;
    expanding e = {w, written};
    if (!attempt(w->s, expand, &e) || e.type == PHLAT_NEVER)
        return 0;
    return node_of(w->s, e.type)->must == CELLS_ALL ? PHLAT_MIXED : e.type;
}

static ref combine_both(worker *w, ref documented, ref native) {
    if (documented == PHLAT_MIXED || native == PHLAT_VOID || native == PHLAT_NEVER)
        return documented == PHLAT_NEVER ? documented : native;
    /* Beside a native `iterable`, `Foo[]` says only what the items are. */
    if (kind_of(documented) == PHLAT_KIND_ARRAY && refines(w, PHLAT_ITERABLE, native) &&
        node_of(w->s, documented)->count == PART_FIRST_ENTRY &&
        is_any_key(w, element_of(w->s, documented)->parts[PART_KEY].type))
        documented = make_collection(w->s, PHLAT_KIND_ITERABLE, 0, PHLAT_MIXED,
                                     element_of(w->s, documented)->parts[PART_VALUE].type);
    ref both = documented;
    if (!type_has(w->s, documented, HAS_TEMPLATE) && !refines(w, documented, native)) {
        both = meet(w, documented, native);
        if (both == PHLAT_NEVER || (both == PHLAT_NULL && native != PHLAT_NULL))
            return native;
    }
    /* A docblock often describes just the one member of a union that needs describing. */
    ref_span members = members_of(w->s, native);
    bool plain = both != PHLAT_NEVER && !type_has(w->s, both, HAS_UNRESOLVED | HAS_TEMPLATE);
    for (uint32_t i = 0; plain && members.count > 1 && i < members.count; i++)
        if (!may_be(w, both, whole_families(may_of(w, members.at[i]))))
            both = make_either(w->s, both, members.at[i]);
    /* Docblocks often leave out a null that the native type spells. */
    bool nullable =
        may_be(w, native, CELL_NULL) && both != PHLAT_NEVER &&
        !type_has(w->s, both, HAS_UNRESOLVED) &&
        !(kind_of(both) == PHLAT_KIND_TEMPLATE && may_be(w, upper_bound(w, both), CELL_NULL));
    return nullable ? make_either(w->s, both, PHLAT_NULL) : both;
}

ref combine_types(worker *w, ref documented, ref native) {
    if (!documented || !native || documented == native || native == PHLAT_MIXED)
        return documented ? documented : native;
    return memoised(w, combine_both, documented, native);
}

static void settle(worker *w, declared_type *declared) {
    declared->documented = expand_documented(w, declared->documented);
    declared->type = declared->whole && declared->documented
                         ? declared->documented
                         : combine_types(w, declared->documented, declared->native);
}

static void settle_signature(worker *w, signature *out) {
    for (parameter *p = out->parameters; p < out->parameters + out->parameter_count; p++) {
        settle(w, &p->declared);
        p->out = expand_documented(w, p->out);
        if (!(p->flags & IS_OPTIONAL))
            out->required_count = (uint32_t)(p - out->parameters) + 1;
        /* A template without a bound can stand for that null, if the call chooses it or the native
         * type has it anyway. */
        ref type = p->declared.type;
        bool is_open = type && kind_of(type) == PHLAT_KIND_TEMPLATE &&
                       node_of(w->s, type)->count == 0 &&
                       (element_of(w->s, type)->is.member == out->function ||
                        slice_find(name_slice(w->s, out->function), "::__construct(") ||
                        p->declared.native == PHLAT_MIXED);
        if (type && type != PHLAT_MIXED && p->initial == PHLAT_NULL && !is_open)
            p->declared.type = make_either(w->s, p->declared.type, PHLAT_NULL);
    }
    settle(w, &out->result);
}

/* ---- What is written ---- */

static void read_parameters(const lexical *here, const syntax *list, signature *out) {
    phlat_session *s = here->w->s;
    out->parameters = pool_take(s, here->pool, (child_count(list) + 1) * sizeof(parameter));
    EACH_CHILD (at, list) {
        if (at->kind != N_PARAMETER) {
            out->takes_more = true;
            continue;
        }
        const syntax *initial = child_at(at, PARAMETER_DEFAULT);
        parameter *added = &out->parameters[out->parameter_count++];
        added->at = at;
        added->name = variable_name(s, &here->file->tree, child_at(at, PARAMETER_VARIABLE));
        added->flags = (at->flags & (IS_BY_REFERENCE | IS_VARIADIC)) |
                       (initial || (at->flags & IS_VARIADIC) ? IS_OPTIONAL : 0);
        added->initial = initial ? constant_expression_type(here, initial) : 0;
        ref native = native_type(here, child_at(at, PARAMETER_TYPE));
        if (native && native != PHLAT_MIXED && added->initial == PHLAT_NULL)
            native = make_either(s, native, PHLAT_NULL);
        added->declared = (declared_type){native, .whole = is_builtin(here->file)};
    }
}

static bool names_parameters(const worker *w, ref type) {
    return type && type_has(w->s, type, HAS_UNRESOLVED);
}

static void name_subjects(const worker *w, signature *out) {
    bool conditional =
        names_parameters(w, out->result.documented) || names_parameters(w, out->self_out);
    for (uint32_t i = 0; i < out->parameter_count; i++)
        conditional |= names_parameters(w, out->parameters[i].out) ||
                       names_parameters(w, out->parameters[i].declared.documented);
    for (const assertion *each = out->assertions; each; each = each->next)
        conditional |= names_parameters(w, each->type);
    for (parameter *p = out->parameters; conditional && p < out->parameters + out->parameter_count;
         p++)
        p->subject =
            p->name ? parameter_template(w->s, out->function, name_slice(w->s, p->name)) : 0;
}

/* Where the docblock of a member's stub is read. */
static lexical lexical_of_stub(const lexical *here, const member *stub) {
    lexical there = lexical_at(here->w, stub->file, stub->at, here->owner);
    if (stub->owner && stub->owner->folded != here->owner->folded)
        there.declaring = here->declaring;
    return there;
}

/* A stub overrides tag by tag. If it has templates, it overrides the whole. */
static void read_docblocks(lexical *here, slice own, const member *stub, signature *out) {
    slice other = stub ? docblock_of(&stub->file->tree, stub->at) : slice_of("");
    if (!stub || !slice_find(other, "template"))
        read_function_docblock(here, own, out);
    if (!stub)
        return;
    lexical there = lexical_of_stub(here, stub);
    signature before = *out;
    read_function_docblock(&there, other, out);
    out->complaints = before.complaints;
    out->templates = before.templates.count > 0 ? before.templates : out->templates;
}

static void read_function(lexical *here, const syntax *at, const member *stub, signature *out) {
    const syntax_tree *tree = &here->file->tree;
    const syntax *body = child_at(at, FUNCTION_BODY);
    here->function = out->function;
    read_parameters(here, child_at(at, FUNCTION_PARAMETERS), out);
    out->result.native = native_type(here, child_at(at, FUNCTION_RETURN_TYPE));
    out->result.whole = is_builtin(here->file);
    out->is_generator = at->flags & IS_GENERATOR;
    out->takes_more |= body && slice_find(source_of(tree, body), "func_") &&
                       (slice_find(source_of(tree, body), "func_get_arg") ||
                        slice_find(source_of(tree, body), "func_num_args"));
    read_docblocks(here, docblock_of(tree, at), stub, out);
    for (parameter *p = out->parameters; p < out->parameters + out->parameter_count; p++)
        if (!p->declared.documented && (p->at->flags & (IS_VISIBILITY | IS_READONLY)))
            p->declared.documented = variable_type(here, docblock_of(tree, p->at),
                                                   name_slice(here->w->s, p->name), NULL);
    name_subjects(here->w, out);
}

/* A promoted property takes the constructor's `@param`, unless it has a `@var`. */
static void read_variable(lexical *here, const member *declared, signature *out) {
    const syntax_tree *tree = &here->file->tree;
    bool promoted = declared->flags & IS_PROMOTED;
    const syntax *typed = promoted ? declared->at : declared->holder;
    if (declared->flags & IS_MAGIC) {
        out->result.documented =
            take_type(here, &(slice){declared->tag.at, declared->tag.length}, &out->complaints);
        return;
    }
    if (declared->kind == M_CASE || (declared->flags & IS_DEFINED))
        return;
    out->result.native = native_type(here, child_at(typed, promoted ? PARAMETER_TYPE : GROUP_TYPE));
    out->result.whole = is_builtin(here->file);
    out->result.documented = variable_type(
        here, docblock_of(tree, typed), name_slice(here->w->s, declared->name), &out->complaints);
    if (declared->stub) {
        lexical there = lexical_of_stub(here, declared->stub);
        ref type = variable_type(&there, docblock_of(&there.file->tree, declared->stub->holder),
                                 name_slice(here->w->s, declared->name), NULL);
        out->result.documented = type ? type : out->result.documented;
    }
    if (promoted && !out->result.documented) {
        parameter only = {declared->name};
        signature constructor = {.parameters = &only, 1, .function = declared->name};
        read_function_docblock(here, docblock_of(tree, declared->holder), &constructor);
        if (constructor.templates.count == 0 || !only.declared.documented ||
            !type_has(here->w->s, only.declared.documented, HAS_TEMPLATE))
            out->result.documented = only.declared.documented;
    }
}

/* ---- Inheritance ---- */

/* A parameter that widens its native type has left its ancestor's docblock behind. */
static void inherit_type(declared_type *heir, const declared_type *from, bool needs_same_native) {
    if (heir->documented || !from->documented ||
        (needs_same_native && heir->native != from->native && (heir->native || !from->whole) &&
         (from->native || heir->native != PHLAT_MIXED)))
        return;
    heir->documented = from->documented;
    heir->inherited = true;
}

/* The docblock of one of PHP's own methods tells what its code returns, and binds no override,
 * unless it only fills in a result that is natively `mixed`. */
static bool binds_overrides(const member *ancestor, const signature *types) {
    return !is_builtin(ancestor->file) || ancestor->kind != M_METHOD ||
           (ancestor->flags & IS_ABSTRACT) || is_interface(ancestor->owner) ||
           types->result.native == PHLAT_MIXED;
}

/* A constructor need not keep its parent's parameters in place, so its own go by their names. */
static const parameter *counterpart(const signature *from, const parameter *heir, uint32_t position,
                                    bool by_name) {
    if (by_name)
        return parameter_named(from, heir->name);
    return position < from->parameter_count ? &from->parameters[position] : NULL;
}

static void inherit_from(worker *w, const member *declared, const member *ancestor,
                         signature *out) {
    const signature *from = signature_of(w, ancestor);
    bool constructs = slice_is(name_slice(w->s, declared->name), "__construct");
    if (binds_overrides(ancestor, from))
        inherit_type(&out->result, &from->result, declared->kind == M_PROPERTY);
    bool borrows = out->result.inherited;
    for (uint32_t k = 0; k < out->parameter_count; k++) {
        parameter *heir = &out->parameters[k];
        const parameter *old = counterpart(from, heir, k, constructs);
        if (!old || ((heir->flags ^ old->flags) & IS_VARIADIC))
            continue;
        inherit_type(&heir->declared, &old->declared, true);
        borrows |= heir->declared.inherited;
        heir->subject = heir->subject ? heir->subject : old->subject;
        heir->out = heir->out ? heir->out : old->out;
        heir->closure_this = heir->closure_this ? heir->closure_this : old->closure_this;
    }
    if (out->templates.count == 0 && borrows)
        out->templates = from->templates;
    if (!out->assertions && !constructs && out->parameter_count >= from->parameter_count)
        out->assertions = from->assertions;
    out->self_out = out->self_out ? out->self_out : from->self_out;
    out->marks |= from->marks & (MARK_IMPURE | MARK_RARE_FALSE | MARK_RARE_NULL | MARK_LOOSE |
                                 MARK_NO_NAMED_ARGUMENTS | MARK_GIVES_SERVICE | MARK_GIVES_SETTING |
                                 MARK_PASSES_ITSELF);
}

/* ---- Whole signatures ---- */

/* A loose class has loose members. The `@method` tags of its descendants are loose too, since those
 * of a facade are generated without their conditions. */
static uint32_t looseness_of_class(worker *w, const member *declared) {
    if (!declared->owner)
        return 0;
    return MARK_LOOSE &
           (declared->flags & IS_MAGIC ? lineage_of(w, declared->owner)->marks
                                       : declared->owner->marks | declared->declaring->marks);
}

static const signature *read_signature(worker *w, const member *declared) {
    signature *out = LASTING(w, signature, 1);
    lexical here = lexical_of(w, declared);
    const class_decl *owner = declared->owner;
    out->marks = declared->marks | looseness_of_class(w, declared);
    if (declared->kind != M_METHOD && declared->kind != M_FUNCTION) {
        read_variable(&here, declared, out);
    } else {
        out->function =
            make_name(w->s, pool_format(w->s, &w->s->scratch, "%s%s%s()",
                                        owner ? name_text(w->s, owner->name) : "",
                                        owner ? "::" : "", name_text(w->s, declared->name)));
        if (declared->flags & IS_MAGIC)
            read_magic_method(&here, declared->tag, out);
        else
            read_function(&here, whole_syntax(w, declared), declared->stub, out);
        if (!out->result.native && owner &&
            slice_is(name_slice(w->s, declared->name), "__toString"))
            out->result.native = PHLAT_STRING;
    }
    const member *ancestors[MAX_OVERRIDDEN];
    uint32_t count = declared->flags & IS_MAGIC ? 0 : overridden_members(w, declared, ancestors);
    for (uint32_t i = 0; i < count; i++)
        if (!is_trait(ancestors[i]->owner))
            inherit_from(w, declared, ancestors[i], out);
    settle_signature(w, out);
    return out;
}

const signature *signature_of(worker *w, const member *declared) {
    const signature *found = published(&declared->signature);
    return found ? found : publish(&declared->signature, read_signature(w, declared));
}

signature *inner_signature(const lexical *outer, const syntax *function) {
    phlat_session *s = outer->w->s;
    signature *out = pool_take(s, outer->pool, sizeof *out);
    lexical here = *outer;
    here.outer = outer;
    here.templates = (template_list){0};
    out->function = make_name(s, "closure()");
    read_function(&here, function, NULL, out);
    settle_signature(outer->w, out);
    return out;
}

lexical lexical_inside(worker *w, const member *declared) {
    lexical here = lexical_of(w, declared);
    const signature *types = signature_of(w, declared);
    here.templates = types->templates;
    here.function = types->function;
    return here;
}

ref written_property_type(worker *w, const member *property) {
    lexical here = lexical_of(w, property);
    signature types = {0};
    read_variable(&here, property, &types);
    ref type = types.result.documented ? types.result.documented : types.result.native;
    return type ? type : PHLAT_MIXED;
}

const parameter *parameter_at(const signature *types, uint32_t position) {
    uint32_t count = types->parameter_count;
    if (position < count)
        return &types->parameters[position];
    return count > 0 && (types->parameters[count - 1].flags & IS_VARIADIC)
               ? &types->parameters[count - 1]
               : NULL;
}

const parameter *parameter_named(const signature *types, ref name) {
    for (uint32_t i = 0; i < types->parameter_count; i++)
        if (types->parameters[i].name == name)
            return &types->parameters[i];
    return NULL;
}
