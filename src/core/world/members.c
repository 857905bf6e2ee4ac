/* Finding members: by hash within one class-like, and from there through its ancestors. */
#include "core/world/making.h"

enum { SHORT_LIST = 8 }; /* Searched one by one, and left out of the index. */

void index_members(phlat_session *s, arena *memory, class_declaration *declared) {
    size_t indexed = 0;
    for (member_list list = LIST_METHODS; list < LIST_COUNT; list++)
        if (declared_members(declared, list).count > SHORT_LIST)
            indexed += declared_members(declared, list).count;
    if (indexed == 0)
        return;
    size_t capacity = SHORT_LIST;
    while (capacity < indexed + indexed / 2)
        capacity *= 2;
    uint32_t *index = KEEP(s, memory, uint32_t, capacity);
    declared->index = index;
    declared->index_mask = (uint32_t)capacity - 1;
    for (member_list list = LIST_METHODS; list < LIST_COUNT; list++) {
        member_span members = declared_members(declared, list);
        for (uint32_t i = 0; members.count > SHORT_LIST && i < members.count; i++) {
            uint32_t probe = name_hash(member_key(list, &members.at[i]));
            while (index[probe & declared->index_mask] != 0)
                probe++;
            index[probe & declared->index_mask] = declared->starts[list] + i + 1;
        }
    }
}

const member_info *declared_member(const class_declaration *declared, member_list list, ref key) {
    member_span members = declared_members(declared, list);
    if (members.count <= SHORT_LIST) {
        for (uint32_t i = 0; i < members.count; i++)
            if (member_key(list, &members.at[i]) == key)
                return &members.at[i];
        return NULL;
    }
    for (uint32_t probe = name_hash(key);; probe++) {
        uint32_t place = declared->index[probe & declared->index_mask];
        if (place == 0)
            return NULL;
        uint32_t in_list = place - 1 - declared->starts[list];
        if (in_list < members.count && member_key(list, &members.at[in_list]) == key)
            return &members.at[in_list];
    }
}

/* The first ancestor's member stands, unless a descendant of that ancestor overrides it. */
static const member_info *inherited_member(const class_info *info, member_list list, ref key,
                                           const class_info **owner) {
    const member_info *found = NULL;
    const class_info *found_in = NULL;
    for (uint32_t i = 0; i < info->ancestor_count && found_in != info; i++) {
        const class_info *ancestor = info->ancestors[i].info;
        const member_info *member = declared_member(ancestor->declared, list, key);
        if (member && (!found || class_ancestor(ancestor, found_in->folded))) {
            found = member;
            found_in = ancestor;
        }
    }
    if (found && owner)
        *owner = found_in;
    return found;
}

bool class_has_method(phlat_session *s, const class_info *info, ref folded_method) {
    /* PHP's own types have these, whatever the world says. */
    static const struct {
        known_name owner, method;
    } IMPLIED[] = {{KNOWN_CLOSURE, KNOWN_INVOKE},        {KNOWN_CLOSURE, KNOWN_BIND},
                   {KNOWN_CLOSURE, KNOWN_BIND_TO},       {KNOWN_CLOSURE, KNOWN_CALL},
                   {KNOWN_CLOSURE, KNOWN_FROM_CALLABLE}, {KNOWN_STRINGABLE, KNOWN_TO_STRING},
                   {KNOWN_UNIT_ENUM, KNOWN_CASES},       {KNOWN_BACKED_ENUM, KNOWN_FROM},
                   {KNOWN_BACKED_ENUM, KNOWN_TRY_FROM}};
    const ref *known = s->world->known;
    for (size_t i = 0; i < sizeof IMPLIED / sizeof *IMPLIED; i++)
        if (known[IMPLIED[i].method] == folded_method &&
            class_ancestor(info, known[IMPLIED[i].owner]))
            return true;
    return inherited_member(info, LIST_METHODS, folded_method, NULL) ||
           (s->world->has_method &&
            s->world->has_method(s->world->has_method_state, s, info->folded, folded_method));
}

const member_info *class_property(phlat_session *s, const class_info *info, ref name,
                                  const class_info **owner) {
    (void)s;
    return inherited_member(info, LIST_PROPERTIES, name, owner);
}

const member_info *class_constant(phlat_session *s, const class_info *info, ref name,
                                  const class_info **owner) {
    (void)s;
    return inherited_member(info, LIST_CONSTANTS, name, owner);
}

const member_info *class_alias(phlat_session *s, const class_info *info, ref name,
                               const class_info **owner) {
    (void)s;
    return inherited_member(info, LIST_ALIASES, name, owner);
}

const member_info *class_case(const class_info *info, ref name) {
    return declared_member(info->declared, LIST_CASES, name);
}

member_span class_own_properties(const class_info *info) {
    return declared_members(info->declared, LIST_PROPERTIES);
}

member_span class_own_constants(const class_info *info) {
    return declared_members(info->declared, LIST_CONSTANTS);
}
