/* A plain log. Its records must not depend on how its bytes arrive, and what is written of them
 * must be JSON that reads back the same. */
#include "fuzz/harness.h"
#include "io/json/json.h"
#include "support/transcript.h"

static void check_json(const char *json, size_t length) {
    arena pool = {0};
    text again = {0};
    value item;
    size_t used = 0;
    phlat_error error;
    REQUIRE(json_parse(json, length, &pool, &item, &used, &error) == PHLAT_OK, error.message);
    REQUIRE(used == length, json);
    json_write_value(&again, &item);
    REQUIRE(again.length == length && memcmp(again.bytes, json, length) == 0, json);
    text_free(&again);
    arena_free(&pool);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    text whole = {0};
    text piecemeal = {0};
    log_transcript(data, size, 0, &whole);
    log_transcript(data, size, 1 + size % 5, &piecemeal);
    REQUIRE(text_terminated(&whole) && text_terminated(&piecemeal), "out of memory");
    /* How much zstd gives of a damaged block depends on how much of it had come. */
    if (!strstr(whole.bytes, "cannot decompress") && !strstr(piecemeal.bytes, "cannot decompress"))
        REQUIRE(strcmp(whole.bytes, piecemeal.bytes) == 0, whole.bytes);
    if (strncmp(whole.bytes, "1 ", 2) == 0)
        check_json(whole.bytes + 2, strcspn(whole.bytes + 2, "\n"));
    text_free(&whole);
    text_free(&piecemeal);
    return 0;
}
