/* Questions and their answers, kept as data. A file has comments that start with `#`, lines
 * `world JSON` that replace the world, and examples:
 *
 *     source ; operation ; a ; b ; answer ; options
 *
 * `canonical` has no b, and the options may be left out. The answer is compared byte for byte,
 * causes included; after `~ ` it is a type that the result must only be equivalent to. Options are
 * `exact`, `strict` (no coercion), `ignore_null`, `ignore_false`, `unmerged` and `threshold=N`.
 * A line that starts with a space continues the one before. */
#ifndef ORACLE_EXAMPLES_H
#define ORACLE_EXAMPLES_H

typedef struct {
    int passed, failed;
} example_count;

/* Prints each example that fails. */
example_count run_examples(const char *path);

#endif
