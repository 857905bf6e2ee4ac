/* Finding the PHP files of a request, and reading each of them. */
#ifndef PHLAT_CHECK_PROJECT_SOURCE_FILES_H
#define PHLAT_CHECK_PROJECT_SOURCE_FILES_H

#include "check/model/model.h"

/* Fills the project's list of files, in the order of their paths. */
void find_files(worker *w, const php_request *request);

/* Loads and parses one file, and notes what it declares. */
void read_file(worker *w, source_file *file);

#endif
