/* Each property that is read or written is declared by every class that its receiver may be. */
#include "check/rules/symbols/unknown_members.h"

static void check(rule_context *r, const syntax *at) {
    uint32_t flags = facts_of(r, at)->flags;
    bool is_only_tested = (flags & (F_QUIET | F_WRITTEN | F_REFERENCED)) == F_QUIET;
    if (!is_only_tested && !(flags & (F_TESTED | F_UNSET)))
        check_member_exists(r, at, at->kind == N_STATIC_PROPERTY);
}

const rule_hook HOOK_UNKNOWN_PROPERTY = {check, {N_PROPERTY, N_STATIC_PROPERTY}};
