#include "check/rules/common/docblock_names.h"

#include "check/model/class_header.h"

static void hand_over(rule_context *r, const syntax *at, const complaint *first,
                      complaint_handler *handle) {
    slice source = r->here.file->tree.source;
    for (const complaint *each = first; each; each = each->next)
        if (each->source.at >= source.at && each->source.at < slice_end(source))
            handle(r, at, each);
}

/* For the tags that no signature keeps. */
static void read_tags(rule_context *r, const syntax *at, slice docblock, tag_kind kind,
                      complaint_handler *handle) {
    complaint *found = NULL;
    if (!slice_find(docblock, kind == TAG_VAR ? "var" : "throws") && !slice_find(docblock, "-type"))
        return;
    slice variable;
    for (doc_tag tag; next_tag(&docblock, &tag);)
        if (tag.kind == kind) {
            take_variable_type(&r->here, tag.body, &variable, &found);
        } else if (tag.kind == TAG_TYPE) {
            take_word(&tag.body);
            take_mark(&tag.body, "=");
            take_mark(&tag.body, "");
            take_type(&r->here, &tag.body, &found);
        }
    hand_over(r, at, found, handle);
}

static void of_class(rule_context *r, const syntax *at, complaint_handler *handle) {
    const class_decl *decl = r->here.owner;
    hand_over(r, at, header_of(r->w, decl)->complaints, handle);
    for (const member *each = decl->first_member; each; each = each->next)
        if (each->flags & IS_MAGIC)
            hand_over(r, at, signature_of(r->w, each)->complaints, handle);
}

void each_complaint(rule_context *r, const syntax *at, complaint_handler *handle) {
    const syntax_tree *tree = &r->here.file->tree;
    if (r->for_trait_user)
        return;
    if (is_function_like(at) && r->function && facts_of(r, at)->function == r->function) {
        hand_over(r, at, r->function->types->complaints, handle);
        read_tags(r, at, docblock_of(tree, at), TAG_THROWS, handle);
    } else if (!r->parent && r->member) {
        hand_over(r, at, signature_of(r->w, r->member)->complaints, handle);
    } else if (!r->parent && is_class_like(at)) {
        of_class(r, at, handle);
    } else if (at->kind >= N_BLOCK && at->kind <= N_HALT) {
        comment_span before = comments_before(tree, at->start, at->start);
        for (const comment *each = before.at; each < before.end; each++)
            read_tags(r, at, comment_text(tree, each), TAG_VAR, handle);
    }
}

slice documented_place(const rule_context *r, const syntax *at) {
    const syntax *name = NULL;
    if (is_class_like(at))
        name = child_at(at, CLASS_NAME);
    else if (is_function_like(at))
        name = child_at(at, FUNCTION_NAME);
    else if (!r->parent && r->member)
        name = at->kind == N_PARAMETER ? child_at(at, PARAMETER_VARIABLE) : r->member->at + 1;
    slice whole = source_at(r, name ? name : at);
    return slice_cut(&whole, '\n');
}
