/* Scalars and resources. A goal can tell them apart only at its own constants, so trying those,
 * their neighbours and one value of every other sort is a complete search. */
#include <ctype.h>
#include <math.h>
#include <string.h>

#include "core/oracle/search.h"

enum { MAX_CANDIDATES = 400 };

typedef struct {
    unsigned family;
    int count;
    const value *at[MAX_CANDIDATES];
} candidate_list;

/* Strings of every combination of traits, none of which a generated type mentions. */
static const char *const sample_texts[] = {
    "",    "0",   "77",  "78", "7.25", "8.25", "7e3", "8e3", "7E3", "8E3", "q r", "r q", "Q R",
    "R Q", "q R", "Q r", "?",  "??",   "q",    "r",   "Q",   "R",   "qR",  "Qr",  "__",  "___",
};

static void offer(candidate_list *list, const value *v) {
    if (list->count < MAX_CANDIDATES) {
        list->at[list->count++] = v;
    }
}

static void offer_resources(candidate_list *list, const char *kind) {
    for (int open = 0; open < 2; open++) {
        value *v = new_value(RESOURCES);
        v->integer = open;
        v->text = kind;
        offer(list, v);
    }
}

static void offer_constants(candidate_list *list, const tree *type) {
    if (type->form == IS_LITERAL && type->literal->family == list->family) {
        offer(list, type->literal);
    } else if (type->form == IS_RANGE && list->family == INTS) {
        offer(list, int_value(type->min));
        offer(list, int_value(type->min - (type->min > INT64_MIN)));
        offer(list, int_value(type->max + (type->max < INT64_MAX)));
    } else if (type->form == IS_RESOURCE && type->text && list->family == RESOURCES) {
        offer_resources(list, type->text);
    } else if (type->form == IS_ALIAS) {
        offer_constants(list, meaning_of(type));
    } else if (type->form >= IS_NOT && type->may & ~type->must & list->family) {
        for (int i = 0; i < type->count; i++) {
            offer_constants(list, type->parts[i].type);
        }
    }
}

static void offer_sample_strings(candidate_list *list) {
    static value samples[COUNT(sample_texts)];
    for (int i = 0; i < COUNT(samples); i++) {
        if (!samples[i].text) {
            samples[i] = *string_value(sample_texts[i]);
        }
        offer(list, &samples[i]);
    }
}

static void gather(candidate_list *list, unsigned family, const tree *goal) {
    static const value samples[] = {
        {NULLS},
        {BOOLS, .integer = 0},
        {BOOLS, .integer = 1},
        {INTS, .integer = -1},
        {INTS, .integer = 0},
        {INTS, .integer = 1},
        {INTS, .integer = 77},
        {INTS, .integer = INT64_MIN},
        {INTS, .integer = INT64_MAX},
        {FLOATS, .real = 0.0},
        {FLOATS, .real = -0.0},
        {FLOATS, .real = 7.25},
        {FLOATS, .real = NAN},
        {FLOATS, .real = -INFINITY},
    };
    list->family = family;
    list->count = 0;
    for (int i = 0; i < COUNT(samples); i++) {
        if (samples[i].family == family) {
            offer(list, &samples[i]);
        }
    }
    if (family == STRINGS) {
        offer_sample_strings(list);
    } else if (family == RESOURCES) {
        offer_resources(list, "socket");
    }
    offer_constants(list, goal);
}

/* A string takes on the behaviour and the class, as far as its spelling allows. */
static const value *dressed(const value *plain, const behaviour *calls, const object *named) {
    if (!(plain->traits & LIKE_A_FUNCTION) || (!calls && !named)) {
        return plain;
    }
    value *v = new_value(STRINGS);
    *v = *plain;
    v->calls = calls;
    if (!named || !(plain->traits & LIKE_A_NAME)) {
        return v;
    }
    int spelled = class_named(plain->text);
    if (named->declared != NO_CLASS) {
        v->object = spelled == named->declared ? named : v->object;
    } else if (spelled == NO_CLASS || has(UNKNOWN_NAMES & named->ancestors, spelled)) {
        v->object = named;
    }
    return v;
}

static const value *first_held(const candidate_list *list, const tree *goal, const behaviour *calls,
                               const object *named) {
    int first = roll(list->count);
    for (int i = 0; i < list->count; i++) {
        const value *v = dressed(list->at[(first + i) % list->count], calls, named);
        if (holds(goal, v)) {
            return v;
        }
    }
    return NULL;
}

const value *find_plain_scalar(unsigned family, const tree *goal) {
    candidate_list list;
    gather(&list, family, goal);
    return first_held(&list, goal, NULL, NULL);
}

static void offer_spellings(candidate_list *list, const char *name) {
    prose rooted = {0};
    put_format(&rooted, "\\%s", name);
    char *lower = copy_text(rooted.bytes, rooted.length);
    char *upper = copy_text(rooted.bytes, rooted.length);
    for (size_t i = 0; i < rooted.length; i++) {
        lower[i] = (char)tolower((unsigned char)lower[i]);
        upper[i] = (char)toupper((unsigned char)upper[i]);
    }
    const char *spellings[] = {name, rooted.bytes, lower, lower + 1, upper, upper + 1};
    for (int i = 0; i < COUNT(spellings); i++) {
        offer(list, string_value(spellings[i]));
    }
}

static const object *class_to_name(const clause *wanted) {
    unsigned kinds = ANY_KIND;
    const tree *bound = keyword("object");
    for (int i = 0; i < wanted->in.count; i++) {
        const tree *atom = wanted->in.at[i];
        if (atom->form == IS_CLASS_STRING) {
            kinds &= atom->flags;
            bound = both(bound, atom->count ? atom->parts[0].type : NULL);
        }
    }
    for (int i = 0; i < wanted->out.count; i++) {
        const tree *atom = wanted->out.at[i];
        if (atom->form == IS_CLASS_STRING && atom->count && one_in(2)) {
            bound = minus(bound, atom->parts[0].type);
        } else if (atom->form == IS_CLASS_STRING && !atom->count) {
            kinds &= ~atom->flags;
        }
    }
    clause of_class;
    bool possible =
        kinds && bound->may && choose_clause(bound, 1U << any_of(bound->may), &of_class);
    return possible ? propose_class(&of_class, kinds) : NULL;
}

const value *propose_string(const clause *wanted, const tree *goal) {
    candidate_list list;
    gather(&list, STRINGS, goal);
    bool callable = lists(&wanted->in, IS_CALLABLE, 0) || lists(&wanted->in, IS_STRING, CALLS);
    const object *named = lists(&wanted->in, IS_CLASS_STRING, 0) ? class_to_name(wanted) : NULL;
    if (named && named->declared != NO_CLASS) {
        offer_spellings(&list, the_world.classes[named->declared].name);
    }
    return first_held(&list, goal, callable ? propose_behaviour(wanted) : NULL, named);
}
