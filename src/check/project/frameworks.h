/* phlat's own stubs for frameworks. They are in frameworks/, and are compiled into the command. */
#ifndef PHLAT_CHECK_PROJECT_FRAMEWORKS_H
#define PHLAT_CHECK_PROJECT_FRAMEWORKS_H

#include "check/project/composer.h"

/* Calls `each` with the stubs for what the project has. A NUL follows each source. */
void choose_framework_stubs(composer *c, void (*each)(void *user, const char *name, slice source),
                            void *user);

/* Whether a full name is among those that no autoloader finds, since a framework writes or loads
 * them as it boots: real-time facades, and the builders and functions of Symfony's configuration.
 */
bool is_made_by_framework(slice name);

#endif
