/* sprintf() and sscanf(), by their formats. */
#include "check/flow/builtins/format.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "check/flow/builtins/families.h"
#include "check/flow/builtins/shapes.h"
#include "check/flow/builtins/text_rules.h"
#include "check/types/fold.h"
#include "check/types/join.h"
#include "check/types/strings.h"
#include "core/runtime/runtime.h"

static bool takes(slice *rest, char wanted) {
    bool found = rest->length > 0 && rest->at[0] == wanted;
    *rest = slice_from(*rest, found);
    return found;
}

static int read_number(slice *rest) {
    int number = 0;
    for (; rest->length > 0 && is_digit(rest->at[0]); *rest = slice_from(*rest, 1))
        number = number < 1 << 20 ? number * 10 + (rest->at[0] - '0') : number;
    return number;
}

conversion read_conversion(slice *rest) {
    slice start = *rest;
    conversion read = {.position = read_number(rest), .precision = -1, .padding = ' '};
    if (!takes(rest, '$')) {
        read.position = 0;
        *rest = start;
    }
    for (; rest->length > 1 && is_byte_of(rest->at[0], "-+ 0'"); *rest = slice_from(*rest, 1)) {
        read.to_left |= rest->at[0] == '-';
        read.with_sign |= rest->at[0] == '+';
        if (takes(rest, '\'') || rest->at[0] == ' ' || rest->at[0] == '0')
            read.padding = rest->at[0];
    }
    read.width = read_number(rest);
    if (takes(rest, '.'))
        read.precision = read_number(rest);
    takes(rest, 'l');
    read.letter = rest->length > 0 ? rest->at[0] : '\0';
    takes(rest, read.letter);
    return read;
}

static ref padded(rule_call *c, conversion how, slice piece) {
    folded_text out = {0};
    size_t missing = (size_t)how.width > piece.length ? (size_t)how.width - piece.length : 0;
    bool is_signed = how.letter != 's' && (piece.at[0] == '-' || piece.at[0] == '+');
    if (is_signed && how.padding == '0') {
        folded_add(&out, (slice){piece.at, 1});
        piece = slice_from(piece, 1);
    }
    folded_repeat(&out, (slice){&how.padding, 1}, how.to_left ? 0 : missing);
    folded_add(&out, piece);
    folded_repeat(&out, (slice){&how.padding, 1}, how.to_left ? missing : 0);
    return folded_literal(c, &out);
}

static ref convert_literal(rule_call *c, conversion how, ref literal) {
    if (how.letter == 's') {
        ref string = literal_string(c->s, as_string(c->w, literal));
        slice piece = string ? name_slice(c->s, string) : slice_of("");
        if (how.precision >= 0 && piece.length > (size_t)how.precision)
            piece.length = (size_t)how.precision;
        return string ? padded(c, how, piece) : 0;
    }
    ref number =
        is_literal(c->s, literal) ? runtime_cast(c->s, literal, PHLAT_CAST_INT) : PHLAT_INT;
    if (!is_int_literal(c->s, number) || how.precision >= 0 || (how.to_left && how.padding == '0'))
        return 0;
    char digits[32];
    int64_t whole = int_value(c->s, number);
    if (how.letter == 'd')
        snprintf(digits, sizeof digits, how.with_sign ? "%+" PRId64 : "%" PRId64, whole);
    else if ((how.letter == 'x' || how.letter == 'X') && whole >= 0)
        snprintf(digits, sizeof digits, how.letter == 'x' ? "%" PRIx64 : "%" PRIX64, whole);
    else
        return 0;
    return padded(c, how, slice_of(digits));
}

static ref convert_literals(rule_call *c, conversion how, ref given) {
    ref values[MAX_CHOICES];
    uint32_t count = list_values(c->s, given, values, MAX_CHOICES);
    for (uint32_t i = 0; i < count; i++)
        if (!(values[i] = convert_literal(c, how, values[i])))
            return 0;
    return count ? join_all(c->w, values, count) : 0;
}

static bool is_surely_finite(rule_call *c, ref given) {
    if (is_float_literal(c->s, given))
        return isfinite(float_value(element_of(c->s, given)));
    return lies_within(c->w, given, CELLS_INT | CELLS_BOOL | CELL_NULL);
}

/* The cells of a conversion's text before it is padded; none if the letter is unknown. */
static cells converted_cells(rule_call *c, conversion how, ref given) {
    const cells digits = CELL_STRING_ZERO | CELL_NUMBER_CASELESS;
    cells words =
        is_surely_finite(c, given) ? 0 : CELL_WORD_UPPER | CELL_WORD_LOWER | CELL_WORD_MIXED;
    switch (how.letter) {
    case 's': {
        cells may = may_of(c->w, as_string(c->w, given));
        bool keeps_some = how.precision > 0 && !(may & CELL_STRING_EMPTY);
        return how.precision < 0 ? may : same_letters(may) & ~(keeps_some ? CELL_STRING_EMPTY : 0U);
    }
    case 'd':
    case 'u':
        return digits;
    case 'b':
    case 'o':
        return digits | (how.precision >= 0 ? CELL_STRING_EMPTY : 0);
    case 'x':
    case 'X':
        return (how.letter == 'x' ? CELLS_LOWERCASE : CELLS_UPPERCASE) &
               ~(how.precision < 0 ? CELL_STRING_EMPTY : 0U);
    case 'c':
        return CELLS_STRING & ~(cells)CELL_STRING_EMPTY;
    default:
        return is_byte_of(how.letter, "eEfFgGhH") ? CELLS_NUMERIC_STRING | words : 0;
    }
}

static ref convert(rule_call *c, conversion how, ref given) {
    if (how.letter == 's' && how.width == 0 && how.precision < 0)
        return as_string(c->w, given);
    ref folded = convert_literals(c, how, given);
    cells may = folded ? 0 : converted_cells(c, how, given);
    if (!may)
        return folded;
    if (how.width == 0 || how.letter == 'c')
        return string_around(c->w, may);
    /* A number may have spaces on either side, and zeros before it. */
    bool stays_number = !(may & ~CELLS_NUMERIC_STRING) && how.letter != 's' &&
                        (how.padding == ' ' || how.padding == '0');
    may |= stays_number ? 0 : same_letters(may | may_of(c->w, make_string(c->s, &how.padding, 1)));
    return string_around(c->w, may & ~(how.width > 1 ? CELLS_FALSY : (cells)CELL_STRING_EMPTY));
}

enum { FROM_ARGUMENTS, FROM_ARRAY };

/* What is given for a conversion, counted from 1; 0 if nothing is. */
static ref formatted_value(rule_call *c, uint32_t position) {
    if (c->variant == FROM_ARRAY) {
        ref values = array_argument(c, 1);
        ref item = !values ? PHLAT_NEVER
                   : is_surely_list(c, values)
                       ? array_entry(c->w, values, make_int(c->s, position - 1))
                       : array_values_of(c->w, values);
        return item == PHLAT_NEVER ? 0 : item;
    }
    if (c->spread && position >= c->count - 1)
        return c->arguments[c->count - 1];
    return position < c->count ? c->arguments[position] : 0;
}

static ref format_one(rule_call *c) {
    slice rest;
    if (!known_string(c, 0, &rest))
        return 0;
    ref all = PHLAT_EMPTY_STRING;
    for (uint32_t next = 1;;) {
        const char *end = slice_end(rest);
        slice plain = slice_cut(&rest, '%');
        all = concatenate(c->w, all, slice_name(c->s, plain));
        if (slice_end(plain) == end)
            return all;
        ref piece = make_name(c->s, "%");
        if (!takes(&rest, '%')) {
            conversion how = read_conversion(&rest);
            ref given = formatted_value(c, how.position ? (uint32_t)how.position : next++);
            piece = given ? convert(c, how, upper_bound(c->w, given)) : 0;
        }
        if (!piece)
            return 0;
        all = concatenate(c->w, all, piece);
    }
}

static ref format_rule(rule_call *c) {
    return c->spread && c->count == 1 ? 0 : for_each_value(c, 0, format_one);
}

/* ---- sscanf ---- */

ref read_scanned(worker *w, slice *rest) {
    if (takes(rest, '%'))
        return PHLAT_NEVER;
    bool skipped = takes(rest, '*');
    read_number(rest);
    (void)(takes(rest, 'l') || takes(rest, 'L') || takes(rest, 'h'));
    char letter = rest->length > 0 ? rest->at[0] : '$';
    takes(rest, letter);
    if (letter == '[') {
        takes(rest, '^');
        takes(rest, ']');
        slice_cut(rest, ']');
    }
    ref type = letter == 'c'                   ? PHLAT_STRING
               : is_byte_of(letter, "s[")      ? PHLAT_NON_EMPTY_STRING
               : is_byte_of(letter, "dDioxXn") ? PHLAT_INT
               : is_byte_of(letter, "feEg")    ? PHLAT_FLOAT
               : letter == 'u'                 ? join(w, PHLAT_INT, PHLAT_NUMERIC_STRING)
                                               : 0;
    return type && skipped ? PHLAT_NEVER : type;
}

static ref scan_rule(rule_call *c) {
    slice rest;
    ref at_end = keep_families(c->w, c->declared, CELL_FALSE);
    if (c->count > 2)
        return join(c->w, make_int_range(c->s, -1, c->count - 2), at_end);
    ref_list items = {0};
    bool known = known_string(c, 1, &rest);
    c->flags |= V_LOOSE;
    for (slice_cut(&rest, '%'); known && rest.length > 0; slice_cut(&rest, '%')) {
        ref item = read_scanned(c->w, &rest);
        known = item != 0;
        if (known && item != PHLAT_NEVER)
            ref_list_push(c->s, &items, join(c->w, item, PHLAT_NULL));
    }
    ref list = known ? make_tuple(c->w, items.at, items.count)
                     : keep_families(c->w, c->declared, CELLS_ARRAY);
    return join(c->w, join(c->w, list, PHLAT_NULL), at_end);
}

const builtin_entry FORMAT_RULES[] = {
    {"sprintf", format_rule, NULL, FROM_ARGUMENTS, TAKES_SPREAD},
    {"vsprintf", format_rule, NULL, FROM_ARRAY},
    {"sscanf", scan_rule},
    {"fscanf", scan_rule},
    {0},
};
