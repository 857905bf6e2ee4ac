"""`phlat contention`: the shape of its outputs and its counters, never its speed."""

import itertools
import json
import os
import subprocess
import tempfile
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

SVG = "{http://www.w3.org/2000/svg}"
SMALL = ["--keys", "500", "--operations", "4000"]


def contention(*words: str) -> "subprocess.CompletedProcess[str]":
    """Runs on one core, so that two threads are oversubscribed on any machine."""
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    command = [os.environ.get("PHLAT", "build/phlat"), "contention", *words]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def trials(*words: str) -> Any:
    return json.loads(contention("--json", "-", *words).stdout)["trials"]


def test_one_sweep_gives_a_table_json_and_a_plot() -> None:
    with tempfile.TemporaryDirectory() as folder:
        ran = contention(*SMALL, "-j", "1,2", "--shards", "1,16", "--hits", "0,90", "--skew",
                         "0,1.5", "--json", f"{folder}/c.json", "--plot", f"{folder}/c.svg")
        assert ran.returncode == 0, ran.stderr
        found = json.loads(Path(folder, "c.json").read_text())["trials"]
        plot = ElementTree.parse(f"{folder}/c.svg")
    tables = [("mutex", 1), ("sharded", 1), ("sharded", 16)]
    assert [(t["hit_percent"], t["skew"], (t["table"], t["shards"]), t["threads"])
            for t in found] == list(itertools.product([0, 90], [0, 1.5], tables, [1, 2]))
    for trial in found:
        assert trial["oversubscribed"] == (trial["threads"] == 2)
        assert trial["operations_per_second"] > 0 and trial["median_ns"] <= trial["p99_ns"]
    rows = [line.split() for line in ran.stdout.splitlines() if "%" in line[:5]]
    assert [row[3] for row in rows] == ["1", "2*"] * 12
    assert [int(row[8]) for row in rows] == [trial["resizes"] for trial in found]
    assert len(plot.findall(f".//{SVG}polyline")) == 12
    assert len(plot.findall(f".//{SVG}path[@class='spread']")) == len(found)
    for row, trial in zip(rows, found):
        assert abs(float(row[11]) - trial["fastest"] / 1e6) < 0.01
    assert all(0 <= float(dot.attrib["cy"]) <= 200 for dot in plot.iter(f"{SVG}circle"))


def test_the_hit_ratio_decides_the_inserts_on_any_table_and_thread_count() -> None:
    inserts: dict[int, set[int]] = {}
    for trial in trials(*SMALL, "--hits", "0,75,100", "--threads", "1,7", "--skew", "1"):
        inserts.setdefault(trial["hit_percent"], set()).add(trial["inserts"])
        assert trial["threads"] > 1 or trial["lock_waits"] == 0
        assert trial["inserts"] > 0 or trial["resizes"] == 0
    assert inserts[0] == {4000} and inserts[100] == {0}
    assert len(inserts[75]) == 1 and 900 < inserts[75].pop() < 1100


def test_rounds_give_a_median_and_a_spread() -> None:
    for trial in trials(*SMALL, "--repeats=3", "--threads=1", "--shards=1"):
        assert sorted(trial["rounds"]) == [trial["slowest"], trial["operations_per_second"],
                                           trial["fastest"]]


def test_a_log_gives_a_key_for_each_operand() -> None:
    with tempfile.NamedTemporaryFile("w") as log:
        assert "no query" in contention("--log", log.name).stderr
        for number in range(50):
            print(json.dumps({"op": "refines", "a": f"{number % 9}", "b": "int"}), file=log)
        log.flush()
        found = trials("--log", log.name, "--threads=1,2", "--shards=8")
        assert [(t["inserts"], t["hit_percent"]) for t in found] == [(10, 90)] * 4
        assert trials("--log", log.name, "--operations=4")[0]["inserts"] == 3
        assert "do not apply" in contention("--log", log.name, "--hits=5").stderr


def test_growth_is_counted() -> None:
    for trial in trials("--keys=1", "--operations=70000", "--hits=0", "--skew=0", "--shards=1",
                        "--threads=2", "--repeats=1"):
        assert trial["resizes"] == 12 and trial["grace_periods"] >= 1


def test_bad_lists_are_refused_by_name() -> None:
    for option, value in [("threads", "0"), ("threads", "1.5"), ("threads", "1,,2"), ("hits", ""),
                          ("shards", "3"), ("hits", "101"), ("skew", "nan"), ("skew", "1x"),
                          ("hits", ",".join(["1"] * 12)), ("keys", "0"), ("repeats", "0")]:
        ran = contention(f"--{option}={value}")
        assert ran.returncode == 2 and f"--{option} needs" in ran.stderr, (option, value)


def test_a_file_that_cannot_be_written_does_not_lose_the_table() -> None:
    ran = contention(*SMALL, "--plot", "/nonexistent/c.svg")
    assert ran.returncode == 2 and "/nonexistent/c.svg" in ran.stderr and "mutex" in ran.stdout


if __name__ == "__main__":
    tests = [test for name, test in dict(globals()).items() if name.startswith("test_")]
    for test in tests:
        test()
    print(f"{len(tests)} passed, 0 failed")
