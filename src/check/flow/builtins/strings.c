/* Functions that make one string of another. */
#include <ctype.h>
#include <stdio.h>

#include "check/flow/builtins/array_combining.h"
#include "check/flow/builtins/families.h"
#include "check/flow/builtins/text_rules.h"
#include "check/types/fold.h"
#include "check/types/join.h"
#include "check/types/strings.h"

static ref length_rule(rule_call *c) {
    cells may = string_cells(c, 0);
    bool counts_all = !(c->variant & MULTIBYTE) || c->count == 1;
    return make_int_range(c->s, counts_all && !(may & CELL_STRING_EMPTY), COUNTING_LIMIT);
}

static ref fold_length(rule_call *c) {
    slice subject;
    return folded_subject(c, 1, &subject) ? make_int(c->s, (int64_t)subject.length) : 0;
}

static ref fold_ord(rule_call *c) {
    slice subject;
    return known_string(c, 0, &subject) ? make_int(c->s, (unsigned char)subject.at[0]) : 0;
}

static ref fold_chr(rule_call *c) {
    int64_t code;
    return c->count && known_int(c, 0, 0, &code) ? make_string(c->s, &(char){(char)code}, 1) : 0;
}

/* ---- Case ---- */

enum { TO_UPPER = 1, FIRST_LETTER = 2, FIRST_OF_WORDS = 4 };

static ref fold_case(rule_call *c) {
    slice subject;
    folded_text out = {0};
    if (c->count != 1 || !folded_subject(c, 1, &subject))
        return 0;
    for (size_t i = 0; i < subject.length; i++) {
        int byte = (unsigned char)subject.at[i];
        bool changes = i == 0 || !(c->variant & (FIRST_LETTER | FIRST_OF_WORDS)) ||
                       ((c->variant & FIRST_OF_WORDS) && isspace((unsigned char)subject.at[i - 1]));
        int changed = c->variant & TO_UPPER ? toupper(byte) : tolower(byte);
        folded_add(&out, (slice){&(char){(char)(changes ? changed : byte)}, 1});
    }
    return folded_literal(c, &out);
}

/* A number stays one, and a string that is all in the wanted case stays so. */
static ref case_rule(rule_call *c) {
    cells may = string_cells(c, 0),
          wanted = c->variant & TO_UPPER ? CELLS_UPPERCASE : CELLS_LOWERCASE;
    cells kind = may & CELLS_WORD ? CELLS_STRING : CELLS_NUMERIC_STRING | CELL_STRING_EMPTY;
    return string_around(c->w, kind & (may | CELLS_TRUTHY) & (may & ~wanted ? CELLS_ALL : wanted));
}

static ref same_bytes_rule(rule_call *c) {
    cells may = string_cells(c, 0);
    return string_of_letters(c, may, !(may & CELL_STRING_EMPTY), !(may & CELLS_FALSY));
}

static ref fold_reverse(rule_call *c) {
    slice subject;
    folded_text out = {0};
    if (!known_string(c, 0, &subject))
        return 0;
    for (size_t i = subject.length; i-- > 0;)
        folded_add(&out, (slice){subject.at + i, 1});
    return folded_literal(c, &out);
}

/* ---- Parts ---- */

enum { LEFT = 1, RIGHT = 2 };

static ref fold_trim(rule_call *c) {
    slice subject, unwanted = {" \t\n\r\v", 6};
    if (!known_string(c, 0, &subject) || (c->arguments[1] && !known_string(c, 1, &unwanted)) ||
        slice_find(unwanted, ".."))
        return 0;
    while ((c->variant & LEFT) && subject.length &&
           memchr(unwanted.at, subject.at[0], unwanted.length))
        subject = slice_from(subject, 1);
    while ((c->variant & RIGHT) && subject.length &&
           memchr(unwanted.at, slice_end(subject)[-1], unwanted.length))
        subject.length--;
    return slice_name(c->s, subject);
}

static ref trim_rule(rule_call *c) {
    ref subject = string_argument(c, 0);
    slice unwanted = {" ", 1};
    if (!subject || (c->arguments[1] && !known_string(c, 1, &unwanted)))
        unwanted = slice_of("any");
    /* Taking a backslash or white space from a class's name leaves a class's name. */
    if (subject && kind_of(subject) == PHLAT_KIND_CLASS_STRING &&
        (!c->arguments[1] || slice_is(unwanted, "\\")))
        return subject;
    bool stays_number = !c->arguments[1] && !(string_cells(c, 0) & ~CELLS_NUMERIC_STRING);
    ref same = string_of_letters(c, string_cells(c, 0), false, false);
    return stays_number ? meet(c->w, same, PHLAT_NUMERIC_STRING) : same;
}

static ref fold_substr(rule_call *c) {
    slice subject;
    int64_t from, to;
    if (!folded_subject(c, 3, &subject) || !slice_bounds(c, (int64_t)subject.length, &from, &to))
        return 0;
    /* PHP 7 gives false for some empty parts, and reads a length of null as 0. */
    if (c->version < 80000 && (from == to || c->arguments[2] == PHLAT_NULL))
        return 0;
    return make_string(c->s, subject.at + from, (size_t)(to - from));
}

static ref substr_rule(rule_call *c) {
    cells may = string_cells(c, 0);
    int_range offset = range_argument(c, 1, 0), length = range_argument(c, 2, INT64_MAX);
    if (c->arguments[2] == PHLAT_NULL && c->version >= 80000)
        length.lo = INT64_MAX;
    bool non_empty = !(may & CELL_STRING_EMPTY) && offset.hi <= 0 && length.lo > 0;
    bool keeps_two = length.lo > 1 && (offset.hi < -1 || offset.lo == 0);
    ref some = string_of_letters(c, may, non_empty, non_empty && keeps_two && !(may & CELLS_FALSY));
    return or_if(c, some, !non_empty && may_be(c->w, c->declared, CELL_FALSE), PHLAT_FALSE);
}

/* ---- Lengthening ---- */

static ref fold_repeat(rule_call *c) {
    slice piece;
    int64_t times;
    folded_text out = {0};
    if (!known_string(c, 0, &piece) || !known_int(c, 1, -1, &times) || times < 0 ||
        times > MAX_FOLDED_BYTES)
        return 0;
    folded_repeat(&out, piece, piece.length * (size_t)times);
    return folded_literal(c, &out);
}

static ref repeat_rule(rule_call *c) {
    cells may = string_cells(c, 0);
    int_range times = range_argument(c, 1, 0);
    if (times.hi == 0 || may == CELL_STRING_EMPTY)
        return PHLAT_EMPTY_STRING;
    bool non_empty = times.lo > 0 && !(may & CELL_STRING_EMPTY);
    return string_of_letters(c, may, non_empty,
                             non_empty && (times.lo > 1 || !(may & CELLS_FALSY)));
}

static ref fold_pad(rule_call *c) {
    enum { PAD_LEFT, PAD_RIGHT, PAD_BOTH };
    slice subject, padding = slice_of(" ");
    int64_t length, side;
    if (!known_string(c, 0, &subject) || !known_int(c, 1, 0, &length) ||
        !known_int(c, 3, PAD_RIGHT, &side) || (c->arguments[2] && !known_string(c, 2, &padding)) ||
        padding.length == 0 || side < 0 || side > PAD_BOTH)
        return 0;
    size_t missing = length > (int64_t)subject.length ? (size_t)length - subject.length : 0;
    size_t before = side == PAD_LEFT ? missing : side == PAD_BOTH ? missing / 2 : 0;
    folded_text out = {0};
    folded_repeat(&out, padding, before);
    folded_add(&out, subject);
    folded_repeat(&out, padding, missing - before);
    return folded_literal(c, &out);
}

static ref pad_rule(rule_call *c) {
    int64_t least = range_argument(c, 1, 0).lo;
    return string_of_letters(c, string_cells(c, 0) | string_cells(c, 2), least > 0, least > 1);
}

/* ---- Encoding ---- */

enum { HEX, URL, RAW_URL, SLASHES };

static ref fold_encoded(rule_call *c) {
    slice subject;
    folded_text out = {0};
    if (!known_string(c, 0, &subject))
        return 0;
    for (size_t i = 0; i < subject.length; i++) {
        unsigned char byte = (unsigned char)subject.at[i];
        char code[4] = {(char)byte};
        if (c->variant == HEX)
            snprintf(code, sizeof code, "%02x", byte);
        else if (c->variant == SLASHES && strchr("'\"\\", byte))
            snprintf(code, sizeof code, "\\%c", byte ? byte : '0');
        else if (c->variant == URL && byte == ' ')
            code[0] = '+';
        else if (c->variant != SLASHES && !isalnum(byte) &&
                 !memchr("-_.~", byte, c->variant == URL ? 3 : 4))
            snprintf(code, sizeof code, "%%%02X", byte);
        folded_add(&out, slice_of(code));
    }
    return folded_literal(c, &out);
}

const builtin_entry STRING_RULES[] = {
    {"strlen", length_rule, fold_length},
    {"mb_strlen", length_rule, fold_length, MULTIBYTE},
    {"ord", NULL, fold_ord},
    {"chr", NULL, fold_chr},
    {"strtolower", case_rule, fold_case},
    {"strtoupper", case_rule, fold_case, TO_UPPER},
    {"mb_strtolower", NULL, fold_case, MULTIBYTE},
    {"mb_strtoupper", NULL, fold_case, MULTIBYTE | TO_UPPER},
    {"lcfirst", case_rule, fold_case, FIRST_LETTER},
    {"ucfirst", case_rule, fold_case, FIRST_LETTER | TO_UPPER},
    {"mb_lcfirst", NULL, fold_case, MULTIBYTE | FIRST_LETTER},
    {"mb_ucfirst", NULL, fold_case, MULTIBYTE | FIRST_LETTER | TO_UPPER},
    {"ucwords", case_rule, fold_case, FIRST_OF_WORDS | TO_UPPER},
    {"strrev", same_bytes_rule, fold_reverse},
    {"str_shuffle", same_bytes_rule},
    {"trim", trim_rule, fold_trim, LEFT | RIGHT},
    {"ltrim", trim_rule, fold_trim, LEFT},
    {"rtrim", trim_rule, fold_trim, RIGHT},
    {"chop", trim_rule, fold_trim, RIGHT},
    {"substr", substr_rule, fold_substr},
    {"mb_substr", substr_rule, fold_substr, MULTIBYTE},
    {"str_repeat", repeat_rule, fold_repeat},
    {"str_pad", pad_rule, fold_pad},
    {"mb_str_pad", pad_rule},
    {"bin2hex", NULL, fold_encoded, HEX},
    {"urlencode", NULL, fold_encoded, URL},
    {"rawurlencode", NULL, fold_encoded, RAW_URL},
    {"addslashes", NULL, fold_encoded, SLASHES},
    {0},
};
