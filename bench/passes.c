/* Times each of the engine's passes over a block, with vector code and with its plain twin. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "io/record/plain_log.h"
#include "simd/buckets.h"
#include "simd/columns.h"
#include "simd/masks.h"

enum { ROWS = 4096, OPERANDS = 8192, BUCKETS = 1 << 12, FORMS = 6, CALLS = 20, ROUNDS = 40 };

static uint32_t a[ROWS], b[ROWS], forms[ROWS], out[4][ROWS + BUCKETS_AHEAD];
static uint16_t stored[ROWS];
static mask_record records[OPERANDS];
static const void *operands[2][ROWS];
static text lines;

static void make_block(void) {
    unsigned short seed[3] = {1, 2, 3};
    for (size_t i = 0; i < OPERANDS; i++) {
        uint32_t may = (uint32_t)nrand48(seed);
        records[i] = (mask_record){may, may & (uint32_t)nrand48(seed), may};
    }
    for (size_t row = 0; row < ROWS; row++) {
        a[row] = stored[row] = (uint16_t)(nrand48(seed) % OPERANDS);
        b[row] = (uint32_t)(nrand48(seed) % OPERANDS);
        forms[row] = (uint32_t)(nrand48(seed) % FORMS);
        operands[0][row] = &records[a[row]];
        operands[1][row] = &records[b[row]];
        text_format(&lines,
                    "{\"op\":\"refines\",\"a\":\"list<Order%0*u>|null\",\"b\":\"Item%0*u\"}\n",
                    (int)(a[row] % 48), a[row], (int)(b[row] % 48), b[row]);
    }
}

static void pass_over_masks(void) {
    static const mask_rule rules[FORMS] = {{UINT32_MAX}, {UINT32_MAX}, {0, UINT32_MAX}};
    settle_masks(&(mask_columns){operands[0], operands[1], forms, rules}, ROWS, out[0]);
}

static void probe_memo(void) {
    static answer_bucket buckets[BUCKETS];
    static const uint32_t tags[FORMS] = {1, 2, 3, 4, 5, 6};
    __asm__ volatile("" : : "r"(buckets) : "memory"); /* Else it is known to be empty. */
    probe_buckets(
        &(bucket_probe){
            buckets, BUCKETS, {a, b, forms, tags}, out[0], out[1], out[2], out[3], FORMS},
        ROWS);
}

static void decode_column(void) {
    column_widen(stored, ROWS, sizeof *stored, out[0]);
    out[1][0] = column_within(out[0], ROWS, OPERANDS);
}

static void find_open_rows(void) {
    out[1][0] = column_find_zeroes(forms, ROWS, 0, out[0]);
}

static void scan_json_lines(void) {
    static plain_chunk chunk;
    static plain_decoder decoder;
    phlat_error error;
    input *in = input_open_memory("lines", lines.bytes, lines.length, &error);
    if (!in)
        return;
    plain_splitter splitter = plain_splitter_of(in);
    record found;
    while (plain_split(&splitter, &chunk, &error) == PHLAT_OK && chunk.frame_count > 0)
        for (plain_decoder_start(&decoder, &chunk); plain_decode(&decoder, &found);)
            out[1][0] += found.kind == RECORD_QUERY;
    input_close(in);
}

static double nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

/* Takes the best round of each, and lets them alternate, so that other load counts for little. */
static void compare(const char *name, void (*pass)(void)) {
    double best[2] = {1e18, 1e18};
    for (int round = 0; round < 2 * ROUNDS; round++) {
        vector_switch = round % 2;
        double start = nanoseconds();
        for (int call = 0; call < CALLS; call++) {
            pass();
            __asm__ volatile("" : : "r"(out) : "memory");
        }
        double took = (nanoseconds() - start) / CALLS / ROWS;
        best[round % 2] = took < best[round % 2] ? took : best[round % 2];
    }
    printf("  %-44s%11.2f ns  %6.1f times as fast as %.2f ns\n", name, best[1], best[0] / best[1],
           best[0]);
}

int main(void) {
    if (!vector_supported())
        return puts("No vector code is in use.") < 0;
    make_block();
    puts("Vector code against its plain twins, for each row of a block");
    compare("the pass over the masks", pass_over_masks);
    compare("probing the memo", probe_memo);
    compare("decoding and checking a column", decode_column);
    compare("listing the rows that are left", find_open_rows);
    compare("splitting and decoding JSON Lines", scan_json_lines);
    return lines.failed;
}
