/* Types as the source writes them, in PHP's own syntax and in docblocks. */
#include "check/model/docblock.h"
#include "core/inspect/rewrite.h"
#include "io/notation/notation.h"

/* ---- Native types ---- */

static ref static_type(const lexical *here) {
    if (!here->owner || here->owner->kinds == PHLAT_NAMES_ENUM)
        return here->owner ? here->owner->type : PHLAT_OBJECT;
    payload is = {.flags = PHLAT_OBJECT_STATIC, .name = here->owner->name};
    return make_element(here->w->s, PHLAT_KIND_OBJECT, is, NULL, 0);
}

static ref named_class(const lexical *here, slice written) {
    if (slice_is(written, "static"))
        return static_type(here);
    ref name = class_name_at(here, written);
    return name ? class_type(here->w, here->file, name) : PHLAT_OBJECT;
}

static ref native_name(const lexical *here, slice name) {
    static const struct {
        const char *word;
        ref type;
    } WORDS[] = {{"string", PHLAT_STRING}, {"int", PHLAT_INT},           {"array", PHLAT_ARRAY},
                 {"bool", PHLAT_BOOL},     {"void", PHLAT_VOID},         {"null", PHLAT_NULL},
                 {"mixed", PHLAT_MIXED},   {"float", PHLAT_FLOAT},       {"false", PHLAT_FALSE},
                 {"true", PHLAT_TRUE},     {"callable", PHLAT_CALLABLE}, {"object", PHLAT_OBJECT},
                 {"never", PHLAT_NEVER},   {"iterable", PHLAT_ITERABLE}};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++)
        if (name.length > 0 && (name.at[0] | 0x20) == WORDS[i].word[0] &&
            slice_is(name, WORDS[i].word))
            return WORDS[i].type;
    return named_class(here, name);
}

ref native_type(const lexical *here, slice written) {
    phlat_session *s = here->w->s;
    if (written.length == 0 || slice_find(written, "/") || slice_find(written, "#"))
        return written.length ? PHLAT_MIXED : 0; /* It has a comment inside. */
    bool nullable = written.at[0] == '?';
    ref whole = nullable ? PHLAT_NULL : 0;
    for (slice rest = slice_from(written, nullable); rest.length > 0;) {
        slice option = slice_trim(slice_cut(&rest, '|'));
        if (option.length >= 2 && option.at[0] == '(')
            option = (slice){option.at + 1, option.length - 2};
        ref all = native_name(here, slice_trim(slice_cut(&option, '&')));
        while (option.length > 0)
            all = make_both(s, all, native_name(here, slice_trim(slice_cut(&option, '&'))));
        whole = whole ? make_either(s, whole, all) : all;
    }
    return whole;
}

/* ---- The names in a docblock ---- */

ref parameter_template(phlat_session *s, ref function, slice name) {
    char *bytes = scratch_alloc(s, name.length + 1);
    bytes[0] = '_';
    memcpy(bytes + 1, name.at, name.length);
    payload is = {.name = make_string(s, bytes, name.length + 1), .member = function};
    return make_element(s, PHLAT_KIND_TEMPLATE, is, NULL, 0);
}

static ref template_among(template_list templates, ref name) {
    for (uint32_t i = 0; i < templates.count; i++)
        if (templates.at[i].name == name)
            return templates.at[i].type;
    return 0;
}

static ref template_or_alias(const lexical *here, slice written) {
    phlat_session *s = here->w->s;
    ref name = slice_name(s, written), found = 0;
    for (const lexical *level = here; level && !found; level = level->outer)
        found = template_among(level->templates, name);
    const class_decl *owner = here->owner;
    if (found || !owner)
        return found;
    for (uint32_t i = 0; i < owner->alias_count; i++)
        if (owner->aliases[i].name == name)
            return make_element(s, PHLAT_KIND_ALIAS, (payload){.name = owner->name, .member = name},
                                NULL, 0);
    return template_among(owner->templates, name);
}

/* A lower-case word is prose, and not the class that has it for a name in another case. */
static const class_decl *class_spelled(const lexical *here, slice written, ref name) {
    const class_decl *decl = find_class(here->w, here->file, name);
    bool lower = written.at[0] >= 'a' && written.at[0] <= 'z';
    return decl && lower && decl->name != name && decl->file ? NULL : decl;
}

/* An unknown name may be a slip or another tool's alias. If imported or qualified, it is a class.
 */
static ref meaning_of_name(const lexical *here, slice written) {
    phlat_session *s = here->w->s;
    if (slice_is(written, "$this") || slice_is(written, "static"))
        return here->owner ? static_type(here) : PHLAT_MIXED;
    if (slice_is(written, "self") || slice_is(written, "parent"))
        return here->owner ? named_class(here, written) : PHLAT_MIXED;
    ref local = template_or_alias(here, written);
    if (local)
        return local;
    ref name = qualify(here, IMPORT_CLASS, written);
    const class_decl *decl = class_spelled(here, written, name);
    if (decl)
        return decl->kinds == PHLAT_NAMES_TRAIT && !here->names_traits ? PHLAT_OBJECT : decl->type;
    bool certain = slice_find(unrooted(written), "\\") ||
                   map_get(&here->names->imports, fold_slice(s, written));
    return certain ? make_object(s, name, NULL, 0) : PHLAT_MIXED;
}

static name_meaning resolve(void *user, name_role role, const char *name, size_t length) {
    const lexical *here = user;
    slice written = {name, length};
    switch (role) {
    case NAME_OF_TYPE:
        return (name_meaning){.type = meaning_of_name(here, written)};
    case NAME_OF_CLASS:
        return (name_meaning){.name = class_name_at(here, written)};
    case NAME_OF_PARAMETER:
        return (name_meaning){.type = here->function
                                          ? parameter_template(here->w->s, here->function, written)
                                          : PHLAT_MIXED};
    default: {
        ref type = name[0] >= 'A' && name[0] <= 'Z' ? meaning_of_name(here, written) : PHLAT_MIXED;
        return (name_meaning){.type = type == PHLAT_MIXED ? 0 : type};
    }
    }
}

static bool is_collection(void *user, ref name) {
    const lexical *here = user;
    const class_decl *decl = find_class(here->w, here->file, name);
    return decl && descends_from(decl, make_name(here->w->s, "traversable"));
}

/* ---- Tidying what was parsed ---- */

typedef struct {
    rewriter base;
    const lexical *here;
} tidier;

/* Arguments that the class has no templates for are dropped. A collection's only argument is its
 * value, whatever else it takes. */
static ref fit_arguments(tidier *t, ref type) {
    phlat_session *s = t->base.s;
    const element *object = element_of(s, type);
    const class_decl *decl = find_class(t->here->w, t->here->file, object->is.name);
    uint32_t wanted = decl && !decl->shadowed ? decl->templates.count : 0;
    if (object->head.count > wanted)
        return remake_element(s, type, NULL, 0);
    if (object->head.count == 1 && wanted > 1 && !decl->templates.at[1].fallback &&
        is_collection((void *)t->here, decl->name))
        return remake_element(s, type, (part[]){{PHLAT_MIXED}, object->parts[0]}, 2);
    return type;
}

/* `Collection|Foo[]` is written both for a collection of Foo and for either of the two. */
static ref with_arrays(phlat_session *s, ref collection) {
    const element *both = element_of(s, collection);
    for (uint32_t i = 0; i < both->head.count; i++) {
        if (kind_of(both->parts[i].type) != PHLAT_KIND_ITERABLE)
            continue;
        ref item = element_of(s, both->parts[i].type)->parts[PART_VALUE].type;
        return make_either(s, collection,
                           make_collection(s, PHLAT_KIND_ARRAY, 0, PHLAT_ARRAY_KEY, item));
    }
    return collection;
}

/* `string[string]` is an old spelling of a map, and not an entry of a string. */
static bool indexes_no_array(const phlat_session *s, ref type) {
    const element *is = element_of(s, type);
    return kind_of(type) == PHLAT_KIND_DERIVED && is->is.flags == PHLAT_DERIVE_INDEX &&
           !is_array_kind(is->parts[0].type) && kind_of(is->parts[0].type) != KIND_UNION &&
           !type_has(s, is->parts[0].type, HAS_UNRESOLVED | HAS_TEMPLATE);
}

/* Where a value came from is not followed, so `literal-string` is `string`. */
static ref tidy_element(rewriter *self, ref type) {
    if (kind_of(type) == PHLAT_KIND_PLACEHOLDER || indexes_no_array(self->s, type))
        return PHLAT_MIXED;
    const element *is = element_of(self->s, type);
    bool scalar = kind_of(type) >= PHLAT_KIND_INT && kind_of(type) <= PHLAT_KIND_STRING;
    if (scalar && (is->is.flags & PHLAT_FROM_LITERAL) && !(is->is.flags & PHLAT_HAS_VALUE)) {
        payload plain = is->is;
        plain.flags &= ~(uint32_t)PHLAT_FROM_LITERAL;
        return make_element(self->s, kind_of(type), plain, NULL, 0);
    }
    type = rewrite_parts(self, type);
    if (kind_of(type) == PHLAT_KIND_OBJECT && node_of(self->s, type)->count > 0)
        return fit_arguments((tidier *)self, type);
    return kind_of(type) == PHLAT_KIND_INTERSECTED ? with_arrays(self->s, type) : type;
}

static ref tidy_members(rewriter *self, ref type) {
    type = rewrite_members(self, type);
    ref_span members = members_of(self->s, type);
    for (uint32_t i = 0; i < members.count; i++)
        if (members.at[i] == PHLAT_MIXED)
            return PHLAT_MIXED;
    return type;
}

typedef struct {
    const lexical *here;
    slice text;
    size_t used;
    ref type;
} reading;

static void parse(void *state) {
    reading *r = state;
    phlat_session *s = r->here->w->s;
    docblock_options options = {resolve, is_collection, (void *)r->here};
    ref parsed = notation_parse_docblock(s, r->text.at, r->text.length, &options, &r->used);
    tidier t = {{s, tidy_element, .members = tidy_members}, r->here};
    r->type = rewrite_type(&t.base, parsed);
}

static void complain(worker *w, complaint **complaints, const char *at, const char *message) {
    if (!complaints)
        return;
    complaint added = {at, pool_format(w->s, &w->keep, "%s", message), *complaints};
    *complaints = pool_copy(w->s, &w->keep, &added, sizeof added);
}

/* Whether what follows a type is a variable or prose, and not more of a type in another dialect. */
static bool ends_cleanly(slice after) {
    if (after.length == 0 || is_blank(after.at[0]) || strchr("$&*", after.at[0]))
        return true;
    return slice_starts(after, "...") ||
           (strchr(".,;:", after.at[0]) && (after.length == 1 || is_blank(after.at[1])));
}

ref take_type(const lexical *here, slice *body, complaint **complaints) {
    phlat_session *s = here->w->s;
    reading r = {here, slice_trim(*body)};
    slice untyped = r.text;
    if (r.text.length == 0 || r.text.at[0] == '*' ||
        (take_variable(&untyped).length > 0 && !slice_starts(r.text, "$this")))
        return 0;
    if (!attempt(s, parse, &r)) {
        size_t offset = s->error.offset < r.text.length ? s->error.offset : 0;
        complain(here->w, complaints, r.text.at + offset, s->error.message);
        return 0;
    }
    slice after = slice_from(r.text, r.used), prose = after;
    if (!ends_cleanly(after)) {
        complain(here->w, complaints, after.at, "expected a blank after the type");
        return 0;
    }
    *body = after;
    return slice_is(take_word(&prose), "or") ? PHLAT_MIXED : r.type;
}
