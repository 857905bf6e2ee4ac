#include "core/oracle/judge.h"

#include <string.h>

#include "core/oracle/spell.h"

/* A search that should fail is brief. One that should succeed goes on until it does. */
enum { BRIEF = 6, THOROUGH = 3000, WITNESS_READINGS = 4 };

static const verdict right = {RIGHT};

static verdict wrong(const char *reason) {
    return (verdict){WRONG, reason};
}

static verdict worse(verdict a, verdict b) {
    return b.grade > a.grade ? b : a;
}

/* Membership takes two type arguments as nested when a short search cannot tell them apart, so a
 * value refutes only if it is found again when those searches are long. */
static verdict must_be_empty(const tree *goal, const char *reason) {
    const finding *proof = find(goal, BRIEF);
    if (proof) {
        rigour = UTMOST_RIGOUR;
        proof = find(goal, BRIEF);
        rigour = USUAL_RIGOUR;
    }
    return proof ? (verdict){WRONG, reason, proof} : right;
}

static bool is_inhabited(const tree *goal) {
    if (find(goal, BRIEF) || find(goal, THOROUGH)) {
        return true;
    }
    rigour = UTMOST_RIGOUR;
    bool found = find(goal, BRIEF * BRIEF);
    rigour = USUAL_RIGOUR;
    return found;
}

static verdict should_be_inhabited(const tree *goal, const char *reason) {
    return is_inhabited(goal) ? right : (verdict){VAGUE, reason};
}

static verdict judge_emptiness(const tree *goal, bool said_empty) {
    return said_empty ? must_be_empty(goal, "a value refutes it")
                      : should_be_inhabited(goal, "no value bears it out");
}

/* ---- Causes ---------------------------------------------------------------------------------- */

static bool is_contravariant(const tree *type, int index) {
    if (type->form == IS_CLASS) {
        return argument_limits(type->index, index, &type->parts[index]) == AT_LEAST;
    }
    return type->form == IS_NOT || (type->form == IS_CALLABLE && index > 0);
}

static bool is_invariant(const tree *type, int index) {
    return type->form == IS_CLASS &&
           argument_limits(type->index, index, &type->parts[index]) == (AT_MOST | AT_LEAST);
}

/* A signature, or any with fewer parameters. */
static const tree *with_arguments_to_spare(const tree *signature) {
    const tree *any = signature;
    while (signature->count > 1) {
        signature = without_part(signature, signature->count - 1);
        any = either(any, signature);
    }
    return any;
}

/* A signature that also takes any further arguments. */
static const tree *ignoring_the_rest(const tree *signature) {
    if (signature->count == 0 || signature->parts[signature->count - 1].flags & VARIADIC) {
        return signature;
    }
    tree fields = *signature;
    tree_part *parts = scratch((size_t)++fields.count * sizeof *parts);
    fields.parts = memcpy(parts, signature->parts, (size_t)signature->count * sizeof *parts);
    parts[signature->count] = (tree_part){anything(), .flags = VARIADIC};
    return both(signature, grow(fields));
}

static const tree *loosened(const tree *type, uint32_t causes, bool wider);

static const tree *loosened_body(const tree *body, const tree *alias) {
    return loosened(body, alias->flags, alias->min > 0);
}

/* The most that `causes` can excuse: `type` widened at each covariant place, or with `wider` false,
 * narrowed by widening each contravariant one. */
static const tree *loosened(const tree *type, uint32_t causes, bool wider) {
    if (type->form == IS_ALIAS) {
        return grow(
            (tree){IS_ALIAS, causes, type->index, .min = wider ? 1 : -1, .reading = loosened_body});
    }
    bool any_arguments = causes & PHLAT_CAUSE_TEMPLATE_DEFAULT && wider;
    if (any_arguments && (type->form == IS_CLASS || type->form == IS_SHAPE)) {
        return type->form == IS_CLASS ? class_tree(type->index) : keyword("object");
    }
    for (int i = 0; i < type->count; i++) {
        bool callable = type->parts[i].type->mentions & CALLABLES;
        if (wider && causes & PHLAT_CAUSE_EXTRA_ARGUMENTS && callable && is_invariant(type, i)) {
            return class_tree(type->index);
        }
        if (!is_invariant(type, i)) {
            const tree *part = type->parts[i].type;
            type = with_part(type, i, loosened(part, causes, wider != is_contravariant(type, i)));
        }
    }
    if (any_arguments && type->form == IS_ITERABLE) {
        return either(type, class_tree(TRAVERSABLE));
    }
    if (causes & PHLAT_CAUSE_EXTRA_ARGUMENTS && type->form == IS_CALLABLE) {
        return wider ? with_arguments_to_spare(type) : ignoring_the_rest(type);
    }
    bool numbers = causes & PHLAT_CAUSE_PHP_RUNTIME_COERCE && type->may & (INTS | FLOATS);
    return wider && numbers ? wrap(IS_COERCED, type) : type;
}

static const tree *without_ignored(const tree *type, bool null, bool untrue) {
    return minus(type, either(null ? keyword("null") : NULL, untrue ? read_type("false") : NULL));
}

static uint32_t allowed_causes(const phlat_options *options) {
    uint32_t causes = options->exact ? 0 : PHLAT_CAUSE_EXTRA_ARGUMENTS;
    if (options->php_runtime_coerce) {
        causes |= PHLAT_CAUSE_PHP_RUNTIME_COERCE | PHLAT_CAUSE_TEMPLATE_DEFAULT;
    }
    causes |= options->ignore_null ? PHLAT_CAUSE_IGNORE_NULL : 0;
    return causes | (options->ignore_false ? PHLAT_CAUSE_IGNORE_FALSE : 0);
}

static const tree *coercing(const tree *type);

static const tree *coercing_body(const tree *body, const tree *alias) {
    (void)alias;
    return coercing(body);
}

/* The least that coercion must excuse: what converts to a plain `int` or `float` at a covariant
 * place, outside any intersection. */
static const tree *coercing(const tree *type) {
    if (type->form == IS_ALIAS) {
        return grow((tree){IS_ALIAS, .index = type->index, .max = 1, .reading = coercing_body});
    }
    if (type == keyword("float") || type == keyword("int")) {
        return either(either(type, keyword("int")), strings_with(NUMERIC));
    }
    for (int i = 0; i < type->count && type->form != IS_TEMPLATE && type->form != IS_AND; i++) {
        if (!is_invariant(type, i) && !is_contravariant(type, i)) {
            type = with_part(type, i, coercing(type->parts[i].type));
        }
    }
    return type;
}

static const tree *unexcused(const question *q) {
    const tree *rest = minus(q->a, q->options.php_runtime_coerce ? coercing(q->b) : q->b);
    return without_ignored(rest, q->options.ignore_null, q->options.ignore_false);
}

static verdict judge_causes(const subject *s, const question *q, uint32_t causes) {
    phlat_options strict = strict_options();
    if (causes & ~allowed_causes(&q->options)) {
        return wrong("a cause that the options do not allow");
    }
    if (subject_ask(s, REFINES, q->parsed_a, q->parsed_b, &strict).yes) {
        return wrong("a cause where none is needed");
    }
    const tree *a =
        without_ignored(q->a, causes & PHLAT_CAUSE_IGNORE_NULL, causes & PHLAT_CAUSE_IGNORE_FALSE);
    a = loosened(a, causes & ~PHLAT_CAUSE_PHP_RUNTIME_COERCE, false);
    return must_be_empty(minus(a, loosened(q->b, causes, true)),
                         "its causes do not excuse a value");
}

static verdict judge_refines(const subject *s, const question *q, const answer *given) {
    if (given->yes && given->report.causes) {
        return judge_causes(s, q, given->report.causes);
    }
    if (given->report.causes) {
        return wrong("a cause for a false answer");
    }
    return judge_emptiness(given->yes ? minus(q->a, q->b) : unexcused(q), given->yes);
}

/* ---- Results --------------------------------------------------------------------------------- */

static phlat_type member_handle(const subject *s, const tree *member) {
    return subject_parse(s, type_text(member));
}

/* phlat's own word that one member holds another makes it wrong; the search's only vague. */
static verdict judge_member(const subject *s, const tree *result, int index) {
    const tree *member = result->parts[index].type;
    if (find(minus(member, without_part(result, index)), BRIEF)) {
        return right;
    }
    if (!is_inhabited(member)) {
        bool known =
            !subject_ask(s, OVERLAPS, member_handle(s, member), PHLAT_TYPE(PHLAT_MIXED), NULL).yes;
        return known ? wrong("a member is never") : (verdict){VAGUE, "a member seems to be never"};
    }
    phlat_options strict = strict_options();
    for (int i = 0; i < result->count; i++) {
        const tree *other = result->parts[i].type;
        if (i != index && !is_inhabited(minus(member, other))) {
            answer held =
                subject_ask(s, REFINES, member_handle(s, member), member_handle(s, other), &strict);
            return held.yes ? wrong("a member holds another")
                            : (verdict){VAGUE, "a member seems to hold another"};
        }
    }
    return right;
}

/* Only `canonical` aims to tidy the unions within a member, where a miss is merely vague.
 * A class string's bound is about names, not instances. */
static verdict judge_unions(const subject *s, const tree *type, bool at_any_depth) {
    verdict worst = right;
    for (int i = 0; i < type->count && type->form != IS_CLASS_STRING; i++) {
        worst = worse(worst, type->form == IS_OR ? judge_member(s, type, i) : right);
        if (at_any_depth && judge_unions(s, type->parts[i].type, true).grade != RIGHT) {
            worst = worse(worst, (verdict){VAGUE, "an inner union is untidy"});
        }
    }
    return worst;
}

/* A result must hold `least`, and lie within `most`. */
static verdict judge_result(const subject *s, operation op, const answer *given, const tree *least,
                            const tree *most) {
    const tree *result = read_type(given->printed);
    if (!result) {
        return wrong("the result cannot be read");
    }
    verdict worst = must_be_empty(minus(least, result), "the result loses a value");
    worst = worse(worst, must_be_empty(minus(result, most), "the result gains a value"));
    if (worst.grade == WRONG || result == nothing()) {
        return worst;
    }
    if (given->report.approximate) {
        return (verdict){VAGUE, "it ran out of fuel"};
    }
    return worse(should_be_inhabited(result, "it seems to be never"),
                 judge_unions(s, result, op == CANONICAL));
}

/* Widening adds only to a family that is there: one that has parts, or one past a threshold. */
static const tree *widest_join(const question *q, const tree *exact) {
    unsigned families = exact->mentions & STRUCTURE ? STRINGS | ARRAYS | OBJECTS : 0;
    if (q->options.int_literal_collapse_threshold <
        phlat_options_default().int_literal_collapse_threshold) {
        families |= INTS | STRINGS;
    }
    return either(exact, grow((tree){IS_KEYWORD, families & exact->may}));
}

static verdict judge_type(const subject *s, const question *q, const answer *given) {
    bool exact = q->options.exact || q->op == MEET;
    if (q->op == JOIN || q->op == CANONICAL) {
        const tree *all = either(q->a, q->op == JOIN ? q->b : NULL);
        return judge_result(s, q->op, given, all, exact ? all : widest_join(q, all));
    }
    const tree *remaining = q->op == SUBTRACT ? minus(q->a, q->b) : both(q->a, q->b);
    return judge_result(s, q->op, given, remaining, exact ? remaining : q->a);
}

/* ---- Explanations ---------------------------------------------------------------------------- */

static verdict judge_narrowing(const question *q, phlat_narrowing said) {
    verdict kept = judge_emptiness(both(q->a, q->b), said == PHLAT_IMPOSSIBLE);
    return said == PHLAT_IMPOSSIBLE
               ? kept
               : worse(kept, judge_emptiness(minus(q->a, q->b), said == PHLAT_REDUNDANT));
}

static verdict read_and_test(const tree *goal, const char *witness) {
    verdict worst = right;
    uint64_t dice = reseed(goal->hash);
    for (int i = 0; i < WITNESS_READINGS && worst.grade == RIGHT; i++) {
        finding *reading = scratch(sizeof *reading);
        choose_templates(goal, &reading->templates);
        reading->value = read_witness(witness, &reading->templates);
        if (!reading->value) {
            worst = wrong("the witness is no value");
        } else if (!holds(instantiate(goal, &reading->templates), reading->value)) {
            worst = (verdict){WRONG, "the witness is not in a, or is in b", reading};
        }
    }
    reseed(dice);
    return worst;
}

static verdict judge_explanation(const subject *s, const question *q, const answer *given) {
    bool refines = subject_ask(s, REFINES, q->parsed_a, q->parsed_b, &q->options).yes;
    if (refines != !given->why || (refines && given->witness)) {
        return wrong("the explanation and the answer disagree");
    }
    const tree *goal =
        minus(without_ignored(q->a, q->options.ignore_null, q->options.ignore_false), q->b);
    if (!given->witness || read_and_test(goal, given->witness).grade == RIGHT) {
        return right;
    }
    rigour = UTMOST_RIGOUR;
    verdict confirmed = read_and_test(goal, given->witness);
    rigour = USUAL_RIGOUR;
    return confirmed;
}

verdict judge(const subject *s, const question *asked, const answer *given) {
    const tree *a = asked->a;
    const tree *b = asked->b;
    if (given->error) {
        return wrong("an error");
    }
    if (asked->op != REFINES && given->report.causes) {
        return wrong("a cause outside refines");
    }
    switch (asked->op) {
    case REFINES:
        return judge_refines(s, asked, given);
    case OVERLAPS:
        return judge_emptiness(both(a, b), !given->yes);
    case EQUIVALENT:
        return judge_emptiness(either(minus(a, b), minus(b, a)), given->yes);
    case EXPLAIN_NARROW:
        return judge_narrowing(asked, given->narrowing);
    case EXPLAIN_REFINES:
        return judge_explanation(s, asked, given);
    default:
        return judge_type(s, asked, given);
    }
}
