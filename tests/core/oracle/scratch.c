#include "core/oracle/scratch.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CAPACITY = 256 << 20, ALIGNMENT = 8 };

static char *memory;
static size_t used;
static uint64_t dice;

void give_up(const char *what, const char *detail) {
    fprintf(stderr, "oracle: %s: %s\n", what, detail);
    exit(2);
}

void *scratch(size_t size) {
    if (!memory) {
        memory = malloc(CAPACITY);
    }
    if (!memory || size > CAPACITY - used) {
        give_up("out of memory", "scratch");
    }
    void *block = memory + used;
    used += (size + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    return memset(block, 0, size);
}

size_t scratch_mark(void) {
    return used;
}

void scratch_release(size_t mark) {
    used = mark;
}

uint64_t mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0xd6e8feb86659fd93U + 0x9e3779b97f4a7c15U;
    hash = (hash ^ hash >> 32) * 0xd6e8feb86659fd93U;
    return hash ^ hash >> 29;
}

uint64_t mix_text(uint64_t hash, const char *bytes) {
    uint64_t sum = 1;
    for (; *bytes; bytes++) {
        sum = sum * 0x100000001b3U + (unsigned char)*bytes;
    }
    return mix(hash, sum);
}

uint64_t reseed(uint64_t seed) {
    uint64_t before = dice;
    dice = seed;
    return before;
}

int roll(int sides) {
    dice += 0x9e3779b97f4a7c15U;
    return (int)((mix(dice, 0) >> 32) * (uint64_t)sides >> 32);
}

bool one_in(int odds) {
    return roll(odds) == 0;
}

void put(prose *out, const char *bytes) {
    size_t length = strlen(bytes);
    if (!out->bytes || out->length + length >= out->capacity) {
        out->capacity = 2 * (out->length + length) + 64;
        char *wider = scratch(out->capacity);
        out->bytes = out->bytes ? memcpy(wider, out->bytes, out->length) : wider;
    }
    memcpy(out->bytes + out->length, bytes, length + 1);
    out->length += length;
}

void put_format(prose *out, const char *format, ...) {
    char piece[256];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(piece, sizeof piece, format, arguments);
    va_end(arguments);
    if (length >= COUNT(piece)) {
        give_up("too long for put_format()", piece);
    }
    put(out, piece);
}

char *copy_text(const char *bytes, size_t length) {
    return memcpy(scratch(length + 1), bytes, length);
}
