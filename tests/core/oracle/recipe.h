/* What the generators of types share. */
#ifndef ORACLE_RECIPE_H
#define ORACLE_RECIPE_H

#include "core/oracle/generate.h"

/* How a type is to be drawn: its theme, and how much deeper it may nest. */
typedef struct {
    theme about;
    int room;
} recipe;

const tree *draw_type(recipe how);
/* A type for a place inside another. */
const tree *draw_part(recipe how);
const tree *draw_enum(void);
const tree *draw_instance(int index, recipe how);
unsigned any_use_site_variance(void);

#endif
