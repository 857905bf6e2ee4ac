"""msgpack as clients use it: a query at a time, and as PHP writes arrays held by reference."""
import select
import subprocess
from pathlib import Path
from typing import Any, Iterator

import msgpack
from command_case import PHLAT, Case, main, query, records

ASKED = query("refines", "B", "A")


def referenced(*items: object) -> dict[int | None, object]:
    return {None: 1, **dict(enumerate(items))}


def repeat(number: int) -> dict[int | None, int]:
    return {None: 2, 0: number}


class Conversation(Case):
    def converse(self, form: str) -> Iterator[Any]:
        """What comes back, while the input stays open and the next query waits for an answer."""
        with subprocess.Popen([PHLAT, "run", "-q", "-", "--format", form], bufsize=0,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
            assert child.stdin and child.stdout
            unpacker = msgpack.Unpacker()
            for number in range(3):
                child.stdin.write(msgpack.packb(query("refines", str(number), "1", id=number)))
                answer = None
                while not answer:
                    self.assertTrue(select.select([child.stdout], [], [], 60)[0])
                    unpacker.feed(child.stdout.read(4096))
                    for item in unpacker:
                        if isinstance(item, dict) or item[5]["block"] == "rows":
                            answer = item
                yield answer
            child.communicate()
            self.assertEqual(child.returncode, 0)

    def test_in_maps(self) -> None:
        self.assertEqual(list(self.converse("msgpack-maps")),
                         [{"id": number, "result": number == 1} for number in range(3)])

    def test_in_packed_blocks(self) -> None:
        self.assertEqual([(block[3], block[5]["answer"]) for block in self.converse("msgpack")],
                         [(0, b"\1"), (1, b"\2"), (2, b"\1")])


class PhpReferences(Case):
    def test_in_a_record_and_in_a_world_file(self) -> None:
        def world(parents: int) -> object:
            return {"classes": referenced({None: 1, "name": "C", "parents": referenced("A")},
                                          {"name": "B", "parents": repeat(parents)})}

        Path("world").write_bytes(msgpack.packb(world(4)))
        ways: list[tuple[list[object], list[str]]] = [([{"world": world(5)}, ASKED], []),
                                                      ([ASKED], ["--world=world"])]
        for log, options in ways:
            done = self.phlat("run", "-", *options, given=b"".join(map(msgpack.packb, log)))
            self.assertEqual(records(done.stdout), [{"result": True}])

    def test_what_cannot_be_followed_is_an_error(self) -> None:
        doubling = [["x"]] + [[repeat(number), repeat(number)] for number in range(3, 30)]
        for log, cause in [(ASKED | {"id": repeat(1)}, "one that holds it"),
                           (ASKED | {"id": repeat(9)}, "to no array"),
                           (ASKED | {"id": doubling}, "too much data"),
                           ([ASKED | {"x": referenced(1), "id": repeat(3)}], "by itself")]:
            done = self.phlat("run", "-", given=msgpack.packb(log), status=1)
            self.assertIn(cause, records(done.stdout)[0]["error"])


if __name__ == "__main__":
    main()
