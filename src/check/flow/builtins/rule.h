/* What a rule for one of PHP's own functions is given, and the ways in which it reads arguments.
 * A rule works on types alone; refine.c makes values of them. */
#ifndef PHLAT_CHECK_FLOW_BUILTINS_RULE_H
#define PHLAT_CHECK_FLOW_BUILTINS_RULE_H

#include "check/flow/builtins/refine.h"
#include "check/types/arrays.h"

enum { MAX_RULE_ARGUMENTS = 24, MAX_CHOICES = 32 };

typedef struct {
    worker *w;
    phlat_session *s;
    unsigned version;                  /* As PHP_VERSION_ID. */
    int variant;                       /* From the table, where functions share a rule. */
    ref arguments[MAX_RULE_ARGUMENTS]; /* In the order of the parameters; 0 if left out. */
    uint32_t count;
    bool spread;  /* The last argument stands for any number of arguments, or none. */
    ref declared; /* The result by the function's signature and docblock. */

    const builtin_call *whole; /* For what types do not tell. */

    /* The rule may set these. */
    bool rests_on_docblock; /* Of something other than the arguments. */
    uint32_t flags;         /* V_* for the result, and for what is written. */
    ref written;            /* What the by-reference argument holds afterwards, */
    ref written_if_true;    /* and the same where the result is truthy. */
} rule_call;

/* The result's type, or 0 if the signature says all that is known. */
typedef ref builtin_rule(rule_call *c);

enum {
    PASSES_VALUES = 1 << 0, /* What it gives has parts of its arguments, and so their doubts. */
    TAKES_SPREAD = 1 << 1,  /* Its rule minds `spread`; others are not asked about such calls. */
    ONLY_READS = 1 << 2,    /* Its reference keeps its value. */
    WRITES_THIRD = 1 << 3,  /* What it writes goes to argument 2, and not to argument 0. */
    PASSES_DOUBT = 1 << 4,  /* The kind of its result follows that of an argument. */
};

typedef struct {
    const char *name; /* In lower case. A method is `class::method`. */
    builtin_rule *rule;
    builtin_rule *fold; /* Tried first, on each choice of literals for the arguments. */
    int variant;
    uint32_t traits;
} builtin_entry;

/* ---- Reading arguments. One that is left out is 0, or takes `otherwise`. ---- */

ref array_argument(const rule_call *c, uint32_t index);  /* 0 too if it can be no array. */
ref string_argument(const rule_call *c, uint32_t index); /* As PHP converts it. */
int_range range_argument(const rule_call *c, uint32_t index, int64_t otherwise);

/* Whether it is one known integer, or string. */
bool known_int(const rule_call *c, uint32_t index, int64_t otherwise, int64_t *out);
bool known_string(const rule_call *c, uint32_t index, slice *out);

/* Whether it may be truthy, or falsy. One that is left out is false. */
bool may_be_on(const rule_call *c, uint32_t index);
bool may_be_off(const rule_call *c, uint32_t index);

static inline bool is_absent_or_null(const rule_call *c, uint32_t index) {
    return !c->arguments[index] || c->arguments[index] == PHLAT_NULL;
}

/* The join of what `rule` gives and writes for each array that the argument may be. */
ref for_each_array(rule_call *c, uint32_t index, builtin_rule *rule);

/* The same for each single value that it may be; 0 if those cannot be listed. */
ref for_each_value(rule_call *c, uint32_t index, builtin_rule *rule);

/* ---- Results ---- */

static inline ref truth_type(bool may_hold, bool may_fail) {
    return may_hold && may_fail ? PHLAT_BOOL : may_hold ? PHLAT_TRUE : PHLAT_FALSE;
}

/* The type, with `extra` if `condition` holds. */
ref or_if(const rule_call *c, ref type, bool condition, ref extra);

/* The type of a value from elsewhere, whose doubts pass to the result. */
ref borrowed_type(rule_call *c, value found);

/* A type in phlat's notation that names no class. */
ref spelled_type(const rule_call *c, const char *notation);

#endif
