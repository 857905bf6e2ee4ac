#include "check/syntax/tokens.h"

#define SPELLING(name, spelling) [T_##name] = (spelling),

const char *token_spelling(token_kind kind) {
    static const char *const SPELLINGS[TOKEN_KIND_COUNT] = {EACH_PUNCTUATION(SPELLING)
                                                                EACH_KEYWORD(SPELLING)};
    return SPELLINGS[kind];
}

#define CONFLICT "an unresolved merge conflict; keep one side and remove the markers"

const char *lexical_fault_message(lexical_fault fault) {
    static const char *const MESSAGES[] = {
        [FAULT_CHARACTER] = "expected code, but found a control character",
        [FAULT_OPEN_COMMENT] = "expected \"*/\" to close this comment",
        [FAULT_OPEN_STRING] = "expected a quote to close this string",
        [FAULT_OCTAL] = "expected digits from 0 to 7, since a number that starts with 0 is octal",
        [FAULT_CODE_POINT] = "expected a hexadecimal code point up to 10FFFF in \"\\u{...}\"",
        [FAULT_STRING_KEY] = "expected a plain key and \"]\"; others need braces, as in {$a['b']}",
        [FAULT_INDENTATION] = "expected this line to be indented as far as the heredoc's end",
        [FAULT_MIXED_INDENTATION] = "expected tabs or spaces to indent a heredoc, but found both",
        [FAULT_REAL_CAST] = "expected \"(float)\", since PHP 8 has no \"(real)\"",
        [FAULT_CONFLICT] = CONFLICT,
        [FAULT_CONFLICT_REST] = CONFLICT,
        [FAULT_TOO_DEEP] = "code nested too deeply to check"};
    return MESSAGES[fault];
}
