#include "batch/flat/class_ranks.h"

#include "core/world/world.h"
#include "io/packed/string_set.h"

void class_ranks_free(class_ranks *table) {
    handle_map_free(&table->ranks);
    text_free(&table->classes);
    text_free(&table->lineages);
}

static uint32_t rank_count(const class_ranks *table) {
    return (uint32_t)(table->classes.length / sizeof(ranked_class));
}

static void add_rank(phlat_session *s, class_ranks *table, ref type) {
    text_reserve(&table->classes, sizeof(ranked_class));
    text_reserve(&table->lineages, sizeof(lineage));
    text_check(s, &table->classes);
    text_check(s, &table->lineages);
    text_append(&table->classes, &(ranked_class){type}, sizeof(ranked_class));
    text_append(&table->lineages, &(lineage){{0}}, sizeof(lineage));
}

static uint16_t rank_of(phlat_session *s, class_ranks *table, ref type) {
    uint32_t rank = handle_map_get(&table->ranks, type);
    if (rank)
        return (uint16_t)rank;
    if (rank_count(table) == 0)
        add_rank(s, table, 0);
    rank = rank_count(table);
    add_rank(s, table, type);
    handle_map_put(s, &table->ranks, type, rank);
    return (uint16_t)rank;
}

static bool has_plain_ancestry(const phlat_session *s, const class_info *info) {
    return info && !(info->flags & (CLASS_INCOMPLETE | CLASS_UNDER_SEALED)) &&
           info->kinds != PHLAT_NAMES_ENUM && (!info->firm_base || info->firm_base == info) &&
           info->ancestor_count < LINEAGE_LENGTH &&
           !class_ancestor(info, s->world->known[KNOWN_UNIT_ENUM]);
}

/* Whether each argument is one type that somebody chose, and leaves the class its instances. */
static bool has_plain_arguments(const phlat_session *s, const class_info *info,
                                const element *atom) {
    if (atom->head.count != info->template_count || atom->is.flags)
        return false;
    for (uint32_t i = 0; i < atom->head.count; i++)
        if (atom->parts[i].flags || atom->parts[i].flow ||
            ((info->flags & CLASS_HAS_PROPERTIES) && !node_of(s, atom->parts[i].type)->some))
            return false;
    return atom->head.count > 0 || atom->head.self == info->type;
}

static uint16_t traits_of(const class_info *info) {
    unsigned traits = info->flags & CLASS_FINAL ? 0
                      : info->firm_base         ? RANKED_OPEN
                                                : RANKED_OPEN | RANKED_MIXES;
    traits |= (info->template_count ? RANKED_GENERIC : 0) |
              (info->flags & CLASS_HAS_PROPERTIES ? RANKED_PROPERTIES : 0);
    for (uint32_t i = 0; i < info->ancestor_count; i++)
        traits |= info->ancestors[i].arguments ? RANKED_PASSES : 0;
    return (uint16_t)traits;
}

uint32_t class_rank(phlat_session *s, class_ranks *table, ref type) {
    const element *atom = element_of(s, type);
    const class_info *info = world_class(s, atom->is.folded);
    if (!has_plain_ancestry(s, info) || !has_plain_arguments(s, info, atom) ||
        rank_count(table) + LINEAGE_LENGTH >= UINT16_MAX)
        return 0;
    lineage line = {{rank_of(s, table, type)}};
    uint32_t first = info->template_count > 0;
    for (uint32_t i = 0; i < info->ancestor_count; i++)
        line.ranks[first + i] = rank_of(s, table, info->ancestors[i].info->type);
    uint32_t rank = line.ranks[0];
    ((lineage *)table->lineages.bytes)[rank] = line;
    ((ranked_class *)table->classes.bytes)[rank] =
        (ranked_class){type, line.ranks[first], traits_of(info)};
    return rank;
}
