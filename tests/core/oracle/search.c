/* The search's outer loops: templates, families, and a way through the unions. */
#include "core/oracle/search.h"

enum { MAX_DEPTH = 6, MAX_NESTING = 24, MAX_ALIAS_NESTING = 8, STEPS = 400, MEMO_SIZE = 1 << 14 };

int rigour = USUAL_RIGOUR;
static int depth;

/* Through recursive aliases the tries multiply at every level, so each search may make only so
 * many. */
enum { EFFORT_BASE = 300, EFFORT_PER_ATTEMPT = 4, EFFORT_AT_ONCE = 150 };
static struct allowance { int in_all, at_once; } effort;

/* ---- Clauses --------------------------------------------------------------------------------- */

/* What is still to be satisfied: `type` from its part `next` on, then `rest`. */
typedef struct agenda {
    const tree *type;
    bool inside;
    int next;
    const struct agenda *rest;
} agenda;

typedef struct {
    clause *chosen;
    unsigned family;
    int steps;
} walk;

static bool satisfy(walk *w, const agenda *todo);

bool lists(const atom_list *atoms, form wanted, unsigned flags) {
    for (int i = 0; i < atoms->count; i++) {
        if (atoms->at[i]->form == wanted && (atoms->at[i]->flags & flags) == flags) {
            return true;
        }
    }
    return false;
}

static bool lists_atom(const atom_list *atoms, const tree *atom) {
    for (int i = 0; i < atoms->count; i++) {
        if (atoms->at[i]->hash == atom->hash) {
            return true;
        }
    }
    return false;
}

static bool satisfy_atom(walk *w, const agenda *todo) {
    atom_list *side = todo->inside ? &w->chosen->in : &w->chosen->out;
    if (lists_atom(todo->inside ? &w->chosen->out : &w->chosen->in, todo->type)) {
        return false;
    }
    if (side->count == MAX_ATOMS || lists_atom(side, todo->type)) {
        return satisfy(w, todo->rest);
    }
    side->at[side->count++] = todo->type;
    bool done = satisfy(w, todo->rest);
    side->count -= !done;
    return done;
}

static bool satisfy_combination(walk *w, const agenda *todo) {
    const tree *type = todo->type;
    if ((type->form == IS_AND) == todo->inside) {
        agenda others = {type, todo->inside, todo->next + 1, todo->rest};
        return satisfy(w, &(agenda){type->parts[todo->next].type, todo->inside, 0,
                                    others.next < type->count ? &others : todo->rest});
    }
    int first = roll(type->count);
    for (int i = 0; i < type->count; i++) {
        const tree *part = type->parts[(first + i) % type->count].type;
        if (satisfy(w, &(agenda){part, todo->inside, 0, todo->rest})) {
            return true;
        }
    }
    return false;
}

static bool satisfy(walk *w, const agenda *todo) {
    if (!todo) {
        return true;
    }
    const tree *type = todo->type;
    if (!(type->may & w->family) || type->must & w->family) {
        return todo->inside == ((type->must & w->family) != 0) && satisfy(w, todo->rest);
    }
    if (--w->steps < 0) {
        return false;
    }
    switch (type->form) {
    case IS_NOT:
    case IS_COERCED:
        return satisfy(w, &(agenda){type->parts[0].type, todo->inside != (type->form == IS_NOT), 0,
                                    todo->rest});
    case IS_ALIAS:
        return satisfy(w, &(agenda){meaning_of(type), todo->inside, 0, todo->rest});
    case IS_AND:
    case IS_OR:
        return satisfy_combination(w, todo);
    default:
        return satisfy_atom(w, todo);
    }
}

static walk walk_through(const tree *goal, unsigned family, clause *out, bool *found) {
    walk w = {out, family, STEPS};
    out->in.count = out->out.count = 0;
    *found = satisfy(&w, &(agenda){goal, true});
    return w;
}

bool choose_clause(const tree *goal, unsigned family, clause *out) {
    bool found;
    walk_through(goal, family, out, &found);
    return found;
}

/* ---- Families -------------------------------------------------------------------------------- */

/* Takes `family` out of `hopeful` when another attempt could not do better. */
static const value *attempt(unsigned family, const tree *goal, unsigned *hopeful) {
    if (family < ARRAYS &&
        (family != STRINGS || !(goal->mentions & STRUCTURE) || depth > MAX_DEPTH + 1)) {
        *hopeful &= ~family;
        return find_plain_scalar(family, goal);
    }
    clause wanted;
    bool found;
    if (walk_through(goal, family, &wanted, &found).steps >= 0 && !found) {
        *hopeful &= ~family;
    }
    if (!found) {
        return NULL;
    }
    if (family == STRINGS) {
        return propose_string(&wanted, goal);
    }
    const value *v = family == ARRAYS ? propose_array(&wanted) : propose_object(&wanted, family);
    return v && holds(goal, v) ? v : NULL;
}

static bool has_effort_for(const tree *goal) {
    if (depth == 1) {
        effort.at_once = EFFORT_AT_ONCE;
    }
    return !(goal->mentions & ALIASES) || (effort.in_all-- > 0 && effort.at_once-- > 0);
}

static struct allowance allow_effort(int attempts) {
    struct allowance before = effort;
    effort.in_all = EFFORT_BASE + EFFORT_PER_ATTEMPT * attempts;
    return before;
}

static const value *search(const tree *goal, unsigned families, int attempts) {
    unsigned hopeful = goal->may & families & (depth < MAX_DEPTH ? EVERYTHING : ARRAYS - 1);
    const value *v = NULL;
    depth++;
    for (; !v && hopeful && attempts > 0; attempts--) {
        for (unsigned left = hopeful; !v && left;) {
            /* Small values come first more often, so that nested ones stay small. */
            unsigned small = left & (ARRAYS - 1);
            unsigned family = 1U << any_of(small && !one_in(4) ? small : left);
            size_t mark = scratch_mark();
            left &= ~family;
            if (family >= STRINGS && !has_effort_for(goal)) {
                hopeful &= ~family;
                continue;
            }
            v = attempt(family, goal, &hopeful);
            scratch_release(v ? scratch_mark() : mark);
        }
    }
    depth--;
    return v;
}

const value *draw(const tree *goal) {
    if (depth == 0) {
        allow_effort(1);
    }
    return search(goal ? goal : anything(), EVERYTHING, depth < 3 ? 2 : 1);
}

/* ---- Whole searches -------------------------------------------------------------------------- */

typedef struct {
    uint64_t key;
    bool empty;
} memory;

static memory *recall(uint64_t key) {
    static memory memo[MEMO_SIZE];
    return &memo[key % MEMO_SIZE];
}

static bool search_afresh(const tree *goal, uint64_t key, int attempts) {
    size_t mark = scratch_mark();
    uint64_t dice = reseed(key);
    int outer_depth = depth;
    const object_chain *outer_objects = under_construction;
    depth = 0;
    under_construction = NULL;
    struct allowance outer_effort = allow_effort(attempts);
    bool found = search(goal, EVERYTHING, attempts);
    effort = outer_effort;
    depth = outer_depth;
    under_construction = outer_objects;
    reseed(dice);
    scratch_release(mark);
    return found;
}

/* Past this, two arguments are taken as nested without a look. Only two recursive ones can lead on
 * for ever. Any other pair is followed to its end, since a guess that `list<int>` is within one
 * alias would tell that alias from its twin. */
static bool is_too_deep(const tree *a, const tree *b, int nesting) {
    return nesting >= (a->mentions & b->mentions & ALIASES ? MAX_ALIAS_NESTING : MAX_NESTING);
}

/* Arguments that differ only if they differ are the same. If they prove not to be, what was
 * found meanwhile is forgotten. */
bool is_within(const tree *a, const tree *b) {
    static uint64_t open[MAX_NESTING];
    static uint64_t found_empty[MEMO_SIZE];
    static int nesting, found_empty_count;
    static unsigned assumed; /* Which of `open`. */
    if (a->hash == b->hash || !(a->may & ~b->must) || is_too_deep(a, b, nesting)) {
        return true;
    }
    uint64_t key = mix(mix(the_world.seed + (uint64_t)rigour, a->hash), b->hash);
    if (recall(key)->key == key) {
        return recall(key)->empty;
    }
    for (int i = 0; i < nesting; i++) {
        if (open[i] == key) {
            assumed |= 1U << i;
            return true;
        }
    }
    int earlier = found_empty_count;
    open[nesting++] = key;
    bool empty = !search_afresh(minus(a, b), key, nesting < 3 ? rigour : USUAL_RIGOUR);
    nesting--;
    for (int i = earlier; !empty && has(assumed, nesting) && i < found_empty_count; i++) {
        recall(found_empty[i])->key = 0;
    }
    assumed &= ~(1U << nesting);
    *recall(key) = (memory){key, empty};
    found_empty_count = nesting == 0 ? 0 : found_empty_count;
    if (empty && nesting > 0 && found_empty_count < COUNT(found_empty)) {
        found_empty[found_empty_count++] = key;
    }
    return empty;
}

/* A meaning that tells templates apart is most often everything, nothing or a type close by. */
static const tree *any_meaning(const tree *nearby) {
    const tree *part = any_subtree(nearby);
    if (part->mentions & TEMPLATES || one_in(4)) {
        part = grow((tree){IS_TRUTHINESS, .flags = (unsigned)roll(2)});
    }
    const tree *meanings[] = {anything(), anything(), nothing(), part, part, wrap(IS_NOT, part)};
    return PICK(meanings);
}

static void choose_within(const tree *type, const tree *whole, template_choice *choice) {
    if (type->form == IS_TEMPLATE) {
        bool owned = type->index != NO_CLASS;
        const tree *bound = owned ? the_world.classes[type->index].bounds[type->min] : NULL;
        choice->of[owned ? type->index : MAX_CLASSES][type->min] = both(any_meaning(whole), bound);
    }
    for (int i = 0; type->mentions & TEMPLATES && i < type->count; i++) {
        choose_within(type->parts[i].type, whole, choice);
    }
}

void choose_templates(const tree *type, template_choice *choice) {
    choose_within(type, type, choice);
}

const finding *find(const tree *goal, int attempts) {
    uint64_t key = mix(mix(the_world.seed, goal->hash), (uint64_t)attempts);
    uint64_t memo_key = mix(key, (uint64_t)rigour);
    if (!goal->may || recall(memo_key)->key == memo_key) {
        return NULL;
    }
    uint64_t dice = reseed(key);
    finding *found = scratch(sizeof *found);
    int choices = goal->mentions & TEMPLATES ? attempts : 1;
    size_t mark = scratch_mark();
    allow_effort(attempts);
    for (int i = 0; i < choices && !found->value; i++) {
        scratch_release(mark);
        choose_templates(goal, &found->templates);
        found->value = search(instantiate(goal, &found->templates), EVERYTHING, attempts / choices);
    }
    reseed(dice);
    if (!found->value) {
        *recall(memo_key) = (memory){memo_key, true};
    }
    return found->value ? found : NULL;
}
