/* Collects what one file declares, by name alone. It looks no name up. */
#ifndef PHLAT_CHECK_MODEL_DECLARE_FILE_H
#define PHLAT_CHECK_MODEL_DECLARE_FILE_H

#include "check/model/declarations.h"

/* Loads the file at `file->path`, unless it has its source already, then parses and declares it. */
void read_source_file(worker *w, source_file *file);

/* The same, with the source and the tree in `pool`. */
void read_source_file_into(worker *w, source_file *file, arena *pool);

/* read_source_file(), but a checked file that tells other files nothing may be left without source
 * and tree, to be read again in its turn. Tables of data are such files. */
void read_listed_file(worker *w, source_file *file);

/* Gives the file a copy of `given` as its source, in the place of what is on the disk. */
void take_source_text(worker *w, source_file *file, slice given);

/* A name that no other class has: `stem` and a digest of the file's path. */
ref invented_class_name(worker *w, const source_file *file, slice stem, uint32_t number);

#endif
