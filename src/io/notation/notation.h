/* The notation, for the rest of the project. Everything here fails through the session, frees the
 * scratch memory that it used, and reads no world. */
#ifndef PHLAT_IO_NOTATION_NOTATION_H
#define PHLAT_IO_NOTATION_NOTATION_H

#include "core/types/types.h"

/* Of brackets in the text: enough for the printed form of any type within TYPE_MAX_DEPTH. */
enum { NOTATION_MAX_NESTING = 2 * TYPE_MAX_DEPTH + 8 };

/* The one type in `length` bytes. A failure has the offset at which it was found. */
ref notation_parse(phlat_session *s, const char *bytes, size_t length);

/* These append to `out`; the caller checks `out->failed`. The text is valid UTF-8. */
void notation_print(phlat_session *s, ref type, text *out);
void notation_print_multiline(phlat_session *s, ref type, size_t width, size_t indent, text *out);

/* The session's `printed` with its final NUL, for a public function to lend. */
const char *notation_lend(phlat_session *s);

/* A PHP string literal: single quotes, or double quotes if a byte needs an escape. */
void notation_print_string(const char *bytes, size_t length, text *out);

/* As PHP's var_export(): the fewest digits that read back, `1.0E+25`, `-0.0`, `INF`, `NAN`. */
void notation_print_float(double value, text *out);

/* ---- Docblocks ---- */

typedef enum {
    NAME_OF_TYPE,      /* A bare name: a class-like, template, alias, constant, `self`, `static`,
                          `parent` or `$this`. */
    NAME_OF_CLASS,     /* The name before `::`. */
    NAME_OF_PARAMETER, /* The subject of `($name is ...)`, without the `$`. */
    NAME_LIKE_KEYWORD  /* `Resource`, `Number`, `Scalar` and others that a class may also be called.
                          Unless the resolver gives it a meaning, it is the keyword. */
} name_role;

/* Another name, or a type. All zeroes leaves the name as it is written. A type that is a reference
 * or an object without arguments takes the arguments that follow; any other drops them. */
typedef struct {
    ref name;
    ref type;
} name_meaning;

/* All zeroes is allowed. The callbacks may parse and may fail through the session; scratch memory
 * that they take is freed when the parse ends. */
typedef struct {
    /* `name` is as written, with its leading `\`, and does not end in a NUL. */
    name_meaning (*resolve)(void *user, name_role role, const char *name, size_t length);
    /* Whether the class of this resolved name is Traversable. If so, `Name|Foo[]` is read as
     * `Name&iterable<Foo>`. */
    bool (*is_collection)(void *user, ref name);
    void *user;
    bool open_shapes; /* `array{a: int}` allows other keys, as it does for a value given to it. */
} docblock_options;

/* The type at the start of a tag's text, as PHP's analysers mean it. Lines may keep their leading
 * `*`. `*used` gets the offset just after the type. */
ref notation_parse_docblock(phlat_session *s, const char *bytes, size_t length,
                            const docblock_options *options, size_t *used);

#endif
