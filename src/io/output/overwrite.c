#include "io/output/overwrite.h"

#include <ctype.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/base/failure.h"
#include "io/base/utf8.h"
#include "io/output/destination.h"

enum { START_BYTES = 1024 };

/* ---- Which file a path stands for ---- */

static bool is_standard(const char *path) {
    return strcmp(path, "-") == 0;
}

static const char *last_part(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* `path` is cut down to its folder. */
static bool stat_folder(char *path, struct stat *facts) {
    path[last_part(path) - path] = '\0';
    return stat(*path ? path : ".", facts) == 0;
}

static void take_name(file_identity *file, const char *path) {
    const char *name = last_part(path);
    memcpy(file->name, name, strnlen(name, NAME_MAX));
}

/* For a path that is a link, or that leads to nothing. */
static void look_behind(file_identity *file, struct stat *facts) {
    char target[PATH_MAX];
    if (!destination_follow(file->path, target))
        return;
    take_name(file, target);
    /* The only links that are left stand for open files, as /dev/stdout does. */
    bool exists = lstat(target, facts) == 0;
    file->is_stream = exists && S_ISLNK(facts->st_mode);
    if (exists && stat(target, facts) == 0)
        file->state = S_ISREG(facts->st_mode) ? FILE_PRESENT : FILE_OTHER;
    else if (file->name[0] && stat_folder(target, facts))
        file->state = FILE_ABSENT;
}

static file_identity identify(const char *path, int standard_descriptor) {
    file_identity file = {.path = path};
    struct stat facts;
    if (!path)
        return file;
    if (is_standard(path)) {
        file.is_stream = true;
        if (fstat(standard_descriptor, &facts) == 0 && S_ISREG(facts.st_mode))
            file.state = FILE_PRESENT;
    } else if (lstat(path, &facts) == 0 && S_ISREG(facts.st_mode)) {
        take_name(&file, path);
        file.state = FILE_PRESENT;
    } else {
        look_behind(&file, &facts);
    }
    if (file.state != FILE_OTHER) {
        file.device = facts.st_dev;
        file.inode = facts.st_ino;
        file.size = file.state == FILE_PRESENT ? (uint64_t)facts.st_size : 0;
    }
    return file;
}

file_identity overwrite_identify(const char *output_path) {
    return identify(output_path, STDOUT_FILENO);
}

static bool are_one_file(const file_identity *a, const file_identity *b) {
    return a->state != FILE_OTHER && a->state == b->state && a->device == b->device &&
           a->inode == b->inode && (a->state == FILE_PRESENT || strcmp(a->name, b->name) == 0);
}

bool overwrite_hits(const file_identity *output, const char *input_path) {
    if (output->state == FILE_OTHER)
        return false;
    file_identity input = identify(input_path, STDIN_FILENO);
    return are_one_file(output, &input);
}

/* ---- PHP source ---- */

static bool has_php_ending(const char *name) {
    static const char *const ENDINGS[] = {".php",  ".phtml", ".inc",  ".phar", ".phps", ".phpt",
                                          ".php3", ".php4",  ".php5", ".php7", ".php8"};
    const char *dot = strrchr(name, '.');
    for (size_t i = 0; dot && i < sizeof ENDINGS / sizeof *ENDINGS; i++)
        if (strcasecmp(dot, ENDINGS[i]) == 0)
            return true;
    return false;
}

/* An opening tag, which a byte-order mark, a `#!` line and white space may precede. A tag further
 * on proves nothing, since a report may quote one. */
static bool starts_as_php(const char *at) {
    if (strncmp(at, UTF8_BOM, strlen(UTF8_BOM)) == 0)
        at += strlen(UTF8_BOM);
    if (strncmp(at, "#!", 2) == 0)
        at += strcspn(at, "\n");
    at += strspn(at, " \t\r\n");
    return strncasecmp(at, "<?php", strlen("<?php")) == 0 ||
           (strncmp(at, "<?", 2) == 0 && (at[2] == '=' || isspace((unsigned char)at[2])));
}

/* The first bytes of a file, with a NUL after them. */
static void read_start(const file_identity *file, char start[START_BYTES]) {
    const char *path = is_standard(file->path) ? "/proc/self/fd/1" : file->path;
    int descriptor = file->size > 0 ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    ssize_t length = descriptor < 0 ? 0 : pread(descriptor, start, START_BYTES - 1, 0);
    if (descriptor >= 0)
        close(descriptor);
    start[length > 0 ? length : 0] = '\0';
}

/* ---- Refusals ---- */

static const char *output_name(const file_identity *output) {
    return is_standard(output->path) ? "standard output" : output->path;
}

static phlat_status refuse(const file_identity *output, const char *reason, phlat_error *error) {
    io_fail(error, PHLAT_ERR_ARGUMENT, 0, "will not write over it, as it is %s", reason);
    return io_fail_within(error, "%s", output_name(output));
}

/* Names the other use too, if that was spelled in another way. */
static phlat_status refuse_as(const file_identity *output, const char *use, const char *other_name,
                              phlat_error *error) {
    char reason[sizeof error->message / 2];
    if (strcmp(output_name(output), other_name) == 0 ||
        snprintf(reason, sizeof reason, "%s (%s)", use, other_name) >= (int)sizeof reason)
        return refuse(output, use, error);
    return refuse(output, reason, error);
}

phlat_status overwrite_check_input(const file_identity *output, const char *input_path,
                                   phlat_error *error) {
    if (!overwrite_hits(output, input_path))
        return PHLAT_OK;
    return refuse_as(output, "also an input",
                     is_standard(input_path) ? "standard input" : input_path, error);
}

phlat_status overwrite_check_pair(const file_identity *first, const file_identity *second,
                                  phlat_error *error) {
    if (!are_one_file(first, second) || (is_standard(first->path) && is_standard(second->path)))
        return PHLAT_OK;
    return refuse_as(first, "also another output", output_name(second), error);
}

static phlat_status check_php(const file_identity *output, bool may_be_json, phlat_error *error) {
    if (output->state != FILE_PRESENT)
        return PHLAT_OK;
    const char *given = last_part(output->path);
    if (strcmp(given, "composer.json") == 0 || strcmp(output->name, "composer.json") == 0)
        return refuse(output, "a PHP project's composer.json", error);
    char start[START_BYTES];
    read_start(output, start);
    bool by_name = has_php_ending(given) || has_php_ending(output->name);
    if (starts_as_php(start) || (by_name && !(may_be_json && start[0] == '{')))
        return refuse(output, "PHP source", error);
    return PHLAT_OK;
}

phlat_status overwrite_check_php(const file_identity *output, phlat_error *error) {
    return check_php(output, false, error);
}

phlat_status overwrite_check_php_unless_json(const file_identity *output, phlat_error *error) {
    return check_php(output, true, error);
}
