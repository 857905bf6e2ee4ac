/* Code that supports several versions of PHP or of a library calls things as each version has them.
 * Only the calls for the version at hand can be checked. */
#include "check/flow/flow.h"

/* The version that builtins.txt describes. */
enum { MAJOR_VERSION = 8, VERSION_ID = 80200 };

static ref spelled(const flow *f, const argument *given) {
    ref type = given->given.type;
    if (type && kind_of(type) == PHLAT_KIND_CLASS_STRING)
        return element_of(f->s, type)->is.name;
    return type && is_string_literal(f->s, type) ? type : 0;
}

bool finds_feature(flow *f, const call *made) {
    const member *test = made->callee.found;
    ref name = test && !test->file && made->count > 0 ? spelled(f, &made->arguments[0]) : 0;
    if (!name)
        return false;
    slice asked = name_slice(f->s, test->name);
    if (slice_is(asked, "function_exists")) {
        lexical global = lexical_at(f->w, NULL, NULL, NULL);
        const member *function = find_global(&global, M_FUNCTION, name_slice(f->s, name));
        return function && !function->file;
    }
    const class_decl *decl = find_class(f->w, f->here.file, name);
    ref method =
        slice_is(asked, "method_exists") && made->count > 1 ? spelled(f, &made->arguments[1]) : 0;
    if (decl && method)
        return find_member(decl, M_METHOD, name_fold(f->s, method)).found != NULL;
    return decl && made->count == 1 &&
           (slice_is(asked, "class_exists") || slice_is(asked, "interface_exists"));
}

/* The value of a version constant or of an integer literal, or -1. */
static int64_t version_number(flow *f, const syntax *at, bool *is_version) {
    slice written = unrooted(text_at(f, at));
    bool whole = slice_is(written, "PHP_VERSION_ID");
    if (whole || slice_is(written, "PHP_MAJOR_VERSION")) {
        *is_version = true;
        return whole ? VERSION_ID : MAJOR_VERSION;
    }
    ref literal = at->kind == N_INT ? number_literal(f->s, f->tree, at) : 0;
    return literal && is_int_literal(f->s, literal) ? element_of(f->s, literal)->is.lo : -1;
}

void test_version(flow *f, const syntax *comparison, outcome *ways) {
    bool is_version = false;
    int64_t left = version_number(f, comparison + 1, &is_version);
    int64_t right = version_number(f, last_child(comparison), &is_version);
    uint8_t op = comparison->op;
    if (!is_version || left < 0 || right < 0 || op < OP_LESS)
        return;
    bool holds = left == right ? op == OP_LESS_OR_EQUAL || op == OP_GREATER_OR_EQUAL
                               : (left < right) == (op < OP_GREATER);
    state *other = holds ? &ways->no : &ways->yes;
    other->foreign = other->foreign ? other->foreign : OTHER_PHP;
}
