#include "check/project/name_scan.h"

#include "simd/search.h"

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

/* next_word(), for the words of `whole` that start with one of `stems`. */
static slice next_with_stem(slice whole, slice *rest, const char *stems) {
    const char *end = slice_end(whole);
    for (const char *at = rest->at; (at = search_stems(at, end, stems)); at++) {
        if (at > whole.at && (is_word_byte(at[-1]) || at[-1] == '$' || at[-1] == '>'))
            continue;
        slice word = slice_between(at, search_word_end(at, end));
        *rest = slice_between(slice_end(word), end);
        return word;
    }
    return slice_of("");
}

/* The word that stands one space before `at`, unless that is a variable or a member. */
static slice word_before(slice whole, const char *at) {
    if (at == whole.at || at[-1] != ' ')
        return slice_of("");
    const char *start = at - 1;
    while (start > whole.at && is_word_byte(start[-1]))
        start--;
    bool is_name = start > whole.at && (start[-1] == '$' || start[-1] == '>');
    return slice_between(is_name ? at - 1 : start, at - 1);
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
    const slice whole = source;
    for (slice word; (word = next_with_stem(whole, &source, "clainttraenufuncondef")).length > 0;) {
        bool is_function = slice_is(word, "function");
        if ((is_function || slice_is(word, "const")) &&
            is_member_modifier(word_before(whole, word.at)))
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

void scan_included_paths(slice source, void (*found)(void *user, unsigned levels, slice path),
                         void *user) {
    const slice whole = source;
    for (slice word; (word = next_with_stem(whole, &source, "reqinc")).length > 0;) {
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
