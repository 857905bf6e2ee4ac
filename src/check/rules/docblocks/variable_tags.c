/* `@var`, on a property or a constant and before a statement. */
#include "check/rules/docblocks/tag_checks.h"

static bool is_variable_named(const rule_context *r, const syntax *at, slice name) {
    return at->kind == N_VARIABLE && slice_equal(slice_from(source_at(r, at), 1), name);
}

/* The nearest variables are tried first. Code that is included may use any. */
static bool is_mentioned(const rule_context *r, const syntax *statement, slice name) {
    const syntax *root = r->facts->root;
    for (uint32_t i = 0; i < root->size; i++) {
        const syntax *at = root + ((uint32_t)(statement - root) + i) % root->size;
        if (is_variable_named(r, at, name) || at->kind == N_INCLUDE ||
            at->kind == N_VARIABLE_VARIABLE)
            return true;
    }
    return false;
}

/* The expression whose type the tag states, where that is one alone. */
static const syntax *described_value(const rule_context *r, const syntax *at, slice name) {
    if (at->kind == N_RETURN)
        return name.length == 0 ? child_at(at, 0) : NULL;
    bool assigns = (at->kind == N_STATEMENT && at[1].kind == N_ASSIGN) ||
                   (at->kind == N_STATIC && child_count(at) == 1);
    if (!assigns || at[2].kind != N_VARIABLE ||
        (name.length && !is_variable_named(r, at + 2, name)))
        return NULL;
    return child_at(at + 1, 1);
}

/* A variable often starts as null, or false, and gets what the tag says later. */
static void check_value(rule_context *r, const docblock *in, const doc_tag *tag, ref written,
                        const syntax *given) {
    use_context inside = use_inside(&r->here);
    ref said = written_in_use(r->w, expand_documented(r->w, written), &inside, NULL);
    ref native = value_at(r, given).native;
    if (!said || said == PHLAT_NEVER || facts_of(r, given)->reach < REACH_LIVE ||
        lies_within(r->w, native, CELL_NULL | CELL_FALSE) || type_has(r->s, said, HAS_TEMPLATE))
        return;
    /* So does it start as a value that is only of the right general type. */
    cells general = whole_families(may_of(r->w, native)) & ~(cells)CELL_OBJECT;
    general |= general & CELLS_INT ? CELLS_FLOAT : 0;
    if (!may_be(r->w, said, general) && !overlaps(r->w, said, native))
        report_tag(r, in, tag, "says %s, but the value is %s", short_type_text(r->w, said, native),
                   short_type_text(r->w, native, said));
}

static void check_statement(rule_context *r, const docblock *in, const doc_tag *tag) {
    slice name = slice_of("");
    ref written = take_variable_type(&r->here, tag->body, &name, NULL);
    const syntax *at = in->at, *given = described_value(r, at, name);
    if (!written)
        return;
    if (given)
        check_value(r, in, tag, written, given);
    else if (name.length == 0 && at->kind == N_FOREACH && child_at(at, 1))
        report_tag(r, in, tag, "must name a variable, since the loop has both a key and a value");
    else if (name.length > 0 && r->function && !slice_is(name, "this") &&
             !is_mentioned(r, at, name))
        report_tag(r, in, tag, "is about $%.*s, but the function has no such variable",
                   SLICE_FORMAT(name));
}

static void check_property(rule_context *r, const docblock *in, const doc_tag *tag) {
    slice name = slice_of(""), declaration = source_at(r, in->at);
    if (slice_find(tag->body, "$") && take_variable_type(&r->here, tag->body, &name, NULL) &&
        name.length > 0 && r->member->kind == M_PROPERTY &&
        !signature_of(r->w, r->member)->result.documented &&
        !memmem(declaration.at, declaration.length, name.at - 1, name.length + 1))
        report_tag(r, in, tag, "is about $%.*s, and so says nothing of $%s", SLICE_FORMAT(name),
                   name_text(r->s, r->member->name));
}

void check_variable_tag(rule_context *r, const docblock *in, doc_tag tag) {
    if (in->role == OF_STATEMENT)
        check_statement(r, in, &tag);
    else
        check_property(r, in, &tag);
}
