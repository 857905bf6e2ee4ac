#include "check/rules/common/rule.h"

#include "check/syntax/read.h"

php_place place_of(const file_check *file, slice source) {
    uint32_t offset = (uint32_t)(source.at - file->file->tree.source.at);
    uint32_t low = 0, high = file->line_count;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        if (file->lines[middle] <= offset)
            low = middle;
        else
            high = middle;
    }
    return (php_place){file->index, low + 1, offset - file->lines[low] + 1,
                       (uint32_t)source.length};
}

php_remark *report(rule_context *r, php_verdict verdict, slice source, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = pool_format_list(r->s, &r->s->scratch, format, arguments);
    va_end(arguments);
    message = pool_format(r->s, &r->w->keep, "%s%s", message,
                          verdict.php_refuses ? ": PHP refuses it" : "");
    php_remark *added = PUSH(r->s, r->file->out->remarks);
    *added = (php_remark){place_of(r->file, source), r->rule, verdict, message};
    return added;
}

static const char *lasting_text(rule_context *r, const char *passing) {
    return passing ? pool_copy(r->s, &r->w->keep, passing, strlen(passing) + 1) : NULL;
}

void explain_finding(rule_context *r, php_remark *finding, ref given, ref expected, ref demanded) {
    finding->given = lasting_text(r, type_text(r->w, given));
    finding->expected = lasting_text(r, type_text(r->w, expected));
    phlat_options options = phlat_options_default();
    options.php_runtime_coerce = false;
    phlat_explanation found;
    if (phlat_explain_refines(r->s, type_handle(presentable_type(r->w, given)),
                              type_handle(demanded), &options, &found) == PHLAT_OK) {
        finding->why = lasting_text(r, found.why);
        finding->witness = lasting_text(r, found.witness);
    }
}

static bool was_reported_between(const rule_context *r, const char *opening, uint32_t first,
                                 uint32_t last) {
    const file_results *out = r->file->out;
    size_t length = strlen(opening);
    for (uint32_t i = out->remarks.count; i-- > 0;)
        if (out->remarks.at[i].rule == r->rule && out->remarks.at[i].place.line >= first &&
            out->remarks.at[i].place.line <= last &&
            strncmp(out->remarks.at[i].message, opening, length) == 0 &&
            !(opening[length - 1] != '_' && is_word_byte(opening[length - 1]) &&
              is_word_byte(out->remarks.at[i].message[length])))
            return true;
    return false;
}

bool was_reported(const rule_context *r, const char *opening) {
    return was_reported_between(r, opening, 0, UINT32_MAX);
}

bool was_reported_nearby(const rule_context *r, const char *opening) {
    const syntax *whole = r->at;
    for (const enclosing *around = r->parent; around; around = around->outer)
        if (r->member || (around->outer && around->at->kind != N_NAMESPACE))
            whole = around->at;
    slice code = source_at(r, whole), docblock = docblock_of(&r->here.file->tree, whole);
    return was_reported_between(r, opening,
                                place_of(r->file, docblock.length ? docblock : code).line,
                                place_of(r->file, slice_from(code, code.length)).line);
}
