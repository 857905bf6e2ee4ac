/* A mismatch in words, and its witness as a PHP expression. */
#include <inttypes.h>

#include "core/generics/expand.h"
#include "core/lattice/lattice.h"
#include "core/lattice/mismatch.h"
#include "core/world/world.h"
#include "io/notation/notation.h"

static void add_bytes(phlat_session *s, ref name, text *out) {
    text_append(out, string_bytes(s, name).at, string_bytes(s, name).length);
}

static bool is_identifier(byte_span name) {
    for (size_t i = 0; i < name.length; i++) {
        char c = name.at[i];
        if (c != '_' && !((c | 0x20) >= 'a' && (c | 0x20) <= 'z') &&
            !(i > 0 && c >= '0' && c <= '9'))
            return false;
    }
    return name.length > 0;
}

/* ---- Witnesses. Each writer returns false if PHP has no way to say it. ---- */

static bool write_sample(phlat_session *s, const sample *value, text *out);

static void write_literal(phlat_session *s, ref literal, text *out) {
    const element *value = element_of(s, literal);
    if (kind_of(literal) == PHLAT_KIND_INT && value->is.lo == INT64_MIN)
        text_add(out, "PHP_INT_MIN");
    else if (kind_of(literal) != PHLAT_KIND_RESOURCE)
        notation_print(s, literal, out);
    else if (value->is.flags == PHLAT_RESOURCE_OPEN)
        text_add(out, "fopen('php://memory', 'r')");
    else
        text_add(out,
                 "(function () { $r = fopen('php://memory', 'r'); fclose($r); return $r; })()");
}

static bool write_array(phlat_session *s, const sample *array, text *out) {
    bool list = sample_is_list(s, array);
    text_put(out, '[');
    for (uint32_t i = 0; i < array->entry_count; i++) {
        text_add(out, i ? ", " : "");
        if (!list) {
            write_literal(s, array->entries[i].key, out);
            text_add(out, " => ");
        }
        if (!write_sample(s, array->entries[i].value, out))
            return false;
    }
    text_put(out, ']');
    return true;
}

/* Template arguments are not PHP, so they go in a comment. */
static bool write_class(phlat_session *s, ref type, text *out) {
    const element *object = element_of(s, type);
    notation_print(s, make_object(s, object->is.name, NULL, 0), out);
    size_t start = out->length;
    for (uint32_t i = 0; i < object->head.count; i++) {
        text_add(out, i ? ", " : "/*<");
        notation_print(s, object->parts[i].type, out);
    }
    if (!out->failed && memmem(out->bytes + start, out->length - start, "*/", 2))
        return false;
    text_add(out, object->head.count ? ">*/" : "");
    return true;
}

/* The parents that are of `kind`. */
static bool write_parents(phlat_session *s, const ref_list *parents, uint8_t kind,
                          const char *before, const char *after, text *out) {
    bool any = false;
    for (uint32_t i = 0; i < parents->count; i++) {
        const class_info *info = world_class(s, element_of(s, parents->at[i])->is.folded);
        if (!info || info->kinds != kind)
            continue;
        text_add(out, any ? ", " : before);
        any = true;
        if (!write_class(s, parents->at[i], out))
            return false;
    }
    text_add(out, any ? after : "");
    return true;
}

static bool write_anonymous(phlat_session *s, const sample *object, text *out) {
    text_add(out, "new class");
    bool written =
        write_parents(s, &object->parents, PHLAT_NAMES_CLASS, " extends ", "", out) &&
        write_parents(s, &object->parents, PHLAT_NAMES_INTERFACE, " implements ", "", out);
    text_add(out, " {");
    size_t opened = out->length;
    written = written && write_parents(s, &object->parents, PHLAT_NAMES_TRAIT, " use ", ";", out);
    for (uint32_t i = 0; written && i < object->entry_count; i++) {
        text_add(out, " public $");
        add_bytes(s, object->entries[i].key, out);
        text_add(out, " = ");
        written = is_identifier(string_bytes(s, object->entries[i].key)) &&
                  write_sample(s, object->entries[i].value, out);
        text_put(out, ';');
    }
    for (uint32_t i = 0; written && i < object->methods.count; i++) {
        written = is_identifier(string_bytes(s, object->methods.at[i]));
        text_add(out, " public function ");
        add_bytes(s, object->methods.at[i], out);
        text_add(out, "() {}");
    }
    text_add(out, out->length > opened ? " }" : "}");
    return written;
}

static bool write_sample(phlat_session *s, const sample *value, text *out) {
    switch (value->kind) {
    case SAMPLE_LITERAL:
        write_literal(s, value->literal, out);
        return true;
    case SAMPLE_ARRAY:
        return write_array(s, value, out);
    case SAMPLE_INSTANCE: {
        text_add(out, "new ");
        bool written = write_class(s, value->literal, out);
        text_add(out, "()");
        return written;
    }
    case SAMPLE_ANONYMOUS:
        return write_anonymous(s, value, out);
    default:
        text_add(out, "fn () => ");
        return write_sample(s, value->result, out);
    }
}

/* ---- Paths ---- */

static void write_step(phlat_session *s, const step *next, text *out) {
    switch (next->kind) {
    case STEP_ENTRY:
        text_put(out, '[');
        notation_print(s, next->key, out);
        text_put(out, ']');
        break;
    case STEP_PROPERTY:
        text_add(out, "->");
        if (is_identifier(string_bytes(s, next->key))) {
            add_bytes(s, next->key, out);
        } else {
            text_put(out, '{');
            notation_print(s, next->key, out);
            text_put(out, '}');
        }
        break;
    case STEP_ANY_KEY:
        text_add(out, "[key]");
        break;
    case STEP_ANY_VALUE:
        text_add(out, "[*]");
        break;
    case STEP_ARGUMENT:
        text_put(out, '<');
        notation_print(s, next->key, out);
        text_put(out, '>');
        break;
    case STEP_PARAMETER:
        text_format(out, "(#%" PRIu32 ")", next->index + 1);
        break;
    default:
        text_add(out, "()");
    }
}

static void write_why(phlat_session *s, const mismatch *found, text *out) {
    static const char *const ENDINGS[] = {[MISFIT_EMPTY] = " may be empty",
                                          [MISFIT_UNLISTED] = " may not be a list",
                                          [MISFIT_MISSING] = " may be missing",
                                          [MISFIT_UNEXPECTED] = " is not allowed"};
    const char *ending = ENDINGS[found->kind];
    text_add(out, found->length || ending ? "$value" : "");
    for (uint32_t i = 0; i < found->length; i++)
        write_step(s, &found->path[i], out);
    if (ending) {
        text_add(out, ending);
        return;
    }
    text_add(out, found->length ? ": " : "");
    notation_print(s, found->given, out);
    text_add(out, found->kind == MISFIT_TYPE      ? " does not refine "
                  : found->kind == MISFIT_UNEQUAL ? " is not the same as "
                                                  : " does not accept all of ");
    notation_print(s, found->wanted, out);
}

static const char *lent(phlat_session *s, text *written) {
    const char *bytes = text_terminated(written);
    if (!bytes)
        session_fail_memory(s);
    return bytes;
}

phlat_status phlat_explain_refines(phlat_session *s, phlat_type a, phlat_type b,
                                   const phlat_options *options, phlat_explanation *out) {
    SESSION_TRY(s);
    const phlat_options *chosen = options ? options : &LATTICE_DEFAULTS;
    ref given = expand_operand(s, ref_checked(s, a));
    ref wanted = expand_operand(s, ref_checked(s, b));
    phlat_explanation explanation = {0};
    phlat_report report;
    if (!lattice_refines(s, given, wanted, chosen, &report)) {
        mismatch found = lattice_mismatch(s, given, wanted, chosen);
        text_clear(&s->why);
        text_clear(&s->witness);
        write_why(s, &found, &s->why);
        explanation.why = lent(s, &s->why);
        if (found.witness && write_sample(s, found.witness, &s->witness))
            explanation.witness = lent(s, &s->witness);
    }
    *out = explanation;
    return SESSION_DONE(s);
}
