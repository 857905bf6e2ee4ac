/* Collects what one file declares, by name alone. It looks no name up. */
#ifndef PHLAT_CHECK_MODEL_DECLARE_FILE_H
#define PHLAT_CHECK_MODEL_DECLARE_FILE_H

#include "check/model/declarations.h"

/* Loads the file at `file->path`, unless it has its source already, then parses and declares it. */
void read_source_file(worker *w, source_file *file);

/* A name that no other class has: `stem` and a digest of the file's path. */
ref invented_class_name(worker *w, const source_file *file, slice stem, uint32_t number);

#endif
