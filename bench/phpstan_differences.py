#!/usr/bin/env python3
"""Replays logs of the PHPStan extension, and counts by kind where phlat and PHPStan differ.

Each kind is a rewriting of the query that grants what PHPStan grants, or forgets what it forgets.
A difference is of that kind if phlat agrees with PHPStan on the rewritten query. The status is 1 if
a type cannot be read or a difference has no kind; those are listed."""
import argparse
import itertools
import json
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path
from typing import Any, Callable, Iterable

import msgpack

Record = dict[str, Any]
Tokens = list[str]
Rewriting = Callable[[Tokens], Tokens]

TOKEN = re.compile(r"""'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|[-\w\\$@]+|\.\.\.|\S""")
OPENING, CLOSING = "<({", ">)}"
CALLABLES = {"callable", "pure-callable", "Closure", "pure-Closure", "\\Closure"}
ANYTHING = "placeholder"  # It fits every type, both ways.
UNREAD, UNEXPLAINED, SEVERAL = "unread", "unexplained", "two of these at once"


def closing(tokens: Tokens, start: int) -> int:
    depth = 0
    for place in range(start, len(tokens)):
        depth += (tokens[place] in OPENING) - (tokens[place] in CLOSING)
        if depth == 0:
            return place
    return start


def owner(tokens: Tokens, place: int) -> str:
    """The innermost open bracket, after the word that stands before it."""
    depth = 0
    for at in range(place - 1, 0, -1):
        depth += (tokens[at] in CLOSING) - (tokens[at] in OPENING)
        if depth < 0:
            return tokens[at - 1] + tokens[at]
    return ""


def each(change: Callable[[Tokens, int], str | None]) -> Rewriting:
    """Replaces each token for which `change` gives something."""
    return lambda tokens: [change(tokens, at) or token for at, token in enumerate(tokens)]


def whole(word: str, by: str) -> Rewriting:
    """Replaces `word` together with the bracket or the token that follows it."""
    def rewrite(tokens: Tokens) -> Tokens:
        while word in tokens:
            at = tokens.index(word)
            tokens = [*tokens[:at], by, *tokens[closing(tokens, at + 1) + 1:]]
        return tokens
    return rewrite


def word_at(tokens: Tokens, place: int) -> str:
    return tokens[place] if 0 <= place < len(tokens) else ""


def bare_callable(tokens: Tokens, at: int) -> str | None:
    return ANYTHING if tokens[at] in CALLABLES and word_at(tokens, at + 1) != "(" else None


def open_argument(tokens: Tokens, at: int) -> str | None:
    is_alone = word_at(tokens, at - 1) in ("<", ",") and word_at(tokens, at + 1) in (">", ",")
    return ANYTHING if tokens[at] in ("never", "mixed") and is_alone and re.search(
        r"\\.*<", owner(tokens, at)) else None


def open_shape(tokens: Tokens, at: int) -> str | None:
    is_shape = tokens[at] == "}" and owner(tokens, at) in ("array{", "list{")
    return ", ...}" if is_shape and tokens[at - 1] not in ("{", "...") else None


def method_pair(query: Record) -> Record:
    """The log does not say whether the method is private."""
    is_pair = re.fullmatch(r"list\{0: [^,]*, 1: '\w+'\}&(pure-)?callable\(.*", query["a"])
    return query | {"a": ANYTHING} if is_pair and "callable" in query["b"] else query


def instead(old: str, new: str) -> Rewriting:
    return each(lambda tokens, at: new if tokens[at] == old else None)


def no_exclusions(tokens: Tokens) -> Tokens:
    for at, token in enumerate(tokens):
        if token == "!" and tokens[at - 2:at] == ["mixed", "&"]:
            end = at + 1 + (word_at(tokens, at + 2) in tuple(OPENING))
            return no_exclusions(tokens[:at - 1] + tokens[closing(tokens, end) + 1:])
    return tokens


def no_arguments(tokens: Tokens) -> Tokens:
    for at, token in enumerate(tokens):
        if "\\" in token and token[0] not in "'\"" and word_at(tokens, at + 1) == "<":
            return no_arguments(tokens[:at + 1] + tokens[closing(tokens, at + 1) + 1:])
    return tokens


def on(operands: str, rewriting: Rewriting) -> Callable[[Record], Record]:
    return lambda query: query | {name: spelled(rewriting(TOKEN.findall(query[name])))
                                  for name in operands}


def spelled(tokens: Tokens) -> str:
    return "".join(f" {token} " if token in ("covariant", "contravariant", "of") else token
                   for token in tokens)


def for_template(query: Record) -> Record:
    return on("a", instead("mixed", ANYTHING))(query) if "@" in query["b"] else query


def for_this(query: Record) -> Record:
    return on("b", no_arguments)(query) if re.search(r"\$this\(|static\(", query["a"]) else query


def same_type(query: Record) -> Record:
    """The declared type is spelled as the given one or a parent of it, in any order of members."""
    wanted = sorted(TOKEN.findall(query["b"]))
    is_same = any(sorted(TOKEN.findall(one)) == wanted for one in [query["a"], *query["parents"]])
    return query | {"a": "mixed", "b": "never"} if is_same else query


def no_coercion(query: Record) -> Record:
    is_generic = all(re.search(r"\\\w+<", query[name]) for name in "ab")
    return query | {"options": {"php_runtime_coerce": False}} if is_generic else query


# Each has a program in tests/tools/phpstan/fixtures/kinds. The first that fits counts.
LENIENT: dict[str, Callable[[Record], Record]] = {
    "benevolent-union": on("ab", whole("__benevolent", ANYTHING)),
    "callable-without-signature": on("a", each(bare_callable)),
    "this-for-any-argument": for_this,
    "open-template-argument": on("ab", each(open_argument)),
    "extra-keys": on("b", each(open_shape)),
    "stringable-for-string": on("b", instead("string", "(string|Stringable)")),
    "mixed-with-exclusion": on("b", no_exclusions),
    "private-method-pair": method_pair,
    "mixed-for-template": for_template}
STRICT: dict[str, Callable[[Record], Record]] = {
    "same-type": same_type,
    "exclusion-not-completed": on("a", no_exclusions),
    "nested-missing-argument": no_coercion}


def ask(phlat: str, world: Record, queries: Iterable[Record]) -> list[Record]:
    log = b"".join(map(msgpack.packb, [world, *queries]))
    done = subprocess.run([phlat, "run", "-q", "-"], input=log, stdout=subprocess.PIPE)
    if done.returncode > 1:
        raise SystemExit(2)
    return [json.loads(line) for line in done.stdout.splitlines()]


def attempts(query: Record) -> list[tuple[str, Record]]:
    kinds = LENIENT if query["expect"] else STRICT
    pairs = itertools.combinations(kinds.values(), 2)
    return ([(name, rewrite(query)) for name, rewrite in kinds.items()]
            + [(SEVERAL, second(first(query))) for first, second in pairs])


def differences(phlat: str, log: Path) -> tuple[int, list[tuple[str, Record]]]:
    """How many queries the log has, and each that differs with its kind."""
    with log.open("rb") as file:
        world, *queries = msgpack.Unpacker(file, unicode_errors="replace")
    answered = list(zip(queries, ask(phlat, world, queries), strict=True))
    found = [(UNREAD, query | answer) for query, answer in answered if "error" in answer]
    parents = {one["name"]: one.get("parents", []) for one in world["world"].get("classes", [])}
    differing = [(query, attempts(query | {"parents": parents.get(query["a"].lstrip("\\"), [])}))
                 for query, answer in answered
                 if answer.get("result", query["expect"]) != query["expect"]]
    answers = iter(ask(phlat, world, [one for _, tried in differing for _, one in tried]))
    for query, tried in differing:
        fitting = [name for name, _ in tried if next(answers).get("result") == query["expect"]]
        found.append((fitting[0] if fitting else UNEXPLAINED, query))
    return len(queries), found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("logs", nargs="+", type=Path)
    parser.add_argument("--phlat", default="phlat")
    parser.add_argument("--list", action="store_true", help="list every difference")
    options = parser.parse_args()
    kinds: Counter[str] = Counter()
    for log in options.logs:
        try:
            count, found = differences(options.phlat, log)
        except (OSError, ValueError, KeyError, TypeError) as failure:
            parser.exit(2, f"{log} is not a log of the PHPStan extension: {failure}\n")
        print(f"{log}: {count} queries, {len(found)} different or unread")
        kinds.update(kind for kind, _ in found)
        for kind, query in found:
            if options.list or kind in (UNREAD, UNEXPLAINED):
                print(f"  {kind}: {json.dumps(query)}")
    for kind in [*LENIENT, *STRICT, SEVERAL, UNEXPLAINED, UNREAD]:
        print(f"{kinds[kind]:8} {kind}")
    sys.exit(1 if kinds[UNREAD] or kinds[UNEXPLAINED] else 0)


if __name__ == "__main__":
    main()
