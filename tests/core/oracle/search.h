/* Looking for a value of a type. Candidates are built from the type at random, and only holds()
 * decides: a value that is found is a proof, and a search that fails is only evidence. */
#ifndef ORACLE_SEARCH_H
#define ORACLE_SEARCH_H

#include "core/oracle/model.h"

/* A value, and the meaning of the templates under which it is one. */
typedef struct {
    const value *value;
    template_choice templates;
} finding;

/* A value of `goal` under some choice of templates, or NULL after `attempts` candidates in each
 * family. The outcome depends on the world, the arguments and the rigour alone. */
const finding *find(const tree *goal, int attempts);

/* Whether no value is found in `a` and outside `b`. Membership needs it for type arguments. */
bool is_within(const tree *a, const tree *b);

/* How many attempts is_within() makes. */
enum { USUAL_RIGOUR = 12, UTMOST_RIGOUR = 600 };
extern int rigour;

/* Gives each template in `type` a random meaning. */
void choose_templates(const tree *type, template_choice *choice);

/* ---- For the search_*.c files and the reader of witnesses ------------------------------------ */

enum { MAX_ATOMS = 48 };

typedef struct {
    int count;
    const tree *at[MAX_ATOMS];
} atom_list;

/* One way through the unions of a goal: the atoms that a value must be in, and out of. */
typedef struct {
    atom_list in, out;
} clause;

/* A brief search for a part of a value, with the dice as they are. NULL means any value. */
const value *draw(const tree *goal);

const value *find_plain_scalar(unsigned family, const tree *goal);
const value *propose_string(const clause *wanted, const tree *goal);
const value *propose_array(const clause *wanted);
const value *propose_object(const clause *wanted, unsigned family);
const behaviour *propose_behaviour(const clause *wanted);

/* A class-like of one of `kinds` for a string to name. */
const object *propose_class(const clause *wanted, unsigned kinds);

/* The objects whose properties are being chosen, innermost first. */
typedef struct object_chain {
    const value *value;
    const struct object_chain *outer;
} object_chain;

extern const object_chain *under_construction;

/* holds() for an atom about classes or members. */
bool holds_object(const tree *type, const object *instance);

/* Chooses the arguments and properties that `instance` does not have yet. */
const value *complete_object(object *instance, const clause *wanted);

bool choose_clause(const tree *goal, unsigned family, clause *out);

/* Whether some atom has this form and all these flags. */
bool lists(const atom_list *atoms, form wanted, unsigned flags);

#endif
