/* What the rules on the use of a member share. */
#ifndef PHLAT_CHECK_RULES_STRUCTURE_MEMBER_USES_H
#define PHLAT_CHECK_RULES_STRUCTURE_MEMBER_USES_H

#include "check/rules/common/rule.h"

/* The look-up at a node, unless its scope is not known: it is in a closure that may be rebound, in
 * a trait by itself, or meant for another library. Otherwise NULL. */
const member_access *access_in_scope(const rule_context *r, const syntax *at);

/* Whether a use names a member that PHP itself finds on the receiver. */
static inline bool is_real_use(const member_use *use) {
    return use->declared && !(use->declared->flags & IS_MAGIC) && !use->mixed_in;
}

/* The verdict on a use that fails. With `holds_for_heirs`, it fails on any descendant too. */
php_verdict verdict_on_use(const rule_context *r, const member_access *access,
                           const member_use *use, bool holds_for_heirs);

typedef enum {
    NOT_WRITTEN,
    ASSIGNED, /* It gets a value, whatever it held. */
    MODIFIED, /* By `+=` and its kin, through an entry, or through a reference. */
    REMOVED
} write_kind;

/* How the property at `at`, which is the node that the rule was given, is changed. */
write_kind how_written(const rule_context *r, const syntax *at);

static inline bool is_this(const rule_context *r, const syntax *at) {
    return at->kind == N_VARIABLE && slice_equal(source_at(r, at), slice_of("$this"));
}

static inline bool is_in_method(const rule_context *r, const char *name) {
    return r->member && r->member->kind == M_METHOD &&
           slice_is(name_slice(r->s, r->member->name), name);
}

static inline bool is_readonly(const member *property) {
    return (property->flags & IS_READONLY) || (property->marks & MARK_READONLY);
}

static inline bool calls_parent_constructor(const rule_context *r, const syntax *at) {
    return at->kind == N_STATIC_CALL && slice_is(source_at(r, at + 1), "parent") &&
           slice_is(source_at(r, at + 2), "__construct");
}

static inline const char *visibility_word(uint32_t flags) {
    return flags & IS_PRIVATE ? "private" : flags & IS_PROTECTED ? "protected" : "public";
}

#endif
