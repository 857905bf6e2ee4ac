/* The types that a member declares, natively and in its own or an inherited docblock. */
#ifndef PHLAT_CHECK_MODEL_SIGNATURE_H
#define PHLAT_CHECK_MODEL_SIGNATURE_H

#include "check/model/docblock.h"
#include "core/inspect/substitute.h"

/* Each is 0 if absent. They may hold templates and `static`. */
typedef struct {
    ref native;
    ref documented; /* Expanded, unless it has templates. */
    ref type;       /* The two together. */
    bool whole;     /* The docblock is one of ours, and leaves nothing out. */
    bool inherited; /* The docblock is an ancestor's. */
} declared_type;

/* This follows the flags of members. */
enum { IS_OPTIONAL = 1 << 19 };

typedef struct {
    ref name;
    uint32_t flags;
    declared_type declared;
    ref out;          /* What a call leaves in an argument passed by reference, or 0. */
    const syntax *at; /* NULL if it is built in. */
} parameter;

/* What a call proves about an argument, or about the object on which it is made. */
typedef struct assertion {
    tag_kind when;
    bool negated;
    ref type;
    enum { ABOUT_PARAMETER, ABOUT_THIS, ABOUT_PROPERTY, ABOUT_GETTER } about;
    uint32_t position; /* Of the parameter. */
    ref name;          /* Of the property, or of the getter, folded. */
    const struct assertion *next;
} assertion;

struct signature {
    declared_type result; /* Also the type of a property or constant. */
    parameter *parameters;
    uint32_t parameter_count;
    uint32_t required_count; /* Up to the last one that has no default. */
    const char *title;       /* Such as "Box::map()". */
    ref function;            /* The owner of its templates. */
    template_list templates;
    const assertion *assertions;
    complaint *complaints;
    bool is_generator;
    bool always_exits; /* Its body has no `return`, and ends by throwing or exiting. */
};

/* It needs the world. */
const signature *signature_of(worker *w, member *declared);

/* `outer` is where the closure stands. */
const signature *closure_signature(const lexical *outer, const syntax *closure);

/* The parameter that takes the argument at a position, or NULL. */
const parameter *parameter_at(const signature *types, uint32_t position);

bool has_hooks(const member *property);

/* Where the docblock and the body of a member are read. */
lexical lexical_of(worker *w, const member *declared, const signature *types);

/* A property's type as written, for the world; `mixed` if it has none. */
ref written_property_type(worker *w, const member *property);

/* The nearest members that `declared` overrides: one for each way up, unless another of them
 * overrides it in turn. */
enum { MAX_OVERRIDDEN = 8 };
uint32_t overridden_members(worker *w, const member *declared, lookup out[MAX_OVERRIDDEN]);

/* A type from a docblock, expanded unless it has templates; 0 if that fails. */
ref expand_documented(worker *w, ref written);

/* What a docblock and a native type allow together. Where they contradict each other PHP wins. */
ref combine_types(worker *w, ref documented, ref native);

/* ---- Using a declared type ---- */

typedef struct {
    const source_file *file;
    ref receiver;             /* The object on which the member is used, or 0. */
    const class_decl *holder; /* What `self` means in a trait. */
    const lexical *inside;    /* Gives the bounds of templates that have no binding. */
    binding_span bindings;
    bool widens_static; /* `static` is the class that wrote it, and not the receiver. */
} use_context;

/* The type at one use, without templates or `static`. It is V_LOOSE if some template was unknown.
 */
value type_in_use(worker *w, const declared_type *declared, const use_context *use);
value written_in_use(worker *w, ref written, const use_context *use);

#endif
