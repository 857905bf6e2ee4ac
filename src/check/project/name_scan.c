#include "check/project/name_scan.h"

enum { LONGEST_STATEMENT = 400 };

static slice word_at(const char *start) {
    const char *end = start;
    while (is_word_byte(*end))
        end++;
    return slice_between(start, end);
}

/* Takes the next word that is no variable or member out of `rest`. It is empty at the end. */
static slice next_word(slice *rest) {
    for (const char *at = rest->at, *end = slice_end(*rest); at < end; at++) {
        if (!is_word_byte(*at))
            continue;
        slice word = word_at(at);
        if (slice_end(word) > end)
            break;
        if (at == rest->at || (at[-1] != '$' && at[-1] != '>')) {
            *rest = slice_between(slice_end(word), end);
            return word;
        }
        at = slice_end(word);
    }
    return slice_of("");
}

/* Past blanks, block comments and the `&` of a function. */
static const char *skip_filling(const char *at) {
    for (;;) {
        const char *close = at[0] == '/' && at[1] == '*' ? strstr(at, "*/") : NULL;
        if (!close && !is_blank(*at) && *at != '&')
            return at;
        at = close ? close + 2 : at + 1;
    }
}

/* What follows, up to the first of `ends`. */
static slice statement_rest(slice rest, char end) {
    rest.length = rest.length < LONGEST_STATEMENT ? rest.length : LONGEST_STATEMENT;
    return slice_cut(&rest, end);
}

static bool is_class_keyword(slice word) {
    return slice_is(word, "class") || slice_is(word, "interface") || slice_is(word, "trait") ||
           slice_is(word, "enum");
}

static bool is_member_modifier(slice word) {
    return slice_is(word, "public") || slice_is(word, "protected") || slice_is(word, "private") ||
           slice_is(word, "static");
}

typedef struct {
    void (*found)(void *user, sought_kind kind, slice name);
    void *user;
} listener;

static void report_words(listener to, sought_kind kind, slice words) {
    for (slice word; (word = next_word(&words)).length > 0;)
        to.found(to.user, kind, word);
}

/* `const A = 1, B = 2;` */
static void report_constants(listener to, slice list) {
    for (slice word; (word = next_word(&list)).length > 0;)
        if (*skip_filling(slice_end(word)) == '=')
            to.found(to.user, SOUGHT_CONSTANT, word);
}

void scan_declared_names(slice source, void (*found)(void *user, sought_kind kind, slice name),
                         void *user) {
    listener to = {found, user};
    slice earlier = slice_of("");
    for (slice word; (word = next_word(&source)).length > 0; earlier = word) {
        if (word.length < strlen("enum") || !strchr("cdefit", *word.at | 0x20))
            continue;
        bool is_function = slice_is(word, "function");
        if ((is_function || slice_is(word, "const")) && is_member_modifier(earlier) &&
            slice_end(earlier) + 1 == word.at && word.at[-1] == ' ')
            continue;
        if (is_function || is_class_keyword(word))
            found(user, is_function ? SOUGHT_FUNCTION : SOUGHT_CLASS,
                  word_at(skip_filling(source.at)));
        else if (slice_is(word, "const"))
            report_constants(to, slice_cut(&(slice){source.at, source.length}, ';'));
        else if (slice_is(word, "define"))
            report_words(to, SOUGHT_CONSTANT, statement_rest(source, ','));
        else if (slice_is(word, "class_alias"))
            report_words(to, SOUGHT_CLASS, statement_rest(source, ';'));
    }
}

static bool is_include_keyword(slice word) {
    return slice_is(word, "require") || slice_is(word, "require_once") ||
           slice_is(word, "include") || slice_is(word, "include_once");
}

/* A quick look at each `u`, which both keywords have, spares most files a reading word by word. */
static bool may_include(slice source) {
    for (const char *u = "uU"; *u; u++) {
        slice rest = source;
        for (slice_cut(&rest, *u); rest.length > 0; slice_cut(&rest, *u))
            if (strncasecmp(rest.at, "ire", 3) == 0 || strncasecmp(rest.at, "de", 2) == 0)
                return true;
    }
    return false;
}

void scan_included_paths(slice source, void (*found)(void *user, unsigned levels, slice path),
                         void *user) {
    if (!may_include(source))
        return;
    for (slice word; (word = next_word(&source)).length > 0;) {
        if (!is_include_keyword(word))
            continue;
        slice rest = statement_rest(source, ';');
        char quote = slice_find(rest, "'") ? '\'' : '"';
        slice before = slice_cut(&rest, quote), path = slice_cut(&rest, quote);
        unsigned levels = 0;
        for (slice each; (each = next_word(&before)).length > 0;) {
            if (slice_is(each, "dirname"))
                levels++;
            else if (each.length == 1 && is_digit(*each.at) && levels > 0)
                levels = levels + (unsigned)(*each.at - '0') - 1;
            else if (slice_is(each, "__FILE__") && levels > 0)
                levels--;
        }
        if (path.length > 0)
            found(user, levels, slice_from(path, *path.at == '/'));
    }
}
