/* The types that a member declares, natively and in its own or an inherited docblock. */
#ifndef PHLAT_CHECK_MODEL_SIGNATURE_H
#define PHLAT_CHECK_MODEL_SIGNATURE_H

#include "check/model/written_types.h"

/* Each type is 0 if absent. They may hold templates and `static`. */
typedef struct {
    ref native;
    ref documented; /* Expanded, unless it has templates. */
    ref type;       /* The two together. */
    bool whole;     /* The docblock is one of PHP's own, and leaves nothing out. */
    bool inherited; /* The docblock is an ancestor's. */
} declared_type;

typedef struct {
    ref name;       /* 0 for a nameless parameter of a callable type. */
    uint32_t flags; /* IS_OPTIONAL, IS_VARIADIC, IS_BY_REFERENCE, IS_PREFER_REFERENCE */
    declared_type declared;
    ref initial;      /* The type of its default, or 0. */
    ref out;          /* What `@param-out` says that a call leaves in a reference, or 0. */
    ref closure_this; /* The `$this` of a closure that is given for it, or 0. */
    ref subject;      /* The template that stands for it in a conditional type, or 0. */
    const syntax *at; /* NULL if a docblock declares it. */
} parameter;

/* What a call proves about an argument, or about the object on which it is made. */
typedef struct assertion {
    tag_kind when; /* TAG_ASSERT, or one of the two after it. */
    bool negated;
    bool one_way; /* `=Type`: the other result proves nothing. */
    ref type;
    ref native;      /* Unless 0, the callee's code proves it, and this much without docblocks. */
    uint32_t doubts; /* V_DOUBTS that tests in that code, which were not followed, leave. */
    enum { OF_ITSELF, OF_PROPERTY, OF_GETTER, OF_STATIC_PROPERTY, OF_ENTRY } part;
    uint32_t position;              /* Of the parameter, or ABOUT_THIS. */
    ref name;                       /* Of the property, or of the getter, folded; or the key. */
    const struct assertion *holder; /* If not NULL, `part` and `name` of what has that part. */
    const struct assertion *next;
} assertion;

enum { ABOUT_THIS = 0xFFFF };

typedef struct {
    declared_type result; /* Also the type of a property or constant. */
    parameter *parameters;
    uint32_t parameter_count;
    uint32_t required_count; /* Up to the last one that has no default. */
    ref function;            /* The owner of its templates, such as `Box::map()`. */
    template_list templates;
    const assertion *assertions;
    ref self_out;   /* What the object is after the call, or 0. */
    uint32_t marks; /* Its own and those that it inherits. */
    complaint *complaints;
    bool is_generator;
    bool takes_more; /* It reads further arguments with func_get_args(), or is unreadable. */
} signature;

const signature *signature_of(worker *w, const member *declared);

/* Of a closure, an arrow function or a hook, in `outer->pool`. */
signature *inner_signature(const lexical *outer, const syntax *function);

/* Where the docblock and the body of a member are read. */
lexical lexical_inside(worker *w, const member *declared);

/* The parameter that takes the argument at a position, or the one of a name; or NULL. */
const parameter *parameter_at(const signature *types, uint32_t position);
const parameter *parameter_named(const signature *types, ref name);

/* A property's type as written, without asking the lattice; `mixed` if it has none. */
ref written_property_type(worker *w, const member *property);

/* A type from a docblock, expanded unless it has templates; 0 if that fails. */
ref expand_documented(worker *w, ref written);

/* What a docblock and a native type allow together. Where they contradict each other PHP wins. */
ref combine_types(worker *w, ref documented, ref native);

#endif
