/* The graph of class-likes: its records, its edges, and a search that visits parents first. */
#include <stdarg.h>
#include <stdio.h>

#include "core/types/node.h"
#include "core/world/making.h"

static const char *const KNOWN_SPELLINGS[KNOWN_COUNT] = {[KNOWN_CLOSURE] = "Closure",
                                                         [KNOWN_TRAVERSABLE] = "Traversable",
                                                         [KNOWN_STRINGABLE] = "Stringable",
                                                         [KNOWN_UNIT_ENUM] = "UnitEnum",
                                                         [KNOWN_BACKED_ENUM] = "BackedEnum",
                                                         [KNOWN_INVOKE] = "__invoke",
                                                         [KNOWN_TO_STRING] = "__toString",
                                                         [KNOWN_BIND] = "bind",
                                                         [KNOWN_BIND_TO] = "bindTo",
                                                         [KNOWN_CALL] = "call",
                                                         [KNOWN_FROM_CALLABLE] = "fromCallable",
                                                         [KNOWN_CASES] = "cases",
                                                         [KNOWN_FROM] = "from",
                                                         [KNOWN_TRY_FROM] = "tryFrom"};

void linker_learn_names(phlat_session *s, ref known[static KNOWN_COUNT]) {
    for (size_t i = 0; i < KNOWN_COUNT; i++)
        known[i] = name_fold(s, make_name(s, KNOWN_SPELLINGS[i]));
}

static known_name known_class(const phlat_world *world, ref folded) {
    known_name which = 0;
    while (which < KNOWN_CLASS_COUNT && world->known[which] != folded)
        which++;
    return which;
}

const char *linker_fault(linker *self, const char *format, ...) {
    char message[sizeof self->s->error.message];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    size_t length = strlen(message);
    return memcpy(KEEP(self->s, &self->world->memory, char, length + 1), message, length);
}

/* ---- Records ---- */

static void complete_traversable(linker *self, class_info *info) {
    static const char *const NAMES[] = {"TKey", "TValue"};
    template_info *templates = KEEP(self->s, &self->world->memory, template_info, 2);
    for (size_t i = 0; i < 2; i++) {
        ref name = make_name(self->s, NAMES[i]);
        template_info standard = {name, make_template_of(self->s, name, info->name), PHLAT_MIXED};
        templates[i] = info->template_count == 2 ? info->templates[i] : standard;
        templates[i].variance = VARIANCE_COVARIANT;
    }
    info->templates = templates;
    info->template_count = 2;
}

/* PHP's own types are what they are, whatever the world declares. */
static void complete_known(linker *self, class_info *info, known_name which) {
    if (!(info->flags & CLASS_DECLARED))
        info->name = make_name(self->s, KNOWN_SPELLINGS[which]);
    info->flags &= (uint8_t) ~(CLASS_FINAL | CLASS_ABSTRACT);
    info->flags |= CLASS_DECLARED | (which == KNOWN_CLOSURE ? CLASS_FINAL : 0);
    info->kinds = which == KNOWN_CLOSURE ? PHLAT_NAMES_CLASS : PHLAT_NAMES_INTERFACE;
    if (which == KNOWN_TRAVERSABLE)
        complete_traversable(self, info);
}

/* An enum whose cases have values is backed, even if it does not say by what. */
static void complete_enum(class_info *info) {
    member_span cases = declared_members(info->declared, LIST_CASES);
    info->flags |= CLASS_FINAL;
    info->flags &= (uint8_t)~CLASS_ABSTRACT;
    info->cases = cases.at;
    info->case_count = cases.count;
    info->backing = info->declared->backing;
    uint32_t kind = cases.count > 0 ? kind_of(cases.at[0].type) : 0;
    if (!info->backing && (kind == PHLAT_KIND_INT || kind == PHLAT_KIND_STRING))
        info->backing = PHLAT_PRELUDE(kind, 0);
}

static class_record *add_record(linker *self, ref name, ref folded,
                                const class_declaration *declared) {
    static const member_info NO_MEMBERS[1];
    static const class_declaration UNDECLARED = {.kinds = PHLAT_NAMES_ANY, .members = NO_MEMBERS};
    class_record *record = KEEP(self->s, &self->world->memory, class_record, 1);
    class_info *info = &record->info;
    record->described = declared != NULL;
    info->name = declared ? declared->name : name;
    if (declared && (declared->flags & CLASS_ONLY_NAMED))
        declared = NULL;
    info->declared = declared ? declared : &UNDECLARED;
    info->folded = folded;
    info->kinds = info->declared->kinds;
    info->flags = declared ? declared->flags | CLASS_DECLARED : 0;
    info->templates = info->declared->templates;
    info->template_count = info->declared->template_count;
    info->bit = (uint64_t)1 << (node_of(self->s, folded)->rank & 63);
    known_name which = known_class(self->world, folded);
    if (which != KNOWN_CLASS_COUNT)
        complete_known(self, info, which);
    bool is_enum = info->kinds == PHLAT_NAMES_ENUM;
    if (is_enum)
        complete_enum(info);
    else
        info->flags &= (uint8_t)~CLASS_CASES_KNOWN;
    /* make_object() would fold the name again, which is a third of the cost of linking. */
    info->type = node_intern_element(self->s, is_enum ? PHLAT_KIND_ENUM : PHLAT_KIND_OBJECT,
                                     &(payload){.name = info->name, .folded = folded}, NULL, 0);
    name_table_add(self->s, self->records, self->records_memory, folded, record);
    *(self->last ? &self->last->next : &self->first) = record;
    self->last = record;
    self->count++;
    return record;
}

void linker_declare(linker *self, const class_declaration *declared) {
    if (name_table_find(self->records, declared->folded))
        session_fail(self->s, PHLAT_ERR_WORLD, "class %s, name: declared twice",
                     name_text(self->s, declared->name));
    (void)add_record(self, declared->name, declared->folded, declared);
}

class_record *linker_record(linker *self, ref name, ref folded) {
    const name_slot *slot = name_table_find(self->records, folded);
    if (!slot && self->earlier)
        slot = name_table_find(self->earlier, folded);
    if (slot)
        return slot->value;
    if (!self->describe)
        return add_record(self, name, folded, NULL);
    /* Which mention comes first depends on the queries, so its spelling is not kept. */
    return add_record(self, folded, folded, self->describe(self, folded));
}

static class_record *known_record(linker *self, known_name which) {
    return linker_record(self, self->world->known[which], self->world->known[which]);
}

void linker_add_builtins(linker *self) {
    self->world->closure = &known_record(self, KNOWN_CLOSURE)->info;
    self->world->traversable = &known_record(self, KNOWN_TRAVERSABLE)->info;
}

/* ---- Edges ---- */

class_edge *linker_add_edge(linker *self, arena *memory, class_edge **list, class_record *to) {
    class_edge *edge = KEEP(self->s, memory, class_edge, 1);
    *edge = (class_edge){to, NULL, *list};
    *list = edge;
    return edge;
}

static void add_implied_parents(linker *self, class_record *record) {
    const class_info *info = &record->info;
    const ref *known = self->world->known;
    arena *scratch = &self->s->scratch;
    if (info->backing)
        linker_add_edge(self, scratch, &record->parents, known_record(self, KNOWN_BACKED_ENUM));
    if (info->kinds == PHLAT_NAMES_ENUM || info->folded == known[KNOWN_BACKED_ENUM])
        linker_add_edge(self, scratch, &record->parents, known_record(self, KNOWN_UNIT_ENUM));
    if (info->folded != known[KNOWN_STRINGABLE] &&
        declared_member(info->declared, LIST_METHODS, known[KNOWN_TO_STRING]))
        linker_add_edge(self, scratch, &record->parents, known_record(self, KNOWN_STRINGABLE));
}

/* A parent that was kept as a name gets its type here, where that costs no interning. */
static void add_declared_parent(linker *self, class_record *record, member_info *declared) {
    const element *written = declared->name ? NULL : element_of(self->s, declared->type);
    class_record *parent = written ? linker_record(self, written->is.name, written->is.folded)
                                   : linker_record(self, declared->name, declared->type);
    linker_add_edge(self, &self->s->scratch, &record->parents, parent)->written = written;
    if (!written)
        *declared = (member_info){0, parent->info.type};
}

/* Each edge goes in front of the others, so the declared parents are added last, backwards. */
static void add_edges(linker *self, class_record *record) {
    arena *scratch = &self->s->scratch;
    add_implied_parents(self, record);
    member_span parents = declared_members(record->info.declared, LIST_PARENTS);
    for (uint32_t i = parents.count; i-- > 0;)
        add_declared_parent(self, record, (member_info *)&parents.at[i]);
    member_span listed = declared_members(record->info.declared, LIST_INHERITORS);
    for (uint32_t i = 0; i < listed.count; i++)
        linker_add_edge(self, scratch, &record->inheritors,
                        linker_record(self, listed.at[i].name, listed.at[i].type));
}

/* ---- The search ---- */

typedef struct {
    class_record *record;
    const class_edge *next;
} step;

/* A short cycle is told from its first name in the alphabet, wherever the search came in. */
static const char *describe_cycle(linker *self, const step *cycle, uint32_t length) {
    enum { MOST_NAMED = 8 };
    uint32_t named = length < MOST_NAMED ? length : MOST_NAMED;
    uint32_t first = 0;
    for (uint32_t i = 1; i < length && length == named; i++)
        if (strcmp(name_text(self->s, cycle[i].record->info.folded),
                   name_text(self->s, cycle[first].record->info.folded)) < 0)
            first = i;
    char names[sizeof self->s->error.message] = "";
    for (uint32_t i = 0; i < named; i++) {
        size_t used = strlen(names);
        (void)snprintf(names + used, sizeof names - used, "%s -> ",
                       name_text(self->s, cycle[(first + i) % length].record->info.name));
    }
    return linker_fault(self, "a cycle of parents: %s%s%s", names, named < length ? "... -> " : "",
                        name_text(self->s, cycle[first].record->info.name));
}

/* A final class with a child is not final. A callback has already said that it is, to queries that
 * have been answered, so there the child is at fault. */
static void check_parents(linker *self, class_record *record) {
    class_info *info = &record->info;
    for (const class_edge *edge = record->parents; edge; edge = edge->next) {
        class_info *parent = &edge->to->info;
        if (!info->fault)
            info->fault = parent->fault;
        if (!(parent->flags & CLASS_FINAL))
            continue;
        if (!self->describe)
            parent->flags &= (uint8_t)~CLASS_FINAL;
        else if (!info->fault)
            info->fault =
                linker_fault(self, "%s extends %s, which is final", name_text(self->s, info->name),
                             name_text(self->s, parent->name));
    }
}

static void search_from(linker *self, class_record *start, step *path) {
    uint32_t depth = 0;
    for (class_record *entered = start; entered || depth > 0;) {
        if (entered) {
            entered->state = ON_PATH;
            entered->place = depth;
            path[depth++] = (step){entered, entered->parents};
            entered = NULL;
        }
        step *top = &path[depth - 1];
        if (!top->next) {
            check_parents(self, top->record);
            link_ancestry(self, top->record);
            link_under_sealed(self, top->record);
            top->record->state = LINKED;
            depth--;
            continue;
        }
        class_record *parent = top->next->to;
        top->next = top->next->next;
        if (parent->state == UNVISITED)
            entered = parent;
        else if (parent->state == ON_PATH && !top->record->info.fault)
            top->record->info.fault =
                describe_cycle(self, path + parent->place, depth - parent->place);
    }
}

void linker_run(linker *self) {
    /* Records that an edge makes join the end of the list, and get their turn. */
    for (class_record *record = self->first; record; record = record->next)
        add_edges(self, record);
    for (class_record *record = self->first; record; record = record->next)
        link_listed_inheritors(self, record);
    self->gathered = SCRATCH(self->s, gathered_ancestors, 1);
    memset(self->gathered->places, 0, sizeof self->gathered->places);
    step *path = SCRATCH(self->s, step, self->count);
    for (class_record *record = self->first; record; record = record->next)
        if (record->state == UNVISITED)
            search_from(self, record, path);
    finish_sealed(self);
}
