/* Each method that is called exists on every class that its receiver may be. */
#include "check/rules/symbols/unknown_members.h"

static void check(rule_context *r, const syntax *at) {
    check_member_exists(r, at, true);
}

const rule_hook HOOK_UNKNOWN_METHOD = {check, {N_METHOD_CALL, N_STATIC_CALL}};
