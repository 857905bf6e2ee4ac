"""Usage: run.py FUZZER FOLDER SECONDS

Runs a fuzzer on the corpus in FOLDER until it has had that much CPU time, however busy the machine
is. Its log is FOLDER.log, and an input that fails is kept beside that.
"""
import re
import resource
import subprocess
import sys
from pathlib import Path

from seeds import HERE, LONGEST_INPUT, write_seeds


def cpu_seconds() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def main(fuzzer: Path, folder: Path, seconds: int) -> int:
    write_seeds(fuzzer.name, folder)
    log, start, inputs = Path(f"{folder}.log"), cpu_seconds(), 0
    words = HERE / ("php.dict" if fuzzer.name in ("php", "check") else "tokens.dict")
    while (left := seconds - (cpu_seconds() - start)) > 0:
        with log.open("wb") as out:
            status = subprocess.run(
                [fuzzer, folder, f"-dict={words}", f"-artifact_prefix={folder}-", "-timeout=30",
                 f"-max_total_time={int(left) + 10}", f"-max_len={LONGEST_INPUT}"],
                stdout=out, stderr=out, check=False).returncode
        lines = log.read_text(errors="replace").splitlines()
        done = re.match(r"Done (\d+) runs", lines[-1])
        if status != 0 or not done:
            print(*lines[-60:], sep="\n")
            return 1
        inputs += int(done[1])
    print(f"{fuzzer.name}: {inputs:,} inputs in {cpu_seconds() - start:.0f} s of CPU time")
    return 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), Path(sys.argv[2]), int(sys.argv[3])))
