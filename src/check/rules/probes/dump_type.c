/* dumpType($x) shows the type that was inferred for each argument. */
#include "check/flow/calls.h"
#include "check/rules/common/rule.h"

static void check(rule_context *r, const syntax *at) {
    if (probe_called(&r->here, at) != PROBE_DUMP || !r->counts_sites)
        return;
    EACH_CHILD (each, at + 2) {
        const syntax *given = child_at(each, 1);
        report(r, NOTE, source_at(r, given), "the type is %s",
               type_text(r->w, value_at(r, given).type));
    }
}

const rule_hook HOOK_DUMP_TYPE = {check, {N_CALL}};
