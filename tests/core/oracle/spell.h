/* The oracle's own writer and readers, so that phlat's parser and printer are tested as well. */
#ifndef ORACLE_SPELL_H
#define ORACLE_SPELL_H

#include "core/oracle/model.h"

/* `type` in phlat's notation. */
const char *type_text(const tree *type);

/* The world as JSON: the given classes, and all that their declarations mention. */
const char *world_text(unsigned classes);

/* The class-likes that a type names, and ANY_ALIAS if it names an alias. */
enum { ANY_ALIAS = 1 << MAX_CLASSES };
unsigned classes_in(const tree *type);

/* `v` for a person: PHP, with comments for what PHP cannot say. */
const char *value_text(const value *v);

/* Returns NULL unless `text` is one type, spelled as phlat prints it. */
const tree *read_type(const char *text);

/* A value that the PHP expression may have, with whatever it leaves open chosen at random.
 * Returns NULL if it cannot be read, or if PHP or the world rules it out. */
const value *read_witness(const char *text, const template_choice *templates);

/* ---- Shared by the readers ------------------------------------------------------------------- */

typedef struct {
    const char *at;
    bool failed;
} cursor;

bool take(cursor *in, const char *token);
void demand(cursor *in, const char *token);

/* A name, with any backslashes and hyphens in it; empty if there is none. */
const char *take_word(cursor *in);

/* A number or a quoted string, or NULL if there is none. */
const value *take_constant(cursor *in);
const tree *take_type(cursor *in);

/* The place of `word` in `names`; any other word fails the reading. */
int one_of(cursor *in, const char *word, const char *const *names, int count);
int known_class(cursor *in, const char *word);

#endif
