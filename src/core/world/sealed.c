/* A sealed type is the union of its inheritors, so its list and its descendants must agree. A whole
 * world is mended where they do not. A callback's world is not, since that would change answers
 * already given: the class-like that disagrees has a fault instead. */
#include "core/world/making.h"

/* A child with more parents than are looked at is past the limit anyway. */
static bool has_parent(const class_record *child, const class_record *parent) {
    const class_edge *edge = child->parents;
    for (int seen = 0; edge && seen < WORLD_MAX_ANCESTORS; edge = edge->next, seen++)
        if (edge->to == parent)
            return true;
    return false;
}

void link_listed_inheritors(linker *self, class_record *sealed) {
    for (const class_edge *edge = sealed->inheritors; edge; edge = edge->next) {
        class_record *child = edge->to;
        if (child->state == LINKED || !has_parent(child, sealed)) {
            if (self->describe) {
                sealed->info.fault = linker_fault(
                    self, "%s lists the inheritor %s, which does not name it as a parent",
                    name_text(self->s, sealed->info.name), name_text(self->s, child->info.name));
                continue;
            }
            linker_add_edge(self, &self->s->scratch, &child->parents, sealed);
        }
        linker_add_edge(self, &self->world->memory, &child->listed_in, sealed);
    }
}

/* The sealed ancestors of which `info` is no listed inheritor, nor a descendant of one. */
static class_edge *uncovered_ancestors(linker *self, const class_info *info) {
    uint64_t covered[WORLD_MAX_ANCESTORS / 64] = {0};
    for (uint32_t i = 0; i < info->ancestor_count; i++) {
        const class_edge *edge = record_of(info->ancestors[i].info)->listed_in;
        for (; edge; edge = edge->next) {
            size_t place = (size_t)(class_ancestor(info, edge->to->info.folded) - info->ancestors);
            covered[place / 64] |= (uint64_t)1 << place % 64;
        }
    }
    class_edge *found = NULL;
    for (uint32_t i = 1; i < info->ancestor_count; i++) {
        const class_info *ancestor = info->ancestors[i].info;
        if ((ancestor->flags & CLASS_SEALED) && !(covered[i / 64] >> i % 64 & 1))
            linker_add_edge(self, &self->s->scratch, &found, record_of(ancestor));
    }
    return found;
}

bool class_is_listed_by(const class_info *info, const class_info *seal) {
    if (!class_ancestor(info, seal->folded))
        return false;
    for (uint32_t i = 0; i < info->ancestor_count; i++)
        for (const class_edge *edge = record_of(info->ancestors[i].info)->listed_in; edge;
             edge = edge->next)
            if (&edge->to->info == seal)
                return true;
    return false;
}

static bool may_have_own_instances(const class_info *info) {
    return info->kinds != PHLAT_NAMES_INTERFACE && info->kinds != PHLAT_NAMES_TRAIT;
}

/* An interface may extend a sealed type: its instances come through a listed inheritor. */
void link_under_sealed(linker *self, class_record *record) {
    class_info *info = &record->info;
    if (info->fault || !(info->flags & CLASS_UNDER_SEALED) || !may_have_own_instances(info))
        return;
    for (const class_edge *edge = uncovered_ancestors(self, info); edge; edge = edge->next) {
        if (self->describe) {
            info->fault = linker_fault(self, "%s descends from %s, which is sealed without it",
                                       name_text(self->s, info->name),
                                       name_text(self->s, edge->to->info.name));
            return;
        }
        linker_add_edge(self, &self->s->scratch, &edge->to->inheritors, record);
        linker_add_edge(self, &self->world->memory, &record->listed_in, edge->to);
    }
}

static void keep_inheritors(linker *self, class_record *sealed) {
    uint32_t count = 0;
    for (const class_edge *edge = sealed->inheritors; edge; edge = edge->next)
        count++;
    const class_info **kept = KEEP(self->s, &self->world->memory, const class_info *, count);
    sealed->info.inheritor_count = count;
    sealed->info.inheritors = kept;
    for (const class_edge *edge = sealed->inheritors; edge; edge = edge->next)
        kept[--count] = &edge->to->info;
}

/* ---- Class-likes that may have no instances ---- */

static bool has_open_inheritor(const class_info *sealed) {
    for (uint32_t i = 0; i < sealed->inheritor_count; i++)
        if (!(sealed->inheritors[i]->flags & (CLASS_FINAL | CLASS_SEALED)))
            return true;
    return false;
}

static bool may_be_hollow(linker *self, const class_info *info) {
    if (info->fault)
        return true;
    if (info->kinds == PHLAT_NAMES_ENUM)
        return (info->flags & CLASS_CASES_KNOWN) && info->case_count == 0;
    if (info->kinds == PHLAT_NAMES_CLASS && !(info->flags & CLASS_ABSTRACT))
        return false;
    bool childless = (info->flags & CLASS_SEALED) && info->inheritor_count == 0;
    bool instantiable = may_have_own_instances(info) && !(info->flags & CLASS_ABSTRACT);
    if (childless || ((info->flags & CLASS_FINAL) && !instantiable))
        return true;
    if (may_have_own_instances(info) || !(info->flags & CLASS_UNDER_SEALED))
        return false;
    /* An unlisted interface needs an inheritor whose child could implement it. */
    const class_edge *sealed = uncovered_ancestors(self, info);
    return sealed && (sealed->next || info->base || !has_open_inheritor(&sealed->to->info));
}

void finish_sealed(linker *self) {
    for (class_record *record = self->first; record; record = record->next)
        if (record->inheritors)
            keep_inheritors(self, record);
    if (self->describe)
        return;
    for (class_record *record = self->first; record && !self->world->hollow; record = record->next)
        self->world->hollow = may_be_hollow(self, &record->info);
}
