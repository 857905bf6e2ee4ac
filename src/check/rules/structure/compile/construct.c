#include "check/rules/structure/compile/construct.h"

void refuse(const construct *c, const syntax *shown, const char *format, ...) {
    rule_context *r = c->r;
    const file_results *out = r->file->out;
    const php_remark *last = out->remarks.count ? &out->remarks.at[out->remarks.count - 1] : NULL;
    slice source = source_at(r, shown);
    if (last && last->rule == r->rule && last->verdict.php_refuses &&
        last->place.line == place_of(r->file, source).line)
        return;
    va_list arguments;
    va_start(arguments, format);
    const char *message = pool_format_list(r->s, &r->s->scratch, format, arguments);
    va_end(arguments);
    report(r, REFUSED, slice_cut(&source, '\n'), "%s", message);
}

lexical lexical_around(const construct *c, const syntax *at) {
    const source_file *file = c->r->here.file;
    return lexical_at(c->r->w, file, at, c->class ? class_declared_at(file, c->class) : NULL);
}
