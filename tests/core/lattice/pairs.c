#include "core/lattice/pairs.h"

#include "core/oracle/generate.h"
#include "core/oracle/spell.h"

const char *random_world(uint64_t seed) {
    scratch_release(0);
    generate_world(seed);
    return world_text(~0U);
}

void random_pair(const char **a, const char **b) {
    theme about = any_theme();
    const tree *first = generate_type(about);
    for (int more = about == OBJECT_THEME ? roll(4) : 0; more > 0; more--)
        first = either(first, generate_type(about));
    *a = type_text(first);
    *b = type_text(generate_partner(first, about));
}
