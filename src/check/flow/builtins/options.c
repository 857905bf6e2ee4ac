/* Functions whose result is chosen by the name or number of an option, or of a stream. */
#include "check/flow/builtins/families.h"
#include "check/types/join.h"

/* Every build of PHP has these settings. */
static const char *const CORE_SETTINGS[] = {
    "allow_url_fopen",      "arg_separator.input", "arg_separator.output",
    "date.timezone",        "default_charset",     "default_socket_timeout",
    "disable_functions",    "display_errors",      "error_log",
    "error_reporting",      "file_uploads",        "html_errors",
    "include_path",         "log_errors",          "max_execution_time",
    "max_file_uploads",     "max_input_time",      "max_input_vars",
    "memory_limit",         "open_basedir",        "pcre.backtrack_limit",
    "pcre.recursion_limit", "post_max_size",       "precision",
    "serialize_precision",  "upload_max_filesize", "upload_tmp_dir",
    "variables_order",      "zend.assertions"};

static ref fold_ini_get(rule_call *c) {
    slice name;
    for (size_t i = 0; known_string(c, 0, &name) && i < COUNT_OF(CORE_SETTINGS); i++)
        if (slice_equal(name, slice_of(CORE_SETTINGS[i])))
            return PHLAT_STRING;
    return 0;
}

/* The number of a CURLINFO_* constant holds its type. */
static ref curl_info_for(rule_call *c) {
    enum { HEADER_OUT = 2, CONTENT_TYPE = 0x100012, PRIVATE_DATA = 0x100015 };
    enum { OF_STRING = 1, OF_LONG = 2, OF_DOUBLE = 3, OF_LIST = 4, OF_OFFSET = 6 };
    int64_t option;
    if (!known_int(c, 1, 0, &option) || option == PRIVATE_DATA)
        return 0;
    switch (option == HEADER_OUT ? OF_STRING : option >> 20) {
    case OF_STRING:
        c->flags |= option == HEADER_OUT ? 0 : V_RARE_FALSE;
        return or_if(c, join(c->w, PHLAT_STRING, PHLAT_FALSE), option == CONTENT_TYPE, PHLAT_NULL);
    case OF_LONG:
    case OF_OFFSET:
        return PHLAT_INT;
    case OF_DOUBLE:
        return PHLAT_FLOAT;
    default:
        return option >> 20 == OF_LIST ? PHLAT_LIST : 0;
    }
}

static ref curl_info_rule(rule_call *c) {
    return for_each_value(c, 1, curl_info_for);
}

/* Streams in memory, and those of the process, are always there. */
static ref open_rule(rule_call *c) {
    slice path;
    if (known_string(c, 0, &path) && slice_starts(path, "php://") && !slice_starts(path, "php://f"))
        c->flags |= V_RARE_FALSE;
    return 0;
}

const builtin_entry OPTION_RULES[] = {
    {"ini_get", NULL, fold_ini_get},
    {"curl_getinfo", curl_info_rule},
    {"fopen", open_rule},
    {"file_get_contents", open_rule},
    {0},
};
