/* Why a file is read at the start. */
#ifndef PHLAT_CHECK_PROJECT_FILE_ROLE_H
#define PHLAT_CHECK_PROJECT_FILE_ROLE_H

typedef enum {
    ROLE_PLAIN,          /* It is checked. */
    ROLE_LOADED,         /* The project's `files` loads it. */
    ROLE_LOADED_EARLIER, /* A library's does. */
    ROLE_STUB,          /* Its docblocks override others, and it declares what nothing else does. */
    ROLE_FRAMEWORK_STUB /* One of phlat's own. It only overrides. */
} file_role;

#endif
