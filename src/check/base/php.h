/* The PHP front end: from folders of source to a world, the sites to check, and their verdicts.
 *
 * php_analyse() reads the code. Each site that it returns stands for a few lattice queries, which
 * php_site_queries() lists; php_judge() turns their answers into a finding, or into none. Nothing
 * here depends on the number of threads. The code that is read is never run. */
#ifndef PHLAT_CHECK_BASE_PHP_H
#define PHLAT_CHECK_BASE_PHP_H

#include "core/base/text.h"
#include "phlat.h"

typedef enum { PHP_FINE, PHP_NOTE, PHP_WARNING, PHP_ERROR } php_severity;

typedef enum {
    PHP_RULE_ARGUMENT,
    PHP_RULE_ARGUMENT_COUNT,
    PHP_RULE_RETURN,
    PHP_RULE_YIELD,
    PHP_RULE_PROPERTY_WRITE,
    PHP_RULE_DEFAULT,
    PHP_RULE_CONSTANT,
    PHP_RULE_DOCBLOCK,
    PHP_RULE_TEMPLATE_BOUND,
    PHP_RULE_OVERRIDE_PARAMETER,
    PHP_RULE_OVERRIDE_RETURN,
    PHP_RULE_OVERRIDE_PROPERTY,
    PHP_RULE_OVERRIDE_CONSTANT,
    PHP_RULE_SYNTAX,
    PHP_RULE_UNREADABLE_DOCBLOCK,
    PHP_RULE_UNREADABLE_FILE,
    PHP_RULE_COUNT
} php_rule;

/* Such as "argument-type", and one sentence on what the rule asks. */
const char *php_rule_name(php_rule rule);
const char *php_rule_summary(php_rule rule);

typedef struct {
    const char *path; /* A path of the request, followed by the way from there. */
    size_t size;
    bool checked; /* Otherwise it only gave declarations: it is under vendor/, or excluded. */
    bool strict_types;
} php_file;

typedef struct {
    uint32_t file;         /* An index into php_analysis.files. */
    uint32_t line, column; /* Both from 1. The column counts bytes, after any BOM. */
    uint32_t length;       /* Of the source text that is meant, in bytes; it may span lines. */
} php_place;

/* A place where the type `given` must fit the type `expected`. Both are expanded. */
typedef struct {
    php_place place;
    php_rule rule;
    uint32_t flags; /* For php_site_queries() and php_judge(). */
    phlat_type given, expected;
    /* `expected`, widened wherever `given` is too vague to be held to it. A value outside the first
     * is a witness; with no value inside the second, nothing can fit. */
    phlat_type demanded, possible;
    phlat_type native;   /* What PHP itself enforces there, or 0. */
    const char *subject; /* Such as "argument 1 ($id) of Cart::add()". It holds no line number. */
} php_site;

/* A finding that needs no query, such as a syntax error or a missing argument. */
typedef struct {
    php_place place;
    php_rule rule;
    php_severity severity;
    const char *message;
} php_remark;

/* A comment, in a checked file, that contains "phlat-ignore". */
typedef struct {
    uint32_t file;
    uint32_t line;      /* Where those words stand. */
    uint32_t last_line; /* Where the comment ends. */
    bool follows_code;  /* Something other than blanks stands before it on its first line. */
    const char *text;   /* From "phlat-ignore" to the end of that line or of the comment. */
} php_ignore;

typedef struct {
    const char *const *paths; /* Files and folders. */
    size_t path_count;
    unsigned threads; /* At most 8 are used. */
    /* Whether the file with this php_file.path should give declarations only. Only one thread
     * calls it, and it may be NULL. */
    bool (*is_excluded)(void *user, const char *path);
    void *user;
} php_request;

/* Files are in the order of their paths; sites, remarks and ignores by file, then by place. */
typedef struct {
    const phlat_world *world;
    const php_file *files;
    const php_site *sites;
    const php_remark *remarks;
    const php_ignore *ignores;
    size_t file_count, site_count, remark_count, ignore_count;
    size_t
        unknown_sites; /* Typed places that were given a value of unknown type; not in `sites`. */
    size_t bytes_read, bytes_checked;
} php_analysis;

/* Reads the request's paths into `store`. It fails if a path does not exist or memory runs out;
 * trouble with one file is a remark. Free the result,
 * which owns its world and all its texts, before the store. */
phlat_status php_analyse(phlat_store *store, const php_request *request, php_analysis **out,
                         phlat_error *error);
void php_analysis_free(php_analysis *result);

typedef enum { PHP_ASK_REFINES, PHP_ASK_OVERLAPS, PHP_ASK_ACCEPTS } php_ask;

/* `refines` is asked with php_runtime_coerce as given here and the other options at their defaults;
 * `strict_types` belongs to `accepts`. */
typedef struct {
    php_ask op;
    phlat_type a, b;
    bool php_runtime_coerce, strict_types;
} php_query;

/* True is PHP_ALWAYS and false PHP_NEVER. An error or an approximate answer is PHP_UNANSWERED. */
typedef enum { PHP_NEVER, PHP_SOMETIMES, PHP_ALWAYS, PHP_UNANSWERED } php_answer;

enum { PHP_MAX_QUERIES = 3 };

/* Lists the queries that decide `site`, and returns how many: at least one. */
size_t php_site_queries(const php_site *site, php_query out[PHP_MAX_QUERIES]);

typedef struct {
    php_severity severity;
    bool php_refuses; /* PHP throws or will not compile it, whatever the docblocks say. */
} php_verdict;

/* The verdict on `site`, from the answers to its queries, in their order. A witness for a finding
 * is one for `given` not refining `demanded` or, failing that, `expected`, without coercion. */
php_verdict php_judge(const php_site *site, const php_answer *answers);

/* Appends the message for a verdict other than PHP_FINE, given the site's two types as printed. */
void php_describe(const php_site *site, php_verdict verdict, const char *given,
                  const char *expected, text *message);

#endif
