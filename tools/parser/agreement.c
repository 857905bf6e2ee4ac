/* Reads the lines of verdicts.php, and compares phlat's parser with them. It fails if the two
 * differ on a whole file, or on more than one mutant in a thousand. With -v it also lists the
 * mutants whose error is on another line, or that have several. */
#include <stdio.h>
#include <stdlib.h>

#include "check/base/attempt.h"
#include "check/syntax/lex_numbers.h"
#include "check/syntax/parser.h"
#include "parser/whole_file.h"

typedef struct {
    slice path, how, replacement, message;
    size_t start, length, line;
} php_verdict;

typedef struct {
    size_t count, agreed;
    size_t refused, same_line, one_error; /* Of those that both refuse. */
} agreement;

typedef struct {
    phlat_session *s;
    php_parser *parser;
    bool verbose, is_complete;
    size_t php_version;
    agreement files, mutants;
} comparison;

static size_t take_number(slice *rest) {
    return strtoul(slice_cut(rest, '\t').at, NULL, 10);
}

static php_verdict read_verdict(slice rest) {
    php_verdict read;
    read.path = slice_cut(&rest, '\t');
    read.how = slice_cut(&rest, '\t');
    read.start = take_number(&rest);
    read.length = take_number(&rest);
    read.line = take_number(&rest);
    read.replacement = slice_cut(&rest, '\t');
    read.message = slice_trim(rest);
    return read;
}

static slice mutated_source(phlat_session *s, const php_verdict *php) {
    slice old = read_whole_file(s, &s->scratch,
                                pool_format(s, &s->scratch, "%.*s", SLICE_FORMAT(php->path)));
    if (php->start + php->length > old.length)
        session_fail(s, PHLAT_ERR_IO, "%.*s has changed", SLICE_FORMAT(php->path));
    char *bytes = SCRATCH(s, char, old.length + php->replacement.length + 1);
    char *end = mempcpy(bytes, old.at, php->start);
    for (const char *at = php->replacement.at + 1; at < slice_end(php->replacement); at += 2)
        *end++ = (char)(digit_value(at[0]) * 16 + digit_value(at[1]));
    slice rest = slice_from(old, php->start + php->length);
    end = mempcpy(end, rest.at, rest.length);
    *end = '\0';
    return slice_between(bytes, end);
}

static size_t line_of(const syntax_tree *tree, uint32_t offset) {
    size_t line = 1;
    for (const char *at = tree->source.at; at < tree->source.at + offset; at++)
        line += at[0] == '\n' || (at[0] == '\r' && at[1] != '\n');
    return line;
}

static void show(const char *title, const php_verdict *php, const syntax_tree *tree) {
    printf("%s: %.*s, %.*s on line %zu\n    PHP, line %zu: %.*s\n", title, SLICE_FORMAT(php->path),
           SLICE_FORMAT(php->how), line_of(tree, (uint32_t)php->start), php->line,
           SLICE_FORMAT(php->message));
    for (uint32_t i = 0; i < tree->error_count && i < 3; i++)
        printf("    phlat, line %zu: %s\n", line_of(tree, tree->errors[i].start),
               tree->errors[i].message);
}

static void compare(comparison *c, const php_verdict *php) {
    syntax_tree tree = {mutated_source(c->s, php)};
    parser_read(c->parser, &tree, READ_ALL, &c->s->scratch);
    agreement *tally = slice_is(php->how, "whole") ? &c->files : &c->mutants;
    bool agrees = (tree.error_count > 0) == (php->line > 0);
    tally->count++;
    tally->agreed += agrees;
    if (!agrees)
        show("another verdict", php, &tree);
    if (!agrees || php->line == 0)
        return;
    bool same_line = line_of(&tree, tree.errors[0].start) == php->line;
    tally->refused++;
    tally->same_line += same_line;
    tally->one_error += tree.error_count == 1;
    if (c->verbose && (!same_line || tree.error_count > 1))
        show(same_line ? "several errors" : "another line", php, &tree);
}

static void compare_all(void *state) {
    comparison *c = state;
    char *line = NULL;
    size_t room = 0;
    if (getline(&line, &room, stdin) > 0)
        c->php_version = strtoul(line, NULL, 10);
    parser_set_version(c->parser, (uint32_t)c->php_version);
    arena_mark mark = arena_save(&c->s->scratch);
    while (getline(&line, &room, stdin) > 0 && !(c->is_complete = strcmp(line, "end\n") == 0)) {
        php_verdict php = read_verdict(slice_of(line));
        compare(c, &php);
        arena_restore(&c->s->scratch, mark);
    }
    free(line);
}

static void show_share(const char *title, size_t some, size_t all) {
    printf("%-40s %6zu of %6zu  %7.3f%%\n", title, some, all,
           all ? 100.0 * (double)some / (double)all : 0.0);
}

int main(int count, char **arguments) {
    phlat_store *store = phlat_store_new();
    comparison c = {store ? phlat_session_new(store) : NULL};
    c.parser = c.s ? parser_new(c.s) : NULL;
    c.verbose = count > 1 && strcmp(arguments[1], "-v") == 0;
    if (!c.parser || trapped(c.s, compare_all, &c) != PHLAT_OK || !c.is_complete) {
        (void)fprintf(stderr, "agreement: stopped before the last verdict. %s\n",
                      c.s ? c.s->error.message : "");
        return 2;
    }
    printf("Against PHP %zu.%zu.%zu:\n", c.php_version / 10000, c.php_version / 100 % 100,
           c.php_version % 100);
    show_share("files with the same verdict", c.files.agreed, c.files.count);
    show_share("mutants with the same verdict", c.mutants.agreed, c.mutants.count);
    show_share("refused mutants with the same line", c.mutants.same_line, c.mutants.refused);
    show_share("refused mutants with just one error", c.mutants.one_error, c.mutants.refused);
    parser_free(c.parser);
    phlat_session_free(c.s);
    phlat_store_free(store);
    return c.files.count == 0 || c.files.agreed < c.files.count ||
           (c.mutants.count - c.mutants.agreed) * 1000 > c.mutants.count;
}
