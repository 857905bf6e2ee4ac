#include "check/model/unread_methods.h"

#include "check/model/declare_class.h"
#include "check/syntax/parser.h"

static member *read_method(worker *w, const class_decl *decl, const unread_method *unread) {
    const member *found = published(&unread->read);
    if (found)
        return (member *)found;
    lexical here = lexical_at(w, decl->file, decl->at, decl);
    member *made;
    if (unread->outline)
        made = new_method(
            &here, parser_read_method(w->parser, &decl->file->tree, unread->outline, &w->keep));
    else
        made = new_magic_method(&here, unread->tag);
    return (member *)publish(&unread->read, made);
}

uint64_t unread_key_for(worker *w, uint64_t key) {
    bool magic = key == member_key(M_METHOD, (ref)key, true);
    if (!magic && key != member_key(M_METHOD, (ref)key, false))
        return 0;
    if (w->last_method.key != key)
        w->last_method = (struct hashed_method){key, unread_key(name_slice(w->s, (ref)key), magic)};
    return w->last_method.hash;
}

member *written_member(worker *w, const class_decl *decl, uint64_t key) {
    member *found = map_get(&decl->members, key);
    uint64_t hashed = !found && decl->first_unread ? unread_key_for(w, key) : 0;
    const unread_method *unread = hashed ? map_get(&decl->unread, hashed) : NULL;
    return unread ? read_method(w, decl, unread) : found;
}

static bool stands_before(const member *declared, const unread_method *unread) {
    if (declared->flags & IS_MAGIC)
        return !unread->outline && declared->tag.at < unread->tag.at;
    return !unread->outline || declared->at->start < unread->outline->start;
}

/* Those of the class's members and of `unread` that have all of the flags. */
static const member *const *list_members(worker *w, const class_decl *decl,
                                         const unread_method *unread, uint32_t flags) {
    uint32_t count = 0;
    const member *declared = decl->first_member;
    for (const member *each = declared; each; each = each->next)
        count += (each->flags & flags) == flags;
    for (const unread_method *each = unread; each; each = each->next)
        count++;
    const member **all = LASTING(w, const member *, count + 1), **end = all;
    while (declared || unread) {
        const member *next = declared;
        if (declared && (!unread || stands_before(declared, unread))) {
            declared = declared->next;
        } else {
            next = read_method(w, decl, unread);
            unread = unread->next;
        }
        if ((next->flags & flags) == flags)
            *end++ = next;
    }
    return all;
}

const member *const *written_members(worker *w, const class_decl *decl) {
    const member *const *found = published(&decl->all_members);
    return found ? found
                 : publish(&decl->all_members, list_members(w, decl, decl->first_unread, 0));
}

const member *const *abstract_members(worker *w, const class_decl *decl) {
    const member *const *found = published(&decl->abstract_members);
    const unread_method *unread = is_interface(decl) ? decl->first_unread : NULL;
    return found ? found
                 : publish(&decl->abstract_members, list_members(w, decl, unread, IS_ABSTRACT));
}
