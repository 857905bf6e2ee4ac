/* Arrays: choose keys, fill them from the atoms to be in, then spoil an entry for each atom to be
 * out of that still holds the array. */
#include "core/oracle/search.h"

enum { MAX_ENTRIES = 10 };

typedef struct {
    const clause *wanted;
    bool callable, list;
    value *array;
    const tree *goals[MAX_ENTRIES];
} draft;

static bool has_entries(const tree *atom) {
    return atom->form == IS_ARRAY || atom->form == IS_ITERABLE;
}

static const tree *value_type(const tree *atom, const value *key) {
    const tree_part *known = known_part(atom, key);
    return known ? known->type : atom->parts[1].type;
}

/* What every atom to be in asks of an entry's key, or of any unlisted key if `key` is NULL. */
static const tree *key_goal(const draft *d, const value *key) {
    const tree *goal = NULL;
    for (int i = 0; i < d->wanted->in.count; i++) {
        const tree *atom = d->wanted->in.at[i];
        if (has_entries(atom) && !(key && known_part(atom, key))) {
            goal = both(goal, key_type(atom));
        }
    }
    return goal ? goal : anything();
}

static const tree *value_goal(const draft *d, const value *key) {
    const tree *goal = NULL;
    if (d->callable) {
        goal = either(strings_with(LIKE_A_NAME), key->integer == 0 ? keyword("object") : NULL);
    }
    for (int i = 0; i < d->wanted->in.count; i++) {
        if (has_entries(d->wanted->in.at[i])) {
            goal = both(goal, value_type(d->wanted->in.at[i], key));
        }
    }
    return goal;
}

static bool add_entry(draft *d, const value *key) {
    value *array = d->array;
    if (!key || array->count == MAX_ENTRIES || entry_at(array, key)) {
        return false;
    }
    const tree *allowed = key_goal(d, key);
    if (!holds(allowed, key)) {
        /* The same bytes may yet be callable, or name a class. */
        key = key->family == STRINGS ? draw(both(exactly(key), allowed)) : NULL;
    }
    const tree *goal = key ? value_goal(d, key) : NULL;
    const value *v = key ? draw(goal) : NULL;
    if (v) {
        d->goals[array->count] = goal;
        array->entries[array->count++] = (entry){key, v};
    }
    return v;
}

static void add_known_keys(draft *d, const atom_list *atoms, bool needed) {
    for (int i = 0; i < atoms->count; i++) {
        const tree *atom = atoms->at[i];
        for (int j = FIRST_ENTRY; atom->form == IS_ARRAY && j < atom->count; j++) {
            if (needed && !(atom->parts[j].flags & OPTIONAL) ? true : one_in(3)) {
                add_entry(d, atom->parts[j].key);
            }
        }
    }
}

static void add_other_key(draft *d) {
    const tree *goal = both(key_goal(d, NULL), either(keyword("int"), strings_with(STAYS_A_KEY)));
    for (int i = 0; goal->may && i < d->array->count; i++) {
        goal = minus(goal, exactly(d->array->entries[i].key));
    }
    for (int i = 0; goal->may && i < d->wanted->out.count; i++) {
        const tree *atom = d->wanted->out.at[i];
        if (has_entries(atom) && one_in(2)) {
            goal = minus(goal, key_type(atom));
        }
    }
    add_entry(d, draw(goal));
}

static void shuffle(draft *d) {
    for (int i = d->array->count - 1; i > 0; i--) {
        int j = roll(i + 1);
        entry moved = d->array->entries[i];
        const tree *goal = d->goals[i];
        d->array->entries[i] = d->array->entries[j];
        d->goals[i] = d->goals[j];
        d->array->entries[j] = moved;
        d->goals[j] = goal;
    }
}

static int any_length(const draft *d) {
    int least = 0;
    for (int i = 0; i < d->wanted->in.count; i++) {
        const tree *atom = d->wanted->in.at[i];
        for (int j = FIRST_ENTRY; atom->form == IS_ARRAY && j < atom->count; j++) {
            if (!(atom->parts[j].flags & OPTIONAL) && j - 1 > least) {
                least = j - 1;
            }
        }
    }
    return least + roll(one_in(4) ? 6 : 3);
}

static void choose_keys(draft *d) {
    if (d->callable || d->list || one_in(5)) {
        int length = d->callable ? 2 : any_length(d);
        while (d->array->count < length && add_entry(d, int_value(d->array->count))) {
        }
    }
    if (!d->callable && !d->list) {
        add_known_keys(d, &d->wanted->in, true);
        add_known_keys(d, &d->wanted->out, false);
        for (int extra = roll(2 + d->wanted->out.count); extra > 0; extra--) {
            add_other_key(d);
        }
    }
    if (!d->list) {
        shuffle(d);
    }
}

static void escape(draft *d, const tree *atom) {
    int count = d->array->count;
    int first = roll(count);
    for (int i = 0; i < count; i++) {
        int at = (first + i) % count;
        const tree *goal = minus(d->goals[at], value_type(atom, d->array->entries[at].key));
        const value *v = draw(goal);
        if (v) {
            d->goals[at] = goal;
            d->array->entries[at].value = v;
            return;
        }
    }
}

const value *propose_array(const clause *wanted) {
    draft d = {wanted, lists(&wanted->in, IS_CALLABLE, 0), lists(&wanted->in, IS_ARRAY, LIST),
               new_value(ARRAYS)};
    d.array->entries = scratch(MAX_ENTRIES * sizeof(entry));
    choose_keys(&d);
    /* Spoiling an entry for one atom may let in another that a lucky value had kept out. */
    for (int i = 0; i < 2 * wanted->out.count; i++) {
        const tree *atom = wanted->out.at[i % wanted->out.count];
        if (has_entries(atom) && holds(atom, d.array)) {
            escape(&d, atom);
        }
    }
    if (d.callable && like_a_callable_array(d.array)) {
        d.array->calls = propose_behaviour(wanted);
    }
    return d.array;
}
