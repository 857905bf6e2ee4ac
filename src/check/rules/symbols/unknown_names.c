#include "check/rules/symbols/unknown_names.h"

#include "check/project/foreign_aliases.h"
#include "check/project/frameworks.h"
#include "check/rules/symbols/catalogue.h"
#include "check/rules/symbols/failed_tests.h"
#include "check/syntax/literals.h"

static const unsigned VERSIONS[] = {70400, 80000, 80100, 80200, 80300, 80400, 80500};
static const char *const NOUNS[] = {"class", "function", "constant"};

bool is_foreign_code(const rule_context *r, const syntax *at) {
    for (const enclosing *around = r->parent; around && facts_of(r, at)->reach == REACH_NONE;
         around = around->outer)
        at = around->at;
    return facts_of(r, at)->flags & F_FOREIGN;
}

static slice namespace_of(slice name) {
    slice own = short_name(name);
    return slice_between(name.at, own.at > name.at ? own.at - 1 : own.at);
}

/* Whether PHP, after the namespace, tries the global name. */
static bool falls_back(const rule_context *r, const unknown_name *missing) {
    return missing->kind != BUILTIN_CLASS && !slice_find(missing->written, "\\") &&
           !imported_name(&r->here, (import_kind)missing->kind, missing->written);
}

static slice shown_name(const rule_context *r, const unknown_name *missing) {
    return falls_back(r, missing) ? missing->written : name_slice(r->s, missing->name);
}

/* The version of PHP nearest to the one checked for that declares it, or 0. */
static unsigned version_having(const rule_context *r, builtin_kind kind, slice name) {
    unsigned found = 0;
    for (size_t i = 0; i < COUNT_OF(VERSIONS) && found < php_version(r); i++)
        found = builtin_exists(kind, name, VERSIONS[i]) ? VERSIONS[i] : found;
    return found;
}

/* ---- What a file asks about ---- */

/* The name that class_exists() or one of its kin is given, or an empty slice. */
static slice name_in_test(const rule_context *r, const syntax *given) {
    if (given->kind == N_CLASS_CONSTANT && given[1].kind == N_NAME) {
        lexical there = lexical_at(r->w, r->here.file, given, NULL);
        return name_slice(r->s, qualify(&there, IMPORT_CLASS, source_at(r, given + 1)));
    }
    ref literal = given->kind == N_STRING ? string_literal(r->s, &r->here.file->tree, given) : 0;
    return literal ? unrooted(name_slice(r->s, literal)) : slice_of("");
}

static bool test_covers(const rule_context *r, const syntax *test, slice name) {
    slice function = unrooted(source_at(r, test + 1));
    bool of_class = slice_is(function, "class_exists") || slice_is(function, "interface_exists") ||
                    slice_is(function, "trait_exists") || slice_is(function, "enum_exists");
    bool of_extension = slice_is(function, "extension_loaded");
    if (!of_class && !of_extension && !slice_is(function, "function_exists") &&
        !slice_is(function, "defined"))
        return false;
    slice tested = test[2].size > 1 ? name_in_test(r, child_at(test + 3, 1)) : slice_of("");
    /* What an extension declares starts with its name, and a library's classes share a namespace.
     */
    if (of_class && namespace_of(tested).length > 0 &&
        !class_exists(r->w, slice_name(r->s, tested)))
        tested = namespace_of(tested);
    else if (!of_extension && tested.length != name.length)
        return false;
    return tested.length > 0 && tested.length <= name.length &&
           strncasecmp(tested.at, name.at, tested.length) == 0;
}

static bool test_names(const rule_context *r, const syntax *test, slice name) {
    return test_covers(r, test, name) && !slice_find(source_at(r, test + 1), "extension_loaded") &&
           name_in_test(r, child_at(test + 3, 1)).length == name.length;
}

/* A file that asks anywhere whether a name exists knows that it may not. The test is often in a
 * constructor, or around a whole declaration, where the flow does not see it. */
static bool file_tests_for(const rule_context *r, slice name) {
    const syntax *root = r->here.file->tree.root;
    for (const syntax *at = root; at < next_sibling(root); at++)
        if (at->kind == N_CALL && at[1].kind == N_NAME && test_covers(r, at, name))
            return true;
    return false;
}

/* Psalm lets any docblock of a file declare a type alias for the rest of it. */
static bool is_alias_in_file(const rule_context *r, slice name) {
    const syntax_tree *tree = &r->here.file->tree;
    for (const comment *each = tree->comments; each < tree->comments + tree->comment_count;
         each++) {
        slice docblock = comment_text(tree, each);
        for (doc_tag tag; slice_find(docblock, "-type") && next_tag(&docblock, &tag);)
            if ((tag.kind == TAG_TYPE || tag.kind == TAG_IMPORT_TYPE) &&
                slice_equal(take_word(&tag.body), name))
                return true;
    }
    return false;
}

/* The docblock of a statement may declare templates for the closure in it. */
static bool is_template_around(const rule_context *r, slice name) {
    const syntax_tree *tree = &r->here.file->tree;
    for (const enclosing *around = &(enclosing){r->at, r->parent}; around; around = around->outer) {
        if (around->at->kind != N_STATEMENT && around->at->kind != N_RETURN)
            continue;
        comment_span before = comments_before(tree, around->at->start, around->at->start);
        slice docblock = before.at < before.end ? comment_text(tree, before.end - 1) : slice_of("");
        for (doc_tag tag; next_tag(&docblock, &tag);)
            if (is_template_tag(&tag) && slice_equal(take_word(&tag.body), name))
                return true;
    }
    return false;
}

/* ---- The finding ---- */

/* Every decision on whether an undeclared name may exist after all is made here. */
static bool is_worth_reporting(const rule_context *r, const unknown_name *missing) {
    slice name = shown_name(r, missing);
    if (missing->is_passive &&
        (version_having(r, missing->kind, name) || is_alias_in_file(r, missing->written) ||
         is_template_around(r, missing->written)))
        return false;
    if (is_made_by_framework(name_slice(r->s, missing->name)) ||
        (missing->documented.at && is_foreign_alias(r->s, missing->written)))
        return false;
    return !may_be_uninstalled(r->w, name) && !is_in_unread_code(r->w, short_name(name)) &&
           !file_tests_for(r, name) &&
           !(falls_back(r, missing) && file_tests_for(r, name_slice(r->s, missing->name))) &&
           !is_declared_astray(r->w, missing->kind, missing->name) &&
           !is_declared_astray(r->w, missing->kind, slice_name(r->s, name));
}

static const char *advice(const rule_context *r, const unknown_name *missing) {
    slice name = name_slice(r->s, missing->name), own = short_name(name);
    const char *after = missing->kind == BUILTIN_FUNCTION ? "()" : "";
    unsigned version = version_having(r, missing->kind, shown_name(r, missing));
    if (version)
        return pool_format(r->s, &r->s->scratch, "; PHP has it %s %u.%u",
                           version > php_version(r) ? "from" : "up to", version / 10000,
                           version / 100 % 100);
    suggestion found = suggestion_for(own);
    offer_namespace(r->w, &found, missing->kind, namespace_of(name));
    if (falls_back(r, missing))
        offer_namespace(r->w, &found, missing->kind, slice_of(""));
    if (found.best.length > 0 || slice_find(missing->written, "\\") ||
        imported_name(&r->here, (import_kind)missing->kind, missing->written))
        return did_you_mean(r->s, &found, "", after);
    /* An import was forgotten. */
    found.best = builtin_exists(missing->kind, own, php_version(r))
                     ? own
                     : sole_namesake(r->w, missing->kind, own);
    return did_you_mean(r->s, &found, "\\", after);
}

/* What the names of one library or extension start with, such as `Vendor\Package\` or `db2_`, if
 * nothing that is declared does; or an empty slice. */
static slice missing_library(const rule_context *r, const unknown_name *missing) {
    slice name = shown_name(r, missing), space = namespace_of(name), rest = name;
    if (space.length == 0) {
        slice word = slice_cut(&rest, '_'), prefix = {name.at, word.length + 1};
        bool is_missing =
            word.length > 0 && rest.length > 0 && !is_prefix_in_use(r->w, missing->kind, prefix);
        return is_missing ? prefix : slice_of("");
    }
    while (slice_cut(&rest, '\\'), rest.length > 0)
        if (!is_namespace_in_use(r->w, slice_between(name.at, rest.at - 1)))
            return slice_between(name.at, rest.at);
    return slice_of("");
}

static bool was_library_reported(const rule_context *r, const unknown_name *missing) {
    slice prefix = missing_library(r, missing);
    const char *opening =
        pool_format(r->s, &r->s->scratch, "%s %.*s", NOUNS[missing->kind], SLICE_FORMAT(prefix));
    return prefix.length > 0 && was_reported(r, opening);
}

/* Whether one edit would mend all of the file's uses: that of an import, or a forgotten import. */
static bool has_one_cause(const rule_context *r, const unknown_name *missing) {
    slice first = slice_cut(&(slice){missing->written.at, missing->written.length}, '\\');
    bool is_qualified = first.length < missing->written.length;
    if (first.length > 0 &&
        imported_name(&r->here, is_qualified ? IMPORT_CLASS : (import_kind)missing->kind, first))
        return true;
    return !is_qualified && (builtin_exists(missing->kind, first, php_version(r)) ||
                             sole_namesake(r->w, missing->kind, first).length > 0);
}

/* A name that has to be mended in each function is a mistake of each. */
static bool repeats_a_finding(const rule_context *r, const unknown_name *missing,
                              const char *opening) {
    if (was_reported_nearby(r, opening) || was_library_reported(r, missing))
        return true;
    return was_reported(r, opening) && has_one_cause(r, missing);
}

static bool is_named_again(const rule_context *r, const syntax *import, slice local) {
    const syntax *root = r->here.file->tree.root;
    for (const syntax *at = next_sibling(import); at < next_sibling(root); at++)
        if ((at->kind == N_NAME || at->kind == N_CONSTANT) && at[-1].kind != N_IMPORT &&
            slice_equal(source_at(r, at), local))
            return true;
    return false;
}

void check_global_import(rule_context *r, const syntax *at, builtin_kind kind) {
    slice local = short_name(source_at(r, child_at(at, 1) ? child_at(at, 1) : at + 1));
    unknown_name missing = {kind, imported_name(&r->here, (import_kind)kind, local), local, true};
    if (missing.name &&
        !named_exists(r->w, kind == BUILTIN_FUNCTION ? M_FUNCTION : M_CONSTANT, missing.name) &&
        !is_named_again(r, at, local) && is_worth_reporting(r, &missing))
        report(r, WARNING, source_at(r, at), "%s %s%s does not exist, but is imported", NOUNS[kind],
               name_text(r->s, missing.name), kind == BUILTIN_FUNCTION ? "()" : "");
}

void report_unknown_name(rule_context *r, const syntax *at, unknown_name missing) {
    const char *opening = pool_format(r->s, &r->s->scratch, "%s %.*s%s does not exist",
                                      NOUNS[missing.kind], SLICE_FORMAT(shown_name(r, &missing)),
                                      missing.kind == BUILTIN_FUNCTION ? "()" : "");
    const syntax *test =
        missing.is_passive || (at->kind == N_CLASS_CONSTANT && !facts_of(r, at)->access)
            ? NULL
            : unheeded_test(r, shown_name(r, &missing), test_names);
    if (test && !was_reported_nearby(r, opening))
        report(r, WARNING, missing.written, "%s where the test on line %u fails, which leads here",
               opening, place_of(r->file, source_at(r, test)).line);
    else if (!is_foreign_code(r, at) && !repeats_a_finding(r, &missing, opening) &&
             is_worth_reporting(r, &missing))
        report(r, ERROR, missing.documented.at ? missing.documented : missing.written, "%s%s%s",
               opening, missing.documented.at ? ", but the docblock names it" : "",
               advice(r, &missing));
}
