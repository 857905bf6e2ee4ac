#include "batch/flat/ranges.h"

void ranges_unite(range_list *list) {
    for (uint32_t i = 1; i < list->count; i++) {
        int_range moved = list->at[i];
        uint32_t place = i;
        for (; place > 0 && list->at[place - 1].lo > moved.lo; place--)
            list->at[place] = list->at[place - 1];
        list->at[place] = moved;
    }
    uint32_t kept = list->count > 0;
    for (uint32_t i = 1; i < list->count; i++) {
        int_range next = list->at[i];
        int_range *last = &list->at[kept - 1];
        if (next.lo > last->hi && next.lo - 1 > last->hi)
            list->at[kept++] = next;
        else if (next.hi > last->hi)
            *last = (int_range){last->lo, next.hi, next.lo == last->lo ? next.type : 0};
    }
    list->count = kept;
}

static void add_part(range_list *out, const int_range *whole, int64_t lo, int64_t hi) {
    out->at[out->count++] =
        (int_range){lo, hi, lo == whole->lo && hi == whole->hi ? whole->type : 0};
}

void ranges_meet(const range_list *a, const range_list *b, range_list *out) {
    out->count = 0;
    for (uint32_t i = 0, j = 0; i < a->count && j < b->count;) {
        const int_range *own = &a->at[i];
        const int_range *other = &b->at[j];
        int64_t lo = own->lo > other->lo ? own->lo : other->lo;
        bool own_ends = own->hi <= other->hi;
        const int_range *ending = own_ends ? own : other;
        if (lo <= ending->hi)
            add_part(out, ending, lo, ending->hi);
        i += own_ends;
        j += !own_ends;
    }
}

void ranges_subtract(const range_list *a, const range_list *b, range_list *out) {
    out->count = 0;
    for (uint32_t i = 0, j = 0; i < a->count; i++) {
        const int_range *own = &a->at[i];
        int64_t from = own->lo;
        for (; j < b->count && b->at[j].hi < own->hi; j++) {
            if (b->at[j].lo > from)
                add_part(out, own, from, b->at[j].lo - 1);
            from = b->at[j].hi >= from ? b->at[j].hi + 1 : from;
        }
        if (j == b->count || b->at[j].lo > own->hi)
            add_part(out, own, from, own->hi);
        else if (b->at[j].lo > from)
            add_part(out, own, from, b->at[j].lo - 1);
    }
}
