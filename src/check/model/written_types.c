#include "check/model/written_types.h"

#include "check/base/attempt.h"
#include "check/base/spelling.h"
#include "check/model/lineage.h"
#include "check/model/tidy_type.h"
#include "check/syntax/read.h"
#include "io/notation/notation.h"

/* ---- Native types ---- */

ref late_bound_type(worker *w, const class_decl *decl, uint32_t flags) {
    if (is_enum(decl))
        return decl->type;
    part *arguments = TEMPORARY(w->s, part, decl->templates.count);
    for (uint32_t i = 0; i < decl->templates.count; i++)
        arguments[i].type = decl->templates.at[i].type;
    return make_element(w->s, PHLAT_KIND_OBJECT, (payload){.flags = flags, .name = decl->name},
                        arguments, decl->templates.count);
}

static ref named_class(const lexical *here, slice written) {
    const class_decl *owner = here->owner;
    bool is_this = slice_is(written, "$this");
    if (owner && (is_this || slice_is(written, "static"))) {
        payload is = {.flags = is_this ? PHLAT_OBJECT_THIS : PHLAT_OBJECT_STATIC,
                      .name = owner->name};
        return is_enum(owner) ? owner->type
                              : make_element(here->w->s, PHLAT_KIND_OBJECT, is, NULL, 0);
    }
    ref name = is_this ? 0 : class_name_at(here, written);
    return name ? class_type(here->w, name) : PHLAT_OBJECT;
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

ref native_type(const lexical *here, const syntax *at) {
    phlat_session *s = here->w->s;
    if (!at || at->op == OP_NONE)
        return at ? native_name(here, text_in(here, at)) : 0;
    ref whole = at->op == OP_NULLABLE ? PHLAT_NULL : 0;
    EACH_CHILD (each, at) {
        ref type = native_type(here, each);
        if (!whole || type == PHLAT_MIXED)
            whole = type;
        else if (whole != PHLAT_MIXED)
            whole = at->op == OP_BIT_AND ? make_both(s, whole, type) : make_either(s, whole, type);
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

static template_decl *template_among(template_list templates, ref name) {
    for (uint32_t i = 0; i < templates.count; i++)
        if (templates.at[i].name == name)
            return &templates.at[i];
    return NULL;
}

static ref template_or_alias(const lexical *here, slice written) {
    phlat_session *s = here->w->s;
    ref name = slice_name(s, written);
    const template_decl *found = NULL;
    for (const lexical *level = here; level && !found; level = level->outer)
        found = template_among(level->templates, name);
    const class_decl *decl = here->declaring;
    for (uint32_t i = 0; decl && !found && i < decl->alias_count; i++)
        if (decl->aliases[i] == name)
            return make_element(s, PHLAT_KIND_ALIAS, (payload){.name = decl->name, .member = name},
                                NULL, 0);
    found = found || !decl ? found : template_among(decl->templates, name);
    return found ? found->type : 0;
}

typedef struct {
    const lexical *here;
    complaint **complaints;
    slice text;
    size_t used;
    ref type;
} reading;

static bool is_capitalised(slice word) {
    return word.at[0] >= 'A' && word.at[0] <= 'Z';
}

/* A lower-case word is prose, and not the class that has it for a name in another case. */
static const class_decl *class_spelled(const lexical *here, slice written, ref name) {
    const class_decl *decl = find_class(here->w, name);
    bool lower = written.at[0] >= 'a' && written.at[0] <= 'z';
    return decl && lower && decl->name != name && !is_builtin(decl->file) ? NULL : decl;
}

static ref known_meaning(const lexical *here, slice written) {
    if (slice_is(written, "$this") || is_relative_class(written))
        return here->owner ? named_class(here, written) : PHLAT_MIXED;
    ref local = template_or_alias(here, written);
    const class_decl *decl =
        local ? NULL : class_spelled(here, written, class_name_at(here, written));
    if (!decl)
        return local;
    return is_trait(decl) && !here->names_traits ? PHLAT_OBJECT : decl->type;
}

/* Any docblock of a file may declare an alias for all of it. One that names itself is `mixed`
 * there. */
static ref alias_in_file(const lexical *here, slice written) {
    const syntax_tree *tree = &here->file->tree;
    if (slice_find(written, "\\") || imported_name(here, IMPORT_CLASS, written) ||
        !slice_find(tree->source, "-type "))
        return 0;
    for (const comment *each = tree->comments; each < tree->comments + tree->comment_count;
         each++) {
        slice docblock = comment_text(tree, each);
        for (doc_tag tag; slice_find(docblock, "-type") && next_tag(&docblock, &tag);) {
            if (tag.kind != TAG_TYPE || !slice_equal(take_word(&tag.body), written))
                continue;
            enum { MAX_ALIASES_IN_A_ROW = 6 };
            lexical there = *here;
            there.outer = here;
            there.function = slice_name(here->w->s, written);
            unsigned depth = 0;
            for (const lexical *level = here; level; level = level->outer)
                if (level->function == there.function || ++depth > MAX_ALIASES_IN_A_ROW)
                    return PHLAT_MIXED;
            take_mark(&tag.body, "=");
            take_mark(&tag.body, "");
            ref type = take_type(&there, &tag.body, NULL);
            return type ? type : PHLAT_MIXED;
        }
    }
    return 0;
}

/* Why a word that means nothing is taken for a slip, or NULL. A plural is prose. */
static const char *misspelt_keyword(worker *w, slice written) {
    static const char *const WORDS[] = {"array", "bool",   "boolean",  "callable", "false",
                                        "float", "int",    "integer",  "iterable", "mixed",
                                        "null",  "object", "resource", "string"};
    spelling search = {written};
    for (size_t i = 0; i < COUNT_OF(WORDS) && written.length > 3 && slice_end(written)[-1] != 's';
         i++)
        if (written.at[0] == WORDS[i][0])
            spelling_offer(&search, slice_of(WORDS[i]));
    return search.nearest.at && search.edits == 1
               ? pool_format(w->s, &w->keep, "did you mean %.*s?", SLICE_FORMAT(search.nearest))
               : NULL;
}

/* An unknown name may be a slip or another tool's alias. If imported or qualified, it is a class.
 */
static ref meaning_of_name(const reading *r, slice written) {
    const lexical *here = r->here;
    phlat_session *s = here->w->s;
    ref known = known_meaning(here, written), name = class_name_at(here, written);
    if (known == PHLAT_MIXED && !here->owner && !here->outer && here->function &&
        written.at[0] != '$')
        add_complaint(
            here, r->complaints,
            (complaint){COMPLAINT_MALFORMED, place_in(r->text, written), "there is no class here"});
    const class_decl *named =
        r->complaints && (!known || known == PHLAT_OBJECT) ? find_class(here->w, name) : NULL;
    if (named && is_trait(named) && known && !is_relative_class(written))
        add_complaint(
            here, r->complaints,
            (complaint){COMPLAINT_TRAIT, place_in(r->text, written), .name = named->name});
    else if (named && !known && named->file == here->file)
        add_complaint(
            here, r->complaints,
            (complaint){COMPLAINT_MALFORMED, place_in(r->text, written),
                        pool_format(s, &here->w->keep, "did you mean %.*s?",
                                    SLICE_FORMAT(short_name(name_slice(s, named->name))))});
    known = known || class_exists(here->w, name) ? known : alias_in_file(here, written);
    if (known)
        return known;
    const member *constant =
        is_capitalised(unrooted(written)) ? find_global(here, M_CONSTANT, written) : NULL;
    if (constant)
        return make_element(s, PHLAT_KIND_GLOBAL_REFERENCE, (payload){.name = constant->name}, NULL,
                            0);
    bool certain =
        slice_find(unrooted(written), "\\") || imported_name(here, IMPORT_CLASS, written);
    if ((certain || is_capitalised(unrooted(written))) && !class_exists(here->w, name))
        add_complaint(
            here, r->complaints,
            (complaint){COMPLAINT_UNKNOWN_CLASS, place_in(r->text, written), .name = name});
    else if (r->complaints && !class_exists(here->w, name) && misspelt_keyword(here->w, written))
        add_complaint(here, r->complaints,
                      (complaint){COMPLAINT_MALFORMED, place_in(r->text, written),
                                  misspelt_keyword(here->w, written)});
    return certain || class_exists(here->w, name) ? make_object(s, name, NULL, 0) : PHLAT_MIXED;
}

static name_meaning resolve(void *user, name_role role, const char *name, size_t length) {
    const reading *r = user;
    const lexical *here = r->here;
    slice written = {name, length};
    switch (role) {
    case NAME_OF_TYPE:
        return (name_meaning){.type = meaning_of_name(r, written)};
    case NAME_OF_CLASS: {
        ref local = template_or_alias(here, written);
        return (name_meaning){.type = local && kind_of(local) == PHLAT_KIND_TEMPLATE ? local : 0,
                              .name = class_name_at(here, written)};
    }
    case NAME_OF_PARAMETER:
        return (name_meaning){.type = here->function
                                          ? parameter_template(here->w->s, here->function, written)
                                          : PHLAT_MIXED};
    default:
        return (name_meaning){.type = is_capitalised(written) ? known_meaning(here, written) : 0};
    }
}

static bool is_collection(void *user, ref name) {
    worker *w = ((const reading *)user)->here->w;
    const class_decl *decl = find_class(w, name);
    return decl && descends_from_name(w, decl, "Traversable");
}

static void parse(void *state) {
    reading *r = state;
    docblock_options options = {resolve, is_collection, r};
    r->type =
        notation_parse_docblock(r->here->w->s, r->text.at, r->text.length, &options, &r->used);
    r->type = tidy_type(r->here, r->type, (slice){r->text.at, r->used}, r->complaints);
}

/* Other notations have words that this one lacks, and a little more syntax. Everything else is a
 * mistake in any of them. */
static bool is_malformed(slice written, size_t offset, const char *message) {
    slice fault = slice_trim(slice_from(written, offset));
    take_mark(&fault, "");
    if (slice_starts(slice_of(message), "unknown type"))
        return false;
    return fault.length == 0 || strchr(">})]($,", fault.at[0]) || strchr("&|[", written.at[0]) ||
           slice_starts(written, "\\?") || slice_starts(written, "int<") ||
           slice_starts(slice_of(message), "too many") || strstr(message, "no closing quote") ||
           strstr(message, "expected '") || strstr(message, "expected an index");
}

static void complain(const lexical *here, complaint **complaints, slice written, size_t offset,
                     const char *message) {
    if (!complaints)
        return;
    offset = offset < written.length ? offset : written.length;
    complaint added = {COMPLAINT_UNREADABLE,
                       {written.at + (offset < written.length ? offset : 0), 1},
                       pool_format(here->w->s, &here->w->keep, "%s", message)};
    if (is_malformed(written, offset, message)) {
        added.kind = COMPLAINT_MALFORMED;
        added.source = slice_trim(slice_cut(&written, '\n'));
    }
    add_complaint(here, complaints, added);
}

/* Whether what follows a type is a variable or prose, and not more of a type in another dialect. */
static bool ends_cleanly(slice after) {
    if (after.length == 0 || is_blank(after.at[0]) || strchr("$&*", after.at[0]))
        return true;
    return slice_starts(after, "...") ||
           (strchr(".,;:", after.at[0]) && (after.length == 1 || is_blank(after.at[1])));
}

/* The commonest types need no parser. */
static ref take_keyword(const lexical *here, slice *body) {
    slice rest = *body, word = take_word(&rest);
    static const char *const WORDS[] = {"string", "int", "bool", "array", "void", "mixed", "float"};
    bool alone = rest.length == 0 || rest.at[0] == '\n' || slice_starts(rest, " $");
    for (size_t i = 0; alone && i < COUNT_OF(WORDS); i++)
        if (slice_equal(word, slice_of(WORDS[i]))) {
            *body = rest;
            return native_name(here, word);
        }
    return 0;
}

ref take_type(const lexical *here, slice *body, complaint **complaints) {
    phlat_session *s = here->w->s;
    ref keyword = take_keyword(here, body);
    reading r = {here, complaints, slice_trim(*body)};
    slice untyped = r.text;
    if (keyword || r.text.length == 0 || r.text.at[0] == '*' ||
        (take_variable(&untyped).length > 0 && !slice_starts(r.text, "$this")))
        return keyword;
    complaint *earlier = complaints ? *complaints : NULL;
    bool parsed = attempt(s, parse, &r);
    slice after = slice_from(r.text, r.used), prose = after;
    if (parsed && ends_cleanly(after)) {
        *body = after;
        return slice_is(take_word(&prose), "or") ? PHLAT_MIXED : r.type;
    }
    if (complaints)
        *complaints = earlier;
    if (parsed)
        complain(here, complaints, r.text, r.used, "expected a blank after the type");
    else
        complain(here, complaints, r.text, s->error.offset, s->error.message);
    return 0;
}

/* ---- Tags with types ---- */

ref take_variable_type(const lexical *here, slice body, slice *variable, complaint **complaints) {
    *variable = slice_starts(body, "$this") ? slice_of("") : take_variable(&body);
    ref type = take_type(here, &body, complaints);
    if (variable->length == 0)
        *variable = take_variable(&body);
    return slice_starts(body, "->") || slice_starts(body, "[") ? 0 : type;
}

ref variable_type(const lexical *here, slice docblock, slice variable, complaint **complaints) {
    ref best = 0;
    uint8_t rank = 0;
    for (doc_tag tag; next_tag(&docblock, &tag);) {
        slice named;
        ref type = tag.kind == TAG_VAR ? take_variable_type(here, tag.body, &named, complaints) : 0;
        if (type && tag.rank > rank && (named.length == 0 || slice_equal(named, variable))) {
            best = type;
            rank = tag.rank;
        }
    }
    return best;
}

void read_templates(const lexical *here, slice docblock, template_list templates, bool state_bounds,
                    complaint **complaints) {
    phlat_session *s = here->w->s;
    for (doc_tag tag; templates.count > 0 && next_tag(&docblock, &tag);) {
        template_decl *declared =
            is_template_tag(&tag) ? template_among(templates, slice_name(s, take_word(&tag.body)))
                                  : NULL;
        if (!declared)
            continue;
        slice word = take_word(&tag.body);
        ref bound = slice_is(word, "of") || slice_is(word, "as")
                        ? take_type(here, &tag.body, complaints)
                        : 0;
        declared->bound = bound ? bound : declared->bound;
        if (bound && bound != PHLAT_MIXED && state_bounds)
            declared->type = remake_element(s, declared->type, &(part){bound}, 1);
        if (slice_starts(slice_trim(tag.body), "=") && take_mark(&tag.body, "="))
            declared->fallback = take_type(here, &tag.body, complaints);
    }
}
