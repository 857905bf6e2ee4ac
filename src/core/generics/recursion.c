/* Recursive aliases. An alias may contain itself inside an array, a shape, a callable or a template
 * argument. It then stays in types as one element, which carries the masks and traits of its body,
 * and the lattice unfolds it as far as a question needs.
 *
 * To make that element, the body of every alias that it leads to is *sketched*: expanded with no
 * scope, and with the aliases in it left as names. All that follows is a function of the sketches,
 * so the element is the same whichever alias was met first. */
#include "core/generics/expander.h"
#include "core/world/world.h"

/* Each round carries the masks through one more alias. They are safe after any number. */
enum { MASK_ROUNDS = 8 };

/* Aliases are known by their place in these lists. The first is the one that was met twice. */
struct sketcher {
    ref_list keys, bodies, sketches;
    ref_map places;       /* From a key, counted from 1. */
    ref_list users, used; /* Pairs of places: the body of the first names the second. */
    ref_list templates;
};

static uint32_t place_of(const sketcher *all, ref key) {
    return ref_map_get(&all->places, key) - 1;
}

ref sketch_alias(expander *x, ref key, ref body) {
    phlat_session *s = x->walk.s;
    sketcher *all = x->sketch;
    if (!ref_map_get(&all->places, key)) {
        ref_list_push(s, &all->keys, key);
        ref_list_push(s, &all->bodies, body);
        ref_map_put(s, &all->places, key, all->keys.count);
    }
    ref_list_push(s, &all->users, all->sketches.count);
    ref_list_push(s, &all->used, place_of(all, key));
    return key;
}

static definition definition_of(const phlat_session *s, ref key, const definition *outer) {
    const payload *is = &element_of(s, key)->is;
    return (definition){PHLAT_EXPAND_ALIASES, is->member ? is->name : 0,
                        is->member ? is->member : is->name, outer, .sketched = true};
}

static void sketch_next(expander *x, sketcher *all) {
    phlat_session *s = x->walk.s;
    uint32_t place = all->sketches.count;
    definition named = definition_of(s, all->keys.at[place], x->work->open);
    for (const definition *open = named.outer; open; open = open->outer)
        if (open->sketched && open->name == named.name && open->owner == named.owner)
            definition_fail_cycle(s, &named);
    expander plain = expander_new(s, x->work);
    plain.sketch = all;
    plain.free_templates = &all->templates;
    ref_list_push(s, &all->sketches, expand_body(&plain, named, all->bodies.at[place]));
}

/* ---- Cycles that build no value ---- */

typedef enum { UNSEEN, ON_PATH, CLEARED } visit;

/* Follows the aliases that stand for the very same value as `type`. */
static void refuse_bare_cycles(expander *x, const sketcher *all, uint8_t *visits, ref type,
                               const definition *path) {
    phlat_session *s = x->walk.s;
    if (!type_has(s, type, HAS_UNRESOLVED))
        return;
    expander_descend(x);
    if (is_combination(type) || kind_of(type) == PHLAT_KIND_TEMPLATE) {
        for (uint32_t i = 0; i < node_of(s, type)->count; i++)
            refuse_bare_cycles(x, all, visits, child_of(s, type, i), path);
    } else if (ref_map_get(&all->places, type) && visits[place_of(all, type)] != CLEARED) {
        uint32_t place = place_of(all, type);
        definition named = definition_of(s, type, path);
        if (visits[place] == ON_PATH)
            definition_fail_cycle(s, &named);
        visits[place] = ON_PATH;
        refuse_bare_cycles(x, all, visits, all->sketches.at[place], &named);
        visits[place] = CLEARED;
    }
    x->work->depth--;
}

/* ---- The elements ---- */

static uint8_t *cleared_marks(phlat_session *s, const sketcher *all) {
    return memset(SCRATCH(s, uint8_t, all->keys.count), 0, all->keys.count);
}

/* Marks the aliases that lead back to the first. */
static const uint8_t *find_cycle(expander *x, const sketcher *all) {
    uint8_t *leads_back = cleared_marks(x->walk.s, all);
    for (bool grew = true; grew;) {
        grew = false;
        expander_spend(x, all->users.count / 16);
        for (uint32_t i = all->users.count; i-- > 0;) {
            uint32_t user = all->users.at[i], used = all->used.at[i];
            if (!leads_back[user] && (used == 0 || leads_back[used])) {
                leads_back[user] = true;
                grew = true;
            }
        }
    }
    return leads_back;
}

typedef struct {
    rewriter walk;
    const sketcher *all;
    const ref *elements;
} filler;

static ref fill_element(rewriter *walk, ref type) {
    const filler *self = (const filler *)walk;
    return ref_map_get(&self->all->places, type) ? self->elements[place_of(self->all, type)]
                                                 : rewrite_parts(walk, type);
}

/* Sketches are made while the templates are free, when a derived type is only an upper bound. */
static const ref *make_elements(phlat_session *s, const sketcher *all) {
    unsigned traits = 0;
    for (uint32_t i = 0; i < all->keys.count; i++)
        traits |= node_of(s, all->sketches.at[i])->traits;
    traits &= HAS_ANYWHERE & ~(HAS_UNRESOLVED | HAS_TEMPLATE);
    const ref *elements = all->keys.at;
    for (int round = 0; round < MASK_ROUNDS; round++) {
        filler fill = {{s, fill_element, .traits = HAS_UNRESOLVED}, all, elements};
        ref *next = SCRATCH(s, ref, all->keys.count);
        for (uint32_t i = 0; i < all->keys.count; i++) {
            const node *body = node_of(s, rewrite_type(&fill.walk, all->sketches.at[i]));
            next[i] = make_recursive_alias(s, all->keys.at[i],
                                           all->templates.count ? &(node){.may = body->may} : body,
                                           traits);
        }
        if (memcmp(next, elements, all->keys.count * sizeof *next) == 0)
            break;
        elements = next;
    }
    return elements;
}

static int compare_spellings(const phlat_session *s, ref a, ref b) {
    const payload *first = &element_of(s, a)->is;
    const payload *second = &element_of(s, b)->is;
    int order = strcmp(string_bytes(s, first->folded).at, string_bytes(s, second->folded).at);
    return order ? order
                 : strcmp(string_bytes(s, first->name).at, string_bytes(s, second->name).at);
}

/* The free templates, in the order of the alphabet by owner and name. */
static const part *parameters_of(expander *x, ref_list *templates) {
    phlat_session *s = x->walk.s;
    ref_list_sort(s, templates);
    part *parameters = SCRATCH(s, part, templates->count);
    for (uint32_t i = 0; i < templates->count; i++) {
        uint32_t at = i;
        expander_spend(x, i);
        for (; at > 0 && compare_spellings(s, templates->at[i], parameters[at - 1].type) < 0; at--)
            parameters[at] = parameters[at - 1];
        parameters[at] = (part){templates->at[i]};
    }
    return parameters;
}

void resolve_recursion(expander *x, ref key, ref body) {
    phlat_session *s = x->walk.s;
    sketcher all = {0};
    ref_list_push(s, &all.keys, key);
    ref_list_push(s, &all.bodies, body);
    ref_map_put(s, &all.places, key, 1);
    while (all.sketches.count < all.keys.count)
        sketch_next(x, &all);
    uint8_t *visits = cleared_marks(s, &all);
    for (uint32_t i = 0; i < all.keys.count; i++)
        refuse_bare_cycles(x, &all, visits, all.keys.at[i], NULL);

    const uint8_t *on_cycle = find_cycle(x, &all);
    const part *parameters = parameters_of(x, &all.templates);
    const ref *elements = make_elements(s, &all);
    for (uint32_t i = 0; i < all.keys.count; i++)
        if (on_cycle[i])
            ref_map_put(s, &x->work->recursive, all.keys.at[i],
                        remake_element(s, elements[i], parameters, all.templates.count));
}

/* ---- Unfolding ---- */

/* The body as the world declares it. */
static ref declared_body(phlat_session *s, const payload *alias) {
    const class_info *info = alias->member ? world_class(s, alias->folded) : NULL;
    const member_info *member = info ? class_alias(s, info, alias->member, NULL) : NULL;
    ref body = member ? member->type : alias->member ? 0 : world_alias(s, alias->name);
    if (!body)
        session_fail(s, PHLAT_ERR_WORLD, "unknown alias %s",
                     string_bytes(s, alias->member ? alias->member : alias->name).at);
    return body;
}

static ref unfold_anew(expander *x, ref type) {
    phlat_session *s = x->walk.s;
    const element *alias = element_of(s, type);
    ref key = make_element(s, PHLAT_KIND_ALIAS,
                           (payload){.name = alias->is.name, .member = alias->is.member}, NULL, 0);
    ref body = declared_body(s, &alias->is);
    resolve_recursion(x, key, body);
    ref general = ref_map_get(&x->work->recursive, key);
    uint32_t count =
        general && node_of(s, general)->count == alias->head.count ? alias->head.count : 0;
    binding *bindings = SCRATCH(s, binding, count);
    for (uint32_t i = 0; i < count; i++)
        bindings[i] = binding_for(s, child_of(s, general, i), alias->parts[i].type);
    x->scope.bindings = (binding_span){bindings, count};
    return rewrite_type(&x->walk, body);
}

/* Cached as expansions are, with a slot for each nesting. */
static ref unfold_alias(phlat_session *s, ref alias) {
    uint32_t slot = ((alias * 0x9E3779B1U >> 16) + s->nesting) % SESSION_UNFOLDINGS;
    if (s->unfoldings[slot].from != alias) {
        ref body = expander_run(s, alias, &(expand_scope){0}, unfold_anew).type;
        s->unfoldings[slot].from = alias;
        s->unfoldings[slot].to = body;
    }
    return s->unfoldings[slot].to;
}

static ref unfold_element(rewriter *walk, ref type) {
    if (is_combination(type))
        return rewrite_parts(walk, type);
    if (!is_recursive_alias(walk->s, type))
        return type;
    ref body = ref_map_get(&walk->done, type);
    if (!body) {
        body = rewrite_type(walk, unfold_alias(walk->s, type));
        ref_map_put(walk->s, &walk->done, type, body);
    }
    return body;
}

ref unfold_recursive(phlat_session *s, ref type) {
    arena_mark mark = arena_save(&s->scratch);
    ref result = rewrite_type(&(rewriter){s, unfold_element, .traits = HAS_RECURSION}, type);
    arena_restore(&s->scratch, mark);
    return result;
}
