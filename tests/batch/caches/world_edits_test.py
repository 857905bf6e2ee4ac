"""A cache in worlds that differ from its own: it keeps what it may, and changes no answer."""
import copy
import json
import os
import random
import re
import subprocess
from pathlib import Path

from command_case import PHLAT, Case, Record, main, query, records
from producer import blocks

NAMES = [f"C{number}" for number in range(24)]
GLOBALS = ["G0", "G1", "G2", "H0"]
OPS = ["refines", "refines", "overlaps", "meet", "join", "subtract", "compatible", "accepts"]
FORMS = ["{0}"] * 8 + [
    "{0}|{1}", "{0}&{1}", "{0}&!{1}", "{0}<{1}>", "list<{0}>", "class-string<{0}>", "{0}::class",
    "'{0}'", "'{0}::m'", "{0}::K", "{0}::K*", "{0}::Row", "{0}::One", "T@{0}", "object{{p: {0}}}",
    "properties-of<{0}>", "value-of<{0}>", "{2}", "G*", "int", "string", "class-string", "callable",
    "has-method<m>", "iterable<{0}>", "Stringable", "object", "c1", "\\{0}"]
PLAIN_FORMS = ["{0}", "{0}|{1}", "list<{0}>", "int", "'a'", "1", "{0}::class", "{2}"]


class Maker:
    def __init__(self, seed: int) -> None:
        self.dice = random.Random(seed)

    def type(self, forms: list[str]) -> str:
        return self.dice.choice(forms).format(*self.dice.sample(NAMES, 2),
                                              self.dice.choice(GLOBALS))

    def traits(self, name: str, kind: str) -> Record:
        """Parents come earlier in NAMES and inheritors later, so there is no cycle."""
        dice, place = self.dice, NAMES.index(name)
        parents = dice.sample(NAMES[:place] + ["Traversable"], min(place + 1, dice.randint(1, 2)))
        return {
            "final": True, "abstract": True,
            "parents": [parent + dice.choice(["", "", f"<{self.type(PLAIN_FORMS)}>"])
                        for parent in parents],
            "sealed": dice.sample(NAMES[place + 1:], min(2, len(NAMES) - place - 1)) or None,
            "templates": [{"name": "T", "variance": dice.choice(["invariant", "covariant"]),
                           dice.choice(["bound", "default"]): self.type(PLAIN_FORMS)}],
            "methods": [dice.choice(["m", "__invoke", "__toString"])],
            "properties": {"p": self.type(PLAIN_FORMS)},
            "constants": {dice.choice(["K", "K2"]): self.type(PLAIN_FORMS)},
            "aliases": {"Row": self.type(PLAIN_FORMS)},
            "cases": dict.fromkeys(["One", "Two"][:dice.randint(1, 2)]) if kind == "enum" else None}

    def class_like(self, name: str) -> Record:
        kind = self.dice.choice(["class", "class", "class", "interface", "enum"])
        kept = {key: value for key, value in self.traits(name, kind).items()
                if self.dice.random() < {"parents": 0.4, "sealed": 0.08}.get(key, 0.2)}
        return {"name": name, "kind": kind, **kept}

    def world(self) -> Record:
        return {"classes": [self.class_like(name) for name in NAMES if self.dice.random() < 0.8],
                "aliases": {"G0": self.type(PLAIN_FORMS[:-1])},
                "constants": {"G1": self.type(PLAIN_FORMS[:-1])}}

    def edited(self, world: Record) -> Record:
        """Adds, changes or removes one class-like, or one of its keys, or one global name."""
        dice, world = self.dice, copy.deepcopy(world)
        name, luck = dice.choice(NAMES), dice.random()
        found = next((one for one in world["classes"] if one["name"] == name), None)
        if luck < 0.2:
            scope = world[dice.choice(["aliases", "constants"])]
            name = dice.choice(GLOBALS + [name])
            if not scope.pop(name, None) or dice.random() < 0.5:
                scope[name] = self.type(PLAIN_FORMS[:-1])
        elif not found:
            world["classes"].insert(0, self.class_like(name))
        elif luck < 0.3:
            world["classes"].remove(found)
        else:
            key, value = dice.choice(list(self.traits(name, found["kind"]).items()))
            found[key] = None if key in found and dice.random() < 0.5 else value
        return world

    def queries(self, count: int) -> list[Record]:
        return [query(self.dice.choice(OPS), self.type(FORMS), self.type(FORMS))
                for _ in range(count)]


def run(*words: str) -> tuple[list[Record], int]:
    """The answers, and how many came from the cache. Random queries may well have errors."""
    done = subprocess.run([PHLAT, *words], capture_output=True)
    assert done.returncode in (0, 1), done.stderr
    hits = re.search(rb"(\d+) from the cache", done.stderr)
    return records(done.stdout), int(hits[1]) if hits else 0


class RandomEdits(Case):
    def test_no_answer_outlives_what_it_depends_on(self) -> None:
        """SEEDS=200 in the environment tries more worlds."""
        hits = changed = total = 0
        for seed in range(int(os.environ.get("SEEDS", 5))):
            maker = Maker(seed)
            base, asked = maker.world(), maker.queries(500)
            worlds = [base] + [maker.edited(base) for _ in range(30)]
            run("warm", self.write("base.jsonl", {"world": base}, *asked), "-o", "cache")
            self.write("log.jsonl", *(one for each in worlds for one in [{"world": each}, *asked]))
            cold, _ = run("run", "log.jsonl")
            warm, found = run("run", "log.jsonl", "--cache=cache")
            for place, (expected, answer) in enumerate(zip(cold, warm, strict=True)):
                if answer != expected:
                    self.fail(json.dumps([seed, asked[place % 500], expected, answer, base,
                                          worlds[place // 500]]))
                changed += expected.get("result") != cold[place % 500].get("result")
            hits, total = hits + found, total + len(cold)
        self.assertGreater(changed, total // 500)
        self.assertGreater(hits, total // 3)


class NewQueries(Case):
    def test_a_stored_world_answers_as_the_whole_one(self) -> None:
        """Each world is warmed with one query, and then linked a class at a time, on threads."""
        with_directory = 0
        for seed in range(int(os.environ.get("SEEDS", 5)) * 8):
            maker = Maker(seed)
            made = maker.world()
            for one in made["classes"] if seed % 4 else []:
                listed = [other["name"] for other in made["classes"]
                          if one["name"] in other.get("parents", [])]
                one["sealed"] = listed if "sealed" in one and listed else None
                one["kind"] = "class" if listed and one["kind"] == "enum" else one["kind"]
                one["cases"] = one.get("cases") if one["kind"] == "enum" else None
            self.write("world.json", made)
            self.phlat("pack", self.write("world.jsonl", {"world": made}), "-o", "world.pack")
            start = "--world=world.json" if seed % 3 else "world.pack"
            run("warm", start, self.write("one.jsonl", query("meet", "1", "int")), "-o", "cache")
            with_directory += any(body.get("directory")
                                  for body, _ in blocks(Path("cache").read_bytes()))
            self.write("log.jsonl", *maker.queries(1500))
            self.assertEqual(run("run", start, "log.jsonl", "--cache=cache", "-j3")[0],
                             run("run", start, "log.jsonl")[0], seed)
        self.assertGreater(with_directory, seed // 5)


class NamedEdits(Case):
    BASE = [{"name": "Shut", "kind": "class", "final": True},
            {"name": "Shape", "kind": "interface", "sealed": ["Dot"]},
            {"name": "Dot", "kind": "class", "final": True, "parents": ["Shape"]},
            {"name": "Box", "kind": "class", "constants": {"K": "Dot::class"}},
            {"name": "Other", "kind": "interface"}]
    ASKED = [query("overlaps", "Shut", "Other"), query("refines", "Shape", "Dot"),
             query("refines", "Unknown", "Other"), query("refines", "Box::K", "class-string"),
             query("refines", "E_*", "1"), query("refines", "int", "float")]

    def test_each_edit_voids_just_what_it_reaches(self) -> None:
        base: Record = {"classes": self.BASE, "constants": {"E_ONE": "1"}}
        self.phlat("pack", self.write("log.jsonl", *self.ASKED), "-o", "log")
        self.phlat("warm", "--world", self.write("base.json", base), "log", "-o", "cache")
        before, _ = run("run", "log", "--world=base.json")

        def plus(name: str, *parents: str) -> Record:
            return {"classes": [{"name": name, "kind": "class", "parents": parents}, *self.BASE]}

        edits: list[tuple[Record, list[int], int]] = [
            (plus("New", "Box", "Other"), [], 6),
            ({"classes": self.BASE[::-1]}, [], 6),
            (plus("New", "Shut"), [0], 5),
            (plus("New", "Shape"), [1], 4),
            (plus("unknown", "Other"), [2], 5),
            ({"aliases": {"Unknown": "Other"}}, [2], 5),
            ({"constants": {"E_ONE": "1", "E_TWO": "2"}}, [4], 5)]
        for edit, differing, hits in edits:
            self.write("world.json", base | edit)
            cold, _ = run("run", "log", "--world=world.json")
            self.assertEqual([at for at, one in enumerate(cold) if one != before[at]], differing)
            self.assertEqual(run("run", "log", "--world=world.json", "--cache=cache"),
                             (cold, hits), edit)


if __name__ == "__main__":
    main()
