/* The oracle's memory, dice and text. All three are global: a process has one thread. */
#ifndef ORACLE_SCRATCH_H
#define ORACLE_SCRATCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))
#define PICK(array) ((array)[roll(COUNT(array))])

/* Zeroed memory, which lives until a release to an earlier mark. */
void *scratch(size_t size);
size_t scratch_mark(void);
void scratch_release(size_t mark);

/* Restarts the dice, and returns the seed that resumes them where they were. */
uint64_t reseed(uint64_t seed);

/* One of 0 .. sides - 1. */
int roll(int sides);
bool one_in(int odds);

uint64_t mix(uint64_t hash, uint64_t word);
uint64_t mix_text(uint64_t hash, const char *bytes);

/* Text in scratch memory. All zeroes is empty, with `bytes` still NULL. */
typedef struct {
    char *bytes;
    size_t length, capacity;
} prose;

void put(prose *out, const char *bytes);
__attribute__((format(printf, 2, 3))) void put_format(prose *out, const char *format, ...);
char *copy_text(const char *bytes, size_t length);

/* Ends the program: the oracle itself cannot go on. */
_Noreturn void give_up(const char *what, const char *detail);

#endif
