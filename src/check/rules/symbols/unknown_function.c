/* Each function that is called by its name, or imported, exists. */
#include "check/flow/calls.h"
#include "check/rules/symbols/unknown_names.h"

static void check_call(rule_context *r, const syntax *at) {
    const call *made = facts_of(r, at)->call;
    if (!made || made->target.count > 0 || at[1].kind != N_NAME)
        return;
    slice written = source_at(r, at + 1);
    /* `clone($a, $with)` in an older PHP is for the rule `declaration`. */
    if (global_exists(&r->here, M_FUNCTION, written) || probe_called(&r->here, at) != NO_PROBE ||
        slice_is(written, "clone"))
        return;
    ref name = qualify(&r->here, IMPORT_FUNCTION, written);
    report_unknown_name(r, at, (unknown_name){BUILTIN_FUNCTION, name, written});
}

static void check(rule_context *r, const syntax *at) {
    if (at->kind == N_CALL)
        check_call(r, at);
    else if (at->op == OP_FUNCTION)
        check_global_import(r, at, BUILTIN_FUNCTION);
}

const rule_hook HOOK_UNKNOWN_FUNCTION = {check, {N_CALL, N_IMPORT}};
