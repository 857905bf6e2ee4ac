/* Docblocks: their tags, and the types in them. */
#ifndef PHLAT_CHECK_MODEL_DOCBLOCK_H
#define PHLAT_CHECK_MODEL_DOCBLOCK_H

#include "check/model/model.h"
#include "check/syntax/read.h"

typedef enum {
    TAG_OTHER,
    TAG_PARAM,
    TAG_PARAM_OUT,
    TAG_RETURN,
    TAG_VAR,
    TAG_TEMPLATE,
    TAG_TEMPLATE_COVARIANT,
    TAG_TEMPLATE_CONTRAVARIANT,
    TAG_PARENT, /* @extends, @implements and @use */
    TAG_TYPE,
    TAG_IMPORT_TYPE,
    TAG_SEALED,
    TAG_ASSERT,
    TAG_ASSERT_IF_TRUE,
    TAG_ASSERT_IF_FALSE,
    TAG_METHOD,
    TAG_PROPERTY
} tag_kind;

typedef struct {
    tag_kind kind;
    uint8_t rank; /* 1 if plain, 2 for @psalm-, 3 for @phpstan-. The highest wins. */
    slice body;   /* Up to the next tag. */
} doc_tag;

/* Takes the next tag that means something here out of a docblock, or returns false. */
bool next_tag(slice *docblock, doc_tag *tag);

/* Each takes something off the front of a tag's body, after any blanks, and gives an empty slice if
 * it is not there. A variable comes without its `&`, `...` and `$`. */
slice take_word(slice *body);
slice take_variable(slice *body);

/* A type in a docblock that could not be read. */
typedef struct complaint {
    const char *at; /* In the source. */
    const char *message;
    struct complaint *next;
} complaint;

/* Takes a type off the front of a tag's body. It is not expanded, and a name that means nothing is
 * `mixed`. Gives 0 if there is none, and adds to `complaints`, unless NULL, if that is a fault. */
ref take_type(const lexical *here, slice *body, complaint **complaints);

/* The type in the body of a `@var`, before or after the variable if it names one. */
ref take_variable_type(const lexical *here, slice body, slice *variable, complaint **complaints);

/* The type of the best `@var` in a docblock that names `variable` or no variable at all, or 0. */
ref variable_type(const lexical *here, slice docblock, slice variable, complaint **complaints);

/* The docblock's templates, by name alone. `owner` is as in their elements. */
template_list scan_templates(worker *w, slice docblock, ref owner);

/* Reads the bounds and defaults of those, which must be visible from `here`. */
void read_templates(const lexical *here, slice docblock, template_list templates,
                    complaint **complaints);

/* A type as PHP's own syntax writes it. */
ref native_type(const lexical *here, slice written);

/* The template that stands for a parameter in `($name is ...)`. */
ref parameter_template(phlat_session *s, ref function, slice name);

#endif
