/* Recording the places to check, in the worker's current file. */
#ifndef PHLAT_CHECK_RULES_SITES_H
#define PHLAT_CHECK_RULES_SITES_H

#include "check/model/algebra.h"
#include "check/model/signature.h"

/* php_site.flags */
enum {
    SITE_STRICT = 1 << 0,       /* PHP converts nothing here but int to float. */
    SITE_DOCUMENTED = 1 << 1,   /* A docblock is among the reasons to think that it fails. */
    SITE_LOOSE = 1 << 2,        /* It fails only if no value fits. */
    SITE_EXACT = 1 << 3,        /* The value is an object of the very class named. */
    SITE_CONVERTS = 1 << 4,     /* Some value has a PHP type that the place does not list. */
    SITE_UNENFORCED = 1 << 5,   /* `native` is a docblock's type, which PHP would convert to. */
    SITE_SUBTYPE = 1 << 6,      /* PHP compares two declared types when it compiles. */
    SITE_TENTATIVE = 1 << 7,    /* And it only deprecates a mismatch. */
    SITE_PLAIN = 1 << 8,        /* It fits at a glance, so one query will do. */
    SITE_BUILTIN = 1 << 9,      /* A parameter of PHP's own, which takes null unless strict. */
    SITE_REPLACEABLE = 1 << 10, /* A trait calls its own method, which its user may replace. */
    SITE_WIDENS = 1 << 11       /* An int that stands for a float is not worth a note. */
};

/* A place and what it expects. */
typedef struct {
    php_rule rule;
    slice source;
    value expected; /* V_LOOSE if it had templates that nothing was known of. */
    ref native;
    uint32_t flags;
} demand;

/* Sites and remarks are recorded between these two. */
void begin_file(worker *w, source_file *file);
void end_file(worker *w);

/* What a declared type demands at one use. */
demand demand_of(worker *w, php_rule rule, slice source, const declared_type *declared,
                 const use_context *use);

/* Records that `given` must fit. The format gives the site's subject. */
void require(worker *w, demand wanted, value given, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

void add_remark(worker *w, php_rule rule, php_severity severity, slice source, const char *format,
                ...) __attribute__((format(printf, 5, 6)));

void report_complaints(worker *w, const complaint *complaints);

/* Where a piece of the current file's source stands. */
php_place place_of(worker *w, slice source);

/* ---- Allowing for what is not known ---- */

/* Ways in which a given type says too little, and so in which an expected type is widened. */
enum {
    VAGUE_KEYS = 1 << 0,      /* The keys of arrays. */
    VAGUE_CONTENTS = 1 << 1,  /* Anything inside arrays, iterables, generics and callables. */
    VAGUE_CLASSES = 1 << 2,   /* What a class descends from. */
    VAGUE_SCALARS = 1 << 3,   /* Ranges, kinds of string and emptiness. */
    VAGUE_NAMES = 1 << 4,     /* Whether a string names a class. */
    VAGUE_ARGUMENTS = 1 << 5, /* Template arguments. */
    VAGUE_CALLABLES = 1 << 6, /* Whether an object can be called, and how. */
    VAGUE_MEMBERS = 1 << 7,   /* Which members of a union are meant, as in `Collection|Foo[]`. */
    ONLY_CLASSES = 1 << 8     /* Not a vagueness: widen nothing but classes. */
};

uint32_t vagueness_of(worker *w, ref given);
ref loosen_expected(worker *w, ref expected, uint32_t vagueness);

/* Whether `given` has a template argument that shares no value with the one expected. */
bool arguments_clash(worker *w, ref given, ref expected);

/* ---- Declarations against each other ---- */

void check_class_header(worker *w, const class_decl *decl);
void check_signature(worker *w, const lexical *here, const signature *types, const syntax *at);
void check_overrides(worker *w, member *declared);

/* The node that stands for a function in a finding: its name, or else its parameters. */
static inline const syntax *title_of(const syntax *function) {
    const syntax *name = child_at(function, FUNCTION_NAME);
    return name ? name : child_at(function, FUNCTION_PARAMETERS);
}

/* A docblock's type against the native type beside it. */
void check_documented(worker *w, const lexical *here, const declared_type *declared, slice source,
                      const char *title);

/* How a declaration's own types are read from inside it. */
use_context use_inside(const lexical *here);

/* Such as "Box::$size" or "Box::MAX". */
const char *member_title(worker *w, const member *declared);

#endif
