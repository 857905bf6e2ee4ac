/* What a rule is given, and how it reports. A rule looks at one node and at the facts that the flow
 * left there. It changes neither. */
#ifndef PHLAT_CHECK_RULES_COMMON_RULE_H
#define PHLAT_CHECK_RULES_COMMON_RULE_H

#include "check/flow/facts.h"
#include "check/model/display.h"
#include "check/model/lineage.h"
#include "check/rules/common/results.h"
#include "check/syntax/read.h"

typedef struct {
    rule_set rules;
    bool wants_sites, wants_types;
    unsigned oldest_php_version; /* That the code also runs on, or 0. */
} check_options;

/* The check of one file. */
typedef struct {
    worker *w;
    const source_file *file;
    uint32_t index;
    const check_options *options;
    file_results *out;
    const uint32_t *lines; /* Where each starts. */
    uint32_t line_count;
} file_check;

/* A node with those around it, up to the root of its unit. */
typedef struct enclosing {
    const syntax *at;
    const struct enclosing *outer;
} enclosing;

typedef struct {
    worker *w;
    phlat_session *s;
    file_check *file;
    php_rule rule; /* The one that is running. */
    lexical here;  /* Its `owner` is the class around the node. */
    const unit_facts *facts;
    const member *member; /* The unit's, or NULL for a class and for the top level. */
    const function_facts
        *function;           /* The innermost around the node, or the node itself; or NULL. */
    const syntax *at;        /* The node. */
    const enclosing *parent; /* NULL at the root. */
    /* A trait's member is checked as it stands, and then again as some of its users have it. */
    bool for_trait_user;
    bool counts_sites; /* True in just one of those passes. */
} rule_context;

enum { MAX_HOOKED_KINDS = 40 };

/* The kinds of node that a rule looks at. The walk gives it each such node once, in the order of
 * the source and also in dead code, from these roots:
 *  - the top level, where it comes to each class and named function but does not enter it;
 *  - each class, as far as its attributes, with `here.owner` set and `parent` NULL;
 *  - each member, function and constant, with `member` set. For a property or a constant the root
 * is its whole statement, of whose declarators only its own is entered. So a rule about a
 * declaration acts where `parent` is NULL. */
typedef struct {
    void (*check)(rule_context *r, const syntax *at);
    uint8_t kinds[MAX_HOOKED_KINDS];        /* Ends in N_NONE. */
    uint8_t tested_kinds[MAX_HOOKED_KINDS]; /* Those that it looks at only with F_CONDITION. */
} rule_hook;

/* For a node that the flow did not visit, such as a name or a type, they are all zeroes. */
static inline const node_facts *facts_of(const rule_context *r, const syntax *at) {
    return facts_in(r->facts, at);
}

/* With what is only presumed, which is for judge_site() alone. */
static inline value given_at(const rule_context *r, const syntax *at) {
    return facts_of(r, at)->value.type ? facts_of(r, at)->value : UNKNOWN;
}

static inline value value_at(const rule_context *r, const syntax *at) {
    return without_presumption(given_at(r, at));
}

/* In code that docblocks rule out, which a defensive test leads to, they are known to be wrong. */
static inline value trusted_here(const rule_context *r, value known) {
    bool defensive = facts_of(r, r->at)->reach == REACH_DOUBTFUL && rests_on_docblock(known);
    return defensive ? (value){known.native, known.native, known.flags | V_DOUBTS} : known;
}

static inline slice source_at(const rule_context *r, const syntax *at) {
    return text_in(&r->here, at);
}

static inline unsigned php_version(const rule_context *r) {
    return r->w->index->php_version;
}

static const php_verdict NOTE = {PHP_NOTE};
static const php_verdict WARNING = {PHP_WARNING};
static const php_verdict ERROR = {PHP_ERROR};
/* An error whose message gets ": PHP refuses it". It must hold by native types and literals alone.
 */
static const php_verdict REFUSED = {PHP_ERROR, true};

/* Adds a finding of the running rule about a piece of this file's source. The result may be added
 * to until the next finding. */
php_remark *report(rule_context *r, php_verdict verdict, slice source, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* Gives a finding the two types that it is about, the path to where they differ, and a value that
 * shows it. `demanded` is what that value must lie outside. */
void explain_finding(rule_context *r, php_remark *finding, ref given, ref expected, ref demanded);

/* Whether the file has a finding of the running rule whose message starts with these words. */
bool was_reported(const rule_context *r, const char *opening);

/* The same within the function or other declaration around the node, or its top-level statement. */
bool was_reported_nearby(const rule_context *r, const char *opening);

php_place place_of(const file_check *file, slice source);

#endif
