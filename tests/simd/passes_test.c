/* The passes over columns, buckets, masks and lineages against their plain twins, at every length
 * around a few vectors. Each block has just the room that is promised, for the sanitizers. */
#include <stdlib.h>

#include "simd/buckets.h"
#include "simd/checksum.h"
#include "simd/columns.h"
#include "simd/lineage.h"
#include "simd/masks.h"
#include "support/fixture.h"

enum { LONGEST = COLUMN_SHORT, ROUNDS = 40 };

static uint32_t roll(uint32_t sides) {
    static uint64_t dice = 1;
    dice = dice * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(dice >> 32) % sides;
}

static uint32_t *column_below(uint32_t limit, size_t count) {
    uint32_t *numbers = malloc(count ? count * sizeof *numbers : 1);
    assert_non_null(numbers);
    for (size_t i = 0; i < count; i++)
        numbers[i] = roll(limit);
    return numbers;
}

static void assert_same(const uint32_t *a, const uint32_t *b, size_t count) {
    assert_int_equal(memcmp(a, b, count * sizeof *a), 0);
}

static void check_finding(const uint32_t *numbers, size_t count, uint32_t *own, uint32_t *plain) {
    uint32_t found = column_find_zeroes(numbers, count, 7, own);
    assert_int_equal(found, plain_column_find(numbers, count, true, 7, plain));
    assert_int_equal(found, column_count(numbers, count, UINT32_MAX, 0));
    assert_same(own, plain, found);
    assert_int_equal(column_find_others(numbers, count, own), count - found);
    plain_column_find(numbers, count, false, 0, plain);
    assert_same(own, plain, count - found);
}

static void check_columns(uint32_t limit, size_t count) {
    uint32_t *numbers = column_below(limit, count);
    uint32_t *own = column_below(1, count);
    uint32_t *plain = column_below(1, count);
    uint32_t most = 0;
    for (size_t i = 0; i < count; i++)
        most = numbers[i] > most ? numbers[i] : most;
    size_t width = column_width(numbers, count);
    assert_int_equal(width, most > UINT16_MAX ? 4 : most > UINT8_MAX ? 2 : most > 0);
    assert_int_equal(column_within(numbers, count, most & INT32_MAX), most <= INT32_MAX);
    assert_true(most == 0 || !column_within(numbers, count, (most - 1) & INT32_MAX));
    assert_int_equal(column_count(numbers, count, 5, 1), plain_column_count(numbers, count, 5, 1));
    check_finding(numbers, count, own, plain);
    column_mask(numbers, count, 0x1F0, own);
    plain_column_mask(numbers, count, 0x1F0, plain);
    assert_same(own, plain, count);
    column_count_up(limit, count, own);
    plain_column_count_up(limit, count, plain);
    assert_same(own, plain, count);
    if (width == 1 || width == 2) {
        column_narrow(numbers, count, width, (char *)own + 1);
        plain_column_widen((char *)own + 1, count, width, plain);
        assert_same(plain, numbers, count);
        plain_column_narrow(numbers, count, width, (char *)plain + 1);
        column_widen((char *)plain + 1, count, width, own);
        assert_same(own, numbers, count);
    }
    if (most < 1 << 26) {
        column_sort_short(numbers, count, own);
        plain_column_sort_short(numbers, count, plain);
        assert_same(own, plain, count);
        for (size_t i = 1; i < count; i++)
            assert_true(own[i - 1] <= own[i]);
    }
    free(numbers);
    free(own);
    free(plain);
}

static void columns_agree(void **state) {
    (void)state;
    static const uint32_t LIMITS[] = {1, 2, 5, 256, 260, 1 << 16, 1 << 26, UINT32_MAX};
    for (size_t round = 0; round < ROUNDS; round++)
        for (size_t count = 0; count <= LONGEST; count++)
            check_columns(LIMITS[round % (sizeof LIMITS / sizeof *LIMITS)], count);
}

/* The first probe finds the homes. Most keys are then put in theirs, and just those must be found.
 */
static void buckets_agree(void **state) {
    (void)state;
    static const uint32_t TAGS[] = {1, UINT16_MAX};
    for (size_t count = 0; count <= LONGEST; count++) {
        answer_bucket buckets[16] = {0};
        uint32_t a[LONGEST], b[LONGEST], form[LONGEST], out[2][4][LONGEST + BUCKETS_AHEAD];
        for (uint32_t i = 0; i < count; i++) {
            a[i] = i / 4;
            b[i] = i / 2 % 2 << 31;
            form[i] = i % 2;
        }
        bucket_probe probes[2];
        for (size_t i = 0; i < 2; i++)
            probes[i] = (bucket_probe){buckets,   16,        {a, b, form, TAGS}, out[i][0],
                                       out[i][1], out[i][2], out[i][3],          count % 2 * 2};
        plain_probe_buckets(&probes[0], count);
        uint32_t wanted[LONGEST] = {0};
        for (uint32_t i = 0; i < count; i++) {
            answer_bucket *home = &buckets[probes[0].homes[i]];
            uint32_t way = roll(BUCKET_WAYS);
            if (home->tag_and_code[way])
                continue;
            home->a[way] = a[i];
            home->b[way] = b[i];
            home->tag_and_code[way] = TAGS[form[i]] << 16 | (i + 1);
            home->type[way] = wanted[i] = UINT32_MAX - i;
        }
        plain_probe_buckets(&probes[0], count);
        probe_buckets(&probes[1], count);
        for (size_t column = 0; column < 4; column++)
            assert_same(out[0][column], out[1][column], count);
        assert_same(probes[1].types, wanted, count);
        for (uint32_t i = 0; i < count; i++)
            assert_int_equal(probes[1].codes[i], wanted[i] ? i + 1 : 0);
    }
}

static void masks_agree(void **state) {
    (void)state;
    mask_record records[LONGEST];
    mask_rule rules[LONGEST];
    const void *a[LONGEST], *b[LONGEST];
    uint32_t forms[LONGEST], own[LONGEST], plain[LONGEST];
    for (size_t round = 0; round < (size_t)ROUNDS * LONGEST; round++) {
        size_t count = 1 + round % LONGEST;
        for (size_t i = 0; i < count; i++) {
            uint32_t may = roll(16);
            uint32_t within = 0 - roll(2);
            records[i] = (mask_record){may, may & roll(16), may & roll(16), roll(16)};
            rules[i] =
                (mask_rule){within, ~within, roll(4) | roll(2) * MASKS_COERCE, roll(2) << 13};
            a[i] = &records[roll((uint32_t)count)];
            b[i] = &records[roll((uint32_t)count)];
            forms[i] = roll((uint32_t)count);
        }
        settle_masks(&(mask_columns){a, b, forms, rules}, count, own);
        plain_settle_masks(&(mask_columns){a, b, forms, rules}, count, plain);
        assert_same(own, plain, count);
    }
}

static void lineages_agree(void **state) {
    (void)state;
    enum { RANKS = 200 };
    static lineage table[RANKS];
    for (uint32_t rank = 1; rank < RANKS; rank++)
        for (uint32_t i = 0; i <= rank % LINEAGE_LENGTH; i++)
            table[rank].ranks[i] = (uint16_t)(i ? 1 + roll(RANKS - 1) : rank);
    for (size_t round = 0; round < (size_t)ROUNDS * LONGEST; round++) {
        size_t counts[] = {round % (LONGEST + 1), roll(9)};
        uint32_t *ranks[2];
        for (size_t side = 0; side < 2; side++) {
            ranks[side] = column_below(RANKS - 1, counts[side]);
            for (size_t i = 0; i < counts[side]; i++)
                ranks[side][i]++;
        }
        assert_int_equal(
            lineage_search(table, ranks[0], counts[0], ranks[1], counts[1], round % 2),
            plain_lineage_search(table, ranks[0], counts[0], ranks[1], counts[1], round % 2));
        free(ranks[0]);
        free(ranks[1]);
    }
}

static void checksums_agree(void **state) {
    (void)state;
    enum { WORDS = 1000 };
    uint32_t *numbers = column_below(UINT32_MAX, WORDS);
    for (size_t length = 0; length < WORDS * sizeof *numbers; length++)
        assert_int_equal(checksum((char *)numbers + 1, length),
                         plain_checksum((char *)numbers + 1, length));
    free(numbers);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(columns_agree), cmocka_unit_test(buckets_agree),
        cmocka_unit_test(masks_agree), cmocka_unit_test(lineages_agree),
        cmocka_unit_test(checksums_agree)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
