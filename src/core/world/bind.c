/* Gives the names in a class's types the meaning that they have inside that class. */
#include "core/inspect/rewrite.h"
#include "core/world/making.h"

typedef struct {
    rewriter walk;
    const class_declaration *declared;
} binder;

ref make_template_of(phlat_session *s, ref name, ref owner) {
    return make_element(s, PHLAT_KIND_TEMPLATE, (payload){.name = name, .member = owner}, NULL, 0);
}

/* Whether the folded name means the class itself; `flags` gets how late it is bound. */
static bool means_own_class(const phlat_session *s, ref folded, uint32_t *flags) {
    const char *name = name_text(s, folded);
    if (strcmp(name, "static") == 0)
        *flags = PHLAT_OBJECT_STATIC;
    else if (strcmp(name, "$this") == 0)
        *flags = PHLAT_OBJECT_THIS;
    return *flags != 0 || strcmp(name, "self") == 0;
}

static ref own_class(const binder *self, uint32_t flags, const part *arguments, uint32_t count) {
    /* An enum has no children, so `static` is `self`. */
    if (self->declared->kinds == PHLAT_NAMES_ENUM)
        flags = 0;
    return make_element(self->walk.s, flags ? PHLAT_KIND_OBJECT : PHLAT_KIND_REFERENCE,
                        (payload){.flags = flags, .name = self->declared->name}, arguments, count);
}

static ref own_member(const binder *self, ref member, uint32_t flags) {
    phlat_session *s = self->walk.s;
    payload is = {.name = self->declared->name};
    if (strcmp(name_text(s, name_fold(s, member)), "class") != 0) {
        is.member = member;
        return make_element(s, PHLAT_KIND_MEMBER_REFERENCE, is, NULL, 0);
    }
    if (flags == 0)
        return make_element(s, PHLAT_KIND_CLASS_STRING, is, NULL, 0);
    return make_element(s, PHLAT_KIND_CLASS_STRING, (payload){.flags = PHLAT_NAMES_ANY},
                        &(part){own_class(self, flags, NULL, 0)}, 1);
}

static ref bind_bare_name(const binder *self, ref type) {
    const class_declaration *declared = self->declared;
    ref name = element_of(self->walk.s, type)->is.name;
    for (uint32_t i = 0; i < declared->template_count; i++)
        if (declared->templates[i].name == name)
            return declared->templates[i].type;
    return declared_member(declared, LIST_ALIASES, name) ? own_member(self, name, 0) : type;
}

static ref bind_element(rewriter *walk, ref type) {
    const binder *self = (const binder *)walk;
    type = rewrite_parts(walk, type);
    if (kind_of(type) != PHLAT_KIND_REFERENCE && kind_of(type) != PHLAT_KIND_MEMBER_REFERENCE)
        return type;
    const element *named = element_of(walk->s, type);
    uint32_t flags = 0;
    if (means_own_class(walk->s, named->is.folded, &flags))
        return named->is.member ? own_member(self, named->is.member, flags)
                                : own_class(self, flags, named->parts, named->head.count);
    return named->is.member || named->head.count > 0 ? type : bind_bare_name(self, type);
}

static void bind_key(rewriter *walk, const part *from, part *to) {
    if (kind_of(from->key) != PHLAT_KIND_MEMBER_REFERENCE)
        return;
    ref key = rewrite_type(walk, from->key);
    if (element_of(walk->s, key)->is.name)
        to->key = key;
}

void bind_declaration(phlat_session *s, const class_declaration *declared, template_info *templates,
                      member_info *members) {
    arena_mark mark = arena_save(&s->scratch);
    binder self = {{s, bind_element, bind_key, .traits = HAS_UNRESOLVED}, declared};
    for (uint32_t i = 0; i < declared->template_count; i++) {
        templates[i].bound = rewrite_type(&self.walk, templates[i].bound);
        if (templates[i].fallback)
            templates[i].fallback = rewrite_type(&self.walk, templates[i].fallback);
    }
    for (uint32_t i = 0; i < declared->starts[LIST_PARENTS + 1]; i++)
        if (!members[i].name)
            members[i].type = rewrite_parts(&self.walk, members[i].type);
    for (uint32_t i = declared->starts[LIST_PROPERTIES]; i < declared->starts[LIST_COUNT]; i++)
        if (members[i].type)
            members[i].type = rewrite_type(&self.walk, members[i].type);
    arena_restore(&s->scratch, mark);
}
