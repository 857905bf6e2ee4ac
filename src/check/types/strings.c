#include "check/types/strings.h"

#include "check/types/fold.h"
#include "core/runtime/runtime.h"

ref string_around(worker *w, cells some) {
    some &= CELLS_STRING;
    uint32_t axes = (some & CELL_STRING_EMPTY ? 0 : PHLAT_NON_EMPTY) |
                    (some & CELLS_FALSY ? 0 : PHLAT_STRING_TRUTHY) |
                    (some & ~CELLS_NUMERIC_STRING ? 0 : PHLAT_STRING_NUMERIC) |
                    (some & ~CELLS_LOWERCASE ? 0 : PHLAT_STRING_LOWERCASE) |
                    (some & ~CELLS_UPPERCASE ? 0 : PHLAT_STRING_UPPERCASE);
    return make_flagged(w->s, PHLAT_KIND_STRING, axes);
}

static ref cast_to_string(worker *w, ref type, ref unused) {
    (void)unused;
    ref cast = runtime_cast(w->s, type, PHLAT_CAST_STRING);
    /* An object that the lattice knows no __toString() of is still given a string: a rule says so.
     */
    return cast == PHLAT_NEVER && type != PHLAT_NEVER ? PHLAT_STRING : cast;
}

ref as_string(worker *w, ref type) {
    return lies_within(w, type, CELLS_STRING) ? type : memoised(w, cast_to_string, type, 0);
}

static ref join_strings(worker *w, ref a, ref b) {
    ref folded = fold_unions(w, OP_CONCAT, a, b);
    if (folded)
        return folded;
    cells left = bound_cells(w, a), right = bound_cells(w, b), both = left | right;
    bool left_empty = left & CELL_STRING_EMPTY, right_empty = right & CELL_STRING_EMPTY;
    cells may = CELLS_STRING & ~(cells)(CELL_STRING_EMPTY | CELL_STRING_ZERO);
    may &= both & ~CELLS_LOWERCASE ? CELLS_ALL : CELLS_LOWERCASE;
    may &= both & ~CELLS_UPPERCASE ? CELLS_ALL : CELLS_UPPERCASE;
    return string_around(w, may | (left_empty ? right : 0) | (right_empty ? left : 0));
}

ref concatenate(worker *w, ref a, ref b) {
    if (a == PHLAT_NEVER || b == PHLAT_NEVER)
        return PHLAT_NEVER;
    if (a == PHLAT_EMPTY_STRING || b == PHLAT_EMPTY_STRING)
        return a == PHLAT_EMPTY_STRING ? b : a;
    return memoised(w, join_strings, a, b);
}
