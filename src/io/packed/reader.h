/* Reads a packed file block by block. Damage is an event like any other: the reader names it, finds
 * the next sound block, and says which rows were lost. */
#ifndef PHLAT_IO_PACKED_READER_H
#define PHLAT_IO_PACKED_READER_H

#include "io/input/input.h"
#include "io/packed/frame.h"
#include "io/packed/packed_file.h"

typedef enum {
    PACKED_ROWS,
    PACKED_LOST, /* Rows that were in damaged blocks. */
    PACKED_WORLD,
    PACKED_DAMAGE, /* The session's error says where and what. */
    PACKED_END
} packed_event_kind;

/* What it points to lasts until the reader's next call, or the nearest trap's end. */
typedef struct {
    packed_event_kind kind;
    uint64_t first;   /* Of rows, lost or not: how many rows of the run come before them. */
    stored_rows rows; /* Of lost rows, only `count`. */
    uint64_t offset;  /* Of the block in the file. */
    value world;
    byte_slice unparsed; /* The world's msgpack, if that is given in place of `world`. */
    world_marks marks;
    uint64_t line; /* Of a world. */
} packed_event;

/* It owns nothing. Set the first seven fields, and leave the rest zero. */
typedef struct {
    input *in;
    type_table **tables;  /* The list that takes its tables. */
    shard_choice shard;   /* Blocks that hold no row of this shard are passed over unread. */
    uint64_t origin;      /* How many rows of the run come before the file. */
    bool defers_worlds;   /* A world that ends its block is given unparsed. */
    byte_slice *mentions; /* Unless NULL, is pointed at the body of a cache's block of that name. */
    const type_table *model; /* For its tables; or NULL. */

    packed_header header;
    packed_footer footer;
    uint64_t next;   /* The rows of the run before this one are accounted for. */
    uint64_t digest; /* Of the checksums so far. */
    type_table *table;
    uint32_t world;
    size_t in_use;            /* Bytes at the start of the window that the last event points to. */
    uint64_t lost;            /* Rows that were given as lost. */
    uint64_t checked_in_vain; /* Bytes, while searching for a sound frame. */
    bool loss_named;
    bool ended;    /* The footer was read. */
    bool finished; /* There are no more events. */
} packed_reader;

/* Reads the header. Fails if it is damaged or from a later version. */
void packed_open(phlat_session *s, packed_reader *reader);

packed_event packed_next(phlat_session *s, packed_reader *reader);

/* Reads on to the end, passing over all that it can. False if there is no footer. */
bool packed_find_footer(phlat_session *s, packed_reader *reader);

#endif
