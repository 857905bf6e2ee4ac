/* The tags of a function's docblock. */
#include "check/rules/common/spelling.h"
#include "check/rules/docblocks/tag_checks.h"

static const parameter *parameter_called(const rule_context *r, slice name) {
    return parameter_named(r->function->types, slice_name(r->s, name));
}

/* A parameter that is planned stands in a comment among the others, and is read with
 * func_get_args(). What a variadic one takes is often described under several names. */
static bool may_be_implied(const rule_context *r, const docblock *in, slice name) {
    const signature *types = r->function->types;

    const syntax *list = child_at(in->at, FUNCTION_PARAMETERS);
    if (!list || types->takes_more || parameter_at(types, types->parameter_count))
        return true;
    const syntax *body = child_at(in->at, FUNCTION_BODY);
    slice head = slice_between(source_at(r, in->at).at,
                               body ? source_at(r, body).at : slice_end(source_at(r, in->at)));
    const char *remark = slice_find(head, "/*");
    return remark && memmem(remark, (size_t)(slice_end(head) - remark), name.at, name.length);
}

static void report_absent(rule_context *r, const docblock *in, const doc_tag *tag, slice name) {
    const signature *types = r->function->types;
    if (may_be_implied(r, in, name))
        return;
    suggestion near = suggestion_for(name);
    for (uint32_t i = 0; i < types->parameter_count; i++)
        offer_name(&near, name_slice(r->s, types->parameters[i].name));
    report_tag(r, in, tag, "is about $%.*s, but there is no such parameter%s", SLICE_FORMAT(name),
               did_you_mean(r->s, &near, "$", ""));
}

/* The variable that a tag is about. Its type is read only if that has a `$` of its own. */
static slice subject_of(const rule_context *r, slice body) {
    slice rest = body, head = slice_trim(slice_cut(&rest, '$'));
    bool plain = true;
    for (size_t i = 0; i < head.length; i++)
        plain &= is_word_byte(head.at[i]) || strchr("\\|[]?", head.at[i]);
    if (plain && !slice_starts(rest, "this"))
        return take_word(&rest);
    take_mark(&body, "!");
    take_mark(&body, "=");
    take_type(&r->here, &body, NULL);
    return take_variable(&body);
}

static bool is_repeated(const rule_context *r, const docblock *in, const doc_tag *tag, slice name) {
    slice rest = in->text;
    for (doc_tag earlier; next_tag(&rest, &earlier) && earlier.name.at < tag->name.at;)
        if (slice_equal(earlier.name, tag->name) && slice_equal(subject_of(r, earlier.body), name))
            return true;
    return false;
}

/* A promoted parameter may have a `@var` too, which is then the type of its property. */
static void check_promoted(rule_context *r, const docblock *in, const doc_tag *tag,
                           const parameter *about) {
    ref stored = variable_type(&r->here, docblock_of(&r->here.file->tree, about->at),
                               name_slice(r->s, about->name), NULL);
    ref taken = about->declared.documented;
    if (stored && taken && !type_has(r->s, stored, HAS_TEMPLATE | HAS_UNRESOLVED) &&
        !type_has(r->s, taken, HAS_TEMPLATE) && !overlaps(r->w, stored, taken))
        report_tag(r, in, tag, "says that $%s is %s, but its @var says %s",
                   name_text(r->s, about->name), short_type_text(r->w, taken, stored),
                   short_type_text(r->w, stored, taken));
}

/* Tags are not matched with parameters by their order. */
static void check_nameless(rule_context *r, const docblock *in, doc_tag tag) {
    const signature *types = r->function->types;
    bool lacks_type = false;
    for (uint32_t i = 0; i < types->parameter_count; i++)
        lacks_type |= !types->parameters[i].declared.type;
    slice rest = tag.body;
    ref type = lacks_type && !slice_find(rest, "$") ? take_type(&r->here, &rest, NULL) : 0;
    if (type && type != PHLAT_MIXED)
        report_tag(r, in, &tag, "names no parameter, and so is ignored");
}

static void check_parameter_tag(rule_context *r, const docblock *in, const doc_tag *tag) {
    slice name = subject_of(r, tag->body);
    if (name.length == 0 && tag->kind == TAG_PARAM)
        check_nameless(r, in, *tag);
    if (name.length == 0 || slice_is(name, "this"))
        return;
    const parameter *about = parameter_called(r, name);
    if (!about)
        report_absent(r, in, tag, name);
    else if (tag->kind == TAG_PARAM && tag->rank > 1 && is_repeated(r, in, tag, name))
        report_tag(r, in, tag, "is given twice for $%.*s", SLICE_FORMAT(name));
    else if (tag->kind == TAG_PARAM && about->declared.documented == PHLAT_VOID)
        report_tag(r, in, tag, "says that $%.*s is void, which no value is", SLICE_FORMAT(name));
    else if (tag->kind == TAG_PARAM && about->at && (about->at->flags & IS_VISIBILITY))
        check_promoted(r, in, tag, about);
    else if (tag->kind == TAG_PARAM_OUT && !(about->flags & IS_BY_REFERENCE))
        report_tag(r, in, tag, "is about $%.*s, which is not passed by reference",
                   SLICE_FORMAT(name));
    else if (tag->kind == TAG_PARAM_CLOSURE_THIS && about->declared.native &&
             !may_be(r->w, about->declared.native, CELL_OBJECT))
        report_tag(r, in, tag, "is about $%.*s, which cannot be a closure", SLICE_FORMAT(name));
    else if (tag->kind == TAG_PARAM_CLOSURE_THIS && about->closure_this &&
             !may_be(r->w, about->closure_this, CELL_OBJECT))
        report_tag(r, in, tag, "must name a class, but is %s",
                   short_type_text(r->w, about->closure_this, 0));
}

/* The interfaces that mark a library's exceptions do not always extend Throwable. */
static void check_throws(rule_context *r, const docblock *in, doc_tag tag) {
    ref thrown = take_type(&r->here, &tag.body, NULL);
    ref_span members = members_of(r->s, thrown ? thrown : PHLAT_VOID);
    for (uint32_t i = 0; i < members.count; i++) {
        ref each = members.at[i];
        const class_decl *decl = class_of_type(r->w, each);
        bool fails =
            decl ? !is_interface(decl) && !is_trait(decl) &&
                       !lineage_of(r->w, decl)->unknown_parents &&
                       !descends_from_name(r->w, decl, "Throwable")
                 : each != PHLAT_VOID && each != PHLAT_NEVER && !may_be(r->w, each, CELL_OBJECT);
        if (fails)
            report_tag(r, in, &tag, "names %s, which cannot be thrown",
                       short_type_text(r->w, each, 0));
    }
}

static void check_return(rule_context *r, const docblock *in, const doc_tag *tag) {
    slice rest = tag->body;
    if (slice_starts(rest, "$") && !slice_starts(rest, "$this"))
        report_tag(r, in, tag, "must start with a type, and not with $%.*s",
                   (int)take_variable(&(slice){rest.at, rest.length}).length, rest.at + 1);
    slice before = slice_between(in->text.at, tag->name.at);
    bool is_lost = r->function->types->result.documented == PHLAT_MIXED;
    for (doc_tag earlier; is_lost && next_tag(&before, &earlier);)
        if (slice_equal(earlier.name, tag->name) && !slice_starts(earlier.body, "mixed") &&
            !slice_starts(tag->body, "mixed")) {
            report_tag(r, in, tag, "is given twice, with different types, and so is ignored");
            break;
        }
    /* `($name is ...)` */
    for (const char *at; slice_starts(tag->body, "(") && (at = slice_find(rest, "$"));) {
        rest = slice_between(at, slice_end(rest));
        slice name = take_variable(&rest);
        if (slice_starts(rest, " is ") && !slice_is(name, "this") && !parameter_called(r, name) &&
            slice_find(rest, "?"))
            report_absent(r, in, tag, name);
    }
}

void check_function_tag(rule_context *r, const docblock *in, doc_tag tag) {
    bool is_named = in->at->kind == N_FUNCTION || in->at->kind == N_METHOD;
    if ((tag.kind >= TAG_PARAM && tag.kind <= TAG_PARAM_CLOSURE_THIS) ||
        (tag.kind >= TAG_ASSERT && tag.kind <= TAG_ASSERT_IF_FALSE))
        check_parameter_tag(r, in, &tag);
    else if (tag.kind == TAG_THROWS)
        check_throws(r, in, tag);
    else if (tag.kind == TAG_RETURN)
        check_return(r, in, &tag);
    else if (tag.kind == TAG_VAR && is_named && !slice_find(tag.body, "$"))
        report_tag(r, in, &tag, "means nothing on a function; did you mean @return?");
    else if (tag.kind == TAG_VAR && is_named && parameter_called(r, subject_of(r, tag.body)))
        report_tag(r, in, &tag, "means nothing on a function; did you mean @param?");
}
