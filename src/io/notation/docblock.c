/* Where a docblock's type ends, and where PHP's analysers read it in their own way. */
#include "io/notation/parser.h"

/* Whether the `<` that stands next opens an HTML element that is soon closed. */
static bool sees_html(const scanner *in) {
    enum { LONGEST_ELEMENT = 512 };
    size_t left = (size_t)(in->end - in->at);
    left = left < LONGEST_ELEMENT ? left : LONGEST_ELEMENT;
    size_t length = name_length(in->at + 1, left - 1, false);
    if (length == 0 || scanner_peek(in, length + 1) != '>')
        return false;
    for (size_t place = length + 2; place + length + 3 <= left; place++)
        if (memcmp(in->at + place, "</", 2) == 0 &&
            memcmp(in->at + place + 2, in->at + 1, length + 1) == 0)
            return true;
    return false;
}

/* At `<` or `{`: `array <int, Foo>` goes on, but not `int <= 5`, `array {@see}` or `Foo<b>x</b>`.
 */
bool docblock_sees_prose(const parser *p) {
    if (!prose_may_follow(p))
        return false;
    const scanner *in = &p->in;
    if (scanner_peek(in, 0) == '{')
        return !scanner_touches(in) || scanner_peek(in, 1) == '@';
    if (sees_html(in))
        return true;
    if (scanner_touches(in))
        return false;
    bool new_line = memchr(in->last, '\n', (size_t)(in->at - in->last)) != NULL;
    char next = scanner_peek(in, 1);
    return new_line || !(starts_word(next) || next == '\\') || !scanner_find_closer(in, '<', '>');
}

name_meaning docblock_resolve(parser *p, name_role role, token name) {
    if (!p->docblock || !p->docblock->resolve)
        return (name_meaning){0};
    return p->docblock->resolve(p->docblock->user, role, name.at, name.length);
}

/* The single argument of PHP's own iterators is the value. */
void docblock_adjust_arguments(parser *p, ref name, part_list *arguments) {
    if (arguments->count != 1)
        return;
    byte_span folded = string_bytes(p->s, name_fold(p->s, name));
    token word = {folded.at, folded.length};
    if (token_is(word, "traversable") || token_is(word, "iterator") ||
        token_is(word, "iteratoraggregate") || token_is(word, "generator")) {
        part_list_push(p, arguments, arguments->at[0]);
        arguments->at[0] = (part){PHLAT_MIXED, .flow = PHLAT_FLOW_TEMPLATE_DEFAULT};
    }
}

/* ---- `array{a: int}&array{b: int}` is one shape ---- */

static void push_merged_entries(parser *p, part_list *out, const element *from,
                                const element *other) {
    for (uint32_t i = PART_FIRST_ENTRY; i < from->head.count; i++) {
        part entry = from->parts[i];
        const part *twin = find_entry(p->s, other, entry.key);
        if (twin) {
            entry.type = make_both(p->s, entry.type, twin->type);
            entry.flags &= twin->flags;
        }
        part_list_push(p, out, entry);
    }
}

static ref merge_two_shapes(parser *p, const element *a, const element *b) {
    part_list parts = {0};
    for (uint32_t i = 0; i < PART_FIRST_ENTRY; i++) {
        part rest = array_is_sealed(a) ? b->parts[i] : a->parts[i];
        if (!array_is_sealed(a) && !array_is_sealed(b))
            rest.type = make_both(p->s, rest.type, b->parts[i].type);
        part_list_push(p, &parts, rest);
    }
    push_merged_entries(p, &parts, a, b);
    push_merged_entries(p, &parts, b, a);
    return make_element(p->s, PHLAT_KIND_ARRAY, (payload){.flags = a->is.flags | b->is.flags},
                        parts.at, parts.count);
}

void docblock_merge_shapes(parser *p, ref_list *conjuncts) {
    enum { MOST_MERGED = 64 }; /* Each merge copies the shape so far. */
    ref *merged = NULL;
    for (uint32_t i = 0; i < conjuncts->count && i < MOST_MERGED; i++) {
        ref *next = &conjuncts->at[i];
        if (kind_of(*next) != PHLAT_KIND_ARRAY)
            continue;
        if (merged) {
            *next = merge_two_shapes(p, element_of(p->s, *merged), element_of(p->s, *next));
            *merged = PHLAT_MIXED;
        }
        merged = next;
    }
}

/* ---- `Collection|Foo[]` is a collection of `Foo` ---- */

static bool is_collection(parser *p, ref type) {
    if (kind_of(type) != PHLAT_KIND_REFERENCE && kind_of(type) != PHLAT_KIND_OBJECT)
        return false;
    const element *named = element_of(p->s, type);
    return named->head.count == 0 && p->docblock->is_collection(p->docblock->user, named->is.name);
}

static bool is_array_of(parser *p, ref type) {
    if (kind_of(type) != PHLAT_KIND_ARRAY)
        return false;
    const element *array = element_of(p->s, type);
    return array->head.count == PART_FIRST_ENTRY && array->is.flags == 0 &&
           array->parts[PART_KEY].type == PHLAT_ARRAY_KEY && type != PHLAT_ARRAY;
}

/* It applies where the union says nothing more, or only that it may be null or false. */
void docblock_merge_collection(parser *p, ref_list *members) {
    if (!p->docblock->is_collection)
        return;
    ref *array = NULL;
    ref *named = NULL;
    for (ref *member = members->at; member < members->at + members->count; member++) {
        if (*member == PHLAT_NULL || *member == PHLAT_FALSE)
            continue;
        ref **role = is_array_of(p, *member) ? &array : &named;
        if (*role)
            return;
        *role = member;
    }
    if (!array || !named || !is_collection(p, *named))
        return;
    ref value = element_of(p->s, *array)->parts[PART_VALUE].type;
    *named =
        make_both(p->s, *named, make_collection(p->s, PHLAT_KIND_ITERABLE, 0, PHLAT_MIXED, value));
    *array = PHLAT_NEVER;
}
