#include "check/model/bodies.h"

#include "check/syntax/parser.h"

static bool is_written_function(const member *declared) {
    return (declared->kind == M_METHOD || declared->kind == M_FUNCTION) &&
           !(declared->flags & IS_MAGIC);
}

const syntax *whole_syntax(worker *w, const member *declared) {
    if (!is_written_function(declared))
        return declared->at;
    const syntax *found = published(&declared->whole);
    if (found)
        return found;
    const syntax *body = child_at(declared->at, FUNCTION_BODY);
    if (!body || !(body->flags & IS_SKIPPED))
        return declared->at;
    return publish(&declared->whole,
                   parser_read_body(w->parser, &declared->file->tree, declared->at, &w->keep));
}

const syntax *function_body(worker *w, const member *declared) {
    const syntax *found = published(&declared->body);
    if (found || !is_written_function(declared))
        return found;
    found = child_at(whole_syntax(w, declared), FUNCTION_BODY);
    return found ? publish(&declared->body, found) : NULL;
}
