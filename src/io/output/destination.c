#include "io/output/destination.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/magic.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

enum { MAX_LINKS = 40, MAX_NAME_TRIES = 1000, NEW_FILE_MODE = 0666, PERMISSION_BITS = 0777 };

static bool fail_with(int number) {
    errno = number;
    return false;
}

/* Writes to `out` the path of `name` in the folder of `path`. */
static bool beside(const char *path, const char *name, char out[PATH_MAX]) {
    const char *slash = strrchr(path, '/');
    size_t folder = slash && name[0] != '/' ? (size_t)(slash + 1 - path) : 0;
    size_t size = strlen(name) + 1;
    if (folder + size > PATH_MAX)
        return fail_with(ENAMETOOLONG);
    memcpy(out, path, folder);
    memcpy(out + folder, name, size);
    return true;
}

/* /dev/stdout leads to such a link, which stands for an open file rather than for a name. */
static bool is_in_proc(const char *path) {
    char folder[PATH_MAX];
    struct statfs facts;
    return beside(path, ".", folder) && statfs(folder, &facts) == 0 &&
           facts.f_type == PROC_SUPER_MAGIC;
}

/* Unlike realpath(), this follows a link to a file that does not exist yet. */
static bool follow_links(char path[PATH_MAX]) {
    for (int links = 0; links < MAX_LINKS; links++) {
        char target[PATH_MAX];
        char next[PATH_MAX];
        ssize_t length = readlink(path, target, sizeof target - 1);
        if (length < 0 || is_in_proc(path))
            return true;
        target[length] = '\0';
        if (!beside(path, target, next))
            return false;
        memcpy(path, next, strlen(next) + 1);
    }
    return fail_with(ELOOP);
}

static bool create_named(destination *to, const char *name) {
    to->descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
    return to->descriptor >= 0;
}

/* A quiet run formats nothing else, and paging in snprintf() would be a fiftieth of a short one. */
static bool link_unnamed(destination *to, const char *name) {
    char self[40] = "/proc/self/fd/";
    char *digit = self + strlen(self);
    for (int rest = to->descriptor; rest >= 10; rest /= 10)
        digit++;
    for (int rest = to->descriptor; *digit != '/'; rest /= 10)
        *digit-- = (char)('0' + rest % 10);
    return linkat(AT_FDCWD, self, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
}

/* Calls `claim` with hidden names in the file's folder, until one is free. */
static bool take_hidden_name(destination *to, bool (*claim)(destination *, const char *)) {
    for (int tries = 0; tries < MAX_NAME_TRIES; tries++) {
        char name[48];
        (void)snprintf(name, sizeof name, ".phlat-%ld-%d.tmp", (long)getpid(), tries);
        if (beside(to->path, name, to->temporary) && claim(to, to->temporary)) {
            to->kind = DESTINATION_HIDDEN;
            return true;
        }
        if (errno != EEXIST)
            break;
    }
    return false;
}

static bool create_unnamed(destination *to) {
    char folder[PATH_MAX];
    if (access("/proc/self/fd", X_OK) != 0 || !beside(to->path, ".", folder))
        return false;
    to->descriptor = open(folder, O_WRONLY | O_TMPFILE | O_CLOEXEC, NEW_FILE_MODE);
    to->kind = DESTINATION_UNNAMED;
    return to->descriptor >= 0;
}

bool destination_follow(const char *path, char out[PATH_MAX]) {
    return beside("", path, out) && follow_links(out);
}

bool destination_open(destination *to, const char *path, bool unnamed) {
    to->kind = DESTINATION_DIRECT;
    to->descriptor = -1;
    if (strcmp(path, "-") == 0) {
        to->descriptor = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
        return to->descriptor >= 0;
    }
    if (!destination_follow(path, to->path))
        return false;
    struct stat earlier;
    bool exists = lstat(to->path, &earlier) == 0;
    if (!exists && (errno != ENOENT || path[0] == '\0'))
        return false;
    if (exists && !S_ISREG(earlier.st_mode)) {
        to->descriptor = open(to->path, O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC);
        return to->descriptor >= 0;
    }
    /* Renaming would replace a file that was made read-only. */
    if (exists && faccessat(AT_FDCWD, to->path, W_OK, AT_EACCESS) != 0)
        return false;
    if (!(unnamed && create_unnamed(to)) && !take_hidden_name(to, create_named))
        return false;
    if (exists) {
        /* Both are a courtesy: not every user or file system may. */
        (void)!fchown(to->descriptor, earlier.st_uid, earlier.st_gid);
        (void)fchmod(to->descriptor, earlier.st_mode & PERMISSION_BITS);
    }
    return true;
}

bool destination_write(const destination *to, const char *bytes, size_t length) {
    while (length > 0) {
        ssize_t count = write(to->descriptor, bytes, length);
        if (count >= 0) {
            bytes += count;
            length -= (size_t)count;
        } else if (errno == EAGAIN) {
            (void)poll(&(struct pollfd){.fd = to->descriptor, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

/* Without this, a crash just after the renaming could leave an empty file where a whole one was.
 * A new file has nothing to lose, and is spared the wait. Some file systems cannot sync. */
static bool sync_if_replacing(const destination *to) {
    return access(to->path, F_OK) != 0 || fsync(to->descriptor) == 0 || errno == EINVAL;
}

bool destination_publish(destination *to) {
    /* A network file system reports a full disk only when a descriptor is closed. */
    int copy = fcntl(to->descriptor, F_DUPFD_CLOEXEC, 0);
    if (copy < 0 || close(copy) != 0)
        return false;
    if (to->kind == DESTINATION_UNNAMED) {
        if (link_unnamed(to, to->path))
            return true;
        /* A link cannot replace a file, but renaming one can. */
        if (errno != EEXIST || !take_hidden_name(to, link_unnamed))
            return false;
    }
    if (to->kind == DESTINATION_HIDDEN &&
        (!sync_if_replacing(to) || rename(to->temporary, to->path) != 0))
        return false;
    to->kind = DESTINATION_DIRECT;
    return true;
}

void destination_close(destination *to) {
    if (to->descriptor >= 0)
        close(to->descriptor);
    if (to->kind == DESTINATION_HIDDEN)
        unlink(to->temporary);
}
