/* Names as text: bare where they read back as themselves, and else in quotes. */
#ifndef PHLAT_IO_NOTATION_PRINT_NAME_H
#define PHLAT_IO_NOTATION_PRINT_NAME_H

#include "io/notation/notation.h"
#include "io/notation/scanner.h"

typedef struct {
    phlat_session *s;
    text *out;
} printer;

token name_token(const printer *p, ref name);

bool is_plain_name(token name, bool pattern);

void print_token(printer *p, token word, bool plain);

void print_word(printer *p, ref name);

/* A leading `\` keeps a name apart from keywords and from strings. */
void print_name(printer *p, ref name, bool pattern);

void print_member(printer *p, const element *named);

/* Whether the owner of a template is written as `Box`, `Box::map()` or `id()`. */
bool is_plain_owner(token owner);

void print_variable(printer *p, ref name);

#endif
