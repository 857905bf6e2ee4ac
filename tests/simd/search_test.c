#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "io/json/lexical.h"
#include "simd/search.h"

enum { LONGEST = 110 };

/* Each text is a block of its own on the heap, so that a sanitizer sees a read past either end. */
static char *filled(size_t length, char filler) {
    char *text = malloc(length + (length == 0));
    assert_non_null(text);
    return memset(text, filler, length);
}

static void finds_bytes_at_every_place(void **state) {
    (void)state;
    static const char *const WANTED[] = {"/", "*/", "a-a", "a-----------------------------------b"};
    for (size_t which = 0; which < sizeof WANTED / sizeof *WANTED; which++)
        for (size_t size = strlen(WANTED[which]), length = 0; length <= LONGEST; length++)
            for (size_t place = 0; place <= length; place++) {
                char *text = filled(length, 'a'), *end = text + length;
                bool fits = place + size <= length;
                memcpy(text + place, WANTED[which], fits ? size : length - place);
                const char *expected = fits ? text + place : NULL;
                assert_ptr_equal(search_bytes(text, end, WANTED[which], size), expected);
                assert_ptr_equal(plain_find_bytes(text, end, WANTED[which], size), expected);
                free(text);
            }
}

static void finds_stems_in_either_case(void **state) {
    (void)state;
    for (size_t length = 0; length <= LONGEST; length++)
        for (size_t place = 0; place <= length; place++) {
            char *text = filled(length, 'f'), *end = text + length;
            bool fits = place + STEM_LENGTH <= length;
            memcpy(text + place, place % 2 ? "cLa" : "FUN", fits ? STEM_LENGTH : length - place);
            assert_ptr_equal(search_stems(text, end, "clafun"), fits ? text + place : NULL);
            assert_ptr_equal(plain_find_stems(text, end, "clafun"), fits ? text + place : NULL);
            assert_null(search_stems(text, end, "clufan"));
            free(text);
        }
}

static void ends_a_word_at_any_other_byte(void **state) {
    (void)state;
    static const char WORD[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
    for (int byte = 0; byte < 256; byte++)
        for (size_t length = 1; length <= LONGEST; length += 7)
            for (size_t place = 0; place < length; place++) {
                char *text = filled(length, 'w'), *end = text + length;
                text[place] = (char)byte;
                bool goes_on = byte >= 128 || (byte && strchr(WORD, byte));
                assert_ptr_equal(search_word_end(text, end), goes_on ? end : text + place);
                assert_ptr_equal(plain_word_end(text, end), goes_on ? end : text + place);
                free(text);
            }
}

static void ends_a_json_string_at_any_special_byte(void **state) {
    (void)state;
    for (int byte = 0; byte < 256; byte++)
        for (size_t length = 1; length <= LONGEST; length += 7)
            for (size_t place = 0; place < length; place++) {
                char *text = filled(length, 's'), *end = text + length;
                text[place] = (char)byte;
                bool special = byte < ' ' || byte == '"' || byte == '\\';
                assert_ptr_equal(json_plain_end(text, end, false), special ? text + place : end);
                assert_ptr_equal(json_plain_end(text, end, true),
                                 special || byte >= 128 ? text + place : end);
                free(text);
            }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(finds_bytes_at_every_place),
                                       cmocka_unit_test(finds_stems_in_either_case),
                                       cmocka_unit_test(ends_a_word_at_any_other_byte),
                                       cmocka_unit_test(ends_a_json_string_at_any_special_byte)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
