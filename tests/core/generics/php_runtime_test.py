"""Checks `accepts` and `cast` against what the php binary does with a table of values.

Each value has its own exact type, and belongs to some general types. An answer for a type must be
exactly what PHP does with the values in it, so each general type has samples of every behaviour.
"""

import json
import subprocess
import sys

from asking import Record, ask, summarize

WORLD = {"classes": [
    {"name": "Stringable", "kind": "interface", "methods": ["__toString"]},
    {"name": "Countable", "kind": "interface", "methods": ["count"]},
    {"name": "stdClass", "kind": "class"},
    {"name": "Plain", "kind": "class", "final": True},
    {"name": "Text", "kind": "class", "final": True, "methods": ["__toString"]},
    {"name": "Call", "kind": "class", "final": True, "methods": ["__invoke"]},
    {"name": "Bag", "kind": "class", "final": True, "parents": ["Traversable", "Countable"]},
    {"name": "Status", "kind": "enum", "backing": "string", "cases": {"On": "'1'"}},
]}

PROGRAM = r"""<?php
final class Plain {}
final class Text { function __toString(): string { return '12'; } }
final class Call { function __invoke() {} }
final class Bag extends ArrayIterator {}
enum Status: string { case On = '1'; }

function notation(mixed $value): string {
    if (is_array($value)) {
        $entries = array_map(fn ($key) => notation($key) . ': ' . notation($value[$key]),
                             array_keys($value));
        return (array_is_list($value) ? 'list{' : 'array{') . implode(', ', $entries) . '}';
    }
    if (is_object($value)) return $value instanceof Status ? 'Status::On' : $value::class;
    if (is_resource($value)) return 'open-resource';
    return $value === PHP_INT_MIN ? (string)$value : var_export($value, true);
}

function attempt(string $code, mixed $value): ?string {
    try { return notation(eval($code)); } catch (Error) { return null; }
}

$facts = [];
[$expressions, $declared, $targets] = json_decode(TABLE);
foreach ($expressions as $expression) {
    $value = eval("return $expression;");
    $fact = ['type' => notation($value)];
    foreach ($targets as $target)
        $fact[$target] = attempt("return ($target)\$value;", $value);
    foreach ($declared as $type)
        foreach ([0, 1] as $strict)
            $fact["$type $strict"] = null !== attempt(
                "declare(strict_types=$strict); return (fn ($type \$x) => 1)(\$value);", $value);
    $facts[$expression] = $fact;
}
echo json_encode($facts);
"""

INTS = ["0", "1", "-7", "PHP_INT_MAX", "PHP_INT_MIN", "9007199254740993"]
FLOATS = ["0.0", "-0.0", "1.0", "1.5", "-0.9", "0.1 + 0.2", "0.0001", "0.00001", "1200.0", "1e13",
          "1e14", "99999999999999.9", "123456.789e3", "1 / 3", "5e-324", "-2 ** 63", "2 ** 63",
          "1e30", "INF", "-INF", "NAN"]
NUMBERS = ["'0'", "'12'", "'-0'", "'+5'", "'007'", "' 1'", "'1 '", r'"\n1"', "'1.5'", "'.5'",
           "'5.'", "'1e3'", "'1.E2'", "'0.0'", "'9223372036854775807'", "'9223372036854775808'",
           "'-9223372036854775808'", "'-9223372036854775809'", "'1e30'", "'-1e30'", "'1e1000'"]
WORDS = ["''", "' '", "'a b'", "'12abc'", "'1.5e'", "'0x1A'", "'-0x1'", "'1_000'", "'.'", "'-'",
         "'INF'", "'nan'", "'1e3x'", "'strlen'"]
ARRAYS = ["[]", "[1]", "['a' => 1]", "[Status::class, 'cases']"]
OBJECTS = ["new Plain", "new Text", "new Call", "new Bag", "Status::On", "fn () => 1"]
BOOLS = ["true", "false"]
SCALARS = BOOLS + INTS + FLOATS + NUMBERS + WORDS
VALUES = ["null", "opendir('.')"] + SCALARS + ARRAYS + OBJECTS

GENERAL = {
    "bool": BOOLS, "int": INTS, "float": FLOATS, "numeric-string": NUMBERS,
    "string": NUMBERS + WORDS, "string&!numeric-string": WORDS, "numeric": INTS + FLOATS + NUMBERS,
    "array-key": INTS + NUMBERS + WORDS, "scalar": SCALARS, "array": ARRAYS, "object": OBJECTS,
    "mixed": VALUES, "?int": ["null"] + INTS, "int|false": ["false"] + INTS,
    "Text|int": ["new Text"] + INTS, "1.5|'12'": ["1.5", "'12'"], "1.5|INF": ["1.5", "INF"],
}
DECLARED = ["int", "float", "string", "bool", "true", "false", "null", "array", "iterable",
            "object", "mixed", "callable", "?int", "int|float", "int|string", "int|bool",
            "int|false", "float|string", "float|false", "string|false", "array|bool", "int|array",
            "Closure", "Plain", "Status", "Stringable", "Traversable&Countable", "Plain|float"]
TARGETS = ["int", "float", "string", "bool", "array", "object"]


def ask_php() -> Record:
    table = json.dumps([VALUES, DECLARED, TARGETS])
    program = PROGRAM.replace("TABLE", f"<<<'JSON'\n{table}\nJSON")
    done = subprocess.run(["php", "-n", "-d", "error_reporting=0"], input=program, text=True,
                          stdout=subprocess.PIPE, check=True)
    facts: Record = json.loads(done.stdout)
    return facts


def check_accepts(types: dict[str, list[Record]]) -> list[tuple[bool, str]]:
    queries: list[Record] = []
    allowed = []
    for value, samples in types.items():
        for declared in DECLARED:
            for strict in (0, 1):
                passed = {sample[f"{declared} {strict}"] for sample in samples}
                truth = "sometimes" if len(passed) > 1 else "always" if True in passed else "never"
                # No world says which functions exist, so a name may or may not be callable.
                unknowable = declared == "callable" and any(
                    sample["type"].startswith(("'", "list{")) for sample in samples)
                queries.append({"op": "accepts", "a": value, "b": declared,
                                "strict_types": bool(strict)})
                allowed.append([truth, "sometimes"] if unknowable else [truth])
    return [(answer in truths, f"{query} is {answer}; PHP says {truths[0]}")
            for query, answer, truths in zip(queries, ask(WORLD, queries), allowed)]


def check_casts(types: dict[str, list[Record]], literals: set[str]) -> list[tuple[bool, str]]:
    """A cast holds each result that PHP gives, and for a scalar literal no other."""
    casts = [{"op": "cast", "a": value, "to": target} for value in types for target in TARGETS]
    queries: list[Record] = []
    for cast, answer in zip(casts, ask(WORLD, casts)):
        results = [sample[cast["to"]] for sample in types[cast["a"]] if sample[cast["to"]]]
        undefined = cast["to"] == "int" and "E+" in cast["a"]
        exact = not results or (cast["a"] in literals and not undefined)
        queries.append({"op": "equivalent" if exact else "refines",
                        "a": "|".join(results) or "never", "b": answer, "at": json.dumps(cast),
                        "options": {"php_runtime_coerce": False}})
    return [(answer is True, f"{query} is {answer}")
            for query, answer in zip(queries, ask(WORLD, queries))]


def main() -> int:
    facts = ask_php()
    types = {fact["type"]: [fact] for fact in facts.values()}
    types |= {name: [facts[value] for value in values] for name, values in GENERAL.items()}
    checks = check_accepts(types) + check_casts(types, {facts[v]["type"] for v in SCALARS})
    return summarize(checks)


if __name__ == "__main__":
    sys.exit(main())
