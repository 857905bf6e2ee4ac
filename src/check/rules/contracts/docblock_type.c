/* A `@param`, `@return` or `@var` lies within the native type beside it. */
#include "check/rules/common/sites.h"
#include "check/rules/contracts/declared_types.h"

static value read_inside(rule_context *r, ref written) {
    use_context inside = use_inside(&r->here);
    return value_in_use(r->w, &(declared_type){.type = written}, &inside);
}

static void check_type(rule_context *r, const documented_type *each) {
    const declared_type *declared = each->declared;
    if (!declared->native || declared->documented == PHLAT_MIXED)
        return;

    use_context inside = use_inside(&r->here);
    value native =
        value_in_use(r->w, &(declared_type){declared->native, .type = declared->native}, &inside);
    demand wanted = {each->place, {native.native, PHLAT_MIXED, native.flags}, SITE_STRICT};
    judgement found = judge_site(r, wanted, read_inside(r, declared->documented));
    if (found.verdict.severity == PHP_FINE)
        return;
    if (each->taker)
        report_misfit(r, &found, "the docblock type of $%s of %s",
                      name_text(r->s, each->taker->name), function_title(r));
    else
        report_misfit(r, &found, "the docblock type of %s%s",
                      is_function_like(each->at) ? "the result of " : "", function_title(r));
}

static void check(rule_context *r, const syntax *at) {
    each_documented_type(r, at, check_type);
}

const rule_hook HOOK_DOCBLOCK_TYPE = {check, {DECLARING_KINDS}};
