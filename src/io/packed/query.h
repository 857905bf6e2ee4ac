/* The vocabulary of queries and answers. docs/engine/packed-format.md has the numbers that are
 * stored. */
#ifndef PHLAT_IO_PACKED_QUERY_H
#define PHLAT_IO_PACKED_QUERY_H

#include "core/base/text.h"
#include "io/record/record.h"

typedef enum {
    OP_INVALID,
    /* The regular operations: a form and one or two types are all of the query. */
    OP_REFINES,
    OP_OVERLAPS,
    OP_EQUIVALENT,
    OP_COMPATIBLE,
    OP_ACCEPTS,
    OP_MEET,
    OP_JOIN,
    OP_SUBTRACT,
    OP_NARROW,
    OP_CANONICAL, /* From here on they have no `b`. */
    OP_WIDEN,
    OP_CAST,
    OP_TEST,
    /* The irregular ones, which are kept as whole records. */
    OP_EXPAND,
    OP_SUBSTITUTE,
    OP_INFER,
    OP_SPECIALISE,
    OP_COUNT
} query_op;

static inline bool op_is_regular(query_op op) {
    return op >= OP_REFINES && op <= OP_TEST;
}

static inline bool op_has_b(query_op op) {
    return op >= OP_REFINES && op <= OP_NARROW;
}

const char *op_name(query_op op);

/* OP_INVALID if there is none of that name. */
query_op op_named(const char *name, size_t length);

/* What a refines query came to, in a report. */
typedef enum {
    VERDICT_HOLDS,
    VERDICT_COERCED,
    VERDICT_MAY_FAIL,
    VERDICT_FAILS,
    VERDICTS
} refines_verdict;

/* "holds_by_coercion". */
const char *verdict_key(refines_verdict one);

/* What is asked, apart from the operands. */
typedef struct {
    phlat_options options;
    uint8_t op;
    /* `strict_types` of accepts, `to` of cast, `predicate` of test. Of refines, 0 or one more than
     * the verdict in `if_false`. */
    uint8_t parameter;
    bool explain;
} query_form;

/* With the default options. */
query_form form_of(query_op op);
bool form_equals(const query_form *a, const query_form *b);

/* Gives the index of `form` in an array of forms, at whose end it is put if it is new. */
uint32_t form_index(text *forms, const query_form *form);

/* Fails with a message that names no place. An irregular operation's form is only its op. */
phlat_status form_from_record(const record *from, query_form *out, phlat_error *error);

/* The field that holds an operation's parameter, or FIELD_COUNT if it has none. */
record_field op_parameter_field(query_op op);

/* Appends the msgpack map of the keys that say the same, leaving out the defaults. */
void form_write(const query_form *form, text *out);

/* An answer is a code and, if its outcome is OUTCOME_TYPE, a type. */
typedef enum {
    OUTCOME_NONE,
    OUTCOME_FALSE,
    OUTCOME_TRUE,
    OUTCOME_TYPE,
    OUTCOME_ERROR,
    OUTCOME_NEVER, /* These three are the answers of `accepts`. */
    OUTCOME_SOMETIMES,
    OUTCOME_ALWAYS
} answer_outcome;

enum {
    CODE_OUTCOME = 7,
    CODE_APPROXIMATE = 1 << 3,
    CODE_CAUSES_SHIFT = 4,
    CODE_CAUSES = 0x1FF << CODE_CAUSES_SHIFT, /* PHLAT_CAUSE_* */
    CODE_ANSWER = CODE_OUTCOME | CODE_APPROXIMATE | CODE_CAUSES,
    CODE_MAY_HOLD = 1 << 13,    /* For reports: the operands of a false refines overlap. */
    CODE_CAUSES_KNOWN = 1 << 14 /* Of an expected answer: it lists its causes, even if none. */
};

static inline answer_outcome outcome_of(uint32_t code) {
    return (answer_outcome)(code & CODE_OUTCOME);
}

static inline uint32_t causes_of(uint32_t code) {
    return (code & CODE_CAUSES) >> CODE_CAUSES_SHIFT;
}

static inline uint32_t code_of(answer_outcome outcome, phlat_report report) {
    return outcome | (report.approximate ? CODE_APPROXIMATE : 0U) |
           report.causes << CODE_CAUSES_SHIFT;
}

enum { CAUSE_COUNT = 5 };

/* The name of the cause `1 << bit`. */
const char *cause_name(unsigned bit);

/* "true", "sometimes", "error". */
const char *outcome_name(answer_outcome outcome);

/* Appends the names of `causes` as a JSON list. */
void causes_write_json(uint32_t causes, text *out);

#endif
