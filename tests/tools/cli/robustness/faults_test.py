"""A full disk, a closed pipe, a signal or a cut file leaves no half-written file and loses none."""
import os
import signal
import subprocess
import time
from pathlib import Path

from command_case import PHLAT, lines as json_lines, main
from harness import PATIENCE, Case

EARLIER = b"an earlier file\n"
COUNT = 12000
LOG = json_lines({"op": "join", "a": str(n), "b": f"'{n * 7919}'", "id": n} for n in range(COUNT))
SMALL_FILES = ["prlimit", "--fsize=500"]

# Each reads a log from standard input, and writes the file that its last word names.
WRITERS = [["run", "-", "-o", "out.jsonl"], ["run", "-", "-o", "out.msgpack"],
           ["run", "-", "-o", "out.jsonl.zst"], ["pack", "-", "-o", "out.msgpack"],
           ["run", "-", "-o", "/dev/null", "--report", "out.html"],
           ["warm", "-", "-o", "out.cache"]]


def incompressible_log() -> bytes:
    """Longer than a pipe holds, so the command has opened its files once this is written."""
    return json_lines({"op": "widen", "a": "1", "id": os.urandom(200).hex()} for _ in range(5000))


def bytes_written(process: "subprocess.Popen[bytes]") -> int:
    """The size of the largest regular file that the process has open for writing."""
    links = Path(f"/proc/{process.pid}/fd").iterdir()
    return max((link.stat().st_size for link in links
                if link.lstat().st_mode & 0o200 and link.is_file()), default=0)


class Faults(Case):
    def assert_untouched(self, name: str) -> None:
        self.assertEqual(os.listdir(self.folder), [name])
        self.assertEqual((self.folder / name).read_bytes(), EARLIER)
        (self.folder / name).unlink()

    def test_a_limit_on_file_size(self) -> None:
        for words in WRITERS:
            with self.subTest(words):
                name = self.save(words[-1], EARLIER)
                run = self.phlat(*words, feed=LOG, within=SMALL_FILES)
                self.assert_status(run, 2, f"{name}: cannot write: File too large")
                self.assert_untouched(name)

    def test_a_full_disk(self) -> None:
        mount = 'mount -t tmpfs -o size=8k none "$PWD" && cd "$PWD"'
        private = ["unshare", "--map-root-user", "--mount", "sh", "-c"]
        if self.phlat(within=[*private, mount]).returncode != 0:
            self.skipTest("this system allows no private mount")
        for words in WRITERS:
            with self.subTest(words):
                name = words[-1]
                script = f'{mount} && echo old >{name} && "$0" "$@"; s=$?; ls -A; cat *; exit $s'
                run = self.phlat(*words, feed=LOG, within=[*private, script])
                self.assert_status(run, 2, f"{name}: cannot write: No space left on device")
                self.assertEqual(run.stdout.decode(), f"{name}\nold\n")

    def test_a_full_standard_output(self) -> None:
        for words in (["run", "-"], ["dump", "-"], ["ask", "canonical", "int"]):
            with self.subTest(words):
                run = self.phlat(*words, feed=LOG, within=["sh", "-c", '"$0" "$@" >/dev/full'])
                self.assert_status(run, 2, "No space left on device")

    def test_a_closed_pipe_ends_an_endless_run(self) -> None:
        name = self.save("report.txt", EARLIER)
        script = """yes '{"op":"canonical","a":"int"}' | "$0" "$@" | head -n 1
                    exit "${PIPESTATUS[1]}" """
        run = self.phlat("run", "-", "--report", name, within=["bash", "-c", script])
        self.assertEqual((run.returncode, run.stdout), (2, b'{"result":"int"}\n'))
        self.assert_untouched(name)

    def test_a_signal_during_a_write(self) -> None:
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGKILL):
            for words in WRITERS[:4]:
                with self.subTest(words, signal=number):
                    name = self.save(words[-1], EARLIER)
                    self.assertEqual(self.interrupt(words, number), -number)
                    self.assert_untouched(name)

    def interrupt(self, words: list[str], number: int) -> int:
        """Feeds the command until part of its file is written, then signals it."""
        with subprocess.Popen(["env", "--default-signal", PHLAT, *words], cwd=self.folder,
                              bufsize=0, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL,
                              stderr=subprocess.DEVNULL) as process:
            assert process.stdin
            deadline = time.monotonic() + PATIENCE
            process.stdin.write(incompressible_log())
            while bytes_written(process) == 0:
                self.assertLess(time.monotonic(), deadline, "nothing was written")
                process.stdin.write(incompressible_log())
            process.send_signal(number)
            return process.wait(PATIENCE)

    def test_a_cut_or_damaged_log_is_never_misread(self) -> None:
        expected = self.phlat("run", "-", feed=LOG).stdout.splitlines()
        for name in ("log.msgpack", "log.msgpack.zst"):
            self.assert_status(self.phlat("pack", "-", "-o", name, feed=LOG), 0)
            whole = (self.folder / name).read_bytes()
            for at in (len(whole) // 3, len(whole) * 9 // 10, len(whole) - 1):
                flipped = whole[:at] + bytes([whole[at] ^ 4]) + whole[at + 1:]
                for damage, content in (("cut", whole[:at]), ("flipped", flipped)):
                    with self.subTest(name, at=at, damage=damage):
                        run = self.phlat("run", self.save("hurt", content))
                        self.assertIn(run.returncode, (1, 2))
                        self.assertIn(b"phlat: hurt", run.stderr)
                        pairs = zip(run.stdout.splitlines(), expected)
                        right = [got == wanted for got, wanted in pairs if b'"error"' not in got]
                        self.assertTrue(all(right))
                        self.assertTrue(at < len(whole) // 2 or right, "no block was answered")


if __name__ == "__main__":
    main()
