/* A tag is well formed, stands where it means something, and is about something that is there. */
#include "check/rules/common/spelling.h"
#include "check/rules/docblocks/tag_checks.h"

void report_tag(rule_context *r, const docblock *in, const doc_tag *tag, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *problem = pool_format_list(r->s, &r->s->scratch, format, arguments);
    va_end(arguments);
    report(r, WARNING, in->place, "%.*s %s", SLICE_FORMAT(tag->name), problem);
}

/* ---- Types that no value has ---- */

static void check_element(rule_context *r, const tagged_type *found, const element *is) {
    ref type = is->head.self;
    if (type_has(r->s, type, HAS_TEMPLATE | HAS_UNRESOLVED))
        return;
    if (kind_of(type) == PHLAT_KIND_INTERSECTED && !overlaps(r->w, type, PHLAT_MIXED))
        report_tag(r, found->in, &found->tag, "has the type %s, which no value can have",
                   short_type_text(r->w, type, 0));
    ref key = kind_of(type) == PHLAT_KIND_ARRAY ? is->parts[PART_KEY].type : PHLAT_NEVER;
    if (key != PHLAT_NEVER && !may_be(r->w, key, CELLS_ARRAY_KEY))
        report_tag(r, found->in, &found->tag,
                   "has an array with keys of %s, but a key is an int or a string",
                   short_type_text(r->w, key, 0));
}

static void check_type(rule_context *r, const tagged_type *found) {
    const char *range = slice_find(found->tag.body, "int<");
    if (found->type == PHLAT_NEVER && range == found->tag.body.at)
        report_tag(r, found->in, &found->tag, "has a range that holds no integer");
    each_element(r, found, found->type, check_element);
}

/* Those with a `<` have been seen already. */
static void check_intersection(rule_context *r, const tagged_type *found) {
    if (!slice_find(found->tag.body, "<"))
        check_type(r, found);
}

static void check_complaint(rule_context *r, const syntax *at, const complaint *found) {
    bool is_of_trait = found->kind == COMPLAINT_TRAIT;
    docblock in =
        found->kind == COMPLAINT_MALFORMED || is_of_trait ? docblock_at(r, at) : (docblock){0};
    if (in.at && is_of_trait)
        report(r, WARNING, in.place,
               "the docblock names the trait %.*s, of which no object is an instance",
               SLICE_FORMAT(found->source));
    else if (in.at)
        report(r, WARNING, in.place, "the docblock type %.*s is malformed, and is ignored: %s",
               SLICE_FORMAT(found->source), found->message);
}

/* ---- Names of tags ---- */

/* The analysers have many tags that mean nothing here, so only a near miss is a slip. */
static void check_spelling(rule_context *r, const docblock *in, const char *prefix) {
    slice rest = in->text;
    for (const char *at; (at = slice_find(rest, prefix));) {
        slice word = {at + strlen(prefix), 0};
        while (slice_end(word) < slice_end(rest) &&
               (is_word_byte(*slice_end(word)) || *slice_end(word) == '-'))
            word.length++;
        rest = slice_between(slice_end(word), slice_end(rest));
        suggestion near = suggestion_for(word);
        bool known = false;
        for (uint32_t i = 0; tag_word(i) && !known; i++) {
            known = slice_equal(word, slice_of(tag_word(i)));
            offer_name(&near, slice_of(tag_word(i)));
        }
        if (!known && near.best.length > 0 && near.best.at[0] == word.at[0] &&
            near.best.length <= word.length + 1 && word.length <= near.best.length + 1)
            report(r, WARNING, in->place, "there is no tag %s%.*s%s", prefix, SLICE_FORMAT(word),
                   did_you_mean(r->s, &near, prefix, ""));
    }
}

/* Without a prefix, `@use` and `@method` are also written as prose. */
static bool belongs_on_class(const doc_tag *tag) {
    return tag->kind == TAG_EXTENDS || tag->kind == TAG_IMPLEMENTS ||
           (tag->kind >= TAG_REQUIRE_EXTENDS && tag->kind <= TAG_MIXIN) ||
           tag->kind == TAG_IMPORT_TYPE || tag->kind >= TAG_PROPERTY;
}

/* What a tag lacks without which it says nothing, or NULL. A bare `@return` or `@var` is what an
 * editor leaves behind, and misleads nobody. */
static const char *missing_part(doc_tag tag) {
    bool asserts = tag.kind >= TAG_ASSERT && tag.kind <= TAG_ASSERT_IF_FALSE;
    if (asserts)
        return slice_find(tag.body, "$") ? NULL : "a type and a variable";
    if (tag.kind == TAG_TYPE) {
        take_word(&tag.body);
        take_mark(&tag.body, "=");
    } else if (is_template_tag(&tag)) {
        take_word(&tag.body);
        slice word = take_word(&tag.body);
        if (!slice_is(word, "of") && !slice_is(word, "as"))
            return NULL;
    } else if (tag.kind == TAG_MARK || tag.kind > TAG_SEALED ||
               (tag.rank == 1 && (tag.kind < TAG_EXTENDS || tag.kind == TAG_USE))) {
        return NULL;
    }
    take_mark(&tag.body, "");
    return tag.body.length == 0 ? "a type" : NULL;
}

static void check_tag(rule_context *r, const docblock *in, doc_tag tag) {
    const char *missing = missing_part(tag);
    if (missing)
        report_tag(r, in, &tag, "must give %s", missing);
    else if (in->role == OF_CLASS)
        check_class_tag(r, in, tag);
    else if (in->role != OF_STATEMENT && belongs_on_class(&tag))
        report_tag(r, in, &tag, "means nothing here: it belongs in the docblock of a class");
    else if (in->role == OF_FUNCTION)
        check_function_tag(r, in, tag);
    else if (tag.kind == TAG_VAR)
        check_variable_tag(r, in, tag);
}

static void check(rule_context *r, const syntax *at) {
    docblock in = docblock_at(r, at);
    if (in.at && in.role == OF_CLASS)
        check_trait_uses(r);
    if (!slice_find(in.text, "@"))
        return;
    slice rest = in.text;
    /* A row of `@var` that has been left behind is one mistake. */
    uint32_t earlier = r->file->out->remarks.count;
    for (doc_tag tag; next_tag(&rest, &tag);)
        if (in.role != OF_STATEMENT || r->file->out->remarks.count == earlier)
            check_tag(r, &in, tag);
    if (in.role <= OF_FUNCTION && slice_find(in.text, "template"))
        check_template_tags(r, &in);
    if (in.role == OF_FUNCTION)
        check_function_promises(r, &in);
    check_spelling(r, &in, "@phpstan-");
    check_spelling(r, &in, "@psalm-");
    each_tagged_type(r, &in, '<', check_type);
    each_tagged_type(r, &in, '&', check_intersection);
    each_complaint(r, at, check_complaint);
}

const rule_hook HOOK_DOCBLOCK_TAG = {check, {KINDS_WITH_DOCBLOCK}};
