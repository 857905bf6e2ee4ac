/* assertType('type', $x) holds if the inferred type lies within that docblock type. `never` lies
 * within nothing but itself, or dead code would pass every assertion. */
#include "check/flow/calls.h"
#include "check/rules/common/rule.h"
#include "check/rules/probes/asserted_type.h"

static void check(rule_context *r, const syntax *at) {
    const syntax *second =
        probe_called(&r->here, at) == PROBE_ASSERT && r->counts_sites ? child_at(at + 2, 1) : NULL;
    if (!second)
        return;
    php_counts *counts = &r->file->out->counts;
    ref written = literal_string(r->s, value_at(r, child_at(at + 3, 1)).type);
    ref asserted = written ? read_asserted_type(&r->here, name_slice(r->s, written)) : 0;
    ref inferred = comparable_type(r->w, value_at(r, child_at(second, 1)).type);
    bool holds = asserted && refines(r->w, inferred, asserted) &&
                 (inferred != PHLAT_NEVER || asserted == PHLAT_NEVER);
    if (holds) {
        ++*(refines(r->w, asserted, inferred) ? &counts->exact : &counts->narrower);
        return;
    }
    counts->failed++;
    report(r, asserted ? ERROR : NOTE, source_at(r, at), "the type is %s, and %s%s",
           type_text(r->w, inferred), asserted ? "not " : "what is asserted cannot be read: ",
           written ? name_text(r->s, written) : "it is no literal");
}

const rule_hook HOOK_ASSERT_TYPE = {check, {N_CALL}};
