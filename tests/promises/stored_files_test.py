"""What a release stored opens whole. tests/fixtures/v*/ has a file of each format and version."""
import json
from pathlib import Path

from command_case import ROOT, Case, main, records

FIXTURES = ROOT / "tests/fixtures"
RELEASED = FIXTURES / "v1/packed"


class StoredFiles(Case):
    def each(self, pattern: str) -> list[Path]:
        found = sorted(FIXTURES.glob(f"v*/**/{pattern}"))
        self.assertTrue(found, pattern)
        return found

    def test_a_packed_file_has_all_its_records(self) -> None:
        for path in self.each("*.pack"):
            same = path.with_name("results.jsonl" if path.stem == "shard" else f"{path.stem}.jsonl")
            self.assertEqual(self.phlat("dump", path).stdout, same.read_bytes(), path)

    def test_logs_results_shards_and_caches_are_still_of_use(self) -> None:
        log = RELEASED / "log.pack"
        self.phlat("replay", log, "--expect", RELEASED / "results.pack")
        merged = self.phlat("merge", RELEASED / "shard.pack", "--report=report", status=1)
        self.assertEqual(merged.stdout, (RELEASED / "results.jsonl").read_bytes())
        cold = self.phlat("run", log, status=1).stdout
        self.assertEqual(self.phlat("run", log.with_suffix(".jsonl"), status=1).stdout, cold)
        warm = self.phlat("run", log, "--cache", RELEASED / "cache.pack", status=1)
        self.assertEqual(warm.stdout, cold)

    def test_a_world_has_all_its_classes_in_either_form(self) -> None:
        for path in self.each("world.msgpack"):
            written = json.loads(path.with_suffix(".json").read_text())
            self.assertEqual(records(self.phlat("dump", path).stdout),
                             records(self.phlat("dump", path.with_suffix(".json")).stdout))
            for each in written["classes"]:
                self.assertIn(json.dumps(each["name"]).encode(), self.phlat("dump", path).stdout)

    def test_a_baseline_has_all_its_entries(self) -> None:
        Path("clean.php").write_text("<?php")
        for path in self.each("baseline.json"):
            done = self.phlat("check", ".", "--baseline", path, "--format", "json")
            self.assertEqual(json.loads(done.stdout)["summary"]["baseline_fixed"],
                             len(json.loads(path.read_text())["entries"]))


if __name__ == "__main__":
    main()
