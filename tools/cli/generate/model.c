#include "cli/generate/model.h"

#include <inttypes.h>

#include "io/notation/notation.h"
#include "io/packed/string_set.h"

/* Classes come in modules of sixteen, and a class's place in its module says what it is. */
enum { MODULE = 16, LAST_CONTRACT = 2, ENUM_PLACE = 3, BOX_PLACE = 4, FIRST_FINAL = 12 };

static void write_name(uint32_t number, text *out) {
    uint32_t place = number % MODULE;
    const char *stem = place <= LAST_CONTRACT ? "Contract"
                       : place == ENUM_PLACE  ? "State"
                       : place == BOX_PLACE   ? "Box"
                       : place < FIRST_FINAL  ? "Service"
                                              : "Record";
    text_format(out, "%s%" PRIu32, stem, number);
}

/* ---- The world ---- */

#define NO_PARENT UINT32_MAX

/* Parents have lower numbers, so there is no cycle. Some are in an earlier module. */
static uint32_t parent_of(const model *code, uint32_t revision, uint32_t number, bool contract) {
    uint64_t changed = number % 8 == revision % 8 ? revision : 0;
    uint64_t dice = code->seed + (changed << 40) + ((uint64_t)number << 1) + contract;
    uint32_t module = number / MODULE;
    uint32_t place = number % MODULE;
    if (place == ENUM_PLACE || place == BOX_PLACE || dice_below(&dice, 4) == 0 ||
        (place <= LAST_CONTRACT && !contract))
        return NO_PARENT;
    if (dice_below(&dice, 3) == 0)
        module = dice_below(&dice, module + 1);
    uint32_t parent = module * MODULE +
                      (contract ? dice_below(&dice, LAST_CONTRACT + 1)
                                : BOX_PLACE + 1 + dice_below(&dice, FIRST_FINAL - BOX_PLACE - 1));
    return parent < number ? parent : NO_PARENT;
}

static void write_class(const model *code, uint32_t revision, uint32_t number, text *out) {
    uint32_t place = number % MODULE;
    text_add(out, "{\"name\":\"");
    write_name(number, out);
    if (place <= LAST_CONTRACT)
        text_add(out, "\",\"kind\":\"interface\"");
    else if (place == ENUM_PLACE)
        text_add(out, "\",\"kind\":\"enum\",\"cases\":{\"New\":null,\"Open\":null,\"Done\":null}");
    else if (place == BOX_PLACE)
        text_format(out,
                    "\",\"kind\":\"class\",\"templates\":[{\"name\":\"T\",\"variance\":\"%s\"}]",
                    number / MODULE % 3 ? "covariant" : "invariant");
    else
        text_format(out, "\",\"kind\":\"class\"%s", place >= FIRST_FINAL ? ",\"final\":true" : "");
    const char *separator = "\"";
    text_add(out, ",\"parents\":[");
    for (int contract = 0; contract < 2; contract++) {
        uint32_t parent = parent_of(code, revision, number, contract);
        if (parent != NO_PARENT) {
            text_add(out, separator);
            write_name(parent, out);
            text_put(out, '"');
            separator = ",\"";
        }
    }
    text_add(out, "]}");
}

void model_write_world(const model *code, uint32_t revision, text *out) {
    text_add(out, "{\"classes\":[");
    for (uint32_t number = 0; number < code->classes; number++) {
        text_add(out, number ? "," : "");
        write_class(code, revision, number, out);
    }
    text_add(out, "]}");
}

/* ---- Types ----
 *
 * A pair is one walk with the same dice, made twice: once it writes what is given, and once what is
 * declared. So no choice may depend on `declared`. */

typedef struct {
    const model *code;
    uint64_t dice;
    bool declared;
    text *out;
} walk;

static uint32_t roll(walk *self, uint32_t count) {
    return dice_below(&self->dice, count);
}

static uint32_t roll_class(walk *self, uint32_t first_place, uint32_t places) {
    uint32_t module = roll(self, self->code->classes / MODULE);
    return module * MODULE + first_place + roll(self, places);
}

static void write_keyword(walk *self) {
    static const char *const pairs[][2] = {{"int", "int"},
                                           {"int", "int|null"},
                                           {"int", "float"},
                                           {"string", "string"},
                                           {"string", "array-key"},
                                           {"non-empty-string", "string"},
                                           {"numeric-string", "int"},
                                           {"string|false", "string"},
                                           {"true", "bool"},
                                           {"bool", "scalar"},
                                           {"float", "numeric"},
                                           {"null", "string|null"},
                                           {"array{}", "list<string>"},
                                           {"float", "int"}};
    text_add(self->out, pairs[roll(self, sizeof pairs / sizeof *pairs)][self->declared]);
}

static void write_object(walk *self) {
    uint32_t number = roll_class(self, BOX_PLACE + 1, MODULE - BOX_PLACE - 1);
    uint32_t parent = parent_of(self->code, 0, number, roll(self, 2));
    write_name(self->declared && parent != NO_PARENT ? parent : number, self->out);
}

static void write_literal(walk *self) {
    static const char *const cases[] = {"::New", "::Open", "::Done"};
    uint32_t kind = roll(self, 8);
    uint32_t number = roll(self, 1500);
    if (kind == 0) {
        write_name(roll_class(self, ENUM_PLACE, 1), self->out);
        text_add(self->out, self->declared ? "" : cases[number % 3]);
    } else if (kind < 4 && self->declared) {
        text_add(self->out, number % 2 ? "int" : "int<0, 999>");
    } else if (kind < 4) {
        text_format(self->out, kind == 1 ? "int<0, %" PRIu32 ">" : "%" PRIu32, number);
    } else if (self->declared) {
        text_add(self->out, number % 2 ? "string" : "non-empty-string");
    } else {
        text_format(self->out, "'key%" PRIu32 "'", number);
    }
}

static void write_union(walk *self, uint32_t members) {
    static void (*const kinds[])(walk *) = {write_keyword, write_object, write_literal};
    for (uint32_t i = 0; i < members; i++) {
        text_add(self->out, i ? "|" : "");
        kinds[roll(self, 3)](self);
    }
}

static void write_nested(walk *self, uint32_t depth) {
    static const char *const shells[][2] = {{"list<", ">"},
                                            {"array<string, ", ">"},
                                            {"iterable<int, ", ">"},
                                            {"array{id: int, payload: ", "}"},
                                            {"array{result?: ", ", ok: bool}"}};
    enum { SHELLS = sizeof shells / sizeof *shells };
    if (depth == 0) {
        write_union(self, 1 + roll(self, 2));
        return;
    }
    uint32_t shell = roll(self, SHELLS + 1);
    if (shell == SHELLS)
        write_name(roll_class(self, BOX_PLACE, 1), self->out);
    text_add(self->out, shell == SHELLS ? "<" : shells[shell][0]);
    write_nested(self, depth - 1);
    text_add(self->out, shell == SHELLS ? ">" : shells[shell][1]);
}

static void write_any(walk *self) {
    uint32_t twentieth = roll(self, 20);
    if (twentieth < 12)
        write_union(self, 1);
    else if (twentieth < 17)
        write_union(self, 2 + roll(self, 3));
    else if (twentieth < 18)
        write_union(self, 8 + roll(self, 17));
    else
        write_nested(self, 1 + roll(self, 3));
}

static ref make(phlat_session *s, walk *self, void (*write)(walk *)) {
    text_clear(self->out);
    write(self);
    text_check(s, self->out);
    return notation_parse(s, self->out->bytes, self->out->length);
}

type_pair model_pair(phlat_session *s, const model *code, uint64_t *dice, text *work) {
    walk given = {code, dice_roll(dice), false, work};
    walk declared = {code, given.dice, true, work};
    type_pair pair = {.given = make(s, &given, write_any)};
    pair.declared = make(s, &declared, write_any);
    return pair;
}

ref model_class(phlat_session *s, const model *code, uint64_t *dice, text *work) {
    return make(s, &(walk){code, dice_roll(dice), true, work}, write_object);
}
