#include "check/model/hooks.h"

const syntax *hooks_of(const member *property) {
    if (!(property->flags & IS_HOOKED))
        return NULL;
    return property->flags & IS_PROMOTED ? child_at(property->at, PARAMETER_HOOKS)
                                         : child_at(property->holder, GROUP_HOOKS);
}

bool hook_uses_storage(const syntax_tree *tree, const syntax *hook, slice property) {
    const syntax *body = child_at(hook, FUNCTION_BODY);
    for (const syntax *at = body; body && at < next_sibling(body); at++)
        if (at->kind == N_PROPERTY && slice_is(source_of(tree, at + 1), "$this") &&
            slice_equal(source_of(tree, child_at(at, 1)), property))
            return true;
    return body && body->kind != N_BLOCK &&
           slice_is(source_of(tree, child_at(hook, FUNCTION_NAME)), "set");
}

bool has_only_hook(const phlat_session *s, const member *property, const char *name) {
    const syntax_tree *tree = &property->file->tree;
    const syntax *hooks = hooks_of(property);
    return hooks && child_count(hooks) == 1 && hooks[1].kind == N_HOOK &&
           slice_is(source_of(tree, child_at(hooks + 1, FUNCTION_NAME)), name) &&
           !hook_uses_storage(tree, hooks + 1, name_slice(s, property->name));
}
