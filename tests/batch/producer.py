"""A producer and a reader of packed files, written from docs/engine/packed-format.md alone."""
import struct
from typing import Any

import msgpack
import xxhash

Body = dict[str, Any]


def frame(body: Body, first: int = 0, count: int = 0) -> bytes:
    packed = msgpack.packb(body)
    rest = struct.pack(">BIBQBI", 0xCE, len(packed), 0xCF, first, 0xCE, count) + packed
    return bytes(b"\x96\xa5phlat\xcf" + xxhash.xxh3_64_digest(rest) + rest)


def column(numbers: list[int], code: str = "I") -> bytes:
    return struct.pack(f"<{len(numbers)}{code}", *numbers)


def header(content: str = "log", **more: object) -> bytes:
    return frame({"block": "header", "version": 1, "content": content, **more})


def types(first: int, *entries: str | list[int]) -> bytes:
    data = [entry.encode() if isinstance(entry, str) else b"\0" + column(entry)
            for entry in entries]
    return frame({"block": "types", "first": first, "count": len(data),
                  "sizes": column([len(entry) for entry in data]), "data": b"".join(data)})


def rows(first: int, count: int, **keys: object) -> bytes:
    return frame({"block": "rows", **keys}, first, count)


def end(count: int) -> bytes:
    return frame({"block": "end", "rows": count})


def blocks(file: bytes) -> list[tuple[Body, bytes]]:
    """Each block's body, and its bytes with the frame, as any msgpack library can read them."""
    unpacker = msgpack.Unpacker()
    unpacker.feed(file)
    found, start = [], 0
    for item in unpacker:
        found.append((item[5], file[start:unpacker.tell()]))
        start = unpacker.tell()
    return found
