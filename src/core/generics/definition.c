/* Expanding the body of an alias or constant: each at most once, with errors that name it. */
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

static void refuse_cycle(phlat_session *s, const definition *named) {
    for (const definition *open = named->outer; open; open = open->outer) {
        if (open->name != named->name || open->owner != named->owner || open->kind != named->kind)
            continue;
        line message = {{0}};
        append_title(s, &message, named);
        append(&message, " is part of a cycle: ");
        append_chain(s, &message, open, named);
        session_fail(s, PHLAT_ERR_WORLD, "%s", message.at);
    }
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

ref expand_definition(expander *x, definition named, ref body) {
    phlat_session *s = x->walk.s;
    if (!type_has(s, body, EXPAND_TRAITS))
        return body;
    ref result = ref_map_get(&x->bodies, body);
    if (result)
        return result;

    expansion_work *work = x->work;
    named.outer = work->open;
    refuse_cycle(s, &named);
    work->open = &named;
    work->innermost = named;
    result = named.outer ? rewrite_type(&x->walk, body) : expand_outermost(x, &named, body);
    work->open = named.outer;
    if (named.outer)
        work->innermost = *named.outer;
    ref_map_put(s, &x->bodies, body, result);
    return result;
}
