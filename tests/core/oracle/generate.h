/* Random worlds and types. They draw on the dice, and live in scratch memory. */
#ifndef ORACLE_GENERATE_H
#define ORACLE_GENERATE_H

#include "core/oracle/model.h"

/* Replaces the_world. Its variances are sound, and no class inherits two conflicting things. */
void generate_world(uint64_t seed);

/* Which families a type is drawn from. A theme makes its types meet often. */
typedef enum {
    ANY_THEME,
    SCALAR_THEME, /* Null, booleans, numbers, strings, enums and resources, at every depth. */
    ARRAY_THEME,
    OBJECT_THEME,
    CALLABLE_THEME,
    NAME_THEME,
    TEMPLATE_THEME,
    ALIAS_THEME,
    THEME_COUNT
} theme;

theme any_theme(void);
const tree *generate_type(theme about);

/* Half the time a type that is made from `other`, and else a new one. */
const tree *generate_partner(const tree *other, theme about);

/* Adds recursive aliases to the_world, about the classes that it has so far. */
void generate_aliases(void);

/* A small type with no templates that fits `bound`, which may be NULL. */
const tree *generate_argument(const tree *bound);

#endif
