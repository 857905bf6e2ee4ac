#include "check/model/tags.h"

#define TAG(word, ...)                                                                             \
    { word, sizeof(word) - 1, __VA_ARGS__ }

static const struct {
    const char *name;
    size_t length;
    tag_kind kind;
    uint32_t mark;
} TAGS[] = {TAG("param", TAG_PARAM),
            TAG("return", TAG_RETURN),
            TAG("var", TAG_VAR),
            TAG("global", TAG_GLOBAL),
            TAG("throws", TAG_THROWS),
            TAG("param-out", TAG_PARAM_OUT),
            TAG("param-closure-this", TAG_PARAM_CLOSURE_THIS),
            TAG("self-out", TAG_SELF_OUT),
            TAG("this-out", TAG_SELF_OUT),
            TAG("template", TAG_TEMPLATE),
            TAG("template-covariant", TAG_TEMPLATE_COVARIANT),
            TAG("template-contravariant", TAG_TEMPLATE_CONTRAVARIANT),
            TAG("extends", TAG_EXTENDS),
            TAG("implements", TAG_IMPLEMENTS),
            TAG("use", TAG_USE),
            TAG("template-extends", TAG_EXTENDS),
            TAG("template-implements", TAG_IMPLEMENTS),
            TAG("template-use", TAG_USE),
            TAG("require-extends", TAG_REQUIRE_EXTENDS),
            TAG("require-implements", TAG_REQUIRE_IMPLEMENTS),
            TAG("mixin", TAG_MIXIN),
            TAG("type", TAG_TYPE),
            TAG("import-type", TAG_IMPORT_TYPE),
            TAG("sealed", TAG_SEALED),
            TAG("inheritors", TAG_SEALED),
            TAG("assert", TAG_ASSERT),
            TAG("assert-if-true", TAG_ASSERT_IF_TRUE),
            TAG("assert-if-false", TAG_ASSERT_IF_FALSE),
            TAG("method", TAG_METHOD),
            TAG("property", TAG_PROPERTY),
            TAG("property-read", TAG_PROPERTY_READ),
            TAG("property-write", TAG_PROPERTY_WRITE),
            TAG("deprecated", TAG_MARK, MARK_DEPRECATED),
            TAG("final", TAG_MARK, MARK_FINAL),
            TAG("readonly", TAG_MARK, MARK_READONLY),
            TAG("immutable", TAG_MARK, MARK_READONLY),
            TAG("pure", TAG_MARK, MARK_PURE),
            TAG("mutation-free", TAG_MARK, MARK_PURE),
            TAG("impure", TAG_MARK, MARK_IMPURE),
            TAG("no-named-arguments", TAG_MARK, MARK_NO_NAMED_ARGUMENTS),
            TAG("consistent-constructor", TAG_MARK, MARK_CONSISTENT_CONSTRUCTOR),
            TAG("seal-methods", TAG_MARK, MARK_SEALS_METHODS),
            TAG("seal-properties", TAG_MARK, MARK_SEALS_PROPERTIES),
            TAG("no-seal-methods", TAG_MARK, MARK_OPENS_METHODS),
            TAG("no-seal-properties", TAG_MARK, MARK_OPENS_PROPERTIES),
            TAG("tentative-return-type", TAG_MARK, MARK_TENTATIVE),
            TAG("phlat-pure", TAG_MARK, MARK_PURE),
            TAG("ignore-nullable-return", TAG_MARK, MARK_RARE_NULL),
            TAG("ignore-falsable-return", TAG_MARK, MARK_RARE_FALSE),
            TAG("phlat-rare", TAG_MARK, MARK_RARE_FALSE),
            TAG("phlat-loose", TAG_MARK, MARK_LOOSE),
            TAG("phlat-prefer-ref", TAG_PREFER_REFERENCE),
            TAG("phlat-overloads-operators", TAG_MARK, MARK_OVERLOADS_OPERATORS),
            TAG("phlat-magic-members", TAG_MARK, MARK_MAGIC_MEMBERS),
            TAG("phlat-array-access", TAG_MARK, MARK_ARRAY_ACCESS),
            TAG("phlat-stand-in", TAG_MARK, MARK_STAND_IN),
            TAG("phlat-any-arguments", TAG_MARK, MARK_ANY_ARGUMENTS),
            TAG("phlat-exits", TAG_MARK, MARK_EXITS),
            TAG("phlat-calls-if", TAG_MARK, MARK_CALLS_IF),
            TAG("phlat-gives-service", TAG_MARK, MARK_GIVES_SERVICE),
            TAG("phlat-gives-setting", TAG_MARK, MARK_GIVES_SETTING),
            TAG("phlat-passes-itself", TAG_MARK, MARK_PASSES_ITSELF),
            TAG("phlat-eloquent", TAG_MARK, MARK_ELOQUENT),
            TAG("phlat-forwards", TAG_MARK, MARK_FORWARDS)};

const char *tag_word(uint32_t index) {
    return index < COUNT_OF(TAGS) ? TAGS[index].name : NULL;
}

enum { TAG_SLOTS = 256 };
_Static_assert(COUNT_OF(TAGS) < TAG_SLOTS / 2, "the index has room to spare");

/* A hash table of places in TAGS, plus one. It is filled before main() runs. */
static uint8_t tag_index[TAG_SLOTS];

static uint8_t first_slot(slice name) {
    return (uint8_t)(name.at[0] * 7 + slice_end(name)[-1] * 3 + (int)name.length * 29);
}

__attribute__((constructor)) static void index_tags(void) {
    for (size_t i = 0; i < COUNT_OF(TAGS); i++) {
        uint8_t slot = first_slot((slice){TAGS[i].name, TAGS[i].length});
        while (tag_index[slot])
            slot++;
        tag_index[slot] = (uint8_t)(i + 1);
    }
}

static doc_tag tag_named(slice whole) {
    doc_tag tag = {TAG_OTHER, 1, .name = whole};
    slice name = slice_from(whole, 1);
    if (slice_starts(name, "psalm-") || slice_starts(name, "phpstan-")) {
        tag.rank = name.at[1] == 's' ? 2 : 3;
        slice_cut(&name, '-');
    }
    for (uint8_t slot = first_slot(name); tag_index[slot] && tag.kind == TAG_OTHER; slot++) {
        size_t i = tag_index[slot] - 1U;
        if (slice_equal(name, (slice){TAGS[i].name, TAGS[i].length})) {
            tag.kind = TAGS[i].kind;
            tag.mark = TAGS[i].mark;
        }
    }
    /* Without a prefix, these two belong to other tools. */
    if (tag.rank == 1 && (tag.kind == TAG_TYPE || tag.kind == TAG_ASSERT))
        tag.kind = TAG_OTHER;
    return tag;
}

static bool is_margin(char byte) {
    return byte == ' ' || byte == '\t' || byte == '*';
}

/* A tag starts the comment or a line of it or, in a comment of one line, follows a blank. */
static bool starts_tag(slice rest, const char *at) {
    const char *before = at;
    while (before > rest.at && is_margin(before[-1]))
        before--;
    if (before == rest.at || before[-1] == '\n' ||
        (before - rest.at <= 2 && (rest.at[0] == '/' || rest.at[0] == '#')))
        return true;
    return is_blank(at[-1]) && !memchr(rest.at, '\n', rest.length);
}

/* Tags in a fenced example are part of the example. */
static const char *find_tag(slice rest) {
    const char *end = slice_end(rest), *clear = rest.at;
    for (const char *at = rest.at; at < end && (at = memchr(at, '@', (size_t)(end - at))); at++) {
        if (!starts_tag(rest, at))
            continue;
        const char *opening = memchr(clear, '`', (size_t)(at - clear));
        opening = opening ? slice_find(slice_between(opening, at), "```") : NULL;
        const char *closing = opening ? slice_find(slice_between(opening + 3, end), "```") : NULL;
        if (!closing)
            return at;
        clear = closing + 3;
        at = (clear > at ? clear : at) - 1;
    }
    return NULL;
}

/* A docblock inside a line comment belongs to code that somebody has turned off. */
static bool is_commented_out(slice comment) {
    return slice_starts(comment, "//") && slice_find(comment, "/**");
}

bool next_tag(slice *docblock, doc_tag *tag) {
    if (is_commented_out(*docblock))
        return false;
    if (docblock->length == 0)
        return false;
    const char *end = slice_end(*docblock);
    if (docblock->length >= 2 && end[-2] == '*' && end[-1] == '/')
        end -= 2;
    for (const char *at = find_tag(slice_between(docblock->at, end)); at;) {
        const char *body = at + 1;
        while (body < end && (is_word_byte(*body) || *body == '-'))
            body++;
        *tag = tag_named(slice_between(at, body));
        at = find_tag(slice_between(body, end));
        if (tag->kind != TAG_OTHER) {
            *docblock = slice_between(at ? at : end, end);
            tag->body = slice_trim(slice_between(body, docblock->at));
            if (tag->mark == MARK_RARE_FALSE && slice_starts(tag->body, "null"))
                tag->mark = MARK_RARE_NULL;
            return true;
        }
    }
    return false;
}

/* Most docblocks have only the commonest tags, which tell so without being taken apart. */
static bool may_have_marks(slice docblock) {
    for (slice_cut(&docblock, '@'); docblock.length > 0; slice_cut(&docblock, '@'))
        if (!slice_starts(docblock, "param") && !slice_starts(docblock, "return") &&
            !slice_starts(docblock, "var") && !slice_starts(docblock, "throws") &&
            !slice_starts(docblock, "since") && !slice_starts(docblock, "method") &&
            !slice_starts(docblock, "property"))
            return true;
    return false;
}

uint32_t docblock_marks(slice docblock) {
    uint32_t marks = 0;
    if (!may_have_marks(docblock))
        return 0;
    for (doc_tag tag; next_tag(&docblock, &tag);)
        marks |= tag.mark;
    return marks;
}

slice take_word(slice *body) {
    while (body->length > 0 && (body->at[0] == ' ' || body->at[0] == '\t'))
        *body = slice_from(*body, 1);
    slice word = {body->at, 0};
    while (word.length < body->length &&
           (is_word_byte(word.at[word.length]) || word.at[word.length] == '\\'))
        word.length++;
    *body = slice_from(*body, word.length);
    return word;
}

bool take_mark(slice *body, const char *mark) {
    slice rest = *body;
    while (rest.length > 0 && (is_blank(rest.at[0]) || rest.at[0] == '*'))
        rest = slice_from(rest, 1);
    if (!slice_starts(rest, mark))
        return false;
    *body = slice_from(rest, strlen(mark));
    return true;
}

slice take_variable(slice *body) {
    slice rest = *body;
    while (take_mark(&rest, "&") || take_mark(&rest, "..."))
        continue;
    if (!take_mark(&rest, "$"))
        return slice_of("");
    *body = rest;
    return take_word(body);
}

static bool is_type_with_brackets(slice word) {
    return slice_is(word, "callable") || slice_is(word, "Closure") || slice_is(word, "static");
}

slice magic_method_name(slice body) {
    int depth = 0;
    slice word = {body.at, 0};
    for (const char *at = body.at; at < slice_end(body); at++) {
        if (depth == 0 && is_word_byte(*at))
            word = slice_between(at == slice_end(word) ? word.at : at, at + 1);
        bool follows =
            word.length > 0 && at > body.at &&
            (at == slice_end(word) || at[-1] == '>' ||
             (at == slice_end(word) + 1 && slice_starts(slice_between(at, slice_end(body)), "()")));
        if (*at == '(' && depth == 0 && follows && !is_type_with_brackets(word))
            return word;
        depth +=
            (*at == '(' || *at == '<' || *at == '{') - (*at == ')' || *at == '>' || *at == '}');
        if (*at == '\n' && depth == 0)
            break;
    }
    return slice_of("");
}
