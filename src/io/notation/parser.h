/* The parser's parts. It descends recursively, and interns each type as soon as it is read:
 *
 *   type         = union [ ("is" ["not"] | "extends") union "?" type ":" type ]
 *   union        = intersection { "|" intersection }
 *   intersection = operand { "&" operand }
 *   operand      = { "!" | "?" } atom { "[" [type] "]" }
 *   atom         = "(" type ["of" type] ")" | literal | keyword ... | name ... */
#ifndef PHLAT_IO_NOTATION_PARSER_H
#define PHLAT_IO_NOTATION_PARSER_H

#include "io/notation/keywords.h"
#include "io/notation/notation.h"

/* A name that the text itself declares, as in `callable<T>(T): T`. */
typedef struct local_name {
    ref name, type;
    uint32_t count; /* Of the names in force, with this one. */
    const struct local_name *outer;
} local_name;

typedef struct {
    scanner in;
    phlat_session *s;
    const docblock_options *docblock; /* NULL in phlat's own notation. */
    const local_name *locals;
    uint32_t nesting;  /* Operands being read. */
    uint32_t brackets; /* Types being read; the whole text is the first. */
} parser;

/* Grows in scratch memory. All zeroes is an empty list. */
typedef struct {
    part *at;
    uint32_t count, capacity;
} part_list;

void part_list_push(parser *p, part_list *list, part item);

/* Outside all brackets, a docblock's type may end anywhere and prose follow. */
static inline bool prose_may_follow(const parser *p) {
    return p->docblock && p->brackets == 1;
}

/* After an item of a list: consumes a comma, and the closer if it is next. */
static inline bool list_goes_on(parser *p, char closer) {
    if (scanner_accept(&p->in, ','))
        return !scanner_accept(&p->in, closer);
    scanner_expect(&p->in, closer);
    return false;
}

/* parse.c */
ref parse_type(parser *p);
ref parse_operand(parser *p);

/* parse_name.c */
ref parse_word(parser *p);
ref parse_variable(parser *p);
ref parse_class_name(parser *p);
ref parse_word_or_string(parser *p, const char *what);

/* The arguments in `<...>`, if any follow. `*` and `?` have the type `mixed`. */
part_list parse_arguments(parser *p);
bool accept_arguments(parser *p);

/* Consumes the `covariant` of `Box<covariant Foo>`, but not a class of that name, and gives its
 * flag. */
uint16_t accept_variance(parser *p);

/* parse_keyword.c: what follows a keyword that began at `start`. */
ref parse_keyword(parser *p, keyword word, const char *start);

/* parse_shape.c */
ref parse_array(parser *p, phlat_kind kind, uint32_t flags, const char *start);
ref parse_object_shape(parser *p, uint32_t flags);

/* The `<V>` or `<K, V>` of a collection, as its first two parts. */
void parse_key_and_value(parser *p, phlat_kind kind, const char *start, part out[static 2]);

/* parse_callable.c */
bool signature_follows(const parser *p);
ref parse_callable(parser *p, uint32_t flags);

/* `T` or `T of Bound`, which then stands in `p->locals` for its bound. */
local_name *parse_local_name(parser *p);

/* docblock.c: where PHP's analysers read a type in their own way. */
bool docblock_sees_prose(const parser *p);
name_meaning docblock_resolve(parser *p, name_role role, token name);
void docblock_adjust_arguments(parser *p, ref name, part_list *arguments);
void docblock_merge_shapes(parser *p, ref_list *conjuncts);
void docblock_merge_collection(parser *p, ref_list *members);

#endif
