/* The checks of the rule `declaration`, by the file that has them. */
#ifndef PHLAT_CHECK_RULES_STRUCTURE_COMPILE_SUBJECTS_H
#define PHLAT_CHECK_RULES_STRUCTURE_COMPILE_SUBJECTS_H

#include "check/rules/structure/compile/construct.h"

/* classes.c */
void check_class_header(const construct *c);
void check_trait_use(const construct *c);
void check_relative_class(const construct *c);
/* Whether a class may not have this name. */
bool is_reserved_class_name(slice name, unsigned version);
/* Refuses a `self`, `static` or `parent` that means nothing there. */
void check_relative_name(const construct *c, const syntax *name);

/* constant_expressions.c */
void check_constant_expression(const construct *c);

/* duplicates.c */
void check_duplicate_members(const construct *c);
void check_global_names(const construct *file);

/* enums.c */
void check_enum(const construct *c);
void check_case(const construct *c);

/* expressions.c */
void check_arguments(const construct *c);
void check_cast(const construct *c);
void check_isset(const construct *c);
void check_ternary(const construct *c);
void check_yield(const construct *c);

/* hooks.c */
void check_hooks(const construct *c);

/* jumps.c */
void check_break(const construct *c);
void check_jumps(const construct *c);

/* magic_methods.c */
void check_magic_method(const construct *c);

/* modifiers.c */
void check_method(const construct *c);
void check_constants(const construct *c);
void check_property(const construct *c);

/* native_types.c */
void check_type(const construct *c);

/* parameters.c */
void check_parameters(const construct *c);
void check_promotion(const construct *c);
void check_captures(const construct *c);

/* statements.c */
void check_namespace(const construct *c);
void check_declare(const construct *c);
void check_defaults(const construct *c);
void check_try(const construct *c);

/* versions.c */
enum { NEWEST_SYNTAX = 80500 };
void check_version(const construct *c);
/* Refuses a feature if the version that is checked for is older, once in a file. */
void require_version(const construct *c, const syntax *shown, unsigned version,
                     const char *feature);

/* writes.c */
void check_writes(const construct *c);
void check_append(const construct *c);
void check_array(const construct *c);
/* Whether a chain of accesses has a `?->` in it. */
bool may_short_circuit(const syntax *at);

#endif
