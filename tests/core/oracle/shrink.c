#include "core/oracle/shrink.h"

/* The steps at one node: become a plain type, become a part, or lose a part. */
enum { PLAIN_STEPS = 4, PART_STEPS = 4, STEPS = PLAIN_STEPS + 2 * PART_STEPS };

static bool may_lose(const tree *type, int index) {
    bool last = index == type->count - 1;
    switch (type->form) {
    case IS_AND:
    case IS_OR:
        return type->count > 2;
    case IS_ARRAY:
        return index >= FIRST_ENTRY && (last || !(type->flags & LIST));
    case IS_CALLABLE:
        return index > 0;
    case IS_SHAPE:
    case IS_CLASS_STRING:
        return true;
    default:
        return false;
    }
}

/* NULL if the step does not apply. */
static const tree *step_at(const tree *type, int step) {
    static const char *const plain[PLAIN_STEPS] = {"never", "mixed", "int", "null"};
    if (step < PLAIN_STEPS) {
        return type->form == IS_KEYWORD ? NULL : keyword(plain[step]);
    }
    int index = type->count - 1 - (step - PLAIN_STEPS) % PART_STEPS;
    if (index < 0) {
        return NULL;
    }
    if (step >= PLAIN_STEPS + PART_STEPS) {
        return may_lose(type, index) ? without_part(type, index) : NULL;
    }
    return type->parts[index].type;
}

/* Whether part `index` is one that the generators keep within limits. */
static bool is_fixed(const tree *type, int index) {
    return (type->form == IS_ARRAY && type->flags & LIST && index == 0) ||
           (type->form == IS_CLASS && the_world.classes[type->index].bounds[index]) ||
           type->form == IS_CLASS_STRING;
}

/* Takes `step` at the node that is `node`th in preorder. */
static const tree *step_within(const tree *type, int node, int step) {
    if (node-- == 0) {
        return step_at(type, step);
    }
    int index = 0;
    for (; node >= type->parts[index].type->size; index++) {
        node -= type->parts[index].type->size;
    }
    const tree *part =
        is_fixed(type, index) ? NULL : step_within(type->parts[index].type, node, step);
    return part ? with_part(type, index, part) : NULL;
}

static bool shrink_once(const tree **operands, int which, failure_test *still_fails,
                        void *context) {
    const tree *original = operands[which];
    for (int i = 0; i < original->size * STEPS; i++) {
        size_t mark = scratch_mark();
        operands[which] = step_within(original, i / STEPS, i % STEPS);
        size_t kept = scratch_mark();
        if (operands[which] && still_fails(operands, context)) {
            scratch_release(kept);
            return true;
        }
        scratch_release(mark);
    }
    operands[which] = original;
    return false;
}

void shrink(const tree **operands, int count, failure_test *still_fails, void *context) {
    for (int which = 0, stuck = 0; stuck < count; which = (which + 1) % count) {
        stuck = shrink_once(operands, which, still_fails, context) ? 0 : stuck + 1;
    }
}
