#include "check/project/php_version.h"

#include "check/syntax/parser.h"

unsigned php_version_named(slice written) {
    slice major = slice_cut(&written, '.'), minor = slice_cut(&written, '.');
    if (major.length != 1 || minor.length != 1 || !is_digit(*major.at) || !is_digit(*minor.at))
        return 0;
    for (size_t i = 0; i < written.length; i++)
        if (!is_digit(written.at[i]))
            return 0;
    unsigned version = (unsigned)(*major.at - '0') * 10000 + (unsigned)(*minor.at - '0') * 100;
    return version == OLDEST_PHP_VERSION || (version >= 80000 && version <= NEWEST_PHP_VERSION)
               ? version
               : 0;
}
