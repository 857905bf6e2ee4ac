"""Makes the seeds of a fuzz target from the texts in seeds/, with the programs in $BUILD."""
import json
import os
import re
import subprocess
import sys
from pathlib import Path
from typing import Callable, Iterator

import msgpack

HERE = Path(__file__).parent
LONGEST_INPUT = 2048
PHP_SAMPLES = HERE.parent / "check/syntax/fixtures"
BUILD = Path(os.environ.get("BUILD", "build"))
PHLAT = os.environ.get("PHLAT", str(BUILD / "phlat"))


def lines(name: str) -> list[bytes]:
    return (HERE / "seeds" / name).read_bytes().splitlines()


def output_of(*command: object, feed: bytes = b"") -> bytes:
    run = subprocess.run([str(word) for word in command], input=feed, capture_output=True,
                         check=False)
    if run.returncode not in (0, 1) or not run.stdout:
        sys.exit(f"{command}: {run.stderr.decode()}")
    return run.stdout


def small_logs() -> Iterator[bytes]:
    world, *queries = lines("log.jsonl")
    for start in range(0, len(queries), 2):
        yield b"\n".join([world, *queries[start:start + 2]]) + b"\n"


def serialized() -> Iterator[bytes]:
    for pair in lines("types.txt"):
        for type_ in pair.decode().split(" ~ "):
            yield output_of(BUILD / "tests/fuzz/serialize", type_)


def worlds() -> Iterator[bytes]:
    for line in lines("worlds.txt"):
        yield line
        yield msgpack.packb(json.loads(line))


def plain_logs() -> Iterator[bytes]:
    for log in small_logs():
        records = [json.loads(line) for line in log.splitlines()]
        yield from (log, log.decode().encode("utf-16"), output_of("zstd", feed=log))
        yield from (json.dumps(records, indent=1).encode(), msgpack.packb(records))
        yield b"".join(msgpack.packb(record) for record in records)


def made_by(*words: str) -> list[bytes]:
    return [output_of(PHLAT, *words, "-", "-o", "-", feed=log) for log in small_logs()]


def checked_php() -> Iterator[bytes]:
    """The tests of the flow and the rules, cut between declarations into pieces that fit."""
    for folder in ("flow", "rules"):
        for path in sorted((HERE.parent / "check" / folder).rglob("*.php")):
            piece = b""
            for part in re.split(rb"(?<=\n}\n)", path.read_bytes()):
                if piece and len(piece) + len(part) > LONGEST_INPUT:
                    yield piece
                    piece = b"<?php\n"
                piece += part
            yield piece


SEEDS: dict[str, Callable[[], list[bytes]]] = {
    "notation": lambda: lines("types.txt"),
    "docblock": lambda: [line.replace(b"\\n", b"\n") for line in lines("docblocks.txt")],
    "php": lambda: [path.read_bytes() for path in sorted(PHP_SAMPLES.glob("*.php"))],
    "check": lambda: list(checked_php()),
    "serialized": lambda: list(serialized()),
    "world": lambda: list(worlds()),
    "plain_log": lambda: list(plain_logs()),
    "packed_log": lambda: made_by("pack") + list(small_logs()),
    "packed_results": lambda: (made_by("run", "--format", "msgpack")
                               + made_by("run", "--format", "msgpack", "--shard", "1/1")),
    "cache": lambda: made_by("warm") + [(HERE / "seeds/unsound-union.cache").read_bytes()],
}


def write_seeds(target: str, folder: Path) -> list[Path]:
    folder.mkdir(parents=True, exist_ok=True)
    seeds = {folder / f"seed-{number}": seed for number, seed in enumerate(SEEDS[target]())}
    for path, seed in seeds.items():
        path.write_bytes(seed)
    return list(seeds)
