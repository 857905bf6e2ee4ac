#include "check/flow/members.h"

#include "check/flow/constants.h"
#include "check/flow/eloquent.h"
#include "check/flow/places.h"
#include "check/flow/property_uses.h"
#include "check/flow/results.h"
#include "check/model/class_header.h"
#include "check/model/lineage.h"
#include "core/generics/derive.h"

enum { MAX_MIXINS_IN_A_ROW = 4, MAX_FRUITLESS = 32 };

typedef enum { LACKS, MAY_HAVE, HAS } finding;

typedef struct {
    flow *f;
    member_access *access;
    ref key;
    bool through_class;
    member_use found[MAX_USES];
    /* Mixins that gave no use. Those that name each other are reached in many ways. */
    struct fruitless {
        ref mixin;
        uint32_t depth;
        finding result;
    } fruitless[MAX_FRUITLESS];
    uint32_t fruitless_count;
} search;

static finding add_use(search *q, member_use use) {
    if (q->access->count == MAX_USES)
        return MAY_HAVE;
    q->found[q->access->count++] = use;
    return HAS;
}

value property_value(flow *f, const member_use *use) {
    value held = value_in_use(f->w, &use->types->result, &use->use);
    held.flags |=
        marked_doubts(use->types->marks) | (is_builtin(use->declared->file) ? V_COARSE : 0);
    return presumed_property(f, use, held);
}

static finding use_member(search *q, const member *declared, ref instance, ref receiver) {
    flow *f = q->f;
    value whole = q->access->receiver;
    const class_decl *decl = class_of_type(f->w, instance);
    member_use use = {declared,
                      signature_in_use(f->w, declared),
                      {receiver, instance == receiver ? 0 : instance}};
    use.fixed = (declared->flags & (IS_PRIVATE | IS_FINAL)) || (decl->flags & IS_FINAL) ||
                (whole.flags & V_EXACT);
    use.fixed &= !is_trait(decl) && !(declared->flags & (IS_ABSTRACT | IS_MAGIC));
    use.certain = !(declared->flags & IS_MAGIC) && !is_trait(decl) &&
                  (!rests_on_docblock(whole) ||
                   refines(f->w, keep_families(f->w, whole.native, CELL_OBJECT), decl->type));
    if (declared->kind == M_PROPERTY)
        use.result = property_value(f, &use);
    else if (declared->kind != M_METHOD)
        use.result = constant_value(f->w, declared, use.fixed);
    if (declared->kind != M_METHOD && !use.certain)
        use.result.native = PHLAT_MIXED;
    return add_use(q, use);
}

static bool is_sealed(const class_lineage *lineage, member_kind kind) {
    uint32_t seals = kind == M_METHOD ? MARK_SEALS_METHODS : MARK_SEALS_PROPERTIES;
    uint32_t opens = kind == M_METHOD ? MARK_OPENS_METHODS : MARK_OPENS_PROPERTIES;
    return (lineage->marks & (seals | opens)) == seals;
}

static bool has_magic(search *q, const class_decl *decl, bool is_mixin) {
    worker *w = q->f->w;
    const class_lineage *lineage = lineage_of(w, decl);
    if (is_sealed(lineage, q->access->kind))
        return false;
    /* `Name::method()` reaches __call() only from an object of that class, or a mixin's. */
    const class_decl *scope = q->f->here.owner;
    bool has_object = !q->through_class || is_mixin || q->f->rebound ||
                      !(q->access->receiver.flags & V_EXACT) ||
                      (scope && (is_trait(scope) || descends_from(w, scope, decl)));
    if (q->access->kind == M_METHOD)
        return (lineage->marks & (MARK_MAGIC_MEMBERS | MARK_FORWARDS)) ||
               (has_object && find_method(w, decl, "__call")) ||
               (q->through_class && find_method(w, decl, "__callstatic"));
    return q->access->kind == M_PROPERTY && !q->through_class &&
           ((lineage->marks & (MARK_MAGIC_MEMBERS | MARK_DYNAMIC_PROPERTIES)) ||
            find_method(w, decl, "__get") || find_method(w, decl, "__set"));
}

/* A private member of the class that the code is in comes before a descendant's of that name. */
static const member *visible_member(search *q, const class_decl *decl) {
    worker *w = q->f->w;
    member_kind kind = q->access->kind;
    const class_decl *scope = q->f->here.owner;
    const member *own =
        scope && scope != decl && !q->through_class ? own_member(w, scope, kind, q->key) : NULL;
    if (own && (own->flags & IS_PRIVATE) && descends_from(w, decl, scope))
        return own;
    const member *found = find_member(w, decl, kind, q->key);
    if (!found || q->f->rebound || is_visible(w, found, found->flags & IS_VISIBILITY, scope))
        return found;
    const member *magic = find_magic_member(w, decl, kind, q->key);
    bool intercepted = find_method(w, decl,
                                   kind == M_PROPERTY ? "__get"
                                   : q->through_class ? "__callstatic"
                                                      : "__call");
    return magic || (intercepted && kind != M_CONSTANT) ? magic : found;
}

static finding search_type(search *q, ref type, ref receiver, uint32_t depth);

static finding search_mixin(search *q, ref mixin, uint32_t depth) {
    if (depth >= MAX_MIXINS_IN_A_ROW)
        return MAY_HAVE;
    for (uint32_t i = 0; i < q->fruitless_count; i++)
        if (q->fruitless[i].mixin == mixin && q->fruitless[i].depth == depth)
            return q->fruitless[i].result;
    uint32_t first = q->access->count;
    finding there = search_type(q, mixin, mixin, depth + 1);
    if (first == q->access->count && q->fruitless_count < MAX_FRUITLESS)
        q->fruitless[q->fruitless_count++] = (struct fruitless){mixin, depth, there};
    for (; first < q->access->count; first++) {
        q->found[first].certain = q->found[first].fixed = false;
        q->found[first].mixed_in = true;
        q->found[first].result.native = PHLAT_MIXED;
    }
    return there;
}

static finding search_mixins(search *q, const class_decl *decl, ref instance, uint32_t depth) {
    worker *w = q->f->w;
    const class_lineage *lineage = lineage_of(w, decl);
    finding best = LACKS;
    for (uint32_t i = 0; i < lineage->ancestor_count && best != HAS; i++) {
        const class_header *header = header_of(w, lineage->ancestors[i]);
        for (uint32_t k = 0; k < header->mixin_count && best != HAS; k++) {
            finding there = search_mixin(
                q, written_in_use(w, header->mixins[k], &(use_context){instance}, NULL), depth);
            best = there > best ? there : best;
        }
    }
    return best;
}

/* Eloquent passes on only calls. A builder or a relation gives itself in the place of the object
 * that it passed the call to. What is not found may be a column or a macro. */
static finding search_eloquent(search *q, const class_decl *decl, ref instance, ref receiver,
                               uint32_t depth) {
    worker *w = q->f->w;
    if (q->access->kind == M_PROPERTY) {
        ref held = related_models(w, instance, q->key);
        return held ? add_use(q, (member_use){.result = {held, PHLAT_MIXED, V_LOOSE}}) : MAY_HAVE;
    }
    const member *scope = depth == 0 ? find_scope(w, instance, q->access->name) : NULL;
    if (scope)
        return use_member(q, scope, instance, receiver);
    uint32_t first = q->access->count;
    ref builder = builder_of_model(w, instance);
    finding there = builder ? search_mixin(q, builder, depth) : LACKS;
    there = there == HAS ? HAS : search_mixins(q, decl, instance, depth);
    for (; first < q->access->count && !is_model(w, decl); first++)
        q->found[first].chained = receiver;
    return there == HAS ? HAS : MAY_HAVE;
}

/* The type of `name` or `value`, which an interface that only enums can implement has too; or 0. */
static ref enum_property(search *q, const class_decl *decl, ref instance) {
    worker *w = q->f->w;
    if (!is_interface(decl))
        return is_enum(decl) ? property_of(w->s, instance, q->key) : 0;
    if (q->key == make_name(w->s, "name") && descends_from_name(w, decl, "UnitEnum"))
        return PHLAT_NON_EMPTY_STRING;
    return q->key == make_name(w->s, "value") && descends_from_name(w, decl, "BackedEnum")
               ? PHLAT_ARRAY_KEY
               : 0;
}

static finding search_class(search *q, ref instance, ref receiver, uint32_t depth) {
    flow *f = q->f;
    const class_decl *decl = class_of_type(f->w, instance);
    if (!decl)
        return MAY_HAVE;
    ref built_in = q->access->kind == M_PROPERTY ? enum_property(q, decl, instance) : 0;
    if (built_in)
        return add_use(q, (member_use){.result = {built_in, rests_on_docblock(q->access->receiver)
                                                                ? widen(f->w, built_in)
                                                                : built_in}});
    const member *declared = visible_member(q, decl);
    if (declared)
        return use_member(q, declared,
                          kind_of(instance) == PHLAT_KIND_CALLABLE ? decl->type : instance,
                          receiver);
    if (q->access->kind != M_CONSTANT && (lineage_of(f->w, decl)->marks & MARK_ELOQUENT) &&
        has_magic(q, decl, depth > 0))
        return search_eloquent(q, decl, instance, receiver, depth);
    finding mixed_in =
        q->access->kind == M_CONSTANT ? LACKS : search_mixins(q, decl, instance, depth);
    return mixed_in == LACKS &&
                   (lineage_of(f->w, decl)->unknown_members || has_magic(q, decl, depth > 0))
               ? MAY_HAVE
               : mixed_in;
}

/* Any of the conjuncts may have it, and the first that does has the say. */
static finding search_conjuncts(search *q, const element *all, ref receiver, uint32_t depth) {
    finding best = LACKS;
    for (uint32_t i = 0; i < all->head.count && best != HAS; i++) {
        ref conjunct = all->parts[i].type;
        uint32_t kind = kind_of(conjunct);
        bool tests_member = kind == PHLAT_KIND_HAS_METHOD || kind == PHLAT_KIND_HAS_PROPERTY;
        /* A test for one member says nothing of any other. */
        bool tests_other =
            tests_member && name_fold(q->f->s, element_of(q->f->s, conjunct)->is.name) !=
                                name_fold(q->f->s, q->key);
        if (tests_other || kind == PHLAT_KIND_NEGATED || kind == PHLAT_KIND_MIXED ||
            kind == PHLAT_KIND_ITERABLE)
            continue;
        finding there = tests_member ? MAY_HAVE : search_type(q, conjunct, receiver, depth);
        best = there > best ? there : best;
    }
    return best == LACKS && !type_has(q->f->s, all->head.self, HAS_CLASS) ? MAY_HAVE : best;
}

static finding search_element(search *q, ref type, ref receiver, uint32_t depth) {
    flow *f = q->f;
    const element *is = element_of(f->s, type);
    if (kind_of(type) == PHLAT_KIND_INTERSECTED)
        return search_conjuncts(q, is, receiver, depth);
    if (kind_of(type) != PHLAT_KIND_OBJECT_SHAPE)
        return search_class(q, type, receiver, depth);
    const part *listed = q->access->kind == M_PROPERTY ? find_entry(f->s, is, q->key) : NULL;
    return listed ? add_use(q, (member_use){.result = {listed->type, PHLAT_MIXED}}) : MAY_HAVE;
}

static finding search_type(search *q, ref type, ref receiver, uint32_t depth) {
    ref_span members = members_of(q->f->s, upper_bound(q->f->w, type));
    finding worst = HAS;
    for (uint32_t i = 0; i < members.count; i++) {
        ref each = members.at[i];
        finding there =
            may_be(q->f->w, each, CELL_OBJECT)
                ? search_element(q, each, kind_of(receiver) == KIND_UNION ? each : receiver, depth)
                : HAS;
        worst = there < worst ? there : worst;
    }
    return worst;
}

/* The cases of one enum have the same methods, so many need only one look-up. */
static ref without_cases(flow *f, ref type) {
    ref_span members = members_of(f->s, type);
    ref_list enums = {0};
    for (uint32_t i = 0; i < members.count; i++) {
        ref each = members.at[i];
        ref_list_push(f->s, &enums,
                      kind_of(each) == PHLAT_KIND_ENUM
                          ? make_enum(f->s, element_of(f->s, each)->is.name, 0)
                          : each);
    }
    return make_union(f->s, enums.at, enums.count);
}

member_access *find_through(flow *f, value receiver, member_kind kind, ref name,
                            bool through_class) {
    member_access *access = TEMPORARY(f->s, member_access, 1);
    *access = (member_access){kind, name, receiver, .lacking = PHLAT_NEVER};
    access->unknown = !name || receiver.type == PHLAT_MIXED;
    search q;
    q.f = f;
    q.access = access;
    q.key = kind == M_METHOD && name ? name_fold(f->s, name) : name;
    q.through_class = through_class;
    q.fruitless_count = 0;
    ref_span members = members_of(f->s, receiver.type);
    if (members.count > MAX_USES)
        members = members_of(f->s, without_cases(f, receiver.type));
    for (uint32_t i = 0; name && i < members.count && receiver.type != PHLAT_MIXED; i++) {
        finding found = search_type(&q, members.at[i], members.at[i], 0);
        access->unknown |= found == MAY_HAVE;
        if (found == LACKS)
            access->lacking = make_either(f->s, access->lacking, members.at[i]);
    }
    if ((receiver.flags & V_PRESUMED) && (access->lacking != PHLAT_NEVER || access->count == 0))
        *access = (member_access){kind, name, without_presumption(receiver), .lacking = PHLAT_NEVER,
                                  .unknown = true};
    access->uses = pool_copy(f->s, &f->s->scratch, q.found, access->count * sizeof *q.found);
    return access;
}

member_access *find_on(flow *f, value receiver, member_kind kind, ref name) {
    return find_through(f, receiver, kind, name, false);
}

bool has_magic_getter(flow *f, ref type) {
    ref_span members = members_of(f->s, upper_bound(f->w, type));
    for (uint32_t i = 0; i < members.count; i++) {
        const class_decl *decl = class_of_type(f->w, members.at[i]);
        if (decl && find_method(f->w, decl, "__get"))
            return true;
    }
    return false;
}

value accessed_value(flow *f, const member_access *access) {
    if (access->receiver.type == PHLAT_NEVER)
        return (value){PHLAT_NEVER, PHLAT_MIXED};
    if (access->unknown || access->count == 0 || access->lacking != PHLAT_NEVER)
        return UNKNOWN;
    value all = NOTHING;
    for (uint32_t i = 0; i < access->count; i++)
        all = join_values(f->w, all, access->uses[i].result);
    all.flags |= presumption_in(access->receiver);
    bool generic = access->uses[0].types && access->uses[0].types->result.type &&
                   type_has(f->s, access->uses[0].types->result.type, HAS_TEMPLATE | HAS_ORIGIN);
    if (generic || access->count > 1 || !access->uses[0].types)
        all.flags |=
            access->receiver.flags & V_CONTAGIOUS & ~(uint32_t)(V_RARE_FALSE | V_RARE_NULL);
    return all;
}

ref instances_named(worker *w, ref type, ref unused) {
    (void)unused;
    ref_span members = members_of(w->s, type);
    ref_list found = {0};
    for (uint32_t i = 0; i < members.count; i++) {
        ref each = members.at[i], name = literal_string(w->s, each);
        if (name && name != PHLAT_EMPTY_STRING)
            each = class_type(w, slice_name(w->s, unrooted(name_slice(w->s, name))));
        else if (may_be(w, upper_bound(w, each), CELLS_STRING))
            each = may_be(w, upper_bound(w, each), CELL_OBJECT) ? PHLAT_OBJECT
                                                                : derive_instances(w->s, each);
        if (each == PHLAT_OBJECT || each == PHLAT_NEVER)
            return PHLAT_OBJECT;
        ref_list_push(w->s, &found, keep_families(w, each, CELL_OBJECT));
    }
    type = make_union(w->s, found.at, found.count);
    return type == PHLAT_NEVER ? PHLAT_OBJECT : with_late_binding(w, type, PHLAT_OBJECT_STATIC);
}
