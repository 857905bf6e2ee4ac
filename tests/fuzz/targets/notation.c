/* Two types with " ~ " between them. Each must print and read back, and so must whatever the
 * lattice makes of the pair. */
#include "fuzz/harness.h"

static const char separator[] = " ~ ";

static phlat_type parse(phlat_session *s, const char *bytes, size_t length) {
    phlat_type type = 0;
    if (!harness_succeeded(s, phlat_type_parse(s, bytes, length, &type))) {
        REQUIRE(s->error.offset <= length, s->error.message);
        return 0;
    }
    const char *printed = NULL;
    phlat_type again = 0;
    harness_check_round_trips(s, type);
    REQUIRE(phlat_type_print(s, type, &printed) == PHLAT_OK, s->error.message);
    REQUIRE(phlat_type_parse(s, printed, strlen(printed), &again) == PHLAT_OK, printed);
    REQUIRE(phlat_type_same_content(again, type), printed);
    return type;
}

typedef phlat_status combine(phlat_session *, phlat_type, phlat_type, const phlat_options *,
                             phlat_report *, phlat_type *);

static void run_lattice(phlat_session *s, phlat_type a, phlat_type b,
                        const phlat_options *options) {
    static combine *const operations[] = {phlat_meet, phlat_join, phlat_subtract, phlat_narrow};
    bool holds = false;
    phlat_explanation why;
    phlat_type result = 0;
    harness_succeeded(s, phlat_overlaps(s, a, b, options, NULL, &holds));
    harness_succeeded(s, phlat_equivalent(s, a, b, options, NULL, &holds));
    if (harness_succeeded(s, phlat_refines(s, a, b, options, NULL, &holds)) &&
        harness_succeeded(s, phlat_explain_refines(s, a, b, options, &why)))
        REQUIRE(holds == !why.why, "refines and its explanation disagree");
    for (size_t i = 0; i < sizeof operations / sizeof *operations; i++)
        if (harness_succeeded(s, operations[i](s, a, b, options, NULL, &result)))
            harness_check_round_trips(s, result);
    if (harness_succeeded(s, phlat_canonical(s, a, options, NULL, &result)))
        harness_check_round_trips(s, result);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    phlat_session *s = harness_session();
    const char *bytes = (const char *)data;
    const char *middle = memmem(bytes, size, separator, strlen(separator));
    phlat_type a = parse(s, bytes, middle ? (size_t)(middle - bytes) : size);
    if (!a || !middle)
        return 0;
    const char *second = middle + strlen(separator);
    phlat_type b = parse(s, second, (size_t)(bytes + size - second));
    phlat_options options = phlat_options_default();
    options.exact = size & 1;
    options.php_runtime_coerce = size & 2;
    if (b)
        run_lattice(s, a, b, &options);
    return 0;
}
