/* Every hand-written tag belongs to something that PHP has, and says something that can be read. */
#include <stdio.h>

#include "check/base/attempt.h"
#include "check/model/stubs/embedded.h"
#include "check/model/stubs/table.h"
#include "io/notation/notation.h"
#include "support/fixture.h"

static const unsigned VERSIONS[] = {70400, 80000, 80100, 80200, 80300, 80400, 80500};

/* A tag in one version. */
typedef struct {
    slice name, code, rest;
    unsigned version;
    const char *fault;
} tag_at;

static bool find_declaration(tag_at *tag) {
    table_row row;
    for (builtin_kind kind = BUILTIN_CLASS; kind <= BUILTIN_CONSTANT; kind++) {
        slice rows = table_named(reflected_table(kind), tag->name);
        while (table_next(&rows, tag->version, &row)) {
            if (slice_equal(row.name, tag->name)) {
                tag->code = slice_cut(&row.text, '\t');
                return true;
            }
        }
    }
    return false;
}

static bool has_word(slice code, char sigil, slice word) {
    for (slice_cut(&code, sigil); code.length >= word.length; slice_cut(&code, sigil))
        if (memcmp(code.at, word.at, word.length) == 0 && !is_word_byte(code.at[word.length]))
            return true;
    return false;
}

static bool declares_template(slice owner, slice name, unsigned version) {
    table_row row;
    for (slice rows = table_named(docblock_table(), owner); table_next(&rows, version, &row);)
        if (slice_starts(slice_cut(&row.text, ' '), "@template") &&
            slice_equal(slice_cut(&row.text, ' '), name))
            return true;
    return false;
}

static bool is_known(const tag_at *tag, slice name) {
    if (name.at[0] == '\\')
        return builtin_exists(BUILTIN_CLASS, slice_from(name, 1), tag->version);
    slice rest = tag->name, owner = slice_cut(&rest, ':');
    return slice_is(name, "static") || slice_is(name, "$this") ||
           declares_template(tag->name, name, tag->version) ||
           declares_template(owner, name, tag->version) ||
           (!slice_find(owner, "\\") && builtin_exists(BUILTIN_CLASS, name, tag->version));
}

static name_meaning check_name(void *user, name_role role, const char *at, size_t length) {
    tag_at *tag = user;
    slice name = {at, length};
    if (role == NAME_OF_PARAMETER && !has_word(tag->code, '$', name))
        tag->fault = "its condition is on no parameter";
    if (role == NAME_OF_TYPE && !is_known(tag, name))
        tag->fault = "it names no class or template";
    return (name_meaning){.type = role == NAME_OF_PARAMETER ? PHLAT_MIXED : 0};
}

static void parse_type(void *user) {
    tag_at *tag = user;
    docblock_options options = {.resolve = check_name, .user = tag};
    size_t used = 0;
    notation_parse_docblock(fixture_session, tag->rest.at, tag->rest.length, &options, &used);
    tag->rest = slice_trim(slice_from(tag->rest, used));
}

static void read_type(tag_at *tag) {
    if (!attempt(fixture_session, parse_type, tag))
        tag->fault = phlat_session_error(fixture_session)->message;
}

static bool is_one_of(slice word, const char *words) {
    for (slice rest = slice_of(words); rest.length > 0;)
        if (slice_equal(word, slice_cut(&rest, ' ')))
            return true;
    return false;
}

/* Whether a method's tag is about its object, or about `->getter()` of the same class. */
static bool is_on_this(const tag_at *tag, slice after) {
    slice method = tag->name, owner = slice_cut(&method, ':'),
          getter = slice_from(after, after.length > 0 ? 2 : 0);
    getter = slice_cut(&getter, '(');
    char name[128];
    (void)snprintf(name, sizeof name, "%.*s::%.*s", SLICE_FORMAT(owner), SLICE_FORMAT(getter));
    tag_at other = {.name = slice_of(name), .version = tag->version};
    return method.length > 0 && (after.length == 0 || find_declaration(&other));
}

/* Returns false if the tag is for a parameter that this version lacks. */
static bool read_tag(tag_at *tag) {
    slice word = slice_cut(&tag->rest, ' ');
    if (is_one_of(word, "@param @param-out @phpstan-assert-if-true @property")) {
        bool asserts = slice_is(word, "@phpstan-assert-if-true");
        tag->rest = slice_from(tag->rest, asserts && slice_starts(tag->rest, "="));
        read_type(tag);
        slice_cut(&tag->rest, '$');
        slice name = slice_cut(&tag->rest, ' ');
        if (asserts && slice_starts(name, "this"))
            return is_on_this(tag, slice_from(name, strlen("this")));
        return slice_is(word, "@property") || (name.length > 0 && has_word(tag->code, '$', name));
    }
    if (is_one_of(word, "@extends @implements")) {
        slice rest = slice_from(tag->rest, tag->rest.at[0] == '\\');
        if (!has_word(tag->code, '\\', slice_cut(&rest, '<')))
            tag->fault = "that is no direct parent";
    }
    if (is_one_of(word, "@return @var @extends @implements @phpstan-sealed @phpstan-self-out")) {
        read_type(tag);
    } else if (is_one_of(word, "@template @template-covariant")) {
        for (slice_cut(&tag->rest, ' '); !tag->fault && tag->rest.length > 0; read_type(tag))
            if (!is_one_of(slice_cut(&tag->rest, ' '), "of ="))
                tag->fault = "expected a bound or a default";
    } else if (slice_is(word, "@phlat-rare")) {
        if (!is_one_of(slice_cut(&tag->rest, ' '), "false null"))
            tag->fault = "expected false or null";
    } else if (!is_one_of(word, "@phlat-loose @phlat-pure @phlat-overloads-operators "
                                "@phlat-magic-members @phlat-array-access @phlat-forwards "
                                "@phlat-any-arguments")) {
        tag->fault = "no such tag";
    }
    return true;
}

/* What is wrong with a line of the table of docblocks, or NULL. */
static const char *fault_of(slice line) {
    bool applies = false;
    for (size_t i = 0; i < COUNT_OF(VERSIONS); i++) {
        slice rows = line;
        table_row row;
        if (!table_next(&rows, VERSIONS[i], &row))
            continue;
        tag_at tag = {.name = row.name, .rest = row.text, .version = VERSIONS[i]};
        if (!find_declaration(&tag) || (!read_tag(&tag) && !tag.fault))
            continue;
        if (tag.fault || tag.rest.length > 0)
            return tag.fault ? tag.fault : "something follows its type";
        applies = true;
    }
    return applies ? NULL : "no version has that name or parameter";
}

static void every_tag_is_right(void **state) {
    (void)state;
    size_t count = 0, faults = 0;
    for (slice lines = docblock_table(); lines.length > 0; count++) {
        slice line = slice_cut(&lines, '\n');
        const char *fault = fault_of(line);
        if (fault)
            print_error("%.*s: %s\n", SLICE_FORMAT(line), fault);
        faults += fault != NULL;
    }
    assert_int_equal(faults, 0);
    assert_true(count > 1000);
}

static void wrong_tags_are_caught(void **state) {
    (void)state;
    const char *lines[] = {
        "strlne\t-\t@return int",
        "each\t8.0-\t@return int",
        "strlen\t-\t@param string $strin",
        "strlen\t-\t@return list<int",
        "strlen\t-\t@return int int",
        "strlen\t-\t@return T",
        "strlen\t-\t@return ($text is '' ? 0 : int)",
        "strlen\t-\t@retrun int",
        "SplQueue\t-\t@extends SplHeap<V>",
    };
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        assert_non_null(fault_of(slice_of(lines[i])));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_tag_is_right),
        cmocka_unit_test(wrong_tags_are_caught),
    };
    return cmocka_run_group_tests(tests, fixture_setup, fixture_teardown);
}
