/* Packed results, or the one shard of a run: merged and dumped. */
#include "batch/commands/convert.h"
#include "batch/shards/merge.h"
#include "fuzz/packed.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    phlat_session *s = harness_session();
    const char *results = packed_file_of(s, data, size);
    batch_request request = packed_request(&results, size);
    phlat_run_summary summary = {.size = sizeof summary};
    harness_succeeded(s, batch_merge(s, &request, &summary));
    request.options.report = NULL;
    request.options.format = PHLAT_FORMAT_JSONL;
    harness_succeeded(s, batch_convert(s, &request, &summary));
    return 0;
}
