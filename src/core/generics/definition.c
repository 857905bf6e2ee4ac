/* Expanding the body of an alias or constant: each at most once, with errors that name it.
 * An alias that is met again within its own body is recursive, and stays. */
#include <stdio.h>

#include "core/generics/expander.h"

typedef struct {
    char at[sizeof((phlat_error){0}).message];
} line;

static void append(line *out, const char *words) {
    size_t used = strlen(out->at);
    snprintf(out->at + used, sizeof out->at - used, "%s", words);
}

static void append_name(const phlat_session *s, line *out, const definition *named) {
    if (named->owner) {
        append(out, string_bytes(s, named->owner).at);
        append(out, "::");
    }
    append(out, string_bytes(s, named->name).at);
}

static void append_title(const phlat_session *s, line *out, const definition *named) {
    append(out, named->kind == PHLAT_EXPAND_ALIASES ? "alias " : "constant ");
    append_name(s, out, named);
}

static void append_chain(const phlat_session *s, line *out, const definition *first,
                         const definition *last) {
    if (last != first) {
        append_chain(s, out, first, last->outer);
        append(out, " -> ");
    }
    append_name(s, out, last);
}

/* The innermost open definition with the same name, or NULL. */
static const definition *open_twin(const definition *named) {
    const definition *open = named->outer;
    while (open &&
           (open->name != named->name || open->owner != named->owner || open->kind != named->kind))
        open = open->outer;
    return open;
}

void definition_fail_cycle(phlat_session *s, const definition *named) {
    line message = {{0}};
    append_title(s, &message, named);
    append(&message, " is part of a cycle: ");
    append_chain(s, &message, open_twin(named), named);
    session_fail(s, PHLAT_ERR_WORLD, "%s", message.at);
}

ref definition_key(phlat_session *s, const definition *named) {
    payload is = {.name = named->owner ? named->owner : named->name,
                  .member = named->owner ? named->name : 0};
    return make_element(s, PHLAT_KIND_ALIAS, is, NULL, 0);
}

/* A limit is passed somewhere far below, which knows no names; add them, once. */
static _Noreturn void fail_naming(phlat_session *s, const definition *outermost,
                                  const definition *innermost) {
    static const char opening[] = "cannot expand ";
    if (s->error.status != PHLAT_ERR_LIMIT ||
        strncmp(s->error.message, opening, sizeof opening - 1) == 0)
        session_fail_again(s);
    line message = {{0}};
    append(&message, opening);
    append_title(s, &message, outermost);
    if (innermost->outer) {
        append(&message, ", at ");
        append_title(s, &message, innermost);
    }
    append(&message, ": ");
    append(&message, s->error.message);
    session_fail(s, PHLAT_ERR_LIMIT, "%s", message.at);
}

static ref expand_outermost(expander *x, const definition *named, ref body) {
    phlat_session *s = x->walk.s;
    trap here;
    trap_set(s, &here);
    if (_setjmp(here.jump)) {
        trap_clear(s, s->error.status);
        fail_naming(s, named, &x->work->innermost);
    }
    ref result = rewrite_type(&x->walk, body);
    s->trap = here.outer; /* Not trap_clear(): what the expansion remembers is in scratch memory. */
    return result;
}

ref expand_body(expander *x, definition named, ref body) {
    expansion_work *work = x->work;
    named.outer = work->open;
    work->open = &named;
    work->innermost = named;
    ref result = named.outer ? rewrite_type(&x->walk, body) : expand_outermost(x, &named, body);
    work->open = named.outer;
    if (named.outer)
        work->innermost = *named.outer;
    return result;
}

/* The element for an alias that is known to be recursive, with its templates bound; else 0. */
static ref known_recursive(expander *x, const definition *named) {
    if (x->work->recursive.count == 0 || named->kind != PHLAT_EXPAND_ALIASES)
        return 0;
    ref alias = ref_map_get(&x->work->recursive, definition_key(x->walk.s, named));
    return alias ? rewrite_parts(&x->walk, alias) : 0;
}

/* A sketch leaves every alias alone but those whose value it needs, so to come back to one that is
 * being sketched is to need it for itself. */
static ref expand_repeated(expander *x, const definition *named, ref body) {
    phlat_session *s = x->walk.s;
    if (named->kind == PHLAT_EXPAND_ALIASES && !open_twin(named)->sketched)
        resolve_recursion(x, definition_key(s, named), body);
    ref alias = known_recursive(x, named);
    if (!alias)
        definition_fail_cycle(s, named);
    return alias;
}

ref expand_definition(expander *x, definition named, ref body) {
    phlat_session *s = x->walk.s;
    if (!type_has(s, body, EXPAND_TRAITS))
        return body;
    if (x->sketch && named.kind == PHLAT_EXPAND_ALIASES)
        return sketch_alias(x, definition_key(s, &named), body);
    if (x->sketch) {
        expander whole = expander_branch(x);
        whole.sketch = NULL;
        return expand_definition(&whole, named, body);
    }
    ref result = known_recursive(x, &named);
    if (result || (result = ref_map_get(&x->bodies, body)))
        return result;
    named.outer = x->work->open;
    if (open_twin(&named))
        return expand_repeated(x, &named, body);
    result = expand_body(x, named, body);
    ref alias = known_recursive(x, &named);
    if (!alias)
        ref_map_put(s, &x->bodies, body, result);
    return alias ? alias : result;
}
