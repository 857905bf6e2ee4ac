/* How many CPUs the process may use. */
#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "batch/engine/cpu_quota.h"
#include "phlat.h"

/* Reads the numbers that a small file starts with; those that are missing are 0. */
static void read_numbers(const char *folder, const char *name, long *first, long *second) {
    char line[PATH_MAX + 32];
    *first = 0;
    *second = 0;
    (void)snprintf(line, sizeof line, "%s/%s", folder, name);
    FILE *file = fopen(line, "re");
    if (!file)
        return;
    if (fgets(line, sizeof line, file)) {
        char *rest = NULL;
        *first = strtol(line, &rest, 10);
        *second = strtol(rest, NULL, 10);
    }
    (void)fclose(file);
}

/* The quota of one control group, of version 2 or 1, rounded up to whole CPUs. */
static long group_quota(const char *folder) {
    long quota = 0;
    long period = 0;
    long unused = 0;
    read_numbers(folder, "cpu.max", &quota, &period);
    if (quota <= 0) {
        read_numbers(folder, "cpu.cfs_quota_us", &quota, &unused);
        read_numbers(folder, "cpu.cfs_period_us", &period, &unused);
    }
    return quota > 0 && period > 0 ? (quota - 1) / period + 1 : LONG_MAX;
}

long cpu_quota_of_group(const char *mount, const char *group) {
    char folder[PATH_MAX];
    (void)snprintf(folder, sizeof folder, "%s%s", mount, group);
    long least = LONG_MAX;
    for (;;) {
        long quota = group_quota(folder);
        least = quota < least ? quota : least;
        char *slash = strrchr(folder, '/');
        if (!slash || (size_t)(slash - folder) < strlen(mount))
            return least;
        *slash = '\0';
    }
}

/* Each line of /proc/self/cgroup is "number:controllers:group"; version 2 names no controller. */
static long own_quota(void) {
    FILE *file = fopen("/proc/self/cgroup", "re");
    long least = LONG_MAX;
    char line[PATH_MAX];
    while (file && fgets(line, sizeof line, file)) {
        line[strcspn(line, "\n")] = '\0';
        const char *group = strchr(line, '/');
        bool unified = strncmp(line, "0::", 3) == 0;
        if (!group || !(unified || strstr(line, "cpu,") || strstr(line, "cpu:")))
            continue;
        long quota = cpu_quota_of_group(unified ? "/sys/fs/cgroup" : "/sys/fs/cgroup/cpu", group);
        least = quota < least ? quota : least;
    }
    if (file)
        (void)fclose(file);
    return least;
}

unsigned phlat_default_threads(void) {
    cpu_set_t allowed;
    long count = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                     ? CPU_COUNT(&allowed)
                     : sysconf(_SC_NPROCESSORS_ONLN);
    long quota = own_quota();
    if (count > quota)
        count = quota;
    if (count > PHLAT_MAX_THREADS)
        count = PHLAT_MAX_THREADS;
    return count < 1 ? 1 : (unsigned)count;
}
