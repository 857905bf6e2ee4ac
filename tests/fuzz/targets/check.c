/* PHP source through the whole analysis, with every rule on. Whatever it is, the analysis succeeds,
 * and each finding has a message and a place in the file. */
#include <stdlib.h>

#include "check/analyse.h"
#include "check/syntax/parser.h"
#include "fuzz/harness.h"

static void check_result(const php_analysis *result, slice source) {
    for (const php_remark *at = result->remarks; at < result->remarks + result->remark_count; at++)
        REQUIRE(at->place.file < result->file_count && at->message && at->message[0], source.at);
    for (const php_file *file = result->files; file < result->files + result->file_count; file++)
        for (const php_typed_span *at = file->types; at < file->types + file->type_count; at++)
            REQUIRE(at->start <= at->end && at->end <= file->size && at->type[0], source.at);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    phlat_store *store = phlat_store_new();
    char *source = calloc(size + 1, 1);
    REQUIRE(store && source, "out of memory");
    memcpy(source, data, size);
    const char *path = "fuzzed.php";
    php_request request = {{&path, 1, .buffer = {source, size}},
                           .threads = 1,
                           .php_version = size % 8 == 0 ? OLDEST_PHP_VERSION : 0,
                           .wants_sites = size % 4 == 1,
                           .wants_types = size % 4 == 2};
    for (php_rule rule = 0; rule < PHP_RULE_COUNT; rule++)
        request.rules |= rule_bit(rule);
    php_analysis *result = NULL;
    phlat_error error;
    REQUIRE(php_analyse(store, &request, &result, &error) == PHLAT_OK, error.message);
    check_result(result, request.files.buffer);
    php_analysis_free(result);
    free(source);
    phlat_store_free(store);
    return 0;
}
