/* phlat ask: the words become a record, which is answered as one in a log would be. */
#include <stdio.h>
#include <stdlib.h>

#include "batch/answers/evaluate.h"
#include "batch/reports/report_counts.h"
#include "cli/common/command.h"
#include "io/base/readable_text.h"
#include "io/json/json.h"
#include "io/msgpack/mp.h"
#include "io/notation/notation.h"
#include "io/packed/frame.h"

typedef struct {
    const cli_arguments *arguments;
    query_op op;
    text pairs; /* Of the record, as msgpack. */
    size_t keys;
    row_block rows;
    json_writer json;
    text shown;
    int status;
} asking;

/* ---- From words to a record ---- */

static text *add_key(asking *ask, const char *key) {
    ask->keys++;
    mp_write_name(&ask->pairs, key);
    return &ask->pairs;
}

/* Writes the name in "NAME=VALUE", and gives the value, or NULL if there is none. */
static const char *write_name(const char *word, text *out) {
    size_t length = strcspn(word, "=");
    mp_write_string(out, word, length);
    return word[length] ? word + length + 1 : NULL;
}

static void write_option(const char *word, text *out) {
    const char *setting = write_name(word, out);
    char *rest = NULL;
    long long number = setting ? strtoll(setting, &rest, 10) : 0;
    if (!setting || strcmp(setting, "true") == 0 || strcmp(setting, "false") == 0)
        mp_write_bool(out, !setting || setting[0] == 't');
    else if (rest != setting && !*rest)
        mp_write_int(out, number);
    else
        mp_write_name(out, setting);
}

static size_t count_values(const cli_arguments *arguments, const char *name) {
    size_t count = 0;
    for (size_t cursor = 0; cli_next_value(arguments, name, &cursor);)
        count++;
    return count;
}

static void add_options(asking *ask) {
    const cli_arguments *arguments = ask->arguments;
    text *out = add_key(ask, "options");
    mp_write_map(out, 3 + count_values(arguments, "option"));
    write_option("explain", out);
    write_option(cli_flag(arguments, "exact") ? "exact" : "exact=false", out);
    mp_write_name(out, "php_runtime_coerce");
    mp_write_bool(out, !cli_flag(arguments, "strict"));
    size_t cursor = 0;
    for (const char *word; (word = cli_next_value(arguments, "option", &cursor));)
        write_option(word, out);
    mp_write_bool(add_key(ask, "strict_types"), cli_flag(arguments, "strict"));
}

static void add_bindings(asking *ask, const char *const *words, size_t count) {
    text *out = add_key(ask, "bindings");
    mp_write_map(out, count);
    for (size_t i = 0; i < count; i++) {
        const char *type = write_name(words[i], out);
        mp_write_name(out, type ? type : "");
    }
}

/* Parameters and arguments take turns. */
static void add_call(asking *ask, const char *const *words, size_t count) {
    for (size_t side = 0; side < 2; side++) {
        text *out = add_key(ask, side == 0 ? "params" : "args");
        mp_write_array(out, count / 2);
        for (size_t i = side; i < count; i += 2)
            mp_write_name(out, words[i]);
    }
}

typedef struct {
    const char *usage;
    const char *keys[3]; /* Of the words that have one each. */
    void (*add_rest)(asking *ask, const char *const *words, size_t count);
} operand_shape;

static operand_shape shape_of(query_op op) {
    switch (op) {
    case OP_CAST:
        return (operand_shape){"A TARGET", {"a", "to"}};
    case OP_TEST:
        return (operand_shape){"A PREDICATE", {"a", "predicate"}};
    case OP_SPECIALISE:
        return (operand_shape){"A CLASS TEMPLATE", {"a", "class", "template"}};
    case OP_EXPAND:
    case OP_SUBSTITUTE:
        return (operand_shape){"A [TEMPLATE=TYPE]...", {"a"}, add_bindings};
    case OP_INFER:
        return (operand_shape){"RETURNS [PARAMETER ARGUMENT]...", {"returns"}, add_call};
    default:
        return op_has_b(op) ? (operand_shape){"A B", {"a", "b"}} : (operand_shape){"A", {"a"}};
    }
}

static bool add_operands(asking *ask) {
    const char *const *words = ask->arguments->operands + 1;
    size_t count = ask->arguments->operand_count - 1;
    operand_shape shape = shape_of(ask->op);
    size_t keyed = 0;
    while (keyed < 3 && shape.keys[keyed])
        keyed++;
    if (count < keyed || (count > keyed && !shape.add_rest) ||
        (ask->op == OP_INFER && count % 2 == 0))
        return !cli_fail_usage(ask->arguments, "%s takes %s", op_name(ask->op), shape.usage);
    for (size_t i = 0; i < keyed; i++)
        mp_write_name(add_key(ask, shape.keys[i]), words[i]);
    if (shape.add_rest)
        shape.add_rest(ask, words + keyed, count - keyed);
    return true;
}

/* ---- Showing the answer ---- */

static void show_value(const value *item, text *out) {
    if (value_is_string(item))
        readable_append(out, item->via.str.ptr, item->via.str.size);
    else
        json_write_value(out, item);
}

static void show_answer(phlat_session *s, const row_block *rows, const value *note, text *out) {
    uint32_t code = rows->column[COLUMN_ANSWER][0];
    size_t start = out->length;
    if (outcome_of(code) == OUTCOME_TYPE)
        notation_print(s, rows->column[COLUMN_RESULT][0], out);
    else
        text_add(out, outcome_name(outcome_of(code)));
    readable_rewrite_from(out, start);
    if (causes_of(code)) {
        text_add(out, "\ncauses: ");
        causes_write_words(causes_of(code), out);
    }
    if (code & CODE_APPROXIMATE)
        text_add(out, "\napproximate: the query ran out of fuel, and this is the safe answer");
    for (uint32_t i = 0; i < note->via.map.size; i++) {
        const value_pair *pair = &note->via.map.ptr[i];
        if (value_is_list(&pair->val) && pair->val.via.array.size == 0)
            continue;
        text_put(out, '\n');
        show_value(&pair->key, out);
        text_add(out, ": ");
        show_value(&pair->val, out);
    }
    text_put(out, '\n');
}

/* Points at the fault in the first word that should be a type and is none. */
static void show_caret(phlat_session *s, const asking *ask) {
    operand_shape shape = shape_of(ask->op);
    for (size_t i = 0; i < 2 && shape.keys[i] && (i == 0 || op_has_b(ask->op)); i++) {
        const char *word = ask->arguments->operands[i + 1];
        phlat_type type;
        if (phlat_type_parse(s, word, strlen(word), &type) == PHLAT_ERR_SYNTAX) {
            char *shown = SCRATCH(s, char, READABLE_GROWTH *strlen(word) + 1);
            int width = 0;
            for (size_t at = readable_write(shown, word, s->error.offset); at-- > 0;)
                width += (shown[at] & 0xC0) != 0x80;
            readable_write(shown, word, strlen(word));
            (void)fprintf(stderr, "  %s\n  %*s^\n", shown, width, "");
            return;
        }
    }
}

/* There is no log, so the message loses its "line 1, " or "line 1: ". */
static void show_error(phlat_session *s, const asking *ask, const value *note) {
    byte_slice message = slice_of_value(value_find(note, "error"));
    size_t place = sizeof "line 1, " - 1;
    cli_fail("%.*s", (int)(message.length - place), message.at + place);
    show_caret(s, ask);
}

static void answer(phlat_session *s, asking *ask) {
    row_block *rows = &ask->rows;
    rows_close_string(s, rows, COLUMN_EXTRA, 0);
    evaluate_row(s, rows, 0, false);
    byte_slice packed = rows_string(rows, COLUMN_NOTE, 0);
    value note = packed.at ? frame_parse(s, packed) : (value){.type = MSGPACK_OBJECT_MAP};
    bool failed = outcome_of(rows->column[COLUMN_ANSWER][0]) == OUTCOME_ERROR;
    ask->status = failed ? CLI_FOUND : CLI_OK;
    if (cli_flag(ask->arguments, "json"))
        rows_write_answers(s, &ask->json, rows, (row_range){0, 1}, &ask->shown);
    else if (failed)
        show_error(s, ask, &note);
    else
        show_answer(s, rows, &note, &ask->shown);
    text_check(s, &ask->shown);
    if (ask->shown.length > 0)
        (void)fwrite(ask->shown.bytes, 1, ask->shown.length, stdout);
}

static phlat_status try_ask(phlat_session *s, asking *ask) {
    SESSION_TRY(s);
    query_form whole = form_of(OP_INVALID);
    rows_add(s, &ask->rows, &whole, 1);
    mp_write_name(add_key(ask, "op"), op_name(ask->op));
    add_options(ask);
    if (add_operands(ask)) {
        text_check(s, &ask->pairs);
        text *extra = &rows_list(&ask->rows, COLUMN_EXTRA)->bytes;
        mp_write_map(extra, ask->keys);
        text_append(extra, ask->pairs.bytes, ask->pairs.length);
        answer(s, ask);
    }
    return SESSION_DONE(s);
}

static int run_ask(const cli_arguments *arguments, phlat_session *session) {
    const char *name = arguments->operands[0];
    asking ask = {arguments, op_named(name, strlen(name)), .status = CLI_FAILED};
    if (ask.op == OP_INVALID)
        return cli_fail_usage(arguments, "unknown op '%s'", name);
    if (try_ask(session, &ask) != PHLAT_OK)
        ask.status = cli_fail_with(phlat_session_error(session));
    rows_free(&ask.rows);
    json_writer_free(&ask.json);
    text_free(&ask.pairs);
    text_free(&ask.shown);
    return ask.status;
}

const cli_command cli_ask = {
    .name = "ask",
    .operands = "OP A [B]",
    .summary = "answer one query, and say why",
    .details = "  refines, overlaps, equivalent, compatible, accepts    A B\n"
               "  meet, join, subtract, narrow                          A B\n"
               "  canonical, widen                                      A\n"
               "  cast                  A int|float|string|bool|array|object\n"
               "  test                  A PREDICATE\n"
               "  expand, substitute    A [TEMPLATE=TYPE]...\n"
               "  specialise            A CLASS TEMPLATE\n"
               "  infer                 RETURNS [PARAMETER ARGUMENT]...\n"
               "\n"
               "For example: phlat ask refines 'list<int|null>' 'list<int>'\n",
    .options =
        (const cli_option[]){
            CLI_OPTION_WORLD,
            {"exact", NULL, "never widen a result"},
            {"strict", NULL, "no coercion for refines; strict_types for accepts"},
            {"option", "NAME[=VALUE]", "set any option of a query, such as ignore_null"},
            {"json", NULL, "show the answer as 'phlat run' would"},
            {NULL}},
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .run_in_session = run_ask};
