/* Each method that is called exists on every class that its receiver may be. */
#include "check/rules/symbols/unknown_members.h"

/* In PHP 7 a method with the name of its class may be the constructor. */
static bool may_be_old_constructor(const rule_context *r, const syntax *at) {
    return php_version(r) < 80000 && slice_is(source_at(r, child_at(at, 1)), "__construct");
}

static void check(rule_context *r, const syntax *at) {
    check_member_exists(r, at, !may_be_old_constructor(r, at));
}

const rule_hook HOOK_UNKNOWN_METHOD = {check, {N_METHOD_CALL, N_STATIC_CALL}};
