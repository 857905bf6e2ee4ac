"""The extension in a real PHPStan 2, whose command is in $PHPSTAN, for `make test-phpstan`."""
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import msgpack
from command_case import PHLAT, Case, Record, main
from expected import DIFFERENCES, EXTENSION, KINDS, PROJECT, annotated

LOG = Path("phlat-log/queries.msgpack")
VERDICTS = ("argument.type", "return.type", "assign.propertyType", "generator.returnType")


def recorded() -> list[Record]:
    """The name of an anonymous class ends in a hash of its place."""
    with LOG.open("rb") as file:
        found = json.dumps(list(msgpack.Unpacker(file)))
    records: list[Record] = json.loads(re.sub(r"(AnonymousClass)[0-9a-f]+", r"\1", found))
    return records


def rows(queries: list[Record]) -> list[tuple[str, str, str, bool]]:
    return sorted((one["at"], one["a"], one["b"], one["expect"]) for one in queries)


class RealPhpstan(Case):
    def configure(self, source: Path, workers: int = 1, **more: object) -> None:
        """JSON is NEON too. The extension is a copy, as it is when installed."""
        shutil.copytree(source, "src", dirs_exist_ok=True)
        shutil.copytree(EXTENSION, "extension", dirs_exist_ok=True)
        parallel = {"jobSize": 1, "minimumNumberOfJobsPerProcess": 1,
                    "maximumNumberOfProcesses": workers}
        parameters: Record = {"level": "max", "paths": ["src"], "tmpDir": "tmp"}
        self.write("phpstan.neon", {"includes": ["extension/extension.neon"],
                                    "parameters": parameters | more | {"parallel": parallel}})

    def analyse(self, *options: str) -> tuple[Record, str]:
        done = subprocess.run([*shlex.split(os.environ["PHPSTAN"]), "analyse", "-vvv",
                               "--no-progress", "--error-format=json", *options],
                              capture_output=True, text=True)
        self.assertIn('{"totals"', done.stdout, done.stderr)
        report, _ = json.JSONDecoder().raw_decode(done.stdout, done.stdout.index('{"totals"'))
        return report, done.stderr

    def test_it_records_each_site_with_phpstans_verdict(self) -> None:
        self.configure(PROJECT / "src")
        report, _ = self.analyse()
        first, *queries = recorded()
        self.assertEqual(rows(queries), rows(annotated(PROJECT / "src")))
        reported = {f"src/{Path(file).name}:{message['line']}"
                    for file, found in report["files"].items() for message in found["messages"]
                    if message["identifier"] in VERDICTS}
        self.assertEqual({one["at"] for one in queries if not one["expect"]}, reported)
        own = [one for one in first["world"]["classes"] if re.match("Shop|Anon", one["name"])]
        self.assertEqual(own, json.loads((PROJECT / "world.json").read_text())["classes"])
        self.phlat("replay", LOG)
        self.phlat("replay", LOG, "--against", "phlat-log/world.msgpack")

    def test_workers_and_the_result_cache_change_nothing(self) -> None:
        self.configure(PROJECT / "src")
        self.analyse("--debug")
        alone = LOG.read_bytes()
        shutil.rmtree("tmp")
        self.configure(PROJECT / "src", workers=3)
        for cached in (False, True):
            LOG.unlink()
            _, said = self.analyse()
            self.assertEqual("0 files will be reanalysed" in said, cached, said)
            self.assertEqual(LOG.read_bytes(), alone)

        with open("src/calls.php", "a") as file:
            file.write("take(8); //= yes 8 => int\n")
        self.assertIn("1 file will be reanalysed", self.analyse()[1])
        self.assertEqual(rows(recorded()[1:]), rows(annotated(Path("src"))))

        with open("extension/Words.php", "a") as file:
            file.write("// A new release.\n")
        self.assertIn("Result cache not used", self.analyse()[1])

    def test_code_with_no_site_leaves_no_old_log(self) -> None:
        Path("plain").mkdir()
        Path("plain/empty.php").write_text("<?php\n")
        self.configure(Path("plain"))
        LOG.parent.mkdir()
        LOG.write_bytes(b"old")
        self.analyse()
        self.assertEqual(recorded(), [{"world": {"classes": []}}])

    def test_a_folder_that_cannot_be_made_is_an_error(self) -> None:
        self.configure(PROJECT / "src", phlat={"directory": "phpstan.neon/log"})
        self.assertIn("phlat cannot write phpstan.neon", json.dumps(self.analyse()[0]))

    def test_each_kind_of_difference_is_what_its_program_shows(self) -> None:
        self.configure(KINDS)
        self.analyse()
        done = subprocess.run([sys.executable, DIFFERENCES, "--phlat", PHLAT, "--list", LOG],
                              stdout=subprocess.PIPE, text=True, check=True)
        found = set(re.findall(r'^  ([-\w ]+): .*"at": "src/([-\w]+)\.php', done.stdout, re.M))
        self.assertEqual(found, {(path.stem, path.stem) for path in KINDS.glob("*.php")})


if __name__ == "__main__":
    main()
