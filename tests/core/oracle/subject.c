#include "core/oracle/subject.h"

#include <string.h>

#include "core/oracle/scratch.h"

const char *const operation_names[] = {
    "refines",  "overlaps", "equivalent", "meet",           "join",
    "subtract", "narrow",   "canonical",  "explain_narrow", "explain_refines",
};

subject subject_open(void) {
    subject s = {phlat_store_new()};
    s.session = s.store ? phlat_session_new(s.store) : NULL;
    if (!s.session) {
        give_up("out of memory", "a store");
    }
    return s;
}

void subject_load(subject *s, const char *world_json) {
    if (phlat_world_parse(s->session, world_json, strlen(world_json), &s->world) != PHLAT_OK) {
        give_up(phlat_session_error(s->session)->message, world_json);
    }
    phlat_session_set_world(s->session, s->world);
}

void subject_close(subject *s) {
    phlat_session_free(s->session);
    phlat_world_free(s->world);
    phlat_store_free(s->store);
}

phlat_type subject_parse(const subject *s, const char *text) {
    phlat_type type;
    if (phlat_type_parse(s->session, text, strlen(text), &type) != PHLAT_OK) {
        give_up(phlat_session_error(s->session)->message, text);
    }
    return type;
}

static const char *kept(const char *text) {
    return text ? copy_text(text, strlen(text)) : NULL;
}

static phlat_status perform(phlat_session *session, operation op, phlat_type a, phlat_type b,
                            const phlat_options *options, answer *out) {
    switch (op) {
    case REFINES:
        return phlat_refines(session, a, b, options, &out->report, &out->yes);
    case OVERLAPS:
        return phlat_overlaps(session, a, b, options, &out->report, &out->yes);
    case EQUIVALENT:
        return phlat_equivalent(session, a, b, options, &out->report, &out->yes);
    case MEET:
        return phlat_meet(session, a, b, options, &out->report, &out->type);
    case JOIN:
        return phlat_join(session, a, b, options, &out->report, &out->type);
    case SUBTRACT:
        return phlat_subtract(session, a, b, options, &out->report, &out->type);
    case NARROW:
        return phlat_narrow(session, a, b, options, &out->report, &out->type);
    case CANONICAL:
        return phlat_canonical(session, a, options, &out->report, &out->type);
    case EXPLAIN_NARROW:
        return phlat_explain_narrow(session, a, b, &out->narrowing);
    default: {
        phlat_explanation explanation = {0};
        phlat_status status = phlat_explain_refines(session, a, b, options, &explanation);
        out->why = kept(explanation.why);
        out->witness = kept(explanation.witness);
        return status;
    }
    }
}

answer subject_ask(const subject *s, operation op, phlat_type a, phlat_type b,
                   const phlat_options *options) {
    answer given = {0};
    const char *printed = NULL;
    phlat_status status = perform(s->session, op, a, b, options, &given);
    if (status == PHLAT_OK && given.type) {
        status = phlat_type_print(s->session, given.type, &printed);
    }
    given.printed = kept(printed);
    given.error = status == PHLAT_OK ? NULL : kept(phlat_session_error(s->session)->message);
    return given;
}

const char *answer_text(operation op, const answer *given) {
    static const char *const narrowings[] = {"narrowed", "redundant", "impossible"};
    static const char *const causes[] = {"php_runtime_coerce", "template_default", "ignore_null",
                                         "ignore_false", "extra_arguments"};
    prose out = {0};
    if (given->error || given->printed) {
        put(&out, given->error ? given->error : given->printed);
    } else if (op == EXPLAIN_REFINES) {
        put(&out, given->why ? given->why : "it refines");
        put(&out, given->witness ? "; witness " : "");
        put(&out, given->witness ? given->witness : "");
    } else if (op == EXPLAIN_NARROW) {
        put(&out, narrowings[given->narrowing]);
    } else {
        put(&out, given->yes ? "true" : "false");
    }
    for (int i = 0; i < COUNT(causes); i++) {
        if (given->report.causes >> i & 1) {
            put_format(&out, " [%s]", causes[i]);
        }
    }
    put(&out, given->report.approximate ? " [approximate]" : "");
    return out.bytes;
}

phlat_options strict_options(void) {
    phlat_options options = phlat_options_default();
    options.php_runtime_coerce = false;
    options.exact = true;
    return options;
}
