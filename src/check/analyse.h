/* An analysis: from folders of PHP to what the rules find in them. Nothing in it depends on the
 * number of threads, and the code that is read is never run. */
#ifndef PHLAT_CHECK_ANALYSE_H
#define PHLAT_CHECK_ANALYSE_H

#include "check/project/source_files.h"
#include "check/rules/common/results.h"

typedef struct {
    file_request files;
    unsigned threads;
    unsigned php_version;        /* As PHP_VERSION_ID, or 0 for the newest. */
    unsigned oldest_php_version; /* That the code also runs on, or 0. */
    rule_set rules;
    bool wants_sites; /* And with them a world. */
    bool wants_types;
} php_request;

typedef struct {
    const char *path; /* A path of the request, followed by the way from there. */
    size_t size;
    bool checked; /* Otherwise it only gave declarations. */
    const php_typed_span *types;
    size_t type_count;
} php_file;

/* Files are in the order of their paths; sites, remarks and ignores by file, then by place. */
typedef struct {
    const phlat_world *world; /* NULL unless sites were wanted. */
    const php_file *files;
    const php_site *sites;
    const php_remark *remarks;
    const php_ignore *ignores;
    size_t file_count, site_count, remark_count, ignore_count;
    php_counts counts;
    size_t bytes_read, bytes_checked;
    rule_set rules; /* Those of the request. Remarks on unread code are made whatever they are. */
    const project *project;
} php_analysis;

/* Reads the request's paths into `store`. It fails if a path does not exist or if memory runs out;
 * trouble with one file is a remark. Free the result, which owns its world and all its texts,
 * before the store. */
phlat_status php_analyse(phlat_store *store, const php_request *request, php_analysis **out,
                         phlat_error *error);
void php_analysis_free(php_analysis *result);

/* Calls `each` with every file that the analysis read, or listed to be read if it were needed. */
void php_analysis_each_input(const php_analysis *result, void (*each)(void *user, const char *path),
                             void *user);

#endif
