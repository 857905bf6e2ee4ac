/* The tags of a docblock. */
#include "check/model/docblock.h"

static const struct {
    const char *name;
    tag_kind kind;
} TAGS[] = {{"param", TAG_PARAM},
            {"return", TAG_RETURN},
            {"var", TAG_VAR},
            {"param-out", TAG_PARAM_OUT},
            {"template", TAG_TEMPLATE},
            {"template-covariant", TAG_TEMPLATE_COVARIANT},
            {"template-contravariant", TAG_TEMPLATE_CONTRAVARIANT},
            {"extends", TAG_PARENT},
            {"implements", TAG_PARENT},
            {"use", TAG_PARENT},
            {"template-extends", TAG_PARENT},
            {"template-implements", TAG_PARENT},
            {"template-use", TAG_PARENT},
            {"type", TAG_TYPE},
            {"import-type", TAG_IMPORT_TYPE},
            {"sealed", TAG_SEALED},
            {"inheritors", TAG_SEALED},
            {"assert", TAG_ASSERT},
            {"assert-if-true", TAG_ASSERT_IF_TRUE},
            {"assert-if-false", TAG_ASSERT_IF_FALSE},
            {"method", TAG_METHOD},
            {"property", TAG_PROPERTY},
            {"property-read", TAG_PROPERTY},
            {"property-write", TAG_PROPERTY}};

static doc_tag tag_named(slice name) {
    doc_tag tag = {TAG_OTHER, 1};
    if (slice_starts(name, "psalm-") || slice_starts(name, "phpstan-")) {
        tag.rank = name.at[1] == 's' ? 2 : 3;
        slice_cut(&name, '-');
    }
    for (size_t i = 0; i < COUNT_OF(TAGS) && tag.kind == TAG_OTHER; i++)
        if (name.length > 0 && name.at[0] == TAGS[i].name[0] && slice_is(name, TAGS[i].name))
            tag.kind = TAGS[i].kind;
    /* Without a prefix, these two belong to other tools. */
    if (tag.rank == 1 && (tag.kind == TAG_TYPE || tag.kind == TAG_ASSERT))
        tag.kind = TAG_OTHER;
    return tag;
}

/* A tag starts a line or, in a docblock of one line, follows a blank. */
static const char *find_tag(slice rest) {
    const char *at = rest.at;
    for (; (at = slice_find(slice_between(at, slice_end(rest)), "@")); at++) {
        const char *before = at;
        while (before > rest.at && strchr(" \t*/", before[-1]))
            before--;
        if (before == rest.at || before[-1] == '\n' ||
            (is_blank(at[-1]) && !memchr(rest.at, '\n', rest.length)))
            return at;
    }
    return NULL;
}

bool next_tag(slice *docblock, doc_tag *tag) {
    const char *end = slice_end(*docblock);
    if (docblock->length >= 2 && end[-2] == '*' && end[-1] == '/')
        end -= 2;
    for (const char *at = find_tag(slice_between(docblock->at, end)); at;) {
        const char *body = at + 1;
        while (body < end && (is_word_byte(*body) || *body == '-'))
            body++;
        *tag = tag_named(slice_between(at + 1, body));
        at = find_tag(slice_between(body, end));
        if (tag->kind != TAG_OTHER) {
            *docblock = slice_between(at ? at : end, end);
            tag->body = slice_trim(slice_between(body, docblock->at));
            return true;
        }
    }
    return false;
}

static void skip_spaces(slice *body) {
    while (body->length > 0 && (body->at[0] == ' ' || body->at[0] == '\t'))
        *body = slice_from(*body, 1);
}

slice take_word(slice *body) {
    skip_spaces(body);
    slice word = {body->at, 0};
    while (word.length < body->length &&
           (is_word_byte(word.at[word.length]) || word.at[word.length] == '\\'))
        word.length++;
    *body = slice_from(*body, word.length);
    return word;
}

slice take_variable(slice *body) {
    slice rest = *body;
    while (rest.length > 0 && (is_blank(rest.at[0]) || strchr("*&.", rest.at[0])))
        rest = slice_from(rest, 1);
    if (!slice_starts(rest, "$"))
        return slice_of("");
    *body = slice_from(rest, 1);
    return take_word(body);
}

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

/* ---- Templates ---- */

static bool is_template_tag(const doc_tag *tag) {
    return tag->kind >= TAG_TEMPLATE && tag->kind <= TAG_TEMPLATE_CONTRAVARIANT;
}

static template_decl *template_named(template_list templates, ref name) {
    for (uint32_t i = 0; i < templates.count; i++)
        if (templates.at[i].name == name)
            return &templates.at[i];
    return NULL;
}

enum { MAX_TEMPLATES = 32 };

template_list scan_templates(worker *w, slice docblock, ref owner) {
    template_decl found[MAX_TEMPLATES];
    template_list list = {found, 0};
    for (doc_tag tag; list.count < MAX_TEMPLATES && next_tag(&docblock, &tag);) {
        slice word = is_template_tag(&tag) ? take_word(&tag.body) : slice_of("");
        ref name = word.length > 0 ? slice_name(w->s, word) : 0;
        if (name && !template_named(list, name))
            found[list.count++] =
                (template_decl){name,
                                make_element(w->s, PHLAT_KIND_TEMPLATE,
                                             (payload){.name = name, .member = owner}, NULL, 0),
                                PHLAT_MIXED, 0, (variance)(tag.kind - TAG_TEMPLATE)};
    }
    list.at = list.count ? pool_copy(w->s, &w->keep, found, list.count * sizeof *found) : NULL;
    return list;
}

void read_templates(const lexical *here, slice docblock, template_list templates,
                    complaint **complaints) {
    for (doc_tag tag; templates.count > 0 && next_tag(&docblock, &tag);) {
        if (!is_template_tag(&tag))
            continue;
        template_decl *declared =
            template_named(templates, slice_name(here->w->s, take_word(&tag.body)));
        if (!declared)
            continue;
        slice word = take_word(&tag.body);
        ref bound = slice_is(word, "of") || slice_is(word, "as")
                        ? take_type(here, &tag.body, complaints)
                        : 0;
        declared->bound = bound ? bound : declared->bound;
        skip_spaces(&tag.body);
        if (slice_starts(tag.body, "=")) {
            tag.body = slice_from(tag.body, 1);
            declared->fallback = take_type(here, &tag.body, complaints);
        }
    }
}
