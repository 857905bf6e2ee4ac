#include "check/flow/builtins/text_rules.h"

#include "check/types/strings.h"

void folded_add(folded_text *out, slice piece) {
    if (out->length + piece.length <= sizeof out->bytes)
        memcpy(out->bytes + out->length, piece.at, piece.length);
    out->length += piece.length;
}

void folded_repeat(folded_text *out, slice piece, size_t length) {
    for (size_t i = 0; i < length && out->length <= sizeof out->bytes; i++)
        folded_add(out, (slice){piece.at + i % piece.length, 1});
}

ref folded_literal(const rule_call *c, const folded_text *made) {
    return made->length <= sizeof made->bytes ? make_string(c->s, made->bytes, made->length) : 0;
}

bool folded_subject(const rule_call *c, uint32_t encoding, slice *out) {
    if (!known_string(c, 0, out) || ((c->variant & MULTIBYTE) && !is_absent_or_null(c, encoding)))
        return false;
    for (size_t i = 0; (c->variant & MULTIBYTE) && i < out->length; i++)
        if (out->at[i] & 0x80)
            return false;
    return true;
}

cells string_cells(const rule_call *c, uint32_t index) {
    return c->arguments[index] ? may_of(c->w, string_argument(c, index)) : 0;
}

cells same_letters(cells from) {
    return CELLS_STRING & (from & ~CELLS_LOWERCASE ? CELLS_ALL : CELLS_LOWERCASE) &
           (from & ~CELLS_UPPERCASE ? CELLS_ALL : CELLS_UPPERCASE);
}

ref string_of_letters(const rule_call *c, cells from, bool non_empty, bool truthy) {
    cells left_out = truthy ? CELLS_FALSY : non_empty ? CELL_STRING_EMPTY : 0;
    return string_around(c->w, same_letters(from) & ~left_out);
}
