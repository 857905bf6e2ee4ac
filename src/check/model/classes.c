/* Classes, their members, and how they inherit. */
#include "check/model/model.h"

/* A longer chain of parents is cut, as a cycle is. */
enum { MAX_INHERITANCE = 500, MAX_LINEAGE = 2000 };

class_decl *new_class(worker *w, ref name, uint8_t kinds) {
    class_decl *decl = LASTING(w, class_decl, 1);
    decl->name = name;
    decl->folded = name_fold(w->s, name);
    decl->kinds = kinds;
    decl->type =
        kinds == PHLAT_NAMES_ENUM ? make_enum(w->s, name, 0) : make_object(w->s, name, NULL, 0);
    return decl;
}

static uint64_t member_key(member_kind kind, ref name) {
    return (uint64_t)(kind == M_CASE ? M_CONSTANT : kind) << 32 | name;
}

member *new_member(worker *w, class_decl *owner, member_kind kind, ref name) {
    member *added = LASTING(w, member, 1);
    added->kind = kind;
    added->name = name;
    added->owner = owner;
    if (!owner)
        return added;
    added->file = owner->file;
    uint64_t key = member_key(kind, kind == M_METHOD ? name_fold(w->s, name) : name);
    void **place = map_place(w->s, &w->keep, &owner->members, key);
    if (!*place)
        *place = added;
    *(owner->last_member ? &owner->last_member->next : &owner->first_member) = added;
    owner->last_member = added;
    return added;
}

member *own_member(const class_decl *decl, member_kind kind, ref name) {
    return map_get(&decl->members, member_key(kind, name));
}

lookup find_member(const class_decl *decl, member_kind kind, ref name) {
    for (uint32_t i = 0; i < decl->lineage_count && decl->lineage[i].decl; i++) {
        relative next = decl->lineage[i];
        member *found = own_member(next.decl, kind, name);
        if (found)
            return (lookup){found, next.holder};
        if (next.decl->flags & IS_BROKEN)
            break; /* The member may be among what could not be read. */
    }
    return (lookup){0};
}

bool descends_from(const class_decl *decl, ref folded) {
    for (uint32_t i = 0; i < decl->lineage_count; i++)
        if (decl->lineage[i].decl && decl->lineage[i].decl->folded == folded)
            return true;
    return false;
}

/* ---- Linking ---- */

static uint32_t inherit(relative *lineage, uint32_t count, const parent_link *link) {
    if (!link->decl) {
        if (link->how != BY_IMPLEMENTING)
            lineage[count++] = (relative){0};
        return count;
    }
    for (uint32_t i = 0; i < link->decl->lineage_count; i++) {
        relative next = link->decl->lineage[i];
        if (link->how == BY_TRAIT_USE)
            next.holder = lineage[0].decl;
        uint32_t seen = 0;
        while (seen < count && lineage[seen].decl != next.decl)
            seen++;
        if (seen == count)
            lineage[count++] = next;
    }
    return count;
}

static void link_class(worker *w, class_decl *decl, uint32_t depth);

/* Finds the parents, and returns how long the lineage can be. */
static uint32_t link_parents(worker *w, class_decl *decl, uint32_t depth) {
    uint32_t most = 1;
    for (uint32_t i = 0; i < decl->parent_count; i++) {
        parent_link *link = &decl->parents[i];
        class_decl *parent = (class_decl *)find_class(w, decl->file, link->name);
        if (parent && !parent->linking && depth < MAX_INHERITANCE)
            link_class(w, parent, depth + 1);
        link->dropped = parent && (!parent->lineage || most + parent->lineage_count > MAX_LINEAGE);
        link->decl = link->dropped ? NULL : parent;
        link->type = make_object(w->s, link->decl ? parent->name : link->name, NULL, 0);
        most += link->decl ? parent->lineage_count : 1;
        if (link->how == BY_EXTENDING)
            decl->parent = link->decl;
        if (!link->decl || (link->how != BY_TRAIT_USE && parent->incomplete))
            decl->incomplete = true;
    }
    return most;
}

static void link_class(worker *w, class_decl *decl, uint32_t depth) {
    if (decl->lineage)
        return;
    decl->linking = true;
    decl->incomplete = decl->shadowed || decl->kinds == PHLAT_NAMES_TRAIT;
    relative *lineage = LASTING(w, relative, link_parents(w, decl, depth));
    uint32_t count = 0;
    lineage[count++] = (relative){decl, decl};
    for (inheritance how = BY_TRAIT_USE; how <= BY_IMPLEMENTING; how++)
        for (uint32_t i = 0; i < decl->parent_count; i++)
            if (decl->parents[i].how == how)
                count = inherit(lineage, count, &decl->parents[i]);
    decl->lineage = lineage;
    decl->lineage_count = count;
    decl->linking = false;
}

void link_classes(worker *w) {
    for (uint32_t i = 0; i < w->project->classes.count; i++)
        link_class(w, w->project->classes.at[i], 0);
}

static bool gives_too_few_arguments(const worker *w, const class_decl *decl) {
    for (const parent_link *link = decl->parents; link < decl->parents + decl->parent_count; link++)
        if (link->decl && link->how != BY_TRAIT_USE &&
            link->decl->templates.count > node_of(w->s, link->type)->count)
            return true;
    return false;
}

void note_unsaid_arguments(worker *w) {
    for (uint32_t i = 0; i < w->project->classes.count; i++) {
        class_decl *decl = w->project->classes.at[i];
        for (uint32_t k = 0; k < decl->lineage_count; k++)
            if (decl->lineage[k].decl && gives_too_few_arguments(w, decl->lineage[k].decl))
                decl->leaves_arguments_unsaid = true;
    }
}
