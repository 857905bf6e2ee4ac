/* A packed log, or a plain one, through the whole engine: answered, copied and replayed. */
#include "batch/commands/convert.h"
#include "batch/replay/replay.h"
#include "fuzz/packed.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    phlat_session *s = harness_session();
    const char *log = packed_file_of(s, data, size);
    batch_request request = packed_request(&log, size);
    phlat_run_summary summary = {.size = sizeof summary};
    if (harness_succeeded(s, phlat_run(s, &log, 1, &request.options, &summary)))
        REQUIRE(summary.errors <= summary.queries, "more errors than queries");

    request.options.report = NULL;
    harness_succeeded(s, batch_convert(s, &request, &summary));
    text listing = {0};
    replay_summary replayed = {0};
    harness_succeeded(
        s, batch_replay(s, &request, &(replay_options){.most_groups = 3}, &listing, &replayed));
    text_free(&listing);
    return 0;
}
