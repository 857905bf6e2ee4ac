/* What names stand for: class-likes, aliases, constants, cases, and `self` and its kin. */
#include <strings.h>

#include "core/generics/expander.h"
#include "core/world/world.h"

static const char *text_of(const phlat_session *s, ref name) {
    return string_bytes(s, name).at;
}

static bool is_word(const phlat_session *s, ref name, const char *word) {
    return strcasecmp(text_of(s, name), word) == 0;
}

static ref expand_global(expander *x, uint32_t kind, ref name, ref body) {
    return expand_definition(x, (definition){kind, 0, name}, body);
}

/* A recursive alias is written with what its free templates stand for: `Tree::Node<int>`. */
static ref with_alias_arguments(expander *x, ref written, ref alias) {
    phlat_session *s = x->walk.s;
    uint32_t count = node_of(s, written)->count;
    if (count == 0 || !is_recursive_alias(s, alias) || node_of(s, alias)->count != count)
        return alias;
    part *arguments = SCRATCH(s, part, count);
    for (uint32_t i = 0; i < count; i++)
        arguments[i] = (part){rewrite_type(&x->walk, child_of(s, written, i))};
    return remake_element(s, alias, arguments, count);
}

/* ---- Class-likes ---- */

/* The class-like with the world's spelling, kind and arity. */
static ref make_class(phlat_session *s, ref written, const class_info *info, payload is) {
    const element *original = element_of(s, written);
    uint32_t count = original->head.count;
    if (info && (kind_of(info->type) == PHLAT_KIND_ENUM || (count == 0 && is.flags == 0)))
        return info->type;
    if (info && (info->flags & CLASS_DECLARED) && count > info->template_count)
        count = info->template_count;
    if (info)
        is.name = info->name;
    if (kind_of(written) == PHLAT_KIND_OBJECT && count == original->head.count &&
        is.name == original->is.name && is.flags == original->is.flags)
        return written;
    return make_element(s, PHLAT_KIND_OBJECT, is, original->parts, count);
}

static const class_info *class_named(phlat_session *s, ref name) {
    return world_class(s, name_fold(s, name));
}

/* What `self`, `parent`, `static` or `$this` means in the scope; 0 for any other name, and where
 * the scope does not say. `*flags` gets the modality that the result lacks. */
static ref relative_class(const expander *x, ref name, uint32_t *flags) {
    const phlat_session *s = x->walk.s;
    const expand_scope *scope = &x->scope;
    if (!scope->self && !scope->parent && !scope->receiver)
        return 0;
    if (is_word(s, name, "self"))
        return scope->self;
    if (is_word(s, name, "parent"))
        return scope->parent;
    bool is_this = is_word(s, name, "$this");
    if (!is_this && !is_word(s, name, "static"))
        return 0;
    if (scope->receiver)
        return scope->receiver;
    *flags = PHLAT_OBJECT_STATIC | (is_this ? PHLAT_OBJECT_THIS : 0);
    return scope->self;
}

/* The name before `::`, with `self` and its kin replaced. */
static ref owner_name(const expander *x, ref name) {
    ref meant = relative_class(x, name, &(uint32_t){0});
    if (meant && !is_class_kind(meant))
        meant = x->scope.self;
    return meant && is_class_kind(meant) ? element_of(x->walk.s, meant)->is.name : name;
}

/* A bare `self` has the arguments that the scope gave it. Those of `static<int>` are for the class
 * in which it is written, and may mean something else to the receiver's. */
static ref expand_relative(expander *x, ref type, ref meant, uint32_t flags) {
    phlat_session *s = x->walk.s;
    bool has_arguments = element_of(s, type)->head.count > 0;
    if (has_arguments && meant == x->scope.receiver && x->scope.self)
        meant = x->scope.self;
    if (kind_of(meant) != PHLAT_KIND_OBJECT || (!has_arguments && !flags))
        return meant;
    const payload *is = &element_of(s, meant)->is;
    return make_class(s, has_arguments ? rewrite_parts(&x->walk, type) : meant,
                      world_class(s, is->folded),
                      (payload){.flags = is->flags | flags, .name = is->name});
}

ref expand_reference(expander *x, ref type) {
    phlat_session *s = x->walk.s;
    const element *written = element_of(s, type);
    ref name = written->is.name;
    bool wants_class = expander_wants(x, PHLAT_EXPAND_CLASSES);
    uint32_t flags = 0;
    ref meant = relative_class(x, name, &flags);
    if (meant)
        return wants_class ? expand_relative(x, type, meant, flags) : rewrite_parts(&x->walk, type);

    ref alias = world_alias(s, name);
    if (alias)
        return expander_wants(x, PHLAT_EXPAND_ALIASES)
                   ? with_alias_arguments(x, type,
                                          expand_global(x, PHLAT_EXPAND_ALIASES, name, alias))
                   : type;
    const class_info *info = class_named(s, name);
    ref constant = info || written->head.count > 0 ? 0 : world_constant(s, name);
    if (constant)
        return expander_wants(x, PHLAT_EXPAND_CONSTANTS)
                   ? expand_global(x, PHLAT_EXPAND_CONSTANTS, name, constant)
                   : type;
    type = rewrite_parts(&x->walk, type);
    return wants_class ? make_class(s, type, info, (payload){.name = name}) : type;
}

ref expand_class(expander *x, ref type) {
    phlat_session *s = x->walk.s;
    if (!expander_wants(x, PHLAT_EXPAND_CLASSES))
        return rewrite_parts(&x->walk, type);
    const element *written = element_of(s, type);
    payload is = {.flags = written->is.flags, .name = written->is.name};
    if ((is.flags & PHLAT_OBJECT_STATIC) && x->scope.receiver) {
        if (written->head.count == 0)
            return x->scope.receiver;
        is.flags = 0;
    }
    const class_info *info = world_class(s, written->is.folded);
    if (kind_of(type) == PHLAT_KIND_OBJECT)
        return make_class(s, rewrite_parts(&x->walk, type), info, is);
    return info && info->name != is.name ? make_enum(s, info->name, written->is.member) : type;
}

static ref make_class_name(phlat_session *s, ref name) {
    const class_info *info = class_named(s, name);
    return make_element(s, PHLAT_KIND_CLASS_STRING, (payload){.name = info ? info->name : name},
                        NULL, 0);
}

ref expand_class_string(expander *x, ref type) {
    ref name = element_of(x->walk.s, type)->is.name;
    return name && expander_wants(x, PHLAT_EXPAND_CLASSES) ? make_class_name(x->walk.s, name)
                                                           : rewrite_parts(&x->walk, type);
}

/* `self::class` and `parent::class` are one name each, and `static::class` any descendant's. */
static ref expand_relative_name(const expander *x, ref name) {
    phlat_session *s = x->walk.s;
    ref late = is_word(s, name, "static") ? relative_class(x, name, &(uint32_t){0}) : 0;
    if (!late)
        return make_class_name(s, owner_name(x, name));
    return make_element(s, PHLAT_KIND_CLASS_STRING, (payload){.flags = PHLAT_NAMES_ANY},
                        &(part){.type = late}, 1);
}

ref respell_template(phlat_session *s, ref type) {
    const element *variable = element_of(s, type);
    if (!variable->is.member)
        return type;
    byte_span owner = string_bytes(s, variable->is.member);
    size_t length = strcspn(owner.at, ":(");
    if (owner.at[length] == '(')
        return type;
    const class_info *info = length == owner.length
                                 ? world_class(s, variable->is.folded)
                                 : class_named(s, make_string(s, owner.at, length));
    byte_span declared = info ? string_bytes(s, info->name) : (byte_span){owner.at, length};
    if (declared.length != length || memcmp(declared.at, owner.at, length) == 0)
        return type;
    char *spelled = SCRATCH(s, char, owner.length);
    memcpy(spelled, owner.at, owner.length);
    memcpy(spelled, declared.at, length);
    payload is = variable->is;
    is.member = make_string(s, spelled, owner.length);
    return make_element(s, PHLAT_KIND_TEMPLATE, is, variable->parts, variable->head.count);
}

/* ---- Members and constants ---- */

static bool is_pattern(const phlat_session *s, ref name) {
    return strchr(text_of(s, name), '*') != NULL;
}

/* `*` matches any run of bytes. After a mismatch only the last `*` need take one more. */
static bool matches(const phlat_session *s, ref pattern, ref name) {
    const char *wanted = text_of(s, pattern), *at = text_of(s, name);
    const char *after_star = NULL, *retry = NULL;
    while (*at) {
        if (*wanted == '*') {
            after_star = ++wanted;
            retry = at;
        } else if (*wanted == *at) {
            wanted++;
            at++;
        } else if (after_star) {
            wanted = after_star;
            at = ++retry;
        } else {
            return false;
        }
    }
    return wanted[strspn(wanted, "*")] == '\0';
}

/* A member that `info` inherits speaks of its owner's templates, to which `info` gave arguments. */
static ref expand_inherited(expander *x, uint32_t kind, const class_info *info,
                            const class_info *owner, const member_info *member) {
    phlat_session *s = x->walk.s;
    definition named = {kind, owner->name, member->name};
    if (owner == info || owner->template_count == 0)
        return expand_definition(x, named, member->type);
    /* The arguments are read only if they are needed, since they may name this very member. */
    ref_list met = {0};
    expander branch = expander_branch(x);
    branch.scope.bindings = (binding_span){0};
    branch.free_templates = &met;
    ref result = expand_definition(&branch, named, member->type);
    if (met.count == 0) {
        expander_rejoin(x, &branch);
        return result;
    }
    const part *arguments = class_ancestor(info, owner->folded)->arguments;
    binding *bindings = SCRATCH(s, binding, owner->template_count);
    for (uint32_t i = 0; i < owner->template_count; i++) {
        bindings[i] =
            binding_for(s, owner->templates[i].type, rewrite_type(&x->walk, arguments[i].type));
        bindings[i].flow = arguments[i].flow;
    }
    branch = expander_branch(x);
    branch.scope.bindings =
        (binding_span){bindings, owner->template_count, .outer = &x->scope.bindings};
    result = expand_definition(&branch, named, member->type);
    expander_rejoin(x, &branch);
    return result;
}

static bool has_unknown_cases(const class_info *info) {
    return kind_of(info->type) == PHLAT_KIND_ENUM && !(info->flags & CLASS_CASES_KNOWN);
}

/* 0 if no case and no constant matches. */
static ref expand_matching_members(expander *x, const class_info *info, ref pattern) {
    phlat_session *s = x->walk.s;
    ref_list found = {0};
    if (has_unknown_cases(info))
        ref_list_push(s, &found, info->type);
    for (uint32_t i = 0; i < info->case_count; i++)
        if (matches(s, pattern, info->cases[i].name))
            ref_list_push(s, &found, make_enum(s, info->name, info->cases[i].name));
    for (uint32_t i = 0; i < info->ancestor_count; i++) {
        member_span constants = class_own_constants(info->ancestors[i].info);
        for (const member_info *at = constants.at; at != constants.at + constants.count; at++) {
            const class_info *owner = NULL;
            if (matches(s, pattern, at->name) && class_constant(s, info, at->name, &owner) == at)
                ref_list_push(s, &found,
                              expand_inherited(x, PHLAT_EXPAND_CONSTANTS, info, owner, at));
        }
    }
    expander_spend(x, found.count);
    return found.count ? make_union(s, found.at, found.count) : 0;
}

/* `type` itself if its kind of member is not wanted; 0 if there is no such member. */
static ref expand_one_member(expander *x, ref type, const class_info *info, ref name) {
    phlat_session *s = x->walk.s;
    const class_info *owner = NULL;
    bool is_case = class_case(info, name) != NULL;
    uint32_t kind = PHLAT_EXPAND_ALIASES;
    const member_info *member = is_case ? NULL : class_alias(s, info, name, &owner);
    if (!member && !is_case) {
        kind = PHLAT_EXPAND_CONSTANTS;
        member = class_constant(s, info, name, &owner);
    }
    if (member)
        return expander_wants(x, kind)
                   ? with_alias_arguments(x, type, expand_inherited(x, kind, info, owner, member))
                   : type;
    if (!is_case && !has_unknown_cases(info))
        return 0;
    return expander_wants(x, PHLAT_EXPAND_CLASSES) ? make_enum(s, info->name, name) : type;
}

ref expand_member(expander *x, ref type) {
    phlat_session *s = x->walk.s;
    const payload *is = &element_of(s, type)->is;
    if (is_word(s, is->member, "class"))
        return expander_wants(x, PHLAT_EXPAND_CLASSES) ? expand_relative_name(x, is->name) : type;
    ref name = owner_name(x, is->name);
    const class_info *info = class_named(s, name);
    bool wants_constants = expander_wants(x, PHLAT_EXPAND_CONSTANTS);
    ref result = 0;
    if (info && !is_pattern(s, is->member))
        result = expand_one_member(x, type, info, is->member);
    else if (info && wants_constants)
        result = expand_matching_members(x, info, is->member);
    if (result || !wants_constants)
        return result ? result : type;
    if (info && (info->flags & CLASS_DECLARED) && class_is_incomplete(info)) {
        x->guessed = true; /* An ancestor that is not declared may have it. */
        return PHLAT_MIXED;
    }
    if (!info)
        session_fail(s, PHLAT_ERR_WORLD, "unknown class %s in %s::%s", text_of(s, name),
                     text_of(s, name), text_of(s, is->member));
    session_fail(s, PHLAT_ERR_WORLD, "%s has no case, constant or alias %s", text_of(s, info->name),
                 text_of(s, is->member));
}

ref expand_alias(expander *x, ref type) {
    phlat_session *s = x->walk.s;
    const payload *is = &element_of(s, type)->is;
    if (is_recursive_alias(s, type) || !expander_wants(x, PHLAT_EXPAND_ALIASES))
        return rewrite_parts(&x->walk, type);
    if (is->member)
        return expand_member(x, type);
    ref body = world_alias(s, is->name);
    if (!body)
        session_fail(s, PHLAT_ERR_WORLD, "unknown alias %s", text_of(s, is->name));
    return with_alias_arguments(x, type, expand_global(x, PHLAT_EXPAND_ALIASES, is->name, body));
}

ref expand_global_constants(expander *x, ref type) {
    phlat_session *s = x->walk.s;
    if (!expander_wants(x, PHLAT_EXPAND_CONSTANTS))
        return type;
    ref name = element_of(s, type)->is.name;
    ref body = is_pattern(s, name) ? 0 : world_constant(s, name);
    if (body)
        return expand_global(x, PHLAT_EXPAND_CONSTANTS, name, body);

    member_span constants = is_pattern(s, name) ? world_constants(s) : (member_span){0};
    ref_list found = {0};
    for (uint32_t i = 0; i < constants.count; i++) {
        const member_info *at = &constants.at[i];
        if (matches(s, name, at->name))
            ref_list_push(s, &found, expand_global(x, PHLAT_EXPAND_CONSTANTS, at->name, at->type));
    }
    if (found.count == 0)
        session_fail(s, PHLAT_ERR_WORLD, "unknown constant %s", text_of(s, name));
    expander_spend(x, found.count);
    return make_union(s, found.at, found.count);
}
