/* Usage: decode LOG...
 *
 * How fast one thread reads a plain log that is in memory: the serial splitter, the splitter and
 * the decoder, and for JSON yajl with callbacks that only count. Best of five, in CPU time. */
#include <stdio.h>
#include <time.h>
#include <yajl/yajl_parse.h>

#include "io/record/plain_log.h"

enum { RUNS = 5 };

/* Returns how many things it met, or 0 on failure. */
typedef size_t reader(const char *bytes, size_t length);

static size_t read_log(const char *bytes, size_t length, bool decode) {
    phlat_error error;
    input *in = input_open_memory("log", bytes, length, &error);
    if (!in)
        return 0;
    plain_splitter splitter = plain_splitter_of(in);
    plain_chunk chunk = {0};
    plain_decoder decoder = {0};
    record found;
    size_t count = 0;
    while (plain_split(&splitter, &chunk, &error) == PHLAT_OK && chunk.frame_count > 0) {
        count += decode ? 0 : chunk.frame_count;
        for (plain_decoder_start(&decoder, &chunk); decode && plain_decode(&decoder, &found);)
            count += found.kind != RECORD_BAD;
    }
    plain_decoder_free(&decoder);
    plain_chunk_free(&chunk);
    input_close(in);
    return count;
}

static size_t split(const char *bytes, size_t length) {
    return read_log(bytes, length, false);
}

static size_t split_and_decode(const char *bytes, size_t length) {
    return read_log(bytes, length, true);
}

static int count_string(void *count, const unsigned char *bytes, size_t length) {
    (void)bytes, (void)length;
    ++*(size_t *)count;
    return 1;
}

static size_t scan_with_yajl(const char *bytes, size_t length) {
    static const yajl_callbacks callbacks = {.yajl_string = count_string,
                                             .yajl_map_key = count_string};
    size_t count = 0;
    yajl_handle parser = yajl_alloc(&callbacks, NULL, &count);
    yajl_config(parser, yajl_allow_multiple_values, 1);
    yajl_config(parser, yajl_dont_validate_strings, 1);
    yajl_status status = yajl_parse(parser, (const unsigned char *)bytes, length);
    yajl_free(parser);
    return status == yajl_status_ok ? count : 0;
}

static void measure(const char *label, reader *read, const input *in, size_t records) {
    double best = 0;
    for (int run = 0; run < RUNS; run++) {
        clock_t start = clock();
        if (read(input_window(in), input_available(in)) == 0) {
            printf("  %-18s failed\n", label);
            return;
        }
        double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
        best = run == 0 || seconds < best ? seconds : best;
    }
    printf("  %-18s %6.0f MB/s %6.1f ns a record\n", label,
           (double)input_available(in) / best / 1e6, best * 1e9 / (double)records);
}

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        phlat_error error;
        input *in = input_open(argv[i], &error);
        if (!in || input_format_of(in) == INPUT_PACKED) {
            (void)fprintf(stderr, "%s\n", in ? "a plain log is needed" : error.message);
            input_close(in);
            return 2;
        }
        input_need(in, SIZE_MAX);
        size_t records = split(input_window(in), input_available(in));
        printf("%s: %zu records\n", argv[i], records);
        measure("split", split, in, records);
        measure("split and decode", split_and_decode, in, records);
        if (input_format_of(in) == INPUT_JSON)
            measure("yajl, tokens only", scan_with_yajl, in, records);
        input_close(in);
    }
    return 0;
}
