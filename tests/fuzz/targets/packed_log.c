/* A packed log, or a plain one, through the whole engine: answers in either format, and a report.
 */
#include "fuzz/packed.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    phlat_session *s = harness_session();
    const char *log = packed_file_of(s, data, size);
    phlat_run_options options = {.size = sizeof options,
                                 .output = "/dev/null",
                                 .report = size % 3 ? "/dev/null" : NULL,
                                 .format = size % 2 ? PHLAT_FORMAT_JSONL : PHLAT_FORMAT_PACKED,
                                 .threads = 1};
    phlat_run_summary summary = {.size = sizeof summary};
    if (harness_succeeded(s, phlat_run(s, &log, 1, &options, &summary)))
        REQUIRE(summary.errors <= summary.queries, "more errors than queries");
    return 0;
}
