/* A temporary folder as the working directory of a group of tests, with the usual fixture. */
#ifndef PHLAT_TESTS_SUPPORT_SCRATCH_FOLDER_H
#define PHLAT_TESTS_SUPPORT_SCRATCH_FOLDER_H

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "support/fixture.h"

static char scratch_folder[] = "/tmp/phlat-test-XXXXXX";

static inline int enter_scratch_folder(void **state) {
    return mkdtemp(scratch_folder) && chdir(scratch_folder) == 0 ? fixture_setup(state) : -1;
}

static inline int remove_entry(const char *path, const struct stat *about, int kind,
                               struct FTW *at) {
    (void)about, (void)kind, (void)at;
    return remove(path);
}

static inline int leave_scratch_folder(void **state) {
    return nftw(scratch_folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS) | fixture_teardown(state);
}

static inline void write_file(const char *path, const char *content) {
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    assert_true(fputs(content, file) >= 0);
    assert_int_equal(fclose(file), 0);
}

/* Empty if there is no such file. The caller frees it. */
static inline text read_file(const char *path) {
    text content = {0};
    FILE *file = fopen(path, "r");
    for (int byte; file && (byte = fgetc(file)) != EOF;)
        text_put(&content, (char)byte);
    assert_true(!file || fclose(file) == 0);
    assert_non_null(text_terminated(&content));
    return content;
}

#endif
