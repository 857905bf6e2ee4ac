/* What the functions of regular expressions capture. */
#include "check/flow/builtins/pcre.h"

#include "check/flow/builtins/families.h"
#include "check/flow/builtins/regex.h"
#include "check/flow/builtins/shapes.h"
#include "check/flow/builtins/text_rules.h"
#include "check/types/join.h"

enum { SET_ORDER = 2, OFFSET_CAPTURE = 256, UNMATCHED_AS_NULL = 512 };
enum { SPLIT_NO_EMPTY = 1, SPLIT_OFFSET_CAPTURE = 4 };

static ref with_offset(rule_call *c, ref text_type, bool may_be_unmatched) {
    ref offset = make_int_range(c->s, may_be_unmatched ? -1 : 0, COUNTING_LIMIT);
    return make_tuple(c->w, (ref[]){text_type, offset}, 2);
}

static ref captured(rule_call *c, regex_group group, int64_t flags, bool may_be_unmatched) {
    ref unmatched = flags & UNMATCHED_AS_NULL ? PHLAT_NULL : PHLAT_EMPTY_STRING;
    ref type = or_if(c, group.type, may_be_unmatched, unmatched);
    return flags & OFFSET_CAPTURE ? with_offset(c, type, may_be_unmatched) : type;
}

/* With `columns`, each group has the list of all that it captured. Otherwise the groups after the
 * last that took part are left out, unless they are to be null. */
static ref groups_shape(rule_call *c, int64_t flags, bool columns, bool non_empty) {
    regex_groups read;
    slice pattern;
    if (!known_string(c, 0, &pattern) || !regex_read(c->w, pattern, &read))
        return 0;
    bool all_listed = columns || (flags & UNMATCHED_AS_NULL), has_names = false;
    part parts[PART_FIRST_ENTRY + 2 * MAX_GROUPS] = {{PHLAT_NEVER}, {PHLAT_NEVER}};
    uint32_t count = PART_FIRST_ENTRY;
    bool listed = all_listed;
    for (uint32_t i = read.count; i-- > 0;) {
        regex_group group = read.groups[i];
        listed |= !group.optional;
        ref type = captured(c, group, flags, group.optional && (all_listed || i + 1 < read.count));
        type = columns ? make_list_type(c->w, type, non_empty) : type;
        parts[count++] = (part){type, make_int(c->s, i), listed ? 0 : PHLAT_PART_OPTIONAL};
        if (group.name)
            parts[count++] = (part){type, group.name, listed ? 0 : PHLAT_PART_OPTIONAL};
        has_names |= group.name != 0;
    }
    /* Which groups took part follows from the text of others, in ways that a shape does not say. */
    c->flags |= parts[PART_FIRST_ENTRY].flags ? V_LOOSE : V_COARSE;
    return make_array_of(c->w, !has_names, true, parts, count);
}

static ref one_match(rule_call *c) {
    int64_t flags;
    return known_int(c, (uint32_t)c->variant, 0, &flags) ? groups_shape(c, flags, false, false) : 0;
}

ref groups_of_match(rule_call *c, uint32_t flags_index) {
    c->variant = (int)flags_index;
    return for_each_value(c, 0, one_match);
}

static ref match_rule(rule_call *c) {
    ref groups = c->count > 2 ? groups_of_match(c, 3) : 0;
    c->written_if_true = groups;
    c->written = groups ? join(c->w, groups, PHLAT_EMPTY_ARRAY) : 0;
    return 0;
}

static ref all_matches(rule_call *c) {
    int64_t flags;
    if (!known_int(c, 3, 0, &flags))
        return 0;
    bool columns = !(flags & SET_ORDER);
    ref shape = groups_shape(c, flags, columns, false);
    if (!shape)
        return 0;
    c->written = columns ? shape : make_list_type(c->w, shape, false);
    c->written_if_true =
        columns ? groups_shape(c, flags, true, true) : make_list_type(c->w, shape, true);
    return c->declared;
}

static ref match_all_rule(rule_call *c) {
    return c->count > 2 ? for_each_value(c, 0, all_matches) : 0;
}

static ref split_with_flags(rule_call *c) {
    int64_t flags;
    if (!known_int(c, 3, 0, &flags))
        return 0;
    ref piece = string_of_letters(c, string_cells(c, 1), flags & SPLIT_NO_EMPTY, false);
    if (flags & SPLIT_OFFSET_CAPTURE)
        piece = with_offset(c, piece, !(flags & SPLIT_NO_EMPTY) && flags != SPLIT_OFFSET_CAPTURE);
    return join(c->w, make_list_type(c->w, piece, !(flags & SPLIT_NO_EMPTY)), PHLAT_FALSE);
}

static ref split_rule(rule_call *c) {
    return for_each_value(c, 3, split_with_flags);
}

const builtin_entry PCRE_RULES[] = {
    {"preg_match", match_rule, .traits = WRITES_THIRD},
    {"preg_match_all", match_all_rule, .traits = WRITES_THIRD},
    {"preg_split", split_rule},
    {0},
};
