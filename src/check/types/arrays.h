/* What PHP's operations on arrays do to their types. Each function takes any type, and looks only
 * at its arrays. */
#ifndef PHLAT_CHECK_TYPES_ARRAYS_H
#define PHLAT_CHECK_TYPES_ARRAYS_H

#include "check/types/numbers.h"

/* A shape with more entries than this is not built: a literal, or by writes. */
enum { MAX_LITERAL_ENTRIES = 256, MAX_WRITTEN_ENTRIES = 96 };

#define EACH_ENTRY(entry, array)                                                                   \
    for (const part *(entry) = (array)->parts + PART_FIRST_ENTRY;                                  \
         (entry) < (array)->parts + (array)->head.count; (entry)++)

/* An array or list from its rest and its entries, in the order of PART_KEY and its kin. */
ref make_array_of(worker *w, bool is_list, bool non_empty, const part *parts, uint32_t count);

/* `list<item>` and `array<key, item>`. */
ref make_list_type(worker *w, ref item, bool non_empty);
ref make_map_type(worker *w, ref key, ref item, bool non_empty);

/* `list{items...}`. */
ref make_tuple(worker *w, const ref *items, uint32_t count);

/* A union of nothing but array and list elements around the arrays of `type`; or `never`. */
ref arrays_in(worker *w, ref type);

/* One such element around them all; or `never`. */
ref as_one_array(worker *w, ref type);

/* Such an element with its entries folded into its rest. */
ref without_entries(worker *w, ref array);

ref array_keys_of(worker *w, ref type);
ref array_values_of(worker *w, ref type);
int_range array_count_of(worker *w, ref type);

/* The keys that the values of `type` become: '1' is 1, null is '', and so on. */
ref as_array_key(worker *w, ref type);

/* In the rest, `key` is a result of as_array_key(). What stands under it, if anything does. */
ref array_entry(worker *w, ref type, ref key);

typedef enum { KEY_ABSENT, KEY_OPTIONAL, KEY_UNLISTED, KEY_PRESENT } key_presence;

/* KEY_OPTIONAL if some shape says that the key may be missing; KEY_UNLISTED if only a general
 * array, such as `array<string, int>`, may lack it. */
key_presence array_has_key(worker *w, ref type, ref key);

/* The arrays after `$a[key] = item`, `$a[] = item` and `unset($a[key])`. */
ref array_with_entry(worker *w, ref type, ref key, ref item);
ref array_with_appended(worker *w, ref type, ref item);
ref array_without_key(worker *w, ref type, ref key);

/* The same as the first, for a key that is known to be there. */
ref array_with_replaced(worker *w, ref type, ref key, ref item);

/* The arrays with each value replaced by `item`. */
ref array_with_values(worker *w, ref type, ref item);

/* The arrays after all of `added` is spread into them, as in `[...$a, ...$added]`. */
ref array_with_spread(worker *w, ref type, ref added);

/* `$a + $b`. */
ref array_union(worker *w, ref a, ref b);

#endif
