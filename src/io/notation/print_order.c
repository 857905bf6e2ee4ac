#include "io/notation/print_order.h"

#include <math.h>
#include <stdlib.h>

#include "io/notation/scanner.h"

enum {
    GROUP_TEMPLATE,
    GROUP_NAME,
    GROUP_OBJECT,
    GROUP_STRUCTURE,
    GROUP_ARRAY,
    GROUP_CALLABLE,
    GROUP_BOOL,
    GROUP_INT,
    GROUP_FLOAT,
    GROUP_STRING,
    GROUP_OTHER,
    GROUP_NEGATED, /* Then the groups above again, by what is negated. */
    GROUP_FALSE = 3 * GROUP_NEGATED,
    GROUP_NULL
};

static uint32_t group_of(const phlat_session *s, ref type) {
    switch (kind_of(type)) {
    case PHLAT_KIND_TEMPLATE:
    case PHLAT_KIND_VARIABLE:
        return GROUP_TEMPLATE;
    case PHLAT_KIND_OBJECT:
    case PHLAT_KIND_ENUM:
    case PHLAT_KIND_ALIAS:
    case PHLAT_KIND_REFERENCE:
    case PHLAT_KIND_MEMBER_REFERENCE:
    case PHLAT_KIND_GLOBAL_REFERENCE:
        return GROUP_NAME;
    case PHLAT_KIND_OBJECT_ANY:
        return GROUP_OBJECT;
    case PHLAT_KIND_OBJECT_SHAPE:
    case PHLAT_KIND_HAS_METHOD:
    case PHLAT_KIND_HAS_PROPERTY:
        return GROUP_STRUCTURE;
    case PHLAT_KIND_ARRAY:
    case PHLAT_KIND_LIST:
    case PHLAT_KIND_ITERABLE:
        return GROUP_ARRAY;
    case PHLAT_KIND_CALLABLE: /* A bare `Closure` reads back as a name. */
        return element_of(s, type)->is.flags == PHLAT_CALLABLE_CLOSURE ? GROUP_NAME
                                                                       : GROUP_CALLABLE;
    case PHLAT_KIND_BOOL:
    case PHLAT_KIND_TRUE:
        return GROUP_BOOL;
    case PHLAT_KIND_INT:
        return GROUP_INT;
    case PHLAT_KIND_FLOAT:
        return GROUP_FLOAT;
    case PHLAT_KIND_STRING:
    case PHLAT_KIND_CLASS_STRING:
        return GROUP_STRING;
    case PHLAT_KIND_FALSE:
        return GROUP_FALSE;
    case PHLAT_KIND_NULL:
    case PHLAT_KIND_VOID:
        return GROUP_NULL;
    default:
        return GROUP_OTHER;
    }
}

/* Floats rise, `0.0` comes before `-0.0`, and `NAN` is last. */
static void order_float(printed_item *item, const element *literal) {
    int64_t magnitude = literal->is.lo & INT64_MAX;
    bool negative = signbit(float_value(literal));
    item->first = negative ? -magnitude : magnitude;
    item->second = negative;
}

/* The first bytes as a number, so that most strings are put in order without being read. */
static int64_t alphabetical_start(byte_span word) {
    int64_t start = 0;
    for (size_t i = 0; i < sizeof start - 1; i++)
        start = start << 8 | (i < word.length ? (unsigned char)ascii_lower(word.at[i]) : 0);
    return start;
}

/* An intersection stands where its first conjunct would. */
static uint32_t first_group(const phlat_session *s, const element *intersection) {
    uint32_t least = GROUP_NULL;
    for (uint32_t i = 0; i < intersection->head.count; i++) {
        uint32_t group = order_of_operand(s, intersection->parts[i].type, 0).group;
        least = group < least ? group : least;
    }
    return least;
}

printed_item order_of_operand(const phlat_session *s, ref type, size_t printed_length) {
    printed_item item = {group_of(s, type), INT64_MIN, .printed.length = printed_length};
    if (kind_of(type) == KIND_UNION)
        return item;
    const element *found = element_of(s, type);
    if (kind_of(type) == PHLAT_KIND_NEGATED) {
        item = order_of_operand(s, found->parts[0].type, printed_length);
        item.group = GROUP_NEGATED + (item.group < GROUP_NEGATED ? item.group : GROUP_NEGATED);
    } else if (kind_of(type) == PHLAT_KIND_INTERSECTED) {
        item.group = first_group(s, found);
        item.first = item.second = INT64_MAX;
    } else if (kind_of(type) == PHLAT_KIND_INT) {
        item.first = found->is.lo;
        item.second = found->is.hi;
    } else if (is_float_literal(s, type)) {
        order_float(&item, found);
    } else if (is_string_literal(s, type)) {
        item.word = string_bytes(s, type);
        item.first = alphabetical_start(item.word);
    }
    return item;
}

printed_item order_of_key(const phlat_session *s, ref key, size_t printed_length) {
    if (kind_of(key) == PHLAT_KIND_INT || kind_of(key) == PHLAT_KIND_STRING)
        return order_of_operand(s, key, printed_length);
    return (printed_item){GROUP_OTHER, .printed.length = printed_length};
}

#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

/* Alphabetical; the case decides only between texts that are otherwise the same. */
static int compare_texts(byte_span a, byte_span b) {
    size_t shared = a.length < b.length ? a.length : b.length;
    int by_case = 0;
    for (size_t i = 0; i < shared; i++) {
        if (a.at[i] == b.at[i])
            continue;
        unsigned char left = (unsigned char)ascii_lower(a.at[i]);
        unsigned char right = (unsigned char)ascii_lower(b.at[i]);
        if (left != right)
            return COMPARE(left, right);
        if (by_case == 0)
            by_case = COMPARE(a.at[i], b.at[i]);
    }
    return a.length == b.length ? by_case : COMPARE(a.length, b.length);
}

static int compare_items(const void *left, const void *right) {
    const printed_item *a = left;
    const printed_item *b = right;
    if (a->group != b->group)
        return COMPARE(a->group, b->group);
    if (a->first != b->first)
        return COMPARE(a->first, b->first);
    if (a->second != b->second)
        return COMPARE(a->second, b->second);
    int by_word = compare_texts(a->word, b->word);
    return by_word != 0 ? by_word : compare_texts(a->printed, b->printed);
}

void put_in_order(phlat_session *s, printed_item *items, uint32_t count, const char *separator,
                  size_t start, text *out) {
    if (count < 2 || out->failed)
        return;
    char *copy = scratch_alloc(s, out->length - start);
    memcpy(copy, out->bytes + start, out->length - start);
    for (uint32_t i = 0; i < count; i++) {
        items[i].printed.at = copy;
        copy += items[i].printed.length;
    }
    qsort(items, count, sizeof *items, compare_items);
    out->length = start;
    for (uint32_t i = 0; i < count; i++) {
        if (i > 0 && compare_items(&items[i - 1], &items[i]) == 0)
            continue;
        if (i > 0)
            text_add(out, separator);
        text_append(out, items[i].printed.at, items[i].printed.length);
    }
}
