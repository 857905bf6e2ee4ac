/* parser LIST PHP_SPEED: parses the files named in LIST, from memory and on one thread, and
 * compares the best of several rounds with the MB/s that parser.php measured for PHP. */
#include <stdlib.h>
#include <time.h>

#include "check/base/attempt.h"
#include "check/syntax/parser.h"
#include "parser/whole_file.h"

enum { ROUNDS = 5 };

typedef struct {
    phlat_session *s;
    php_parser *parser;
    const char *list;
    double php_speed;
    arena pool;
    VECTOR(slice) sources;
    size_t bytes;
} benchmark;

static double processor_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static void measure(benchmark *b, const char *title, bool bodies) {
    arena_mark mark = arena_save(&b->s->scratch);
    double best = 0;
    for (int round = 0; round < ROUNDS; round++) {
        double start = processor_seconds();
        for (uint32_t i = 0; i < b->sources.count; i++) {
            parser_read(b->parser, &(syntax_tree){b->sources.at[i]},
                        bodies ? READ_ALL : READ_SIGNATURES, &b->s->scratch);
            arena_restore(&b->s->scratch, mark);
        }
        double speed = (double)b->bytes / 1e6 / (processor_seconds() - start);
        best = speed > best ? speed : best;
    }
    printf("%-32s %6.0f MB/s %6.1f times PHP's\n", title, best, best / b->php_speed);
}

static void run_benchmark(void *state) {
    benchmark *b = state;
    for (slice rest = read_whole_file(b->s, &b->pool, b->list); rest.length > 0;) {
        slice path = slice_cut(&rest, '\n');
        slice source = read_whole_file(b->s, &b->pool,
                                       pool_format(b->s, &b->pool, "%.*s", SLICE_FORMAT(path)));
        *PUSH(b->s, b->sources) = source;
        b->bytes += source.length;
    }
    printf("%u files, %.1f MB\n", b->sources.count, (double)b->bytes / 1e6);
    printf("%-32s %6.0f MB/s\n", "token_get_all(TOKEN_PARSE)", b->php_speed);
    measure(b, "phlat", true);
    measure(b, "phlat, declarations only", false);
}

int main(int count, char **arguments) {
    double php_speed = count == 3 ? strtod(arguments[2], NULL) : 0;
    if (php_speed <= 0) {
        (void)fputs("usage: parser LIST PHP_SPEED\n", stderr);
        return 2;
    }
    phlat_store *store = phlat_store_new();
    benchmark b = {store ? phlat_session_new(store) : NULL, NULL, arguments[1], php_speed};
    b.parser = b.s ? parser_new(b.s) : NULL;
    bool failed = !b.parser || trapped(b.s, run_benchmark, &b) != PHLAT_OK;
    if (failed)
        (void)fprintf(stderr, "parser: %s\n", b.parser ? b.s->error.message : "out of memory");
    mem_free(b.sources.at);
    arena_free(&b.pool);
    parser_free(b.parser);
    phlat_session_free(b.s);
    phlat_store_free(store);
    return failed;
}
