/* Dates as text and numbers, by their formats. */
#include "check/flow/builtins/families.h"
#include "check/types/strings.h"

typedef struct {
    char letter;
    int lo, hi;
} date_number;

/* The letters that give a number without leading zeros. */
static const date_number NUMBERS[] = {{'j', 1, 31}, {'N', 1, 7},   {'w', 0, 6}, {'z', 0, 365},
                                      {'n', 1, 12}, {'t', 28, 31}, {'L', 0, 1}, {'g', 1, 12},
                                      {'G', 0, 23}, {'I', 0, 1}};

/* Those that only idate() gives so. */
static const date_number PADDED_NUMBERS[] = {{'d', 1, 31}, {'h', 1, 12}, {'H', 0, 23},
                                             {'i', 0, 59}, {'m', 1, 12}, {'s', 0, 59},
                                             {'W', 1, 53}, {'B', 0, 999}};

static ref number_for(rule_call *c, const date_number *table, size_t count, char letter) {
    for (size_t i = 0; i < count; i++)
        if (table[i].letter == letter)
            return make_int_range(c->s, table[i].lo, table[i].hi);
    return 0;
}

static ref letter_text(rule_call *c, char letter) {
    ref number = number_for(c, NUMBERS, COUNT_OF(NUMBERS), letter);
    if (letter == 'L' || letter == 'I')
        return spelled_type(c, "'0'|'1'");
    if (letter == 'N' || letter == 'w')
        return spelled_type(c, letter == 'N' ? "'1'|'2'|'3'|'4'|'5'|'6'|'7'"
                                             : "'0'|'1'|'2'|'3'|'4'|'5'|'6'");
    if (letter == 'a' || letter == 'A')
        return spelled_type(c, letter == 'a' ? "'am'|'pm'" : "'AM'|'PM'");
    if (number || strchr("UZo", letter))
        return as_string(c->w, number ? number : PHLAT_INT);
    if (strchr("dWmYyBhHisuvO", letter))
        return string_around(c->w, CELL_NUMBER_CASELESS);
    if (strchr("DlSFMePpTcr", letter) || (c->version >= 80200 && strchr("Xx", letter)))
        return string_around(c->w, CELLS_TRUTHY);
    return make_string(c->s, &letter, 1);
}

static ref format_one(rule_call *c) {
    slice format;
    if (!known_string(c, (uint32_t)c->variant, &format) || strlen(format.at) != format.length)
        return 0;
    ref all = PHLAT_EMPTY_STRING;
    for (const char *at = format.at; at < slice_end(format); at++)
        all =
            concatenate(c->w, all, *at == '\\' ? make_string(c->s, ++at, 1) : letter_text(c, *at));
    /* Digits that follow each other are a number too. */
    bool digits = format.length > 1 &&
                  strspn(format.at + 1, "djNwzWmntLBgGhHisuv") == format.length - 1 &&
                  strchr("YyUdjNwzWmntLBgGhHisuv", format.at[0]);
    return digits || slice_equal(format, slice_of("U.u")) || slice_equal(format, slice_of("U.v"))
               ? string_around(c->w, CELL_NUMBER_CASELESS)
               : all;
}

/* The variant is the place of the format. */
static ref format_rule(rule_call *c) {
    ref format = string_argument(c, (uint32_t)c->variant);
    ref known = for_each_value(c, (uint32_t)c->variant, format_one);
    if (known || !format)
        return known;
    return may_be(c->w, format, CELL_STRING_EMPTY) ? 0 : PHLAT_NON_EMPTY_STRING;
}

static ref fold_idate(rule_call *c) {
    slice format;
    if (!known_string(c, 0, &format) || format.length != 1 || format.at[0] == '\0' ||
        strchr("jNngG", format.at[0]))
        return 0;
    ref number = number_for(c, NUMBERS, COUNT_OF(NUMBERS), format.at[0]);
    number =
        number ? number : number_for(c, PADDED_NUMBERS, COUNT_OF(PADDED_NUMBERS), format.at[0]);
    return number ? number : strchr("UYyZ", format.at[0]) ? PHLAT_INT : 0;
}

static ref idate_rule(rule_call *c) {
    return for_each_value(c, 0, fold_idate);
}

/* Whoever writes a date or a format into the program has seen that it is read. */
static ref reading_rule(rule_call *c) {
    bool all_written = true;
    for (uint32_t i = 0; i <= (uint32_t)c->variant; i++)
        all_written &= c->arguments[i] && is_string_literal(c->s, c->arguments[i]);
    slice format;
    bool is_timestamp = c->variant && known_string(c, 0, &format) && format.at[0] == 'U';
    c->flags |= all_written || is_timestamp ? V_RARE_FALSE : 0;
    return 0;
}

const builtin_entry DATE_RULES[] = {
    {"date", format_rule},
    {"gmdate", format_rule},
    {"date_format", format_rule, NULL, 1},
    {"datetimeinterface::format", format_rule},
    {"datetime::format", format_rule},
    {"datetimeimmutable::format", format_rule},
    {"idate", idate_rule},
    {"strtotime", reading_rule},
    {"date_create", reading_rule},
    {"date_create_immutable", reading_rule},
    {"date_create_from_format", reading_rule, NULL, 1},
    {"date_create_immutable_from_format", reading_rule, NULL, 1},
    {"datetime::createfromformat", reading_rule, NULL, 1},
    {"datetimeimmutable::createfromformat", reading_rule, NULL, 1},
    {0},
};
