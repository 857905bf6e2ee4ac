#include "check/model/lineage.h"

#include "check/model/declare_class.h"
#include "check/model/stub_overrides.h"
#include "check/model/tags.h"

/* A parent with more ancestors than this counts as unknown. */
enum { MAX_ANCESTORS = 500 };

typedef struct {
    const class_decl *at[MAX_ANCESTORS];
    uint32_t count;
} class_set;

static bool add_to_set(class_set *set, const class_decl *decl) {
    for (uint32_t i = 0; i < set->count; i++)
        if (set->at[i] == decl)
            return true;
    if (set->count < MAX_ANCESTORS)
        set->at[set->count++] = decl;
    return set->count < MAX_ANCESTORS;
}

static const class_decl *linked_class(worker *w, const class_decl *decl, const parent_link *link) {
    const key_map *shadowed = &decl->file->shadowed;
    const class_decl *own = shadowed->count ? map_get(shadowed, name_fold(w->s, link->name)) : NULL;
    return own && own != decl ? own : find_class(w, link->name);
}

typedef enum { LINK_SOUND, LINK_CYCLIC, LINK_TOO_DEEP } link_health;

/* This goes by names alone, so that the answer is the same wherever a cycle is entered. */
static link_health health_of(worker *w, const class_decl *decl, const class_decl *parent) {
    class_set seen;
    seen.at[0] = parent;
    seen.count = 1;
    for (uint32_t next = 0; next < seen.count; next++) {
        const class_decl *each = seen.at[next];
        if (each == decl)
            return LINK_CYCLIC;
        for (uint32_t i = 0; i < each->parent_count; i++) {
            const class_decl *above = linked_class(w, each, &each->parents[i]);
            if (above && !add_to_set(&seen, above))
                return LINK_TOO_DEEP;
        }
    }
    return LINK_SOUND;
}

/* ---- Traits ---- */

typedef struct {
    lexical here;
    class_lineage *made;
    member **next;
} importer;

static member *copy_for(worker *w, const class_decl *user, const member *original, ref name,
                        ref key) {
    member *copy = LASTING(w, member, 1);
    *copy = (member){
        original->kind, original->flags,     original->marks, name,         key,
        user,           original->declaring, original->file,  original->at, original->holder,
        original->tag,  original->stub};
    apply_stub_to_import(copy);
    return copy;
}

static member *import_member(importer *im, const member *original, ref name) {
    worker *w = im->here.w;
    ref key = original->kind == M_METHOD ? name_fold(w->s, name) : name;
    uint64_t place_key = member_key(original->kind, key, original->flags & IS_MAGIC);
    const member *earlier = map_get(&im->made->imported, place_key);
    if (written_member(w, im->here.owner, place_key) ||
        (earlier && (!(earlier->flags & IS_ABSTRACT) || (original->flags & IS_ABSTRACT))))
        return NULL;
    member *copy = copy_for(w, im->here.owner, original, name, key);
    *map_place(w->s, &w->keep, &im->made->imported, place_key) = copy;
    *im->next = copy;
    im->next = &copy->next;
    return copy;
}

/* The method that an `as` or an `insteadof` names. */
static const member *method_in_rule(const importer *im, const syntax *rule) {
    worker *w = im->here.w;
    const class_decl *decl = im->here.owner;
    const syntax *named = child_at(rule, 0);
    const class_decl *only =
        named ? find_class(w, class_name_at(&im->here, text_in(&im->here, named))) : NULL;
    ref key = fold_slice(w->s, text_in(&im->here, child_at(rule, 1)));
    for (uint32_t i = 0; i < decl->parent_count; i++) {
        const class_decl *used = im->made->parents[i];
        const member *found =
            used && decl->parents[i].how == BY_TRAIT_USE && (!named || used == only)
                ? own_member(w, used, M_METHOD, key)
                : NULL;
        if (found)
            return found;
    }
    return NULL;
}

static void apply_trait_rule(importer *im, const syntax *rule) {
    worker *w = im->here.w;
    const member *method = method_in_rule(im, rule);
    if (!method)
        return;
    const syntax *alias = rule->kind == N_TRAIT_ALIAS ? child_at(rule, 2) : NULL;
    member *copy = import_member(
        im, method, alias ? slice_name(w->s, text_in(&im->here, alias)) : method->name);
    if (!alias)
        copy = map_get(&im->made->imported, member_key(M_METHOD, method->key, false));
    if (copy && rule->kind == N_TRAIT_ALIAS)
        copy->flags = (copy->flags & ~(uint32_t)(rule->flags & IS_VISIBILITY ? IS_VISIBILITY : 0)) |
                      (rule->flags & (IS_VISIBILITY | IS_FINAL));
}

static void apply_trait_rules(importer *im, syntax_kind kind) {
    const syntax *members = child_at(im->here.owner->at, CLASS_MEMBERS);
    EACH_CHILD (statement, members) {
        if (statement->kind != N_TRAIT_USE)
            continue;
        EACH_CHILD_BUT_FIRST (rule, statement)
            if (rule->kind == kind)
                apply_trait_rule(im, rule);
    }
}

static void note_lender(importer *im, uint64_t key, const class_decl *trait) {
    void **place = map_place(im->here.w->s, &im->here.w->keep, &im->made->lenders, key);
    *place = *place ? *place : (void *)trait;
}

static void import_trait(importer *im, const class_decl *used) {
    worker *w = im->here.w;
    if (!im->here.file->outlined) {
        EACH_MEMBER (each, written_members(w, used))
            import_member(im, each, each->name);
        EACH_MEMBER (each, imported_members(w, used))
            import_member(im, each, each->name);
        return;
    }
    const class_lineage *lineage = lineage_of(w, used);
    for (const member *each = used->first_member; each; each = each->next)
        import_member(im, each, each->name);
    for (const member *each = lineage->first_imported; each; each = each->next)
        import_member(im, each, each->name);
    for (const unread_method *each = used->first_unread; each; each = each->next)
        note_lender(im, each->key, used);
    for (uint32_t i = 0; i < lineage->lenders.capacity; i++)
        if (lineage->lenders.slots[i].key)
            note_lender(im, lineage->lenders.slots[i].key, used);
}

static void import_traits(worker *w, const class_decl *decl, class_lineage *made) {
    importer im = {lexical_at(w, decl->file, decl->at, decl), made, &made->first_imported};
    apply_trait_rules(&im, N_TRAIT_CHOICE);
    for (uint32_t i = 0; i < decl->parent_count; i++) {
        const class_decl *used = made->parents[i];
        if (used && decl->parents[i].how == BY_TRAIT_USE && is_trait(used))
            import_trait(&im, used);
    }
    apply_trait_rules(&im, N_TRAIT_ALIAS);
}

/* ---- Ancestors ---- */

static void list_ancestors(worker *w, const class_decl *decl, class_lineage *made) {
    class_set all;
    all.at[0] = decl;
    all.count = 1;
    for (const class_decl *above = made->parent; above; above = lineage_of(w, above)->parent)
        add_to_set(&all, above);
    for (uint32_t i = 0; i < decl->parent_count; i++) {
        const class_lineage *above = made->parents[i] ? lineage_of(w, made->parents[i]) : NULL;
        for (uint32_t k = 0; above && k < above->ancestor_count; k++)
            made->unknown_parents |= !add_to_set(&all, above->ancestors[k]);
    }
    made->ancestors = pool_copy(w->s, &w->keep, all.at, all.count * sizeof *all.at);
    made->ancestor_count = all.count;
    for (uint32_t i = 0; i < all.count; i++) {
        made->marks |= all.at[i]->marks;
        made->has_magic_members |= all.at[i]->has_magic_members || all.at[i]->stub;
        made->unknown_members |= (all.at[i]->flags & IS_BROKEN) != 0;
    }
}

static const class_lineage *link_class(worker *w, const class_decl *decl) {
    class_lineage *made = LASTING(w, class_lineage, 1);
    made->parents = LASTING(w, const class_decl *, decl->parent_count);
    bool uses_traits = false;
    for (uint32_t i = 0; i < decl->parent_count; i++) {
        const class_decl *parent = linked_class(w, decl, &decl->parents[i]);
        link_health health = parent ? health_of(w, decl, parent) : LINK_SOUND;
        made->parents[i] = parent = health == LINK_SOUND ? parent : NULL;
        made->cyclic |= health == LINK_CYCLIC;
        /* PHP 7 has no Stringable. */
        made->unknown_parents |=
            parent ? lineage_of(w, parent)->unknown_parents : decl->parents[i].at != NULL;
        uses_traits |= decl->parents[i].how == BY_TRAIT_USE;
        if (decl->parents[i].how == BY_EXTENDING)
            made->parent = parent;
    }
    list_ancestors(w, decl, made);
    made->unknown_members |= made->unknown_parents || is_trait(decl);
    if (uses_traits)
        import_traits(w, decl, made);
    return made;
}

const class_lineage *lineage_of(worker *w, const class_decl *decl) {
    const class_lineage *found = published(&decl->lineage);
    return found ? found : publish(&decl->lineage, link_class(w, decl));
}

bool descends_from(worker *w, const class_decl *decl, const class_decl *ancestor) {
    const class_lineage *lineage = lineage_of(w, decl);
    for (uint32_t i = 0; i < lineage->ancestor_count; i++)
        if (lineage->ancestors[i] == ancestor)
            return true;
    return false;
}

bool descends_from_name(worker *w, const class_decl *decl, const char *name) {
    return descends_from(w, decl, find_class(w, make_name(w->s, name)));
}

/* ---- Members ---- */

/* Threads that race for a copy all get the one that is in the list first. */
static const member *borrowed_copy(worker *w, const class_decl *decl, const member *original) {
    _Atomic(const void *) *list = (_Atomic(const void *) *)&lineage_of(w, decl)->borrowed;
    member *copy = NULL;
    for (const void *first = published(list);;) {
        for (const member *each = first; each; each = each->next)
            if (each->at == original->at && each->key == original->key)
                return each;
        copy = copy ? copy : copy_for(w, decl, original, original->name, original->key);
        copy->next = (member *)first;
        if (atomic_compare_exchange_strong_explicit(list, &first, copy, memory_order_acq_rel,
                                                    memory_order_acquire))
            return copy;
    }
}

static const member *member_in(worker *w, const class_decl *decl, uint64_t key) {
    const member *found = written_member(w, decl, key);
    if (found)
        return found;
    const class_lineage *lineage = lineage_of(w, decl);
    found = map_get(&lineage->imported, key);
    if (lineage->lenders.count == 0 || (found && !(found->flags & IS_ABSTRACT)))
        return found;
    uint64_t hashed = unread_key_for(w, key);
    const class_decl *lender = hashed ? map_get(&lineage->lenders, hashed) : NULL;
    const member *lent = lender ? member_in(w, lender, key) : NULL;
    return lent && !(lent->flags & IS_ABSTRACT) ? borrowed_copy(w, decl, lent) : found;
}

/* Appends what the class borrows of `offered`, but for any that it has from another trait too. */
static void add_borrowed(worker *w, const class_decl *decl, const class_decl *trait,
                         const member *const *offered, const member ***end) {
    const class_lineage *lineage = lineage_of(w, decl);
    EACH_MEMBER (each, offered) {
        uint64_t key = member_key(each->kind, each->key, each->flags & IS_MAGIC);
        uint64_t hashed = unread_key_for(w, key);
        if (!hashed || map_get(&lineage->lenders, hashed) != trait ||
            member_in(w, trait, key) != each)
            continue;
        const member *found = member_in(w, decl, key);
        if (found && found->declaring != decl && found != map_get(&lineage->imported, key))
            *(*end)++ = found;
    }
}

const member *const *imported_members(worker *w, const class_decl *decl) {
    const class_lineage *lineage = lineage_of(w, decl);
    uint32_t most = lineage->lenders.count * decl->parent_count;
    for (const member *each = lineage->first_imported; each; each = each->next)
        most++;
    const member **all = SCRATCH(w->s, const member *, most + 1), **end = all;
    for (const member *each = lineage->first_imported; each; each = each->next)
        *end++ = each;
    for (uint32_t i = 0; lineage->lenders.count > 0 && i < decl->parent_count; i++) {
        const class_decl *trait = lineage->parents[i];
        if (!trait || !is_trait(trait))
            continue;
        add_borrowed(w, decl, trait, written_members(w, trait), &end);
        add_borrowed(w, decl, trait, imported_members(w, trait), &end);
    }
    *end = NULL;
    return all;
}

const member *own_member(worker *w, const class_decl *decl, member_kind kind, ref key) {
    return member_in(w, decl, member_key(kind, key, false));
}

static bool adds_interfaces(const class_decl *decl) {
    for (uint32_t i = 0; i < decl->parent_count; i++)
        if (decl->parents[i].how == BY_IMPLEMENTING)
            return true;
    return false;
}

static const member *search_ancestors(worker *w, const class_decl *decl, uint64_t key);

/* An abstract member of a trait yields to one that the class inherits. */
static const member *search_each_ancestor(worker *w, const class_decl *decl, uint64_t key) {
    const class_lineage *lineage = lineage_of(w, decl);
    const member *required = NULL;
    uint32_t first = 0;
    /* Many classes share a parent, whose answer is remembered. */
    if (lineage->parent && !lineage->cyclic && lineage->ancestor_count < MAX_ANCESTORS &&
        !member_in(w, decl, key)) {
        const member *inherited = search_ancestors(w, lineage->parent, key);
        if ((inherited && !(inherited->flags & IS_ABSTRACT)) || !adds_interfaces(decl))
            return inherited;
        if (!inherited)
            first = 1 + lineage_of(w, lineage->parent)->ancestor_count;
    }
    for (uint32_t i = first; i < lineage->ancestor_count; i++) {
        const class_decl *each = lineage->ancestors[i];
        const member *found = i == 0 || !is_trait(each) ? member_in(w, each, key) : NULL;
        if (!found)
            continue;
        if (!(found->flags & IS_ABSTRACT))
            return found;
        bool hides = !required && found->owner == found->declaring && !is_interface(each);
        if (hides)
            return found;
        if (!required || (is_interface(required->owner) && descends_from(w, each, required->owner)))
            required = found;
    }
    return required;
}

static const member *search_ancestors(worker *w, const class_decl *decl, uint64_t key) {
    struct lookup *slot = lookup_for(w, decl, key);
    if (slot->within != decl || slot->key != key) {
        const member *found = search_each_ancestor(w, decl, key);
        *slot = (struct lookup){decl, key, found};
    }
    return slot->found;
}

const member *find_real_member(worker *w, const class_decl *decl, member_kind kind, ref key) {
    return search_ancestors(w, decl, member_key(kind, key, false));
}

const member *find_magic_member(worker *w, const class_decl *decl, member_kind kind, ref key) {
    return lineage_of(w, decl)->has_magic_members
               ? search_ancestors(w, decl, member_key(kind, key, true))
               : NULL;
}

const member *find_member(worker *w, const class_decl *decl, member_kind kind, ref key) {
    const member *real = find_real_member(w, decl, kind, key);
    if (kind == M_CONSTANT || (real && real->owner == decl))
        return real;
    const member *magic = find_magic_member(w, decl, kind, key);
    bool nearer =
        magic &&
        (!real || (magic->owner != real->owner && descends_from(w, magic->owner, real->owner)));
    return nearer ? magic : real;
}

const member *find_method(worker *w, const class_decl *decl, const char *name) {
    return find_real_member(w, decl, M_METHOD, make_name(w->s, name));
}

/* A protected member is seen by all that descend from the class that first declared it. */
bool is_visible(worker *w, const member *declared, uint32_t visibility, const class_decl *scope) {
    if (visibility & (IS_PUBLIC | IS_PUBLIC_SET))
        return true;
    if (!scope || (visibility & (IS_PRIVATE | IS_PRIVATE_SET)))
        return scope == declared->owner;
    const class_decl *root = declared->owner;
    if (!root)
        return true;
    for (const class_decl *above = root; above; above = lineage_of(w, above)->parent) {
        const member *twin = own_member(w, above, declared->kind, declared->key);
        root = twin && !(twin->flags & IS_PRIVATE) ? above : root;
    }
    return descends_from(w, scope, root) || descends_from(w, declared->owner, scope);
}

uint32_t overridden_members(worker *w, const member *declared, const member *out[MAX_OVERRIDDEN]) {
    const class_decl *owner = declared->owner;
    uint32_t count = 0;
    for (uint32_t i = 0; owner && i < owner->parent_count && count < MAX_OVERRIDDEN; i++) {
        const class_decl *parent = lineage_of(w, owner)->parents[i];
        const member *next =
            parent ? find_real_member(w, parent, declared->kind, declared->key) : NULL;
        if (!next || next->at == declared->at)
            continue;
        bool binds = owner->parents[i].how == BY_TRAIT_USE ? next->flags & IS_ABSTRACT
                                                           : !(next->flags & IS_PRIVATE);
        uint32_t seen = 0;
        while (seen < count && !descends_from(w, out[seen]->owner, next->owner))
            seen++;
        if (binds && seen == count)
            out[count++] = next;
    }
    return count;
}
