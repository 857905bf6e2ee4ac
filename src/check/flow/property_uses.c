#include "check/flow/property_uses.h"

#include "check/base/attempt.h"
#include "check/flow/accessors.h"
#include "check/flow/functions.h"
#include "check/model/bodies.h"
#include "check/model/constants.h"
#include "check/model/lineage.h"
#include "check/types/join.h"

enum { MAX_GATHERING_ROUNDS = 4, LONGEST_WRITER = 6000 };

typedef struct {
    ref type;
    bool was_read; /* In this round, so that growth calls for another. */
    uint64_t bit;  /* For a writer's `reads`. Many properties may share one. */
} contents;

/* A method that sets some of the properties. */
typedef struct writer {
    const member *method;
    uint64_t reads;
    bool is_settled; /* Nothing that it reads has grown since it was last followed. */
    struct writer *next;
} writer;

typedef struct gathered_writes {
    const class_decl *decl;
    key_map by_name;           /* To contents. */
    writer *writers, *current; /* In scratch memory, while they are followed. */
    bool grew;
} gathered_writes;

static bool says_little(worker *w, const member *property) {
    if (property->kind != M_PROPERTY || (property->flags & (IS_MAGIC | IS_HOOKED | IS_PROMOTED)))
        return false;
    ref declared = signature_of(w, property)->result.type;
    return !declared || declared == PHLAT_MIXED ||
           drop_families(w, declared, CELL_NULL) == PHLAT_ARRAY;
}

/* ---- Gathering ---- */

static void add_contents(worker *w, gathered_writes *all, contents *held, ref added) {
    ref grown = is_unknown(w, added) ? PHLAT_MIXED : join(w, held->type, widen(w, added));
    if (grown == held->type || refines(w, grown, held->type))
        return;
    held->type = held->was_read ? extrapolate(w, held->type, grown) : grown;
    all->grew |= held->was_read;
    for (writer *each = all->writers; each; each = each->next)
        each->is_settled &= !(each->reads & held->bit);
}

void note_property_write(flow *f, const member_access *access, value written) {
    gathered_writes *all = f->unit->gathering;
    contents *held = all && access->name ? map_get(&all->by_name, access->name) : NULL;
    bool own = access->unknown;
    for (uint32_t i = 0; held && i < access->count; i++)
        own |= access->uses[i].declared && access->uses[i].declared->owner == all->decl;
    if (held && own && f->now.reach > REACH_DOUBTFUL)
        add_contents(f->w, all, held, written.type);
}

static bool writes_gathered(worker *w, const gathered_writes *all, const member *method) {
    const syntax *body = function_body(w, method);
    for (const syntax *at = body; body && at < next_sibling(body); at++) {
        if (at->kind != N_ASSIGN && at->kind != N_UPDATE && at->kind != N_ITEM)
            continue;
        const syntax *target = at->kind == N_ITEM ? child_at(at, 1) : at + 1;
        bool in_pattern = at->kind != N_ITEM || (at[-1].kind == N_ARRAY && at[-2].kind == N_ASSIGN);
        target = indexed_base(target);
        const syntax *name = target->kind == N_PROPERTY || target->kind == N_STATIC_PROPERTY
                                 ? child_at(target, 1)
                                 : NULL;
        slice written = name ? source_of(&method->file->tree, name) : slice_of("");
        if (name && in_pattern &&
            map_get(&all->by_name,
                    slice_name(w->s, slice_from(written, slice_starts(written, "$")))))
            return true;
    }
    return false;
}

typedef struct {
    worker *w;
    gathered_writes *all;
    const member *method;
} following;

static void follow_writer(void *job) {
    const following *each = job;
    state entry;
    follow_function(each->w, each->method,
                    (flow_options){SUMMARY_DEPTHS - 1, .gathering = each->all}, &entry);
}

static void start_contents(worker *w, gathered_writes *all, const member *first) {
    for (const member *each = first; each; each = each->next) {
        if (!says_little(w, each))
            continue;
        const syntax *initial = child_at(each->at, 1);
        lexical here = lexical_of(w, each);
        contents *held = LASTING(w, contents, 1);
        held->type = signature_of(w, each)->result.native ? PHLAT_NEVER : PHLAT_NULL;
        held->type = initial ? widen(w, constant_expression_type(&here, initial)) : held->type;
        held->bit = UINT64_C(1) << all->by_name.count % 64;
        *map_place(w->s, &w->keep, &all->by_name, each->name) = held;
    }
}

static writer **list_writers(worker *w, gathered_writes *all, const member *first, writer **end) {
    for (const member *each = first; each; each = each->next)
        if (whole_syntax(w, each)->size <= LONGEST_WRITER && writes_gathered(w, all, each)) {
            *end = TEMPORARY(w->s, writer, 1);
            (*end)->method = each;
            end = &(*end)->next;
        }
    return end;
}

static void follow_writers(worker *w, gathered_writes *all) {
    for (all->current = all->writers; all->current; all->current = all->current->next)
        if (!all->current->is_settled) {
            all->current->is_settled = true;
            attempt(w->s, follow_writer, &(following){w, all, all->current->method});
        }
}

static const gathered_writes *gather_writes(worker *w, const class_decl *decl) {
    gathered_writes *all = LASTING(w, gathered_writes, 1);
    const member *lists[] = {decl->first_member, lineage_of(w, decl)->first_imported};
    all->decl = decl;
    all->grew = true;
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        start_contents(w, all, lists[i]);
    list_writers(w, all, lists[1], list_writers(w, all, lists[0], &all->writers));
    for (unsigned round = 0; all->grew && round < MAX_GATHERING_ROUNDS; round++) {
        all->grew = false;
        follow_writers(w, all);
    }
    return all;
}

/* ---- Using ---- */

/* A property that only ever holds its empty default is filled by code that cannot be seen. */
static ref worth_presuming(worker *w, ref gathered, ref declared) {
    bool empty = lies_within(w, gathered, CELL_NULL | CELL_ARRAY_EMPTY) || gathered == PHLAT_BOOL;
    ref both = empty || is_unknown(w, gathered) ? PHLAT_NEVER : meet(w, gathered, declared);
    return both == PHLAT_NEVER || refines(w, declared, both) ? 0 : both;
}

value presumed_property(flow *f, const member_use *use, value declared) {
    const class_decl *decl = use->declared->owner;
    gathered_writes *gathering = f->unit->gathering;
    if (f->here.owner && may_be(f->w, declared.type, CELL_NULL) &&
        !is_unknown(f->w, declared.type) && descends_from(f->w, f->here.owner, decl) &&
        is_set_up_first(f->w, f->here.owner, use->declared))
        declared.flags |= V_RARE_NULL;
    if (f->unit->summary_depth == 0 || is_builtin(decl->file) || use->declared->file->in_library ||
        (gathering && gathering->decl != decl) || !says_little(f->w, use->declared))
        return declared;
    const gathered_writes *all = gathering ? gathering : published(&decl->writes);
    all = all ? all : publish(&decl->writes, gather_writes(f->w, decl));
    contents *held = map_get(&all->by_name, use->declared->name);
    ref type = held ? held->type : PHLAT_MIXED;
    if (gathering && held) {
        held->was_read = true;
        gathering->current->reads |= held->bit;
    } else {
        type = worth_presuming(f->w, written_in_use(f->w, type, &use->use, NULL), declared.type);
    }
    if (!type || type == PHLAT_MIXED)
        return declared;
    return only_presumed(type, declared.native);
}
