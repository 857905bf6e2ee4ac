#ifndef PHLAT_BATCH_ENGINE_CPU_QUOTA_H
#define PHLAT_BATCH_ENGINE_CPU_QUOTA_H

/* The tightest CPU quota of a control group, such as "/a/b", and of its ancestors under `mount`, in
 * whole CPUs; LONG_MAX if there is none. */
long cpu_quota_of_group(const char *mount, const char *group);

#endif
