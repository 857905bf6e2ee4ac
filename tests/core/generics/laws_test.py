"""Laws of expansion, substitution, inference, widening and casts, on seeded random types.

Usage: laws_test.py [SEED [COUNT]]
"""

import random
import sys

from asking import Record, ask, summarize

WORLD = {"aliases": {"Id": "int<1, max>", "Row": "array{id: Id, tag?: 'a'|'b'}",
                     "Nest": "1|list<Nest>"}, "classes": [
    {"name": "Cat", "kind": "class", "final": True, "properties": {"age": "Id"}},
    {"name": "Suit", "kind": "enum", "backing": "int", "cases": {"A": "1", "B": "2"}},
    {"name": "Box", "kind": "class", "templates": [{"name": "T"}]},
    {"name": "Source", "kind": "interface", "parents": ["Traversable<int, T>"],
     "templates": [{"name": "T", "variance": "covariant"}]},
    {"name": "Sink", "kind": "interface",
     "templates": [{"name": "T", "variance": "contravariant"}]},
]}

T = "T@f()"
LEAVES = ["int", "7", "Id", "'a'", "'12'", "string", "1.5", "float", "null", "bool", "false", "Cat",
          "Suit", "Suit::A", "Row", "array{}", "mixed", "array-key", "Cat::class", "object", "Nest"]
COVARIANT = ["(#|#)", "(#|null)", "list<#>", "array<string, #>", "array{a: #, b?: #}", "list{#, #}",
             "iterable<int, #>", "Source<#>", "(callable(): (#))", "object{a: #}"]
GENERIC = COVARIANT + ["Box<#>", "Sink<#>", "(callable(#): void)", "Box<covariant #>",
                       "Box<contravariant #>"]
ANY = GENERIC + ["(#&#)", "(!#)"]
COMPUTED = COVARIANT + ["key-of<@>", "value-of<@>", "(@)[@]", "new<@>", "(!key-of<@>)",
                        "template-type<@, Source, 'T'>", "(@ is @ ? # : #)"]


def random_type(dice: random.Random, forms: list[str], leaves: list[str], depth: int = 3) -> str:
    """A `#` in a form is another such type, and an `@` is one with nothing computed in it."""
    if depth == 0 or dice.random() < 0.25:
        return dice.choice(leaves)
    inner = {"#": forms, "@": COVARIANT}
    return "".join(random_type(dice, inner[mark], leaves, depth - 1) if mark in inner else mark
                   for mark in dice.choice(forms))


def each(op: str, types: list[str], **fields: object) -> list[str]:
    return ask(WORLD, [{"op": op, "a": one, **fields} for one in types])


def substituted(types: list[str], arguments: list[str]) -> list[str]:
    return ask(WORLD, [{"op": "substitute", "a": one, "bindings": {T: argument}}
                       for one, argument in zip(types, arguments)])


def within(law: str, inputs: list[str], small: list[str], big: list[str]) -> list[tuple[bool, str]]:
    queries: list[Record] = [{"op": "refines", "a": a, "b": b,
                              "options": {"php_runtime_coerce": False}} for a, b in zip(small, big)]
    return [(answer is True, f"{law}, for {given}: {query['a']} is not within {query['b']}")
            for given, query, answer in zip(inputs, queries, ask(WORLD, queries))]


def main(seed: int = 1, count: int = 250) -> int:
    dice = random.Random(seed)
    open_leaves = LEAVES + [T] * 12
    plain = [random_type(dice, ANY, LEAVES) for _ in range(count)]
    arguments = [random_type(dice, GENERIC, LEAVES, 1) for _ in range(count)]
    generic = [random_type(dice, GENERIC, open_leaves) for _ in range(count)]
    computed = [random_type(dice, COMPUTED, open_leaves) for _ in range(count)]

    checks = within("widening loses no value", plain, plain, each("widen", plain))
    for target in ["int", "float", "string", "bool", "array", "object"]:
        unions = [f"{a}|{b}" for a, b in zip(plain, arguments)]
        checks += within("a cast of more values gives more", unions,
                         each("cast", plain, to=target), each("cast", unions, to=target))

    expanded = each("expand", computed)
    checks += [(once == twice, f"{once} expands again, to {twice}")
               for once, twice in zip(expanded, each("expand", expanded))]
    checks += within("expanding before binding loses no value",
                     [f"{one} with {argument}" for one, argument in zip(computed, arguments)],
                     substituted(computed, arguments), substituted(expanded, arguments))

    passed = substituted(generic, arguments)
    inferred = ask(WORLD, [{"op": "infer", "params": [one], "args": [given], "returns": one}
                           for one, given in zip(generic, passed)])
    checks += within("an argument fits the parameter inferred from it", generic, passed, inferred)

    growing = [one for one in (random_type(dice, COVARIANT, open_leaves) for _ in range(count))
               if T in one]
    least = ask(WORLD, [{"op": "infer", "params": [one], "args": [given], "returns": T}
                        for one, given in zip(growing, substituted(growing, arguments))])
    checks += within("a binding is no more than one that fits", growing, least, arguments)
    return summarize(checks)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
