/* What a coercion report counts. Rows are added in the order of the log, so the first places of a
 * pair, and the order of pairs with equal counts, do not depend on threads. */
#ifndef PHLAT_BATCH_REPORTS_REPORT_COUNTS_H
#define PHLAT_BATCH_REPORTS_REPORT_COUNTS_H

#include "batch/engine/engine.h"
#include "batch/reports/operand_numbers.h"
#include "batch/reports/report.h"
#include "batch/reports/tally.h"

/* How many places of a pair the text and the JSON list. */
enum { PAIR_PLACES = 3 };

typedef struct {
    uint64_t of[VERDICTS];
} verdict_counts;

/* The operands are as written, not expanded. */
typedef struct {
    ref a, b;
    uint16_t verdict, causes;
} pair_key;

typedef struct {
    uint32_t file; /* In the report's `files`. */
    uint32_t line, column;
} pair_place;

/* Each pair's places are a list, from the last to the first. */
typedef struct {
    pair_place place;
    uint32_t earlier; /* An index from 1 into the report's `places`, or 0. */
} place_link;

typedef struct {
    uint32_t last, count;
} place_list;

struct coercion_report {
    bool keeps_all_places; /* Of the pairs that do not simply hold. */
    uint64_t queries, errors, approximate;
    uint64_t ops[OP_COUNT];
    uint64_t causes[CAUSE_COUNT];
    verdict_counts refines;

    operand_numbers operands;
    tally pairs;      /* By the numbers of the operands, the verdict and the causes. */
    text place_lists; /* A place_list for each pair, up to the last that has a place. */
    text places;      /* An array of place_link. */
    string_set met;   /* The number of a pair and a pair_place, if all places are kept. */
    string_set files;
    text file_counts; /* A verdict_counts for each. */
};

/* The columns that it reads. */
enum { COLUMNS_TO_REPORT = COLUMNS_QUESTION | COLUMNS_PLACE };

/* The tables of the rows must last until the report is written. */
piece_consumer report_consumer(coercion_report *report);

/* ---- Reading it ---- */

typedef struct {
    pair_key key;
    uint32_t number;
    uint64_t count;
    const pair_place *places;
    size_t place_count;
} report_pair;

typedef struct {
    byte_slice name;
    verdict_counts counts;
} report_file;

/* The commonest pairs with a verdict, at most `most`, in scratch memory; `*count` says how many. */
report_pair *report_top_pairs(phlat_session *s, const coercion_report *report,
                              refines_verdict wanted, size_t most, size_t *count);

/* Every file, in scratch memory: those with most that fails first, and then by name. */
report_file *report_files(phlat_session *s, const coercion_report *report);

void report_write_place(const coercion_report *report, const pair_place *place, text *out);

/* "holds by coercion". */
const char *verdict_name(refines_verdict one);

/* Appends the names of the causes, with commas between. */
void causes_write_words(uint32_t causes, text *out);

#endif
