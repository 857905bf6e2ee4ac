/* Where `break`, `continue` and `goto` may lead. */
#include "check/rules/structure/compile/subjects.h"

#include "check/syntax/literals.h"

static bool is_loop_or_switch(const syntax *at) {
    return at->kind >= N_WHILE && at->kind <= N_SWITCH;
}

static bool contains(const syntax *outer, const syntax *at) {
    return outer && at >= outer && at < next_sibling(outer);
}

void check_break(const construct *c) {
    const syntax *given = child_at(c->at, 0);
    const char *word = c->at->kind == N_BREAK ? "break" : "continue";
    int64_t levels =
        !given ? 1
        : given->kind == N_INT
            ? int_value(c->r->s, number_literal(c->r->s, &c->r->here.file->tree, given))
            : 0;
    if (levels < 1) {
        refuse(c, given, "%s takes only a positive integer", word);
        return;
    }
    for (const construct *around = c->outer; around && around->at != c->function;
         around = around->outer) {
        if (around->at->kind == N_TRY && contains(child_at(around->at, 2), c->at)) {
            refuse(c, c->at, "%s cannot leave a finally block", word);
            return;
        }
        if (!is_loop_or_switch(around->at) || --levels > 0)
            continue;
        if (c->at->kind == N_CONTINUE && around->at->kind == N_SWITCH)
            report(c->r, WARNING, source_at(c->r, c->at),
                   "PHP warns that this continue only leaves the switch");
        return;
    }
    if (c->r->here.file->tree.error_count == 0)
        refuse(c, c->at,
               given ? "%s has too few loops around it" : "%s is not in a loop or a switch", word);
}

/* The next node of a body, passing over the functions and classes in it. */
static const syntax *next_in_body(const syntax *at) {
    return is_function_like(at) || is_class_like(at) || at->kind == N_STATEMENT ? next_sibling(at)
                                                                                : at + 1;
}

static const syntax *find_label(const construct *c, const syntax *body, const syntax *name) {
    for (const syntax *at = body; at < next_sibling(body); at = next_in_body(at))
        if (at->kind == N_LABEL && slice_equal(source_at(c->r, at + 1), source_at(c->r, name)))
            return at;
    return NULL;
}

static void check_goto(const construct *c, const syntax *body, const syntax *jump) {
    const syntax *label = find_label(c, body, jump + 1);
    if (!label)
        refuse(c, jump, "there is no label %.*s", SLICE_FORMAT(source_at(c->r, jump + 1)));
    for (const syntax *at = body; label && at < next_sibling(body); at = next_in_body(at)) {
        const syntax *finally = at->kind == N_TRY ? child_at(at, 2) : NULL;
        if (is_loop_or_switch(at) && contains(at, label) && !contains(at, jump))
            refuse(c, jump, "goto cannot enter a loop or a switch");
        else if (contains(finally, label) != contains(finally, jump))
            refuse(c, jump, "goto cannot enter or leave a finally block");
    }
}

void check_jumps(const construct *c) {
    const syntax *body = c->outer ? child_at(c->at, FUNCTION_BODY) : c->at;
    if (!body || (body->flags & IS_BROKEN))
        return;
    for (const syntax *at = body; at < next_sibling(body); at = next_in_body(at))
        if (at->kind == N_GOTO)
            check_goto(c, body, at);
        else if (at->kind == N_LABEL && find_label(c, body, at + 1) != at)
            refuse(c, at, "the label %.*s is declared twice",
                   SLICE_FORMAT(source_at(c->r, at + 1)));
}
