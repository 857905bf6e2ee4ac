/* A literal format of printf() and its kin is well formed, and has a value for each placeholder. */
#include <stdlib.h>

#include "check/flow/builtins/format.h"
#include "check/rules/contracts/calls.h"
#include "check/types/arrays.h"

static const struct {
    const char *name;
    uint32_t format;  /* Its position. */
    bool takes_array; /* The values come in one. */
} FORMATTERS[] = {{"sprintf", 0},        {"printf", 0},        {"fprintf", 1},
                  {"vsprintf", 0, true}, {"vprintf", 0, true}, {"vfprintf", 1, true}};

typedef struct {
    rule_context *r;
    const call *made;
    slice function;
    const argument *format;
    bool takes_array;
} formatting;

static php_verdict failure(const formatting *f) {
    return rests_on_docblock(f->format->given) || kind_of(f->format->given.type) == KIND_UNION ||
                   f->takes_array || f->made->open || php_version(f->r) < 80000
               ? ERROR
               : REFUSED;
}

/* An array has no text and no number, and a word has no number. */
static void check_value(const formatting *f, char letter, uint32_t position) {
    rule_context *r = f->r;
    const argument *given = f->format + position;
    if (f->takes_array || position >= f->made->count - f->format->position || given->uncertain)
        return;
    value known = trusted_here(r, given->given);
    const class_decl *decl = class_of_type(r->w, known.type);
    bool converts = !decl || lineage_of(r->w, decl)->unknown_members ||
                    (lineage_of(r->w, decl)->marks & MARK_OVERLOADS_OPERATORS) ||
                    (letter == 's' && find_method(r->w, decl, "__tostring"));
    bool is_word = letter != 's' && is_string_literal(r->s, known.type) &&
                   !is_digit(*name_text(r->s, known.type));
    cells failing = CELLS_ARRAY | (converts ? 0 : CELL_OBJECT) | (is_word ? CELLS_WORD : 0);
    if (known.type != PHLAT_NEVER && lies_within(r->w, known.type, failing))
        report(r, WARNING, source_at(r, given->at), "%%%c needs %s, but this is %s", letter,
               letter == 's' ? "what can become a string" : "a number",
               short_type_text(r->w, known.type, 0));
}

/* How many values the format reads, or -1 if that is not known. */
static int count_placeholders(const formatting *f, slice rest) {
    int next = 0, needed = 0;
    while (slice_find(rest, "%")) {
        slice_cut(&rest, '%');
        if (slice_starts(rest, "0$")) {
            report(f->r, failure(f), source_at(f->r, f->format->at),
                   "the values of a format count from 1");
            return -1;
        }
        conversion read = read_conversion(&rest);
        if (read.letter == '%')
            continue;
        /* A width or a precision may come from a value too, and the rest reads as if it were all.
         */
        while (read.letter == '*') {

            int star = slice_find(rest, "$") && is_digit(*rest.at)
                           ? (int)strtol(slice_cut(&rest, '$').at, NULL, 10)
                           : ++next;
            needed = star > needed ? star : needed;
            read.letter = read_conversion(&rest).letter;
        }
        if (!read.letter || !strchr("bcdeEfFgGhHosuxX", read.letter)) {
            report(f->r, failure(f), source_at(f->r, f->format->at),
                   "this format has a %% that starts no placeholder; %%%% gives the sign itself");
            return -1;
        }
        int position = read.position ? read.position : ++next;
        check_value(f, read.letter, (uint32_t)position);
        needed = position > needed ? position : needed;
    }
    return needed;
}

static int_range values_given(const formatting *f) {
    const call *made = f->made;
    if (f->takes_array) {
        value list = f->format->position + 2 == made->count ? f->format[1].given : UNKNOWN;
        return lies_within(f->r->w, list.type, CELLS_ARRAY) && list.type != PHLAT_NEVER
                   ? array_count_of(f->r->w, list.type)
                   : (int_range){0, INT64_MAX};
    }
    int64_t count = 0;
    for (const argument *each = f->format + 1; each < made->arguments + made->count; each++)
        count += !each->uncertain;
    return (int_range){count, made->open ? INT64_MAX : count};
}

/* Where the format is one of several, one that reads a value is reason enough to give it. */
static void check_formats(const formatting *f) {
    ref_span formats = members_of(f->r->s, f->format->given.type);
    int most = -1;
    for (uint32_t i = 0; i < formats.count; i++) {
        int needed = is_string_literal(f->r->s, formats.at[i])
                         ? count_placeholders(f, name_slice(f->r->s, formats.at[i]))
                         : -1;
        if (needed < 0)
            return;
        most = needed > most ? needed : most;
    }
    int_range given = values_given(f);
    bool lacks = given.hi < most;
    if (most == 0 && given.hi == 0 && slice_is(f->function, "sprintf") &&
        f->format->at->kind == N_STRING && !slice_find(source_at(f->r, f->format->at), "%"))
        report(f->r, WARNING, source_at(f->r, f->format->at),
               "this format has no placeholder, so sprintf() does nothing");
    if (most >= 0 && (lacks || given.lo > most) &&
        !(formats.count > 1 && (f->format->given.flags & V_LOOSE)))
        report(f->r, lacks ? failure(f) : WARNING, source_at(f->r, f->format->at),
               "this format reads %d value%s, but %.*s() is given %lld", most, most == 1 ? "" : "s",
               SLICE_FORMAT(f->function), (long long)(lacks ? given.hi : given.lo));
}

/* Without variables, sscanf() returns what it reads. */
static void check_scan(rule_context *r, const call *made, slice function) {
    const argument *format = made->count > 2 ? &made->arguments[1] : NULL;
    if (!format || made->open || made->arguments[made->count - 1].name ||
        !is_string_literal(r->s, format->given.type))
        return;
    uint32_t count = 0;
    slice rest = name_slice(r->s, format->given.type);
    for (slice_cut(&rest, '%'); rest.length > 0; slice_cut(&rest, '%')) {
        ref item = read_scanned(r->w, &rest);
        if (!item)
            return;
        count += item != PHLAT_NEVER;
    }
    if (count != made->count - 2)
        report(r, ERROR, source_at(r, format->at),
               "this format reads %u value%s, but %.*s() is given %u variable%s", count,
               count == 1 ? "" : "s", SLICE_FORMAT(function), made->count - 2,
               made->count == 3 ? "" : "s");
}

static void check(rule_context *r, const syntax *at) {
    const call *made = call_at(r, at);
    slice function = made ? builtin_called(r->s, made) : slice_of("");
    if (slice_is(function, "sscanf") || slice_is(function, "fscanf"))
        check_scan(r, made, function);
    for (size_t i = 0; function.length > 0 && i < COUNT_OF(FORMATTERS); i++) {
        if (!slice_is(function, FORMATTERS[i].name) || made->count <= FORMATTERS[i].format ||
            made->arguments[made->count - 1].name)
            continue;
        const argument *format = &made->arguments[FORMATTERS[i].format];
        if (!format->uncertain)
            check_formats(&(formatting){r, made, function, format, FORMATTERS[i].takes_array});
    }
}

const rule_hook HOOK_FORMAT_STRING = {check, {N_CALL}};
