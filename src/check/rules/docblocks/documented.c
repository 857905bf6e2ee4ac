#include "check/rules/docblocks/documented.h"

/* Constants and properties that are declared together share a docblock. */
static bool is_first_of_group(const rule_context *r, const syntax *at) {
    return at->kind == N_PARAMETER || r->member->at == child_at(at, GROUP_DECLARATORS) + 1;
}

docblock docblock_at(const rule_context *r, const syntax *at) {
    const syntax_tree *tree = &r->here.file->tree;
    docblock none = {.text = slice_of("")};
    if (r->for_trait_user)
        return none;
    if (is_class_like(at))
        return r->parent
                   ? none
                   : (docblock){OF_CLASS, at, r->here.owner->docblock, documented_place(r, at)};
    if (is_function_like(at))
        return r->function && facts_of(r, at)->function == r->function
                   ? (docblock){OF_FUNCTION, at, docblock_of(tree, at), documented_place(r, at)}
                   : none;
    if (at->kind < N_BLOCK)
        return r->parent || !r->member || !is_first_of_group(r, at)
                   ? none
                   : (docblock){OF_MEMBER, at, docblock_of(tree, at), documented_place(r, at)};
    comment_span before = comments_before(tree, at->start, at->start);
    if (before.at == before.end)
        return none;
    return (docblock){OF_STATEMENT, at, comment_text(tree, before.end - 1),
                      documented_place(r, at)};
}

/* Takes off what stands before the type in a tag's body, and says whether a type follows. */
static bool reach_type(doc_tag *tag) {
    if (is_template_tag(tag)) {
        take_word(&tag->body);
        return take_word(&tag->body).length > 0 || take_mark(&tag->body, "=");
    }
    if (tag->kind == TAG_TYPE) {
        take_word(&tag->body);
        take_mark(&tag->body, "=");
    }
    if (tag->kind == TAG_VAR && !slice_starts(tag->body, "$this"))
        take_variable(&tag->body);
    if (tag->kind >= TAG_ASSERT && tag->kind <= TAG_ASSERT_IF_FALSE) {
        take_mark(&tag->body, "!");
        take_mark(&tag->body, "=");
    }
    return tag->kind != TAG_MARK && tag->kind != TAG_METHOD && tag->kind != TAG_IMPORT_TYPE &&
           tag->kind != TAG_GLOBAL;
}

static void visit_magic_method(rule_context *r, tagged_type found,
                               void (*visit)(rule_context *r, const tagged_type *found)) {
    for (const member *each = r->here.owner->first_member; each; each = each->next) {
        if (each->tag.at != found.tag.body.at || !(each->flags & IS_MAGIC))
            continue;
        const signature *types = signature_of(r->w, each);
        for (uint32_t i = 0; i <= types->parameter_count; i++) {
            bool is_result = i == types->parameter_count;
            found.type = (is_result ? types->result : types->parameters[i].declared).documented;
            found.complaints = is_result ? types->complaints : NULL;
            if (found.type)
                visit(r, &found);
        }
    }
}

/* A plain tag beside a prefixed one is for editors, and may be simpler than the truth. */
static bool is_outranked(slice rest, const doc_tag *tag) {
    for (doc_tag other; tag->rank == 1 && next_tag(&rest, &other);)
        if (other.kind == tag->kind && other.rank > 1)
            return true;
    return false;
}

void each_tagged_type(rule_context *r, const docblock *in, char sign,
                      void (*visit)(rule_context *r, const tagged_type *found)) {
    if (in->text.length == 0 || !memchr(in->text.at, sign, in->text.length))
        return;
    slice rest = in->text;
    for (tagged_type found = {in}; next_tag(&rest, &found.tag);) {
        doc_tag typed = found.tag;
        if (!memchr(typed.body.at, sign, typed.body.length) || is_outranked(in->text, &typed))
            continue;
        if (typed.kind == TAG_METHOD && in->role == OF_CLASS)
            visit_magic_method(r, found, visit);
        lexical here = r->here;
        here.names_traits = typed.kind == TAG_USE;
        complaint *complaints = NULL;
        found.type = reach_type(&typed) ? take_type(&here, &typed.body, &complaints) : 0;
        found.complaints = complaints;
        if (found.type)
            visit(r, &found);
    }
}

void each_element(rule_context *r, const tagged_type *found, ref type,
                  void (*visit)(rule_context *r, const tagged_type *found, const element *is)) {
    if (kind_of(type) != KIND_UNION)
        visit(r, found, element_of(r->s, type));
    for (uint32_t i = 0; i < node_of(r->s, type)->count && kind_of(type) != PHLAT_KIND_TEMPLATE;
         i++)
        if (child_of(r->s, type, i))
            each_element(r, found, child_of(r->s, type, i), visit);
}

const char *tag_for_parent(const class_decl *decl, const parent_link *link) {
    if (link->how == BY_TRAIT_USE)
        return "@use";
    return link->how == BY_EXTENDING || is_interface(decl) ? "@extends" : "@implements";
}
