#include "check/syntax/condense.h"

enum { MAX_STRING_NESTING = 64 };

typedef struct {
    phlat_session *s;
    condensed *out;
    const char *start, *at, *end; /* `*end` is a NUL. */
    bool bodies;
    bool spaced;           /* A blank or a comment came since the last token. */
    uint32_t placed;       /* How many comments know what follows them. */
    uint32_t muted;        /* Inside a body that is left out. */
    uint32_t strings;      /* How many strings are open. */
    int parens, braces;    /* How many are open. */
    bool in_header;        /* Between `function` and its body. */
    int header_parens;     /* `parens` at that `function`. */
    bool enum_follows;     /* The next `{` opens an enum. */
    int enum_braces;       /* `braces` among the members of an enum, or 0. */
    bool in_enum_constant; /* The next `;` ends one. */
} lexer;

static void read_code(lexer *x, bool nested);

/* ---- Writing ---- */

static char written(const lexer *x, uint32_t back) {
    return x->out->code.count > back ? x->out->code.at[x->out->code.count - 1 - back] : ';';
}

static void put(lexer *x, char byte, const char *origin) {
    if (x->muted)
        return;
    *PUSH(x->s, x->out->code) = byte;
    *PUSH(x->s, x->out->origins) = (uint32_t)(origin - x->start);
}

static void put_all(lexer *x, const char *bytes, const char *origin) {
    for (; *bytes; bytes++)
        put(x, *bytes, origin);
}

/* Writes a token of two bytes for the source up to `end`, and moves there. */
static void put_stand_in(lexer *x, const char *two, const char *end) {
    put(x, two[0], x->at);
    put(x, two[1], end - 1);
    x->at = end;
}

static bool needs_no_space(char byte) {
    return byte == '(' || byte == ')' || byte == '{' || byte == '}' || byte == '[' || byte == ']' ||
           byte == ';' || byte == ',';
}

static void begin_token(lexer *x) {
    if (!x->spaced)
        return;
    x->spaced = false;
    for (; x->placed < x->out->comments.count; x->placed++)
        x->out->comments.at[x->placed].next = (uint32_t)(x->at - x->start);
    if (!needs_no_space(*x->at) && !needs_no_space(written(x, 0)))
        put(x, ' ', x->at);
}

/* ---- What is not code ---- */

static slice rest_from(const lexer *x, const char *at) {
    return slice_between(at, x->end);
}

static const char *skip_blanks(const char *at) {
    while (is_blank(*at))
        at++;
    return at;
}

static const char *word_end(const char *at) {
    while (is_word_byte(*at))
        at++;
    return at;
}

static void skip_html(lexer *x) {
    x->spaced = true;
    for (const char *tag; (tag = slice_find(rest_from(x, x->at), "<?"));) {
        x->at = tag + 2;
        if (*x->at == '=') {
            put_all(x, " echo", x->at++);
            return;
        }
        if (slice_starts(rest_from(x, x->at), "php") && !is_word_byte(x->at[3])) {
            x->at += 3;
            return;
        }
        if (is_blank(*x->at))
            return;
    }
    x->at = x->end;
}

/* `?>` ends a statement. */
static void read_closing_tag(lexer *x) {
    char last = written(x, 0);
    if (last != ';' && last != '{' && last != ':')
        put(x, ';', x->at);
    x->at += 2;
    skip_html(x);
}

static void read_comment(lexer *x) {
    const char *start = x->at, *end = start + 1;
    if (*start == '/' && start[1] == '*') {
        end = slice_find(rest_from(x, start + 2), "*/");
        if (!end)
            put(x, '/', start); /* Never closed: a syntax error. */
        end = end ? end + 2 : x->end;
    } else {
        while (end < x->end && *end != '\n' && *end != '\r' && !(*end == '?' && end[1] == '>'))
            end++;
    }
    slice whole = slice_between(start, end);
    if (!x->muted && (slice_starts(whole, "/**") || slice_find(whole, "@var") ||
                      slice_find(whole, "phlat-ignore")))
        *PUSH(x->s, x->out->comments) =
            (comment){(uint32_t)(start - x->start), (uint32_t)(end - x->start), UINT32_MAX};
    x->at = end;
    x->spaced = true;
}

/* ---- Strings ---- */

/* Moves over one byte, one escape or one `{$...}` of a string that interpolates. */
static void read_string_part(lexer *x) {
    if (*x->at == '\\' && x->at + 1 < x->end && x->at[1] != '\n') {
        x->at += 2;
    } else if (*x->at == '{' && x->at[1] == '$' && x->strings < MAX_STRING_NESTING) {
        x->strings++;
        read_code(x, true);
        x->strings--;
    } else {
        x->at++;
    }
}

static void read_quoted(lexer *x) {
    char quote = *x->at;
    put(x, '"', x->at++);
    while (x->at < x->end && *x->at != quote) {
        if (quote == '\'')
            x->at += *x->at == '\\' && x->at + 1 < x->end ? 2 : 1;
        else
            read_string_part(x);
    }
    if (x->at < x->end)
        put(x, '"', x->at++);
}

/* Returns false if the `<<<` opens no heredoc. */
static bool read_heredoc(lexer *x) {
    const char *quote = skip_blanks(x->at + 3);
    const char *start = quote + (*quote == '\'' || *quote == '"');
    slice label = slice_between(start, word_end(start));
    if (label.length == 0)
        return false;
    put(x, '"', x->at);
    for (x->at = slice_end(label); x->at < x->end;) {
        if (*x->at == '\n') {
            const char *line = skip_blanks(x->at);
            x->at = word_end(line);
            if (slice_equal(slice_between(line, x->at), label)) {
                put(x, '"', x->at - 1);
                break;
            }
        } else if (*quote == '\'') {
            x->at++;
        } else {
            read_string_part(x);
        }
    }
    return true;
}

/* ---- Words ---- */

static bool is_modifier(slice word) {
    return slice_is(word, "public") || slice_is(word, "protected") || slice_is(word, "private") ||
           slice_is(word, "readonly") || slice_is(word, "final");
}

/* The grammar wants exactly one visibility on a promoted parameter. */
static void read_promotion(lexer *x) {
    const char *visibility = "public ", *origin = x->at;
    for (slice word; is_modifier(word = slice_between(x->at, word_end(x->at)));) {
        x->at = slice_end(word);
        if (slice_starts(rest_from(x, x->at), "(set)"))
            x->at += strlen("(set)");
        else if (slice_is(word, "private"))
            visibility = "private ";
        else if (slice_is(word, "protected"))
            visibility = "protected ";
        x->at = skip_blanks(x->at);
    }
    put_all(x, visibility, origin);
}

/* Notes what a keyword opens. Returns true if it has dealt with the word. */
static bool read_keyword(lexer *x, slice word) {
    const char *next = skip_blanks(slice_end(word));
    if (slice_is(word, "function")) {
        x->in_header = true;
        x->header_parens = x->parens;
    } else if (slice_is(word, "enum")) {
        x->enum_follows = is_word_byte(*next) && !is_word_byte(written(x, written(x, 0) == ' '));
    } else if (slice_is(word, "const") && x->enum_braces && x->braces == x->enum_braces &&
               is_word_byte(*next)) {
        /* The grammar allows constants in a method, but not in an enum. */
        put_all(x, "function c(){", x->at);
        x->in_enum_constant = true;
    } else if (slice_is(word, "__halt_compiler")) {
        x->at = x->end;
        return true;
    } else if (x->in_header && x->parens == x->header_parens + 1 && is_modifier(word)) {
        read_promotion(x);
        return true;
    }
    return false;
}

static void read_word(lexer *x) {
    const char *end = word_end(x->at);
    bool qualified = false;
    for (; *end == '\\' && is_word_byte(end[1]); qualified = true)
        end = word_end(end + 1);
    slice word = slice_between(x->at, end);
    uint32_t gap = written(x, 0) == ' ';
    bool member = (written(x, gap) == '>' && written(x, gap + 1) == '-') ||
                  (written(x, gap) == ':' && written(x, gap + 1) == ':');
    /* `clone(...)` is a call, and may have two arguments. */
    if (qualified || (member && !is_digit(*x->at)) || (*end == '(' && slice_is(word, "clone"))) {
        put_stand_in(x, "nn", end);
    } else if (slice_is(word, "b") && (*end == '\'' || *end == '"')) {
        x->at = end;
    } else if (word.length < 4 || x->muted || !read_keyword(x, word)) {
        for (; x->at < end; x->at++)
            put(x, *x->at & 0x80 ? '_' : *x->at, x->at);
    }
}

/* ---- Punctuation ---- */

static void read_opening_brace(lexer *x) {
    bool body = x->in_header && x->parens == x->header_parens && written(x, 0) != '\\';
    if (body)
        x->in_header = false;
    if (body && !x->bodies && !x->muted) {
        put(x, '{', x->at);
        x->muted++;
        read_code(x, true);
        x->muted--;
        put(x, '}', x->at - 1);
        return;
    }
    put(x, *x->at, x->at);
    x->at++;
    x->braces++;
    if (x->enum_follows)
        x->enum_braces = x->braces;
    x->enum_follows = false;
}

static void read_punctuation(lexer *x) {
    switch (*x->at) {
    case '(':
        if (slice_starts(rest_from(x, x->at), "(void)") && !is_word_byte(written(x, 0))) {
            x->at += strlen("(void)");
            return;
        }
        x->parens++;
        break;
    case ')':
        x->parens--;
        break;
    case '}':
        if (x->braces-- == x->enum_braces)
            x->enum_braces = 0;
        break;
    case ';':
        x->in_header = x->enum_follows = false;
        if (x->in_enum_constant) {
            x->in_enum_constant = false;
            put_all(x, ";}", x->at++);
            return;
        }
        break;
    case '|':
        if (x->at[1] == '>') { /* The pipe. The tree gets its operator from the source. */
            put_stand_in(x, "<>", x->at + 2);
            return;
        }
        break;
    default:
        break;
    }
    put(x, *x->at, x->at);
    x->at++;
}

static void read_token(lexer *x) {
    const char *at = x->at;
    begin_token(x);
    if (*at == '$' && is_word_byte(at[1]) && !is_digit(at[1]))
        put_stand_in(x, "$v", word_end(at + 1));
    else if (is_word_byte(*at) || (*at == '\\' && is_word_byte(at[1])))
        read_word(x);
    else if (*at == '\'' || *at == '"' || *at == '`')
        read_quoted(x);
    else if (*at == '{')
        read_opening_brace(x);
    else if (*at != '<' || at[1] != '<' || at[2] != '<' || !read_heredoc(x))
        read_punctuation(x);
}

/* Reads to the end or, if `nested`, from a `{` to just after its partner. */
static void read_code(lexer *x, bool nested) {
    int outer = x->braces;
    while (x->at < x->end) {
        const char *at = x->at;
        if (is_blank(*at)) {
            x->at = skip_blanks(at);
            x->spaced = true;
        } else if ((*at == '#' && at[1] != '[') || (*at == '/' && (at[1] == '/' || at[1] == '*'))) {
            read_comment(x);
        } else if (*at == '?' && at[1] == '>') {
            read_closing_tag(x);
        } else {
            read_token(x);
            if (nested && x->braces == outer)
                return;
        }
    }
}

void condense(phlat_session *s, slice source, bool bodies, condensed *out) {
    out->code.count = out->origins.count = out->comments.count = 0;
    lexer x = {s, out, source.at, source.at, slice_end(source), bodies};
    skip_html(&x);
    read_code(&x, false);
    put(&x, '\n', x.end);
}

void condensed_free(condensed *used) {
    mem_free(used->code.at);
    mem_free(used->origins.at);
    mem_free(used->comments.at);
}
