#include "check/findings/release_one.h"

const char *const RELEASE_ONE_RULES[] = {"argument-type",
                                         "argument-count",
                                         "return-type",
                                         "yield-type",
                                         "property-type",
                                         "default-type",
                                         "constant-type",
                                         "docblock-type",
                                         "template-bound",
                                         "override-parameter",
                                         "override-return",
                                         "override-property",
                                         "override-constant",
                                         "syntax",
                                         "unreadable-docblock",
                                         "unreadable-file",
                                         NULL};

/* A string, a number, an array, a new object, `true`, `false` or `null`, and nothing after it. */
static bool is_written_out(slice value) {
    if (value.length == 0)
        return false;
    char first = value.at[0], last = slice_end(value)[-1];
    if (first == '\'' || first == '"')
        return memchr(value.at + 1, first, value.length - 1) == slice_end(value) - 1;
    if (first == '[' || slice_starts(value, "array(") || slice_starts(value, "new "))
        return !slice_find(value, "][") && !slice_find(value, "->") &&
               (first != '[' || last != ')');
    return strspn(value.at, "-0123456789._") == value.length || slice_is(value, "true") ||
           slice_is(value, "false") || slice_is(value, "null");
}

bool release_one_would_find(const finding *each) {
    if (!each->verdict.php_refuses)
        return false;
    if (each->rule == PHP_RULE_ARGUMENT_COUNT) /* It did not count surplus arguments. */
        return strstr(each->message, " needs an argument for ") != NULL;
    return each->given && is_written_out(slice_of(each->marked));
}
