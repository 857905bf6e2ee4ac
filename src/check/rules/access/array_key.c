/* A key is an int or a string, an entry that is read is there, and a literal has no key twice. */
#include "check/rules/access/operands.h"
#include "check/rules/common/earlier_tests.h"
#include "check/types/arrays.h"

/* Only an array is sure to refuse a key: a read from null, for one, takes any. */
static bool is_legal_key(rule_context *r, const syntax *key, bool surely_of_array) {
    value given = value_at(r, key);
    cells suitable = CELLS_SCALAR | CELL_NULL;
    /* That is seldom meant where null is the only value. */
    if (operand_value(r, given).type == PHLAT_NULL && !(given.flags & V_LOOSE))
        return !report(r, WARNING, source_at(r, key), "null as a key stands for ''%s",
                       php_version(r) >= 80500 ? ", and PHP deprecates it" : "");
    if (is_float_literal(r->s, given.type) && php_version(r) >= 80100) {
        double number = float_value(element_of(r->s, given.type));
        if (!(number >= -0x1p63 && number < 0x1p63) || number != (double)(int64_t)number)
            suitable &= ~(cells)CELLS_FLOAT;
    }
    return meets(r, key, given,
                 (requirement){"a key must be an int or a string", suitable,
                               surely_of_array ? CELLS_ARRAY | CELL_OBJECT : 0});
}

/* Each value of a key that is one of a few must be there. */
static key_presence presence_of(worker *w, ref arrays, value key, ref *lacking) {
    *lacking = as_array_key(w, key.type);
    key_presence whole = array_has_key(w, arrays, *lacking);
    ref_span keys = members_of(w->s, *lacking);
    for (uint32_t i = 0;
         whole == KEY_UNLISTED && keys.count > 1 && !(key.flags & V_DOUBTS) && i < keys.count; i++)
        if (is_literal(w->s, keys.at[i]) && array_has_key(w, arrays, keys.at[i]) == KEY_ABSENT) {
            *lacking = keys.at[i];
            return KEY_OPTIONAL;
        }
    /* A counter that goes one step too far. */
    int_range range =
        lies_within(w, key.type, CELLS_INT) ? int_range_of(w, key.type) : (int_range){0};
    int_range count = array_count_of(w, arrays);
    if (range.lo < range.hi && range.hi == count.hi && count.lo == count.hi &&
        !(key.flags & V_LOOSE) &&
        array_has_key(w, arrays, make_int(w->s, range.hi - 1)) == KEY_PRESENT &&
        array_has_key(w, arrays, make_int(w->s, range.hi)) == KEY_ABSENT) {
        *lacking = make_int(w->s, range.hi);
        return KEY_OPTIONAL;
    }
    return whole == KEY_OPTIONAL && !is_literal(w->s, *lacking) ? KEY_UNLISTED : whole;
}

/* A string of digits becomes an int as a key, but whoever reads with an int expects ints. */
static bool reads_int_of_words(worker *w, value container, value key) {
    return lies_within(w, key.type, CELLS_INT) &&
           !((key.flags | container.flags) & (V_LOOSE | V_DECIMAL_KEYS | V_WAS_KEY)) &&
           rests_on_docblock(container) && array_keys_of(w, container.type) == PHLAT_STRING;
}

static void check_presence(rule_context *r, const syntax *at, const syntax *base, value container,
                           value key) {
    worker *w = r->w;
    container = operand_value(r, container);
    key = operand_value(r, key);
    if (!lies_within(w, container.type, CELLS_ARRAY | CELL_NULL | CELL_FALSE) ||
        !may_be(w, container.type, CELLS_ARRAY) || key.type == PHLAT_NEVER ||
        is_unknown(w, key.type))
        return;
    if (base && reads_int_of_words(w, container, key)) {
        report(r, WARNING, source_at(r, at),
               "%s is read with an int, but its keys are documented as strings",
               operand_title(r, base));
        return;
    }
    ref lacking;
    key_presence presence = presence_of(w, upper_bound(w, container.type), key, &lacking);
    if (presence > KEY_OPTIONAL || lacking == PHLAT_NEVER ||
        (presence == KEY_OPTIONAL && (container.flags & V_LOOSE)))
        return;
    const char *owner = base ? operand_title(r, base) : "this";
    const char *wanted = short_type_text(w, lacking, 0);
    ref keys = array_keys_of(w, container.type);
    if (presence == KEY_OPTIONAL)
        report(r, WARNING, source_at(r, at), "%s may have no key %s", owner, wanted);
    else if (keys == PHLAT_NEVER)
        report(r, ERROR, source_at(r, at), "%s has no key %s: it is empty", owner, wanted);
    else
        report(r, ERROR, source_at(r, at), "%s has no key %s: its keys are %.120s", owner, wanted,
               short_type_text(w, keys, 0));
}

/* A character of a string can be replaced by one, and that is all. */
static void check_character_write(rule_context *r, const syntax *at) {
    const syntax *user = r->parent->at;
    if (user->kind == N_ASSIGN && at == user + 1) {
        const syntax *given = child_at(user, 1);
        cells empty = value_at(r, given).type == PHLAT_EMPTY_STRING ? CELL_STRING_EMPTY : 0;
        meets(r, given, value_at(r, given),
              (requirement){"a string's offset takes one character",
                            (CELLS_ATOMIC & ~empty) | CELL_OBJECT});
    } else if (user->kind == N_BIND || user->kind == N_STEP || user->kind == N_INDEX ||
               (user->kind == N_UPDATE && user->op != OP_COALESCE)) {
        report(r, ERROR, source_at(r, at),
               "%s is a string, so its offsets can only be read or assigned",
               operand_title(r, at + 1));
    }
}

static void check_character(rule_context *r, const syntax *at, const syntax *key, ref string) {
    if (is_only_tested(r, at) ||
        !meets(r, key, with_flags(value_at(r, key), V_COARSE),
               (requirement){"a string's offset must be an int", CELLS_INT | CELLS_NUMERIC_STRING,
                             CELLS_ARRAY | CELL_OBJECT}))
        return;
    if (lies_within(r->w, string, CELLS_STRING) &&
        (facts_of(r, at)->flags & (F_WRITTEN | F_REFERENCED)) &&
        !(value_at(r, at + 1).flags & V_LOOSE) && facts_of(r, at)->reach == REACH_LIVE)
        check_character_write(r, at);
    ref offset = value_at(r, key).type;
    if (!is_string_literal(r->s, string) || !is_int_literal(r->s, offset) ||
        is_written_through(r, at))
        return;
    int64_t length = (int64_t)name_slice(r->s, string).length, index = int_value(r->s, offset);
    if (index >= length || index < -length)
        report(r, ERROR, source_at(r, key), "%s has no offset %lld: its length is %lld",
               operand_title(r, at + 1), (long long)index, (long long)length);
}

static bool shows_absence(const rule_context *r, earlier_test earlier, const syntax *entry) {
    const syntax *test = earlier.test;
    if (earlier.held || test->kind != N_CALL)
        return !earlier.held && test->kind == N_ISSET && test->size == entry->size + 1 &&
               same_code(r, test + 1, entry);
    const call *made = facts_of(r, test)->call;
    return made && made->count == 2 && slice_is(builtin_called(r->s, made), "array_key_exists") &&
           same_code(r, made->arguments[0].at, child_at(entry, 1)) &&
           same_code(r, made->arguments[1].at, entry + 1);
}

/* A failed isset() leaves an entry that is null, but only after a test that the key is there. */
static bool check_known_absence(rule_context *r, const syntax *at) {
    const node_facts *facts = facts_of(r, at);
    const syntax *test = (facts->flags & F_MAYBE_MISSING) && facts->reach == REACH_LIVE
                             ? find_earlier_test(r, shows_absence).test
                             : NULL;
    return test && report(r, test->kind == N_CALL ? ERROR : WARNING, source_at(r, child_at(at, 1)),
                          "%s is %s here, as the test on line %u has shown", operand_title(r, at),
                          test->kind == N_CALL ? "missing" : "missing or null",
                          place_of(r->file, source_at(r, test)).line);
}

static void check_entry(rule_context *r, const syntax *at) {
    const syntax *key = child_at(at, 1);
    value container = base_value(r, at);
    cells may = bound_cells(r->w, container.type);
    if (!key || (may & CELL_OBJECT) || !may)
        return;
    if ((may & CELLS_STRING) && !(may & CELLS_ARRAY))
        check_character(r, at, key, container.type);
    else if ((may & CELLS_STRING) && lies_within(r->w, value_at(r, key).type, CELLS_WORD) &&
             !is_only_tested(r, at))
        meets(
            r, at + 1, container,
            (requirement){"a key that is a word needs an array", CELLS_ALL & ~(cells)CELLS_STRING});
    else if (is_legal_key(r, key, lies_within(r->w, container.native, CELLS_ARRAY)) &&
             !(facts_of(r, at)->flags & (F_QUIET | F_TESTED)) && !check_known_absence(r, at))
        check_presence(r, key, at + 1, container, value_at(r, key));
}

static void check_literal(rule_context *r, const syntax *at) {
    key_map seen = {0};
    int64_t next = 0;
    bool counts = true; /* Whether `next` is the key of an item that states none. */
    EACH_CHILD (item, at) {
        const syntax *stated = item->kind == N_ITEM ? child_at(item, 0) : NULL;
        counts &= item->kind == N_ITEM && child_at(item, 1)->kind != N_SPREAD;
        if (stated ? !is_legal_key(r, stated, true) : !counts)
            continue;
        ref key = stated ? as_array_key(r->w, value_at(r, stated).type) : make_int(r->s, next);
        if (is_int_literal(r->s, key) && int_value(r->s, key) >= 0 &&
            int_value(r->s, key) < COUNTING_LIMIT)
            next = int_value(r->s, key) >= next ? int_value(r->s, key) + 1 : next;
        else
            counts &= !may_be(r->w, key, CELLS_INT);
        bool is_known = literal_string(r->s, key) || is_int_literal(r->s, key);
        /* Whatever a variable holds, it is the same key twice, unless the literal changes it. */
        bool is_named = !is_known && stated && stated->kind == N_VARIABLE && !assigns_inside(at);
        uint64_t identity = is_named ? (uint64_t)slice_name(r->s, source_at(r, stated)) << 32 : key;
        void **earlier =
            is_known || is_named ? map_place(r->s, &r->s->scratch, &seen, identity) : NULL;
        if (earlier && *earlier && stated)
            report(r, WARNING, source_at(r, stated),
                   "the key %s comes twice, so its first value is lost",
                   is_named ? operand_title(r, stated) : short_type_text(r->w, key, 0));
        else if (earlier)
            *earlier = (void *)item;
    }
}

/* After the greatest int there is no key left for an item that states none. */
static void check_room(rule_context *r, const syntax *literal) {
    bool is_full = false;
    EACH_CHILD (item, literal) {
        if (item->kind != N_ITEM)
            continue;
        const syntax *stated = child_at(item, 0), *added = child_at(item, 1);
        ref key = stated ? value_at(r, stated).type : PHLAT_NULL;
        is_full |= is_int_literal(r->s, key) && int_value(r->s, key) == INT64_MAX;
        if (!is_full || stated ||
            (added->kind == N_SPREAD &&
             array_has_key(r->w, value_at(r, added + 1).type, PHLAT_INT_ZERO) != KEY_PRESENT))
            continue;
        report(r, ERROR, source_at(r, added),
               "no key is left for this value: the array has the greatest int as a key");
        return;
    }
}

static bool has_stated_key(const syntax *literal) {
    EACH_CHILD (item, literal)
        if (item->kind == N_ITEM && child_at(item, 0))
            return true;
    return false;
}

static void check_pattern(rule_context *r, const syntax *at) {
    const syntax *outer = r->parent->at;
    uint32_t before = r->file->out->remarks.count;
    EACH_CHILD (item, at)
        if (item->kind == N_ITEM && facts_of(r, item)->written.type &&
            r->file->out->remarks.count == before && child_at(item, 1)->kind != N_REFERENCE)
            check_presence(r, item, outer->kind == N_ASSIGN ? child_at(outer, 1) : NULL,
                           facts_of(r, at)->written, facts_of(r, item)->written);
}

static bool is_silenced(const rule_context *r) {
    for (const enclosing *link = r->parent; link && link->at->kind >= N_INT; link = link->outer)
        if (link->at->kind == N_UNARY && link->at->op == OP_SILENCE)
            return true;
    return false;
}

static void check(rule_context *r, const syntax *at) {
    if ((facts_of(r, at)->flags & F_FOREIGN) || is_silenced(r))
        return;
    if (at->kind == N_INDEX)
        check_entry(r, at);
    else if (facts_of(r, at)->flags & F_WRITTEN)
        check_pattern(r, at);
    else if (has_stated_key(at)) {
        check_literal(r, at);
        check_room(r, at);
    }
}

const rule_hook HOOK_ARRAY_KEY = {check, {N_INDEX, N_ARRAY}};
