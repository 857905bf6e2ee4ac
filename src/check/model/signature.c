#include "check/model/signature.h"

#include "check/model/algebra.h"
#include "core/generics/expand.h"

/* ---- One declared type ---- */

typedef struct {
    phlat_session *s;
    ref type;
} expanding;

static void expand(void *state) {
    expanding *e = state;
    e->type = expand_type(e->s, e->type);
}

ref expand_documented(worker *w, ref written) {
    if (!written || !type_has(w->s, written, HAS_UNRESOLVED) ||
        type_has(w->s, written, HAS_TEMPLATE))
        return written;
    expanding e = {w->s, written};
    if (!attempt(w->s, expand, &e) || e.type == PHLAT_NEVER)
        return 0;
    return node_of(w->s, e.type)->must == CELLS_ALL ? PHLAT_MIXED : e.type;
}

ref combine_types(worker *w, ref documented, ref native) {
    if (!documented || !native || documented == native || native == PHLAT_MIXED)
        return documented ? documented : native;
    if (documented == PHLAT_MIXED || native == PHLAT_VOID)
        return documented == PHLAT_NEVER ? documented : native;
    ref both = documented;
    if (!type_has(w->s, documented, HAS_TEMPLATE) && !refines(w, documented, native)) {
        both = meet(w, documented, native);
        if (both == PHLAT_NEVER)
            return native;
    }
    /* Docblocks often leave out a null that the native type spells. */
    bool nullable = (may_of(w, native) & CELL_NULL) && both != PHLAT_NEVER;
    return nullable ? make_either(w->s, both, PHLAT_NULL) : both;
}

static void settle(worker *w, declared_type *declared) {
    declared->documented = expand_documented(w, declared->documented);
    declared->type = declared->whole && declared->documented
                         ? declared->documented
                         : combine_types(w, declared->documented, declared->native);
}

static ref native_of(const lexical *here, const syntax *declaration) {
    const syntax *type =
        child_at(declaration, is_function_like(declaration) ? FUNCTION_RETURN_TYPE : GROUP_TYPE);
    return type ? native_type(here, source_of(&here->file->tree, type)) : 0;
}

/* ---- Parameters ---- */

static bool defaults_to_null(const lexical *here, const parameter *declared) {
    const syntax *initial = declared->at ? initial_value(declared->at) : NULL;
    return initial && is_constant_named(&here->file->tree, initial, "null");
}

static void read_parameters(const lexical *here, const syntax *function, signature *out) {
    worker *w = here->w;
    const syntax *list = child_at(function, FUNCTION_PARAMETERS);
    out->parameters = LASTING(w, parameter, child_count(list));
    EACH_CHILD (at, list) {
        parameter *added = &out->parameters[out->parameter_count++];
        added->at = at;
        added->name = slice_name(w->s, declared_text(&here->file->tree, at));
        added->flags =
            at->flags | (initial_value(at) || (at->flags & IS_VARIADIC) ? IS_OPTIONAL : 0);
        ref native = native_of(here, at);
        if (native && native != PHLAT_MIXED && defaults_to_null(here, added))
            native = make_either(w->s, native, PHLAT_NULL);
        added->declared.native = native;
    }
}

/* Each is `[type ][&][...]name[=]`. */
static void read_builtin_parameters(const lexical *here, slice list, signature *out) {
    uint32_t most = 1;
    for (size_t i = 0; i < list.length; i++)
        most += list.at[i] == ',';
    out->parameters = LASTING(here->w, parameter, most);
    while (list.length > 0) {
        parameter *added = &out->parameters[out->parameter_count++];
        slice written = slice_cut(&list, ',');
        if (slice_find(written, " "))
            added->declared.native = native_type(here, slice_cut(&written, ' '));
        added->flags = (slice_find(written, "&") ? IS_BY_REFERENCE : 0) |
                       (slice_find(written, "...") ? IS_VARIADIC | IS_OPTIONAL : 0) |
                       (slice_find(written, "=") ? IS_OPTIONAL : 0);
        written = slice_from(written, strspn(written.at, "&."));
        added->name = slice_name(here->w->s, slice_cut(&written, '='));
    }
}

static parameter *parameter_named(phlat_session *s, const signature *types, slice name) {
    for (uint32_t i = 0; i < types->parameter_count; i++)
        if (slice_equal(name_slice(s, types->parameters[i].name), name))
            return &types->parameters[i];
    return NULL;
}

/* ---- A function's docblock ---- */

static void read_assertion(const lexical *here, doc_tag tag, signature *out) {
    worker *w = here->w;
    assertion added = {tag.kind, slice_starts(tag.body, "!"), .next = out->assertions};
    tag.body = slice_from(tag.body, added.negated);
    bool by_equality = slice_starts(tag.body, "=");
    tag.body = slice_from(tag.body, by_equality);
    added.type = expand_documented(w, take_type(here, &tag.body, NULL));
    /* `=T` says nothing when it fails, and `!=T` nothing about the type when it holds. */
    if (!added.type || (by_equality && (added.negated || tag.kind != TAG_ASSERT)))
        added.type = PHLAT_MIXED;
    slice subject = take_variable(&tag.body);
    const parameter *about = parameter_named(w->s, out, subject);
    if (about && !slice_starts(tag.body, "-") && !slice_starts(tag.body, "[")) {
        added.position = (uint32_t)(about - out->parameters);
    } else if (!slice_is(subject, "this")) {
        return;
    } else if (slice_starts(tag.body, "->")) {
        tag.body = slice_from(tag.body, 2);
        slice name = take_word(&tag.body);
        added.about = slice_starts(tag.body, "(") ? ABOUT_GETTER : ABOUT_PROPERTY;
        added.name = added.about == ABOUT_GETTER ? fold_slice(w->s, name) : slice_name(w->s, name);
    } else {
        added.about = ABOUT_THIS;
    }
    out->assertions = pool_copy(w->s, &w->keep, &added, sizeof added);
}

/* `ranks` has the rank of the tag that documents each parameter so far, and then the result. */
static void read_tag(const lexical *here, doc_tag tag, signature *out, uint8_t *ranks) {
    if (tag.kind >= TAG_ASSERT && tag.kind <= TAG_ASSERT_IF_FALSE)
        read_assertion(here, tag, out);
    if (tag.kind != TAG_PARAM && tag.kind != TAG_PARAM_OUT && tag.kind != TAG_RETURN)
        return;
    ref type = take_type(here, &tag.body, &out->complaints);
    bool spreads = slice_starts(slice_trim(tag.body), "...");
    parameter *about = parameter_named(here->w->s, out, take_variable(&tag.body));
    if (!type || (tag.kind != TAG_RETURN && !about))
        return;
    if (tag.kind == TAG_PARAM_OUT) {
        about->out = expand_documented(here->w, type);
        return;
    }
    bool returns = tag.kind == TAG_RETURN;
    /* Without its `...`, an array type describes all of a variadic parameter's arguments. */
    if (!returns && (about->flags & IS_VARIADIC) && !spreads && is_array_kind(type))
        type = PHLAT_MIXED;
    declared_type *declared = returns ? &out->result : &about->declared;
    uint8_t *rank = &ranks[returns ? out->parameter_count : about - out->parameters];
    /* Two tags of one rank describe two ways to call it. */
    if (tag.rank >= *rank)
        declared->documented =
            tag.rank == *rank && declared->documented != type ? PHLAT_MIXED : type;
    *rank = tag.rank > *rank ? tag.rank : *rank;
}

static void read_docblock(lexical *here, slice docblock, signature *out) {
    worker *w = here->w;
    here->function = out->function;
    if (slice_find(docblock, "template"))
        here->templates = out->templates = scan_templates(w, docblock, out->function);
    read_templates(here, docblock, out->templates, &out->complaints);
    uint8_t *ranks = LASTING(w, uint8_t, out->parameter_count + 1);
    for (doc_tag tag; next_tag(&docblock, &tag);)
        read_tag(here, tag, out, ranks);
}

/* ---- Inheritance ---- */

uint32_t overridden_members(worker *w, const member *declared, lookup out[MAX_OVERRIDDEN]) {
    const class_decl *owner = declared->owner;
    ref key = declared->kind == M_METHOD ? name_fold(w->s, declared->name) : declared->name;
    uint32_t count = 0;
    for (uint32_t i = 0; owner && i < owner->parent_count && count < MAX_OVERRIDDEN; i++) {
        const parent_link *link = &owner->parents[i];
        lookup next = link->decl ? find_member(link->decl, declared->kind, key) : (lookup){0};
        if (!next.found || (next.found->flags & IS_MAGIC))
            continue;
        if (link->how == BY_TRAIT_USE)
            next.holder = owner;
        bool binds = link->how == BY_TRAIT_USE ? next.found->flags & IS_ABSTRACT
                                               : !(next.found->flags & IS_PRIVATE);
        uint32_t seen = 0;
        while (seen < count && !descends_from(out[seen].found->owner, next.found->owner->folded))
            seen++;
        if (binds && seen == count)
            out[count++] = next;
    }
    return count;
}

/* A parameter that widens its native type has left its ancestor's docblock behind. */
static void inherit_type(declared_type *heir, const declared_type *from, bool needs_same_native) {
    if (heir->documented || !from->documented ||
        (needs_same_native && heir->native != from->native))
        return;
    heir->documented = from->documented;
    heir->inherited = true;
}

static void inherit_docblocks(worker *w, const member *declared, signature *out) {
    lookup ancestors[MAX_OVERRIDDEN];
    uint32_t count = overridden_members(w, declared, ancestors);
    for (uint32_t i = 0; i < count; i++) {
        if (ancestors[i].found->owner->kinds == PHLAT_NAMES_TRAIT)
            continue;
        const signature *from = signature_of(w, ancestors[i].found);
        bool constructs = slice_is(name_slice(w->s, declared->name), "__construct");
        inherit_type(&out->result, &from->result, declared->kind == M_PROPERTY);
        for (uint32_t k = 0; k < out->parameter_count && k < from->parameter_count; k++) {
            parameter *heir = &out->parameters[k];
            const parameter *old = &from->parameters[k];
            if ((!constructs || heir->name == old->name) &&
                !((heir->flags ^ old->flags) & IS_VARIADIC))
                inherit_type(&heir->declared, &old->declared, true);
        }
        if (out->templates.count == 0 && from->templates.count > 0)
            out->templates = from->templates;
        if (!out->assertions && out->parameter_count >= from->parameter_count)
            out->assertions = from->assertions;
    }
}

/* ---- Whole signatures ---- */

static bool is_exit(const syntax *statement) {
    return statement->kind == N_STATEMENT &&
           (statement[1].kind == N_THROW || statement[1].kind == N_EXIT);
}

static void scan_body(const syntax *function, signature *out) {
    const syntax *body = last_child(function);
    bool returns = false;
    out->is_generator = function->flags & IS_GENERATOR;
    for (const syntax *at = body; at < body + body->size;) {
        returns |= at->kind == N_RETURN;
        at += is_function_like(at) || is_class_like(at) ? at->size : 1;
    }
    out->always_exits = body->kind == N_BLOCK && body->size > 1 && !returns && !out->is_generator &&
                        is_exit(last_child(body));
}

static void settle_signature(const lexical *here, signature *out) {
    worker *w = here->w;
    for (parameter *p = out->parameters; p < out->parameters + out->parameter_count; p++) {
        settle(w, &p->declared);
        if (!(p->flags & IS_OPTIONAL))
            out->required_count = (uint32_t)(p - out->parameters) + 1;
        if (p->declared.type && p->declared.type != PHLAT_MIXED && defaults_to_null(here, p))
            p->declared.type = make_either(w->s, p->declared.type, PHLAT_NULL);
    }
    settle(w, &out->result);
}

static void read_function(lexical *here, const syntax *at, signature *out) {
    read_parameters(here, at, out);
    out->result.native = native_of(here, at);
    read_docblock(here, docblock_of(&here->file->tree, at), out);
    scan_body(at, out);
    for (parameter *p = out->parameters; p < out->parameters + out->parameter_count; p++)
        if (!p->declared.documented && (p->flags & IS_VISIBILITY))
            p->declared.documented = variable_type(here, docblock_of(&here->file->tree, p->at),
                                                   name_slice(here->w->s, p->name), NULL);
}

static void read_builtin(lexical *here, const member *declared, signature *out) {
    builtin_line line = builtin_fields(declared);
    read_builtin_parameters(here, line.parameters, out);
    out->result.native = native_type(here, line.type);
    out->result.whole = true;
    read_docblock(here, line.docblock, out);
}

/* A promoted property takes the constructor's `@param`, unless it has a `@var`. */
static void read_variable(lexical *here, const member *declared, signature *out) {
    const syntax_tree *tree = &here->file->tree;
    bool promoted = declared->at->kind == N_PARAMETER;
    const syntax *typed = promoted ? declared->at : declared->holder;
    if (declared->kind == M_CASE || (declared->flags & IS_DEFINED))
        return;
    out->result.native = native_of(here, typed);
    out->result.documented = variable_type(
        here, docblock_of(tree, typed), name_slice(here->w->s, declared->name), &out->complaints);
    if (promoted && !out->result.documented) {
        parameter only = {declared->name};
        signature constructor = {.parameters = &only, 1, .function = declared->name};
        read_docblock(here, docblock_of(tree, declared->holder), &constructor);
        if (constructor.templates.count == 0)
            out->result.documented = only.declared.documented;
    }
}

lexical lexical_of(worker *w, const member *declared, const signature *types) {
    lexical here = lexical_at(w, declared->file, declared->at, declared->owner);
    if (types) {
        here.templates = types->templates;
        here.function = types->function;
    }
    return here;
}

static const signature *read_signature(worker *w, const member *declared) {
    signature *out = LASTING(w, signature, 1);
    if (declared->flags & IS_MAGIC)
        return out;
    lexical here = lexical_of(w, declared, NULL);
    bool callable = declared->kind == M_METHOD || declared->kind == M_FUNCTION;
    if (callable) {
        const class_decl *owner = declared->owner;
        out->title =
            pool_format(w->s, &w->keep, "%s%s%s()", owner ? name_text(w->s, owner->name) : "",
                        owner ? "::" : "", name_text(w->s, declared->name));
        out->function = make_name(w->s, out->title);
    }
    if (!declared->file)
        read_builtin(&here, declared, out);
    else if (callable)
        read_function(&here, declared->at, out);
    else
        read_variable(&here, declared, out);
    inherit_docblocks(w, declared, out);
    settle_signature(&here, out);
    return out;
}

/* Threads that race here work out the same signature, so either may stay. */
const signature *signature_of(worker *w, member *declared) {
    const signature *found = atomic_load_explicit(&declared->signature, memory_order_acquire);
    if (!found) {
        found = read_signature(w, declared);
        atomic_store_explicit(&declared->signature, found, memory_order_release);
    }
    return found;
}

const signature *closure_signature(const lexical *outer, const syntax *closure) {
    signature *out = LASTING(outer->w, signature, 1);
    lexical here = *outer;
    here.outer = outer;
    out->title = "a closure";
    out->function = make_name(outer->w->s, "closure()");
    read_function(&here, closure, out);
    settle_signature(outer, out);
    return out;
}

ref written_property_type(worker *w, const member *property) {
    lexical here = lexical_of(w, property, NULL);
    signature types = {0};
    if (property->file)
        read_variable(&here, property, &types);
    else
        read_builtin(&here, property, &types);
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

bool has_hooks(const member *property) {
    if (!property->file)
        return false;
    return property->at->kind == N_PARAMETER ? child_at(property->at, PARAMETER_HOOKS) != NULL
                                             : child_at(property->holder, GROUP_HOOKS) != NULL;
}
