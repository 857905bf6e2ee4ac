/* Each constant, class constant and enum case that the code or a docblock names exists. */
#include "check/rules/common/docblock_names.h"
#include "check/rules/symbols/unknown_members.h"
#include "check/rules/symbols/unknown_names.h"

static void check_global(rule_context *r, const syntax *at) {
    const member_access *access = facts_of(r, at)->access;
    slice written = source_at(r, at);
    if (!access || access->count > 0 || global_exists(&r->here, M_CONSTANT, written) ||
        slice_is(unrooted(written), "__COMPILER_HALT_OFFSET__"))
        return;
    ref name = qualify(&r->here, IMPORT_CONSTANT, written);
    report_unknown_name(r, at, (unknown_name){BUILTIN_CONSTANT, name, written});
}

static void check_complaint(rule_context *r, const syntax *at, const complaint *found) {
    if (found->kind == COMPLAINT_UNKNOWN_CONSTANT && !is_foreign_code(r, at))
        report(r, ERROR, documented_place(r, at),
               "constant %.*s does not exist, but the docblock names it",
               SLICE_FORMAT(short_name(name_slice(r->s, found->name))));
}

static void check(rule_context *r, const syntax *at) {
    if (at->kind == N_CONSTANT)
        check_global(r, at);
    else if (at->kind == N_CLASS_CONSTANT)
        check_member_exists(r, at, true);
    else if (at->kind != N_IMPORT)
        each_complaint(r, at, check_complaint);
    else if (at->op == OP_CONST)
        check_global_import(r, at, BUILTIN_CONSTANT);
}

const rule_hook HOOK_UNKNOWN_CONSTANT = {
    check, {N_CONSTANT, N_CLASS_CONSTANT, N_IMPORT, DOCUMENTED_KINDS}};
