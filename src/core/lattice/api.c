/* The public lattice functions: they check and expand their operands, and tell the session's hooks.
 */
#include "core/generics/expand_type.h"
#include "core/lattice/lattice.h"

phlat_options phlat_options_default(void) {
    return LATTICE_DEFAULTS;
}

/* Classes that are resolved already, as those of an earlier answer are, need no second look. */
static inline ref operand(phlat_session *s, phlat_type handle) {
    ref type = ref_checked(s, handle);
    return type_has(s, type, HAS_UNRESOLVED | HAS_ORIGIN | HAS_TEMPLATE) ? expand_operand(s, type)
                                                                         : type;
}

static ref canonical_of(phlat_session *s, ref a, ref b, const phlat_options *options,
                        phlat_report *report) {
    (void)b;
    return lattice_canonical(s, a, options, report);
}

/* Answers by `relation` or else by `operation`, into `query`. */
static phlat_status answer(phlat_session *s, observed_query *query, lattice_relation *relation,
                           lattice_operation *operation, phlat_report *report) {
    SESSION_TRY(s);
    if (!query->options)
        query->options = &LATTICE_DEFAULTS;
    bool unary = operation == canonical_of;
    (void)ref_checked(s, query->a);
    (void)ref_checked(s, unary ? query->a : query->b);
    if (!s->recall || !s->recall(s, query)) {
        ref a = operand(s, query->a);
        ref b = unary ? a : operand(s, query->b);
        if (relation)
            query->holds = relation(s, a, b, query->options, &query->report);
        else
            query->type = type_handle(operation(s, a, b, query->options, &query->report));
    }
    session_note(s, query);
    if (report)
        *report = query->report;
    return SESSION_DONE(s);
}

/* Whether an answer may come from the operands' masks, with no trap set and no hook told. */
static inline bool is_ready(const phlat_session *s, phlat_type a, phlat_type b) {
    return !s->observer && is_handle(s, ref_of(a)) && is_handle(s, ref_of(b)) &&
           !((node_of(s, ref_of(a))->traits | node_of(s, ref_of(b))->traits) & HAS_UNRESOLVED);
}

static inline phlat_status settle(bool holds, phlat_report *report, bool *out) {
    if (report)
        *report = (phlat_report){0};
    *out = holds;
    return PHLAT_OK;
}

static inline phlat_status relate(phlat_session *s, observed_query query,
                                  lattice_relation *relation, phlat_report *report, bool *out) {
    phlat_status status = answer(s, &query, relation, NULL, report);
    if (status == PHLAT_OK)
        *out = query.holds;
    return status;
}

static inline phlat_status combine(phlat_session *s, observed_query query,
                                   lattice_operation *operation, phlat_report *report,
                                   phlat_type *out) {
    phlat_status status = answer(s, &query, NULL, operation, report);
    if (status == PHLAT_OK)
        *out = query.type;
    return status;
}

phlat_status phlat_refines(phlat_session *s, phlat_type a, phlat_type b,
                           const phlat_options *options, phlat_report *report, bool *out) {
    settlement settled =
        is_ready(s, a, b) ? lattice_refines_by_masks(s, ref_of(a), ref_of(b)) : UNSETTLED;
    bool strict =
        options && !(options->php_runtime_coerce || options->ignore_null || options->ignore_false);
    if (settled == SETTLED_TRUE || (settled == SETTLED_FALSE && strict))
        return settle(settled == SETTLED_TRUE, report, out);
    return relate(s, (observed_query){"refines", a, b, options}, lattice_refines, report, out);
}

phlat_status phlat_overlaps(phlat_session *s, phlat_type a, phlat_type b,
                            const phlat_options *options, phlat_report *report, bool *out) {
    settlement settled =
        is_ready(s, a, b) ? lattice_overlaps_by_masks(s, ref_of(a), ref_of(b)) : UNSETTLED;
    if (settled != UNSETTLED)
        return settle(settled == SETTLED_TRUE, report, out);
    return relate(s, (observed_query){"overlaps", a, b, options}, lattice_overlaps, report, out);
}

phlat_status phlat_equivalent(phlat_session *s, phlat_type a, phlat_type b,
                              const phlat_options *options, phlat_report *report, bool *out) {
    return relate(s, (observed_query){"equivalent", a, b, options}, lattice_equivalent, report,
                  out);
}

phlat_status phlat_meet(phlat_session *s, phlat_type a, phlat_type b, const phlat_options *options,
                        phlat_report *report, phlat_type *out) {
    return combine(s, (observed_query){"meet", a, b, options}, lattice_meet, report, out);
}

phlat_status phlat_join(phlat_session *s, phlat_type a, phlat_type b, const phlat_options *options,
                        phlat_report *report, phlat_type *out) {
    return combine(s, (observed_query){"join", a, b, options}, lattice_join, report, out);
}

phlat_status phlat_subtract(phlat_session *s, phlat_type a, phlat_type b,
                            const phlat_options *options, phlat_report *report, phlat_type *out) {
    return combine(s, (observed_query){"subtract", a, b, options}, lattice_subtract, report, out);
}

phlat_status phlat_narrow(phlat_session *s, phlat_type a, phlat_type b,
                          const phlat_options *options, phlat_report *report, phlat_type *out) {
    return combine(s, (observed_query){"narrow", a, b, options}, lattice_narrow, report, out);
}

phlat_status phlat_canonical(phlat_session *s, phlat_type a, const phlat_options *options,
                             phlat_report *report, phlat_type *out) {
    return combine(s, (observed_query){"canonical", a, 0, options}, canonical_of, report, out);
}

phlat_status phlat_explain_narrow(phlat_session *s, phlat_type a, phlat_type b,
                                  phlat_narrowing *out) {
    SESSION_TRY(s);
    ref subject = operand(s, a);
    *out = lattice_narrowing(s, subject, operand(s, b));
    return SESSION_DONE(s);
}
