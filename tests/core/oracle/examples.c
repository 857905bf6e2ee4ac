#include "core/oracle/examples.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/oracle/model.h"
#include "core/oracle/subject.h"

/* Cuts the next field from `*rest`; empty once there are none. */
static const char *next_field(char **rest) {
    char *field = *rest + strspn(*rest, " ");
    char *end = strstr(field, " ; ");
    *rest = end ? end + 3 : field + strlen(field);
    while (end && end >= field && *end == ' ') {
        *end-- = '\0';
    }
    return field;
}

static phlat_options read_options(char *words) {
    phlat_options options = phlat_options_default();
    char *state;
    for (char *word = strtok_r(words, " ", &state); word; word = strtok_r(NULL, " ", &state)) {
        if (strcmp(word, "exact") == 0) {
            options.exact = true;
        } else if (strcmp(word, "strict") == 0) {
            options.php_runtime_coerce = false;
        } else if (strcmp(word, "ignore_null") == 0) {
            options.ignore_null = true;
        } else if (strcmp(word, "ignore_false") == 0) {
            options.ignore_false = true;
        } else if (strcmp(word, "unmerged") == 0) {
            options.merge_list_element_types = options.merge_keyed_array_params = false;
        } else if (strncmp(word, "threshold=", strlen("threshold=")) == 0) {
            options.int_literal_collapse_threshold = options.string_literal_collapse_threshold =
                (uint32_t)strtoul(strchr(word, '=') + 1, NULL, 10);
        } else {
            give_up("unknown option", word);
        }
    }
    return options;
}

static bool passes(const subject *s, char *line) {
    const char *source = next_field(&line);
    const char *name = next_field(&line);
    int op = index_of(name, operation_names, OPERATION_COUNT);
    if (op < 0) {
        give_up("unknown operation", name);
    }
    const char *a = next_field(&line);
    const char *b = op == CANONICAL ? "never" : next_field(&line);
    const char *expected = next_field(&line);
    phlat_options options = read_options(line);
    answer given =
        subject_ask(s, (operation)op, subject_parse(s, a), subject_parse(s, b), &options);
    const char *text = answer_text((operation)op, &given);
    bool same = strcmp(text, expected) == 0;
    if (expected[0] == '~' && given.type) {
        same = subject_ask(s, EQUIVALENT, given.type, subject_parse(s, expected + 1), NULL).yes;
    }
    if (!same) {
        printf("%s: %s ; %s ; %s\n    gives %s\n    not   %s\n", source, name, a, b, text,
               expected);
    }
    return same;
}

static char *read_joined(const char *path) {
    FILE *file = fopen(path, "r");
    if (!file) {
        give_up("cannot open", path);
    }
    prose all = {0};
    put(&all, "\n");
    for (char piece[256]; fgets(piece, sizeof piece, file);) {
        all.length -= piece[0] == ' ' && all.bytes[all.length - 1] == '\n';
        put(&all, piece);
    }
    fclose(file);
    return all.bytes;
}

example_count run_examples(const char *path) {
    static const char world[] = "world ";
    example_count count = {0};
    subject s = subject_open();
    char *state;
    for (char *line = strtok_r(read_joined(path), "\n", &state); line;
         line = strtok_r(NULL, "\n", &state)) {
        if (strncmp(line, world, strlen(world)) == 0) {
            subject_close(&s);
            s = subject_open();
            subject_load(&s, line + strlen(world));
        } else if (line[0] != '#') {
            ++*(passes(&s, line) ? &count.passed : &count.failed);
        }
    }
    subject_close(&s);
    return count;
}
