#include "check/syntax/skip_data.h"

#include "check/syntax/lex_comments.h"
#include "check/syntax/lex_strings.h"

enum { DEEPEST_TABLE = 16, MOST_DIGITS = 15 };

/* These return the place after what they pass, and after any blanks and comments; or NULL. */

static const char *skip_filling(lexer *lx, const char *at) {
    while (at && is_blank(*at))
        at++;
    return at && starts_comment(lx, at) ? pass_comments(lx, at) : at;
}

static const char *skip_digits(const char *at) {
    while (is_digit(*at))
        at++;
    return at;
}

/* `*key` gets a text that no other spelling of the same key has; or no address, for what is no such
 * key. */
static const char *skip_number(lexer *lx, const char *start, slice *key) {
    const char *digits = start + (*start == '-'), *end = skip_digits(digits);
    if (end == digits || end - digits > MOST_DIGITS || (*digits == '0' && end > digits + 1))
        return NULL;
    if (*end == '.')
        return skip_filling(lx, skip_digits(end + 1));
    *key = *start == '-' ? *key : slice_between(start, end);
    return skip_filling(lx, end);
}

static const char *skip_string(lexer *lx, const char *start, slice *key) {
    const char *end = start + 1;
    while (*end != *start && *end != '\\' && *end != '$' && *end)
        end++;
    if (*end != *start)
        return *start == '"' ? NULL : skip_filling(lx, single_quoted_end(lx, start));
    *key = slice_between(start + 1, end);
    return skip_filling(lx, end + 1);
}

static const char *skip_items(lexer *lx, const char *at, char closer, unsigned depth);

static const char *skip_value(lexer *lx, const char *at, slice *key, unsigned depth) {
    if (!at || depth > DEEPEST_TABLE)
        return NULL;
    if (*at == '\'' || *at == '"')
        return skip_string(lx, at, key);
    if (*at == '[')
        return skip_items(lx, at + 1, ']', depth + 1);
    if (*at == '-' || is_digit(*at))
        return skip_number(lx, at, key);
    slice word = slice_between(at, skip_word(lx, at));
    at = skip_filling(lx, slice_end(word));
    if (slice_is(word, "array"))
        return at && *at == '(' ? skip_items(lx, at + 1, ')', depth + 1) : NULL;
    return slice_is(word, "true") || slice_is(word, "false") || slice_is(word, "null") ? at : NULL;
}

static bool is_new_key(lexer *lx, key_map *seen, slice key) {
    uint32_t before = seen->count;
    if (key.at)
        map_place(lx->s, &lx->s->scratch, seen, exact_key(key));
    return seen->count > before;
}

/* Either every item states its key or none does. */
static const char *skip_items(lexer *lx, const char *at, char closer, unsigned depth) {
    arena_mark mark = arena_save(&lx->s->scratch);
    key_map seen = {0};
    uint32_t count = 0;
    for (at = skip_filling(lx, at); at && *at != closer; count++) {
        slice key = {0};
        at = skip_value(lx, at, &key, depth);
        if (at && at[0] == '=' && at[1] == '>')
            at = is_new_key(lx, &seen, key) ? skip_value(lx, skip_filling(lx, at + 2), &key, depth)
                                            : NULL;
        if (at && *at != closer)
            at = *at == ',' ? skip_filling(lx, at + 1) : NULL;
    }
    arena_restore(&lx->s->scratch, mark);
    return at && (seen.count == 0 || seen.count == count) ? skip_filling(lx, at + 1) : NULL;
}

static bool is_typed_by_comment(const lexer *lx) {
    const comment *last = lx->comments.count ? &lx->comments.at[lx->comments.count - 1] : NULL;
    return last &&
           slice_find(slice_between(lx->source + last->start, lx->source + last->end), "var");
}

const char *skip_data(lexer *lx, const char *start) {
    uint32_t comments = lx->comments.count;
    const char *table = skip_filling(lx, start);
    bool may_be_table = table && (*table == '[' || has_word_at(lx, table, "array")) &&
                        token_back(lx, 2)->kind != T_DOUBLE_COLON && !is_typed_by_comment(lx);
    const char *end = may_be_table ? skip_value(lx, table, &(slice){0}, 0) : NULL;
    if (!end || *end != ';' || (end[-1] != ']' && end[-1] != ')') ||
        lx->comments.count > comments) {
        lx->comments.count = comments;
        return start;
    }
    emit_token(lx, T_OPEN_BRACKET, table, table + 1);
    return emit_token(lx, T_CLOSE_BRACKET, end - 1, end);
}
