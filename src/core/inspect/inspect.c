#include "core/inspect/inspect.h"

#include "core/inspect/rewrite.h"

bool inspect_any(const phlat_session *s, ref type, unsigned traits, phlat_element_test *test,
                 void *user) {
    ref_span members = members_of(s, type);
    for (uint32_t i = 0; i < members.count; i++) {
        if (traits && !type_has(s, members.at[i], traits))
            continue;
        const element *member = element_of(s, members.at[i]);
        for (uint32_t j = 0; j < member->head.count; j++)
            if (!part_is_implied(member, j) &&
                inspect_any(s, member->parts[j].type, traits, test, user))
                return true;
        if (test(user, members.at[i]))
            return true;
    }
    return false;
}

bool phlat_any(const phlat_session *session, phlat_type type, phlat_element_test *test,
               void *user) {
    return is_handle(session, ref_of(type)) && inspect_any(session, ref_of(type), 0, test, user);
}

typedef struct {
    phlat_element_test *test;
    void *user;
} requirement;

static bool fails(void *user, phlat_element type) {
    const requirement *required = user;
    return !required->test(required->user, type);
}

bool phlat_all(const phlat_session *session, phlat_type type, phlat_element_test *test,
               void *user) {
    return !phlat_any(session, type, fails, &(requirement){test, user});
}
