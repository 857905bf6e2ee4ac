#ifndef PHLAT_BATCH_CPUS_H
#define PHLAT_BATCH_CPUS_H

/* The tightest CPU quota of a control group, such as "/a/b", and of its ancestors under `mount`, in
 * whole CPUs; LONG_MAX if there is none. */
long cpus_quota(const char *mount, const char *group);

#endif
