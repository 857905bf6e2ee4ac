#include "check/model/stubs/builtins.h"

#include "check/model/stubs/embedded.h"
#include "check/model/stubs/table.h"

enum { MAX_TAGS = 64 }; /* Of one declaration. */

typedef struct {
    slice tags[MAX_TAGS];
    size_t count;
} tag_list;

static slice after_last(slice whole, char separator) {
    const char *found = whole.length ? memrchr(whole.at, separator, whole.length) : NULL;
    return found ? slice_between(found + 1, slice_end(whole)) : whole;
}

static bool is_member(slice name) {
    return slice_find(name, "::") != NULL;
}

static bool find_row(builtin_kind kind, slice name, unsigned version, table_row *row) {
    slice rows = table_named(reflected_table(kind), name);
    while (table_next(&rows, version, row)) {
        if (kind != BUILTIN_CONSTANT)
            return !is_member(row->name);
        if (slice_equal(after_last(row->name, '\\'), after_last(name, '\\')))
            return true;
    }
    return false;
}

/* Whether both tags give the type of one thing. A parameter's name ends its tag. */
static bool same_subject(slice a, slice b) {
    slice word = slice_cut(&a, ' ');
    if (!slice_equal(word, slice_cut(&b, ' ')))
        return false;
    if (slice_starts(word, "@param"))
        return slice_equal(after_last(a, '$'), after_last(b, '$'));
    return slice_is(word, "@return") || slice_is(word, "@var") || slice_equal(a, b);
}

/* Of two tags on one subject, the first stands. */
static void add_tag(tag_list *list, slice tag) {
    for (size_t i = 0; i < list->count; i++)
        if (same_subject(list->tags[i], tag))
            return;
    if (list->count < MAX_TAGS)
        list->tags[list->count++] = tag;
}

static bool declares_parameter(slice code, slice name) {
    for (slice_cut(&code, '$'); code.length > name.length; slice_cut(&code, '$'))
        if (memcmp(code.at, name.at, name.length) == 0 && !is_word_byte(code.at[name.length]))
            return true;
    return false;
}

/* Parameters come and go between versions, and their tags with them. */
static bool applies(slice tag, slice code) {
    return !slice_starts(tag, "@param") || declares_parameter(code, after_last(tag, '$'));
}

static void write_docblock(slice name, slice code, slice reflected, unsigned version, text *out) {
    tag_list list;
    list.count = 0;
    table_row row;
    for (slice rows = table_named(docblock_table(), name); table_next(&rows, version, &row);)
        if (slice_equal(row.name, name) && applies(row.text, code))
            add_tag(&list, row.text);
    while (reflected.length > 0)
        add_tag(&list, slice_cut(&reflected, '\t'));
    for (size_t i = 0; i < list.count; i++) {
        text_add(out, i == 0 ? "/**\n * " : "\n * ");
        text_append(out, list.tags[i].at, list.tags[i].length);
    }
    text_add(out, list.count > 0 ? "\n */\n" : "");
}

static void write_declaration(table_row row, unsigned version, text *out) {
    slice code = slice_cut(&row.text, '\t');
    write_docblock(row.name, code, row.text, version, out);
    slice before = slice_cut(&code, '%');
    slice name = after_last(after_last(row.name, ':'), '\\');
    text_append(out, before.at, before.length);
    text_append(out, name.at, name.length);
    text_append(out, code.at, code.length);
    text_put(out, '\n');
}

bool builtin_exists(builtin_kind kind, slice name, unsigned version) {
    table_row row;
    return find_row(kind, name, version, &row);
}

bool builtin_source(builtin_kind kind, slice name, unsigned version, text *out) {
    table_row row;
    if (!find_row(kind, name, version, &row))
        return false;
    text_add(out, "<?php\n");
    size_t qualifier = row.name.length - after_last(row.name, '\\').length;
    if (qualifier > 0)
        text_format(out, "namespace %.*s;\n", (int)qualifier - 1, row.name.at);
    write_declaration(row, version, out);
    if (kind == BUILTIN_CLASS) {
        text_add(out, "{\n");
        slice members = table_members(reflected_table(kind), name);
        while (table_next(&members, version, &row))
            write_declaration(row, version, out);
        text_add(out, "}\n");
    }
    return true;
}

bool builtin_may_return_false(slice name, unsigned version) {
    table_row row;
    slice rows =
        table_named(reflected_table(is_member(name) ? BUILTIN_CLASS : BUILTIN_FUNCTION), name);
    if (table_next(&rows, version, &row) &&
        slice_find(after_last(slice_cut(&row.text, '\t'), ')'), "false"))
        return true;
    for (rows = table_named(docblock_table(), name); table_next(&rows, version, &row);)
        if (slice_starts(row.text, "@return"))
            return slice_find(row.text, "|false");
    return false;
}

void builtin_names(builtin_kind kind, unsigned version, void (*each)(void *user, slice name),
                   void *user) {
    table_row row;
    for (slice rows = reflected_table(kind); table_next(&rows, version, &row);)
        if (!is_member(row.name))
            each(user, row.name);
}
