/* A member against those that it overrides or implements. PHP compares their native types when it
 * links the class; where those agree, the docblocks are compared. */
#ifndef PHLAT_CHECK_RULES_CONTRACTS_OVERRIDES_H
#define PHLAT_CHECK_RULES_CONTRACTS_OVERRIDES_H

#include "check/rules/common/sites.h"

typedef struct {
    const member *declared;
    const signature *types;
    use_context use;
} override_side;

typedef struct {
    rule_context *r;
    override_side heir, ancestor;
    /* The class's name, where it is the class that brings together two members from elsewhere. */
    slice meeting;
    php_verdict refusal; /* REFUSED, unless only a docblock binds the heir. */
    uint32_t doubts;     /* V_LOOSE if their templates cannot be paired. */
} pairing;

#define OVERRIDING_KINDS N_CLASS, N_INTERFACE, N_ENUM, N_METHOD, N_DECLARATOR, N_PARAMETER

/* Compares each pair that the declaration at `at` makes, until one comparison returns false for a
 * member. */
void each_pairing(rule_context *r, const syntax *at, member_kind kind,
                  bool (*agrees)(const pairing *p));

/* Where to report on a part of the heir. */
slice pairing_place(const pairing *p, const syntax *shown);

/* "B::f(), which overrides A::f()," */
const char *pairing_title(const pairing *p);

/* One type of each side. */
typedef struct {
    const declared_type *heir, *ancestor;
    slice place;
    ref parameter; /* Its name, or 0 for a result, a property or a constant. */
} type_pair;

typedef enum { MAY_NARROW, MAY_WIDEN } override_variance;

/* Each of these reports what is amiss, and then returns false. */
bool native_types_agree(const pairing *p, type_pair types, override_variance may,
                        php_verdict verdict);
bool docblocks_agree(const pairing *p, type_pair types, override_variance may);

#endif
