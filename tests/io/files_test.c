/* Inputs and outputs on real files and pipes. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/output/destination.h"
#include "io/output/output.h"
#include "io/record/plain_log.h"
#include "support/fixture.h"

static char folder[64];
static phlat_error error;

static int enter_new_folder(void **state) {
    (void)state;
    (void)snprintf(folder, sizeof folder, "/tmp/phlat-files-XXXXXX");
    return mkdtemp(folder) ? chdir(folder) : -1;
}

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *walk) {
    (void)facts, (void)kind, (void)walk;
    return remove(path);
}

static int remove_folder(void **state) {
    (void)state;
    return chdir("/") || nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

static int count_entries(void) {
    DIR *listing = opendir(".");
    int count = -2;
    while (listing && readdir(listing))
        count++;
    assert_true(listing && closedir(listing) == 0);
    return count;
}

static void save(const char *path, const char *content) {
    assert_int_equal(output_save(path, content, strlen(content), &error), PHLAT_OK);
}

static void assert_holds(const char *path, const char *content) {
    input *in = input_open(path, &error);
    assert_non_null(in);
    assert_false(input_need(in, SIZE_MAX));
    assert_null(input_error(in));
    assert_int_equal(input_available(in), strlen(content));
    assert_memory_equal(input_window(in), content, strlen(content));
    input_close(in);
}

static const char *path_of(int descriptor) {
    static char path[32];
    (void)snprintf(path, sizeof path, "/dev/fd/%d", descriptor);
    return path;
}

static void a_file_changes_only_on_commit(void **state) {
    (void)state;
    save("out", "old");
    assert_int_equal(chmod("out", 0640), 0);
    output *out = output_open("out", &error);
    assert_true(output_write(out, "lost", 4) && output_flush(out));
    output_discard(out);
    assert_holds("out", "old");

    save("out", "new");
    assert_holds("out", "new");
    struct stat facts;
    assert_int_equal(stat("out", &facts), 0);
    assert_int_equal(facts.st_mode & 0777, 0640);
    assert_int_equal(count_entries(), 1);
}

static void the_same_without_unnamed_files(void **state) {
    (void)state;
    save("out", "old");
    for (int publish = 0; publish < 2; publish++) {
        destination to;
        assert_true(destination_open(&to, "out", false) && destination_write(&to, "new", 3));
        assert_int_equal(count_entries(), 2);
        assert_true(!publish || destination_publish(&to));
        destination_close(&to);
        assert_holds("out", publish ? "new" : "old");
        assert_int_equal(count_entries(), 1);
    }
}

/* This stands in for the system's, to see what the name holds at the moment of the call. */
static int syncs, sync_error;

int fsync(int descriptor) { // NOLINT(readability-inconsistent-declaration-parameter-name)
    struct stat named, synced;
    bool is_early = stat("out", &named) == 0 && fstat(descriptor, &synced) == 0 &&
                    named.st_ino != synced.st_ino && synced.st_size > 0;
    syncs += is_early;
    errno = sync_error;
    return sync_error ? -1 : 0;
}

static void a_file_is_synced_before_it_replaces_another(void **state) {
    (void)state;
    syncs = 0;
    save("out", "old");
    save("out", "new");
    assert_int_equal(syncs, 1);
    sync_error = EIO;
    phlat_status status = output_save("out", "lost", 4, &error);
    sync_error = 0;
    assert_int_equal(status, PHLAT_ERR_IO);
    assert_holds("out", "new");
    assert_int_equal(count_entries(), 1);
}

static void a_failed_write_keeps_the_earlier_file(void **state) {
    (void)state;
    static const char large[1 << 16];
    save("out", "old");
    struct rlimit before;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &before), 0);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, before.rlim_max}), 0);
    phlat_status status = output_save("out", large, sizeof large, &error);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &before), 0);
    assert_int_equal(status, PHLAT_ERR_IO);
    assert_string_equal(error.message, "out: cannot write: File too large");
    assert_holds("out", "old");
    assert_int_equal(count_entries(), 1);
}

static void links_are_followed(void **state) {
    (void)state;
    assert_true(mkdir("in", 0700) == 0 && symlink("../target", "in/link") == 0);
    save("in/link", "first");
    save("in/link", "second");
    assert_holds("target", "second");
    assert_int_equal(symlink("loop", "loop"), 0);
    assert_null(output_open("loop", &error));
    assert_int_equal(error.offset, ELOOP);
}

static void streams_are_written_in_place(void **state) {
    (void)state;
    assert_int_equal(mkfifo("fifo", 0600), 0);
    int reader = open("fifo", O_RDONLY | O_NONBLOCK);
    output *out = output_open("fifo", &error);
    char got[8];
    assert_true(output_write(out, "abc", 3) && output_flush(out));
    assert_int_equal(read(reader, got, sizeof got), 3);
    close(reader);
    output_write(out, "def", 3);
    assert_int_equal(output_commit(out, &error), PHLAT_ERR_IO);
    assert_int_equal(error.offset, EPIPE);

    /* As in `-o /dev/stdout >>log`. */
    save("log", "one ");
    int appending = open("log", O_WRONLY | O_APPEND);
    save(path_of(appending), "two");
    close(appending);
    assert_holds("log", "one two");
}

static void bad_paths_are_named(void **state) {
    (void)state;
    assert_null(output_open("no/out", &error));
    assert_string_equal(error.message, "no/out: cannot create: No such file or directory");
    assert_null(output_open(".", &error));
    assert_string_equal(error.message, ".: cannot create: Is a directory");
    assert_null(input_open("absent", &error));
    assert_string_equal(error.message, "absent: cannot open: No such file or directory");
    assert_null(input_open(".", &error));
    assert_string_equal(error.message, ".: cannot read: Is a directory");

    char long_path[1000] = {0};
    for (size_t i = 0; i + 1 < sizeof long_path; i++)
        long_path[i] = i % 2 ? '/' : 'a';
    assert_null(input_open(long_path, &error));
    assert_non_null(strstr(error.message, "a/a: cannot open: No such file or directory"));
}

static void skipping_lands_on_the_same_byte(void **state) {
    (void)state;
    enum { LINES = 200000, WIDTH = 8 };
    static const char *const paths[] = {"plain", "squeezed.zst"};
    for (size_t i = 0; i < 2; i++) {
        output *out = output_open(paths[i], &error);
        char line[WIDTH + 1];
        for (int n = 0; n < LINES; n++)
            output_write(out, line, (size_t)snprintf(line, sizeof line, "%07d\n", n));
        assert_int_equal(output_commit(out, &error), PHLAT_OK);

        input *in = input_open(paths[i], &error);
        assert_true(input_skip(in, 150000UL * WIDTH) && input_need(in, WIDTH));
        assert_memory_equal(input_window(in), "0150000\n", WIDTH);
        assert_int_equal(input_offset(in), 150000 * WIDTH);
        assert_false(input_skip(in, 50000UL * WIDTH + 1));
        assert_true(input_progress(in) == 1);
        input_close(in);
    }
    struct stat facts;
    assert_true(stat(paths[1], &facts) == 0 && facts.st_size < LINES * WIDTH / 2);
    assert_true(output_name_ends_with("a.jsonl.zst", ".jsonl"));
    assert_false(output_name_ends_with("a.zst", ".jsonl"));
}

/* The pipe stays open, so a reader that wanted more would hang. */
static void a_record_is_given_as_soon_as_it_has_come(void **state) {
    (void)state;
    static const char *const messages[][3] = {{"{}\n", "{\"op\":\"x\"\n", "{\"op\":\"x\"}\n{\"op"},
                                              {"\x80", "\x81\xA1k\x01", "\x80\x81"}};
    for (size_t format = 0; format < 2; format++) {
        int ends[2];
        assert_int_equal(pipe(ends), 0);
        plain_splitter splitter = {0};
        plain_chunk chunk = {0};
        for (size_t i = 0; i < 3; i++) {
            assert_true(write(ends[1], messages[format][i], strlen(messages[format][i])) > 0);
            if (i == 0)
                splitter = plain_splitter_of(input_open(path_of(ends[0]), &error));
            assert_int_equal(plain_split(&splitter, &chunk, &error), PHLAT_OK);
            assert_int_equal(chunk.frame_count, 1);
            assert_true(input_would_wait(splitter.in));
        }
        plain_chunk_free(&chunk);
        input_close(splitter.in);
        close(ends[0]);
        close(ends[1]);
    }
}

#define in_new_folder(test) cmocka_unit_test_setup_teardown(test, enter_new_folder, remove_folder)

int main(void) {
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    const struct CMUnitTest tests[] = {
        in_new_folder(a_file_changes_only_on_commit),
        in_new_folder(the_same_without_unnamed_files),
        in_new_folder(a_file_is_synced_before_it_replaces_another),
        in_new_folder(a_failed_write_keeps_the_earlier_file),
        in_new_folder(links_are_followed),
        in_new_folder(streams_are_written_in_place),
        in_new_folder(bad_paths_are_named),
        in_new_folder(skipping_lands_on_the_same_byte),
        in_new_folder(a_record_is_given_as_soon_as_it_has_come),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
