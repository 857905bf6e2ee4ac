"""What can be tested of the PHPStan extension without PHPStan. real_phpstan.py has the rest."""
import json
import re
import subprocess
import sys
from pathlib import Path

import msgpack
from command_case import PHLAT, Case, Record, main, query, world
from expected import DIFFERENCES, EXTENSION, KINDS, PROJECT, annotated

REFUSED_WRONGLY = {"same-type", "exclusion-not-completed", "nested-missing-argument"}


def php(code: str, given: object = None) -> bytes:
    """Runs `code` in the extension's namespace, with `given` in $given."""
    start = (f"namespace Phlat\\PHPStan; require '{EXTENSION}/autoload.php';"
             "$given = json_decode(stream_get_contents(STDIN), true);")
    return subprocess.run(["php", "-n", "-r", start + code], input=json.dumps(given).encode(),
                          stdout=subprocess.PIPE, check=True).stdout


class Parts(Case):
    def test_msgpack_of_every_width_reads_back(self) -> None:
        sizes = [1, 15, 16, 31, 32, 255, 256, 65535, 65536]
        values: list[object] = [
            True, False, None, "", [], *("é" + "x" * size for size in sizes),
            *([None] * size for size in sizes),
            *({str(key + 1): True for key in range(size)} for size in sizes)]
        self.assertEqual(msgpack.unpackb(php("echo MessagePack::pack($given);", values)), values)

    def test_phlat_reads_each_literal_as_the_value_it_is(self) -> None:
        cases = {"PHP_INT_MIN": str(-2 ** 63), "0.1 + 0.2": "0.30000000000000004", "2.0": "2.0",
                 "-0.0": "-0.0", "1e300": "1.0E+300", "-INF": "-INF", "NAN": "NAN", "null": "null",
                 "true": "true", "''": "''", r"'it\'s \\'": '"it\'s \\\\"',
                 r'"\0\xFF\$a\"\\n"': r'"\x00\xFF\x24a\x22\x5Cn"', "'é'": "'é'"}
        code = "".join(f"echo Words::literal({value}), PHP_EOL;" for value in cases)
        spelled = php("ini_set('serialize_precision', '5');" + code).decode("ascii").splitlines()
        asked = [query("equivalent", *pair) for pair in zip(spelled, cases.values(), strict=True)]
        self.assertEqual(self.answers(*asked), [{"result": True}] * len(cases))

    def test_no_class_name_is_read_as_something_else(self) -> None:
        names = ["Resource", "Scalar", "App\\List", "Café", "App\\Café", "a b"]
        code = "foreach ($given as $name) echo Words::className($name), PHP_EOL;"
        spelled = php(code, names).decode("ascii").splitlines()
        classes = world(**{name: ["Base"] for name in names})
        self.assertEqual(self.answers({"world": classes},
                                      *(query("refines", name, "Base") for name in spelled)),
                         [{"result": True}] * len(names))

    def test_the_written_log_and_world_replay(self) -> None:
        classes: Record = json.loads((PROJECT / "world.json").read_text())
        classes["classes"] += world(LogicException=["Throwable"], Throwable=[])["classes"] + [
            {"name": "DateTimeInterface", "kind": "interface",
             "sealed": ["DateTime", "DateTimeImmutable"]}]
        queries = [one | ({"options": {"php_runtime_coerce": False}} if one["a"] == "'7'" else {})
                   for one in annotated(PROJECT / "src")]
        for _ in range(2):
            php("(new LogFolder('new/log'))->write(...$given);", [classes, queries])
        self.assertEqual({path.name for path in Path("new/log").iterdir()},
                         {"queries.msgpack", "world.msgpack"})
        done = self.phlat("replay", "new/log/queries.msgpack")
        self.assertIn(f"{len(queries)} the same, 0 different".encode(), done.stderr)
        self.phlat("replay", "new/log/queries.msgpack", "--against", "new/log/world.msgpack")

    def test_a_failed_write_says_why_and_leaves_nothing(self) -> None:
        Path("log/queries.msgpack").mkdir(parents=True)
        said = php("try { (new LogFolder('log'))->write([], []); }"
                   "catch (\\RuntimeException $failure) { echo $failure->getMessage(); }")
        self.assertEqual(said, b"phlat cannot write log/queries.msgpack: Is a directory")
        self.assertEqual(len(list(Path("log").iterdir())), 1)

    def test_the_configuration_names_classes_that_are_there(self) -> None:
        named = re.findall(r"Phlat\\PHPStan\\(\w+)", (EXTENSION / "extension.neon").read_text())
        self.assertIn("WriteLogRule", named)
        for name in named:
            self.assertIn(f"final class {name}", (EXTENSION / f"{name}.php").read_text())

    def test_it_has_no_syntax_that_is_newer_than_php_7_4(self) -> None:
        Path("new.php").write_text("<?php function f(int|string $a) {}")
        done = self.phlat("check", "--php=7.4", EXTENSION, "new.php", status=1)
        refused = re.findall(rb"(\w+\.php):\d+:\d+: error: .*(?:needs PHP|\[syntax\])", done.stdout)
        self.assertEqual(refused, [b"new.php"])


class Differences(Case):
    def test_php_refutes_each_leniency_and_runs_what_is_refused(self) -> None:
        for program in sorted(KINDS.glob("*.php")):
            done = subprocess.run(["php", "-n", program], capture_output=True, text=True)
            self.assertEqual("Uncaught TypeError" in done.stdout,
                             program.stem not in REFUSED_WRONGLY, program)
            self.assertEqual(done.returncode == 0, program.stem in REFUSED_WRONGLY, program)

    def test_a_difference_of_no_kind_is_listed(self) -> None:
        log = [{"world": {}}, query("refines", "1", "int", expect=True),
               query("refines", "list<__benevolent<int|string>>", "list<int>", expect=True),
               query("refines", "list<int|string>", "list<int>", expect=True),
               query("refines", "list<", "int", expect=True)]
        Path("log").write_bytes(b"".join(map(msgpack.packb, log)))
        done = subprocess.run([sys.executable, DIFFERENCES, "--phlat", PHLAT, "log"],
                              capture_output=True, text=True)
        counts = {kind: count for count, kind in re.findall(r"^ +([1-9]) (.*)", done.stdout, re.M)}
        self.assertEqual(counts, {"benevolent-union": "1", "unexplained": "1", "unread": "1"})
        self.assertIn('unexplained: {"op": "refines", "a": "list<int|string>"', done.stdout)
        self.assertEqual(done.returncode, 1)


if __name__ == "__main__":
    main()
