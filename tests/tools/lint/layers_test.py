"""The check of folders, on small trees that keep its rules and that break each of them."""
import subprocess
from pathlib import Path

from command_case import ROOT, Case, main


class Layers(Case):
    def add(self, name: str, *headers: str, code: str = "") -> None:
        for path in (name, *(f"src/{header}" for header in headers)):
            Path(path).parent.mkdir(parents=True, exist_ok=True)
            Path(path).touch()
        Path(name).write_text("".join(f'#include "{header}"\n' for header in headers) + code)

    def compile(self, name: str, code: str) -> str:
        self.add(name, code=code)
        made = Path("build", name).with_suffix(".o")
        made.parent.mkdir(parents=True, exist_ok=True)
        subprocess.run(["cc", "-c", name, "-o", made], check=True)
        return str(made)

    def faults(self, *objects: str) -> str:
        done = subprocess.run([ROOT / "tools/lint/layers.py", *objects], capture_output=True,
                              text=True)
        self.assertEqual(done.returncode, 1 if done.stderr else 0)
        return done.stderr

    def test_one_direction_passes(self) -> None:
        self.add("tools/cli/main.c", "check/rules/a.h", "core/base/a.h")
        self.add("src/check/rules/a.c", "check/rules/a.h", "check/flow/a.h", "core/base/a.h")
        self.assertEqual(self.faults(), "")

    def test_a_cycle_names_both_includes_even_within_a_nest(self) -> None:
        self.add("src/check/rules/all.c", "check/rules/symbols/a.h")
        self.add("src/check/rules/symbols/a.c", "core/base/a.h", "check/rules/rule.h")
        self.assertEqual(self.faults(), (
            "layers: a cycle, src/check/rules -> src/check/rules/symbols -> src/check/rules:\n"
            "    src/check/rules/all.c:1 includes src/check/rules/symbols/a.h\n"
            "    src/check/rules/symbols/a.c:2 includes src/check/rules/rule.h\n"))

    def test_a_longer_cycle_with_a_relative_include(self) -> None:
        self.add("src/io/a/x.h", "io/b/y.h")
        self.add("src/io/b/x.c", "io/c/y.h")
        self.add("src/io/c/x.c", code='#include "../a/x.h"\n')
        self.assertIn("src/io/a -> src/io/b -> src/io/c -> src/io/a:", self.faults())

    def test_a_lower_layer_may_not_use_a_higher(self) -> None:
        self.add("src/batch/engine/a.c", "check/flow/a.h")
        self.assertIn("src/batch may not use src/check", self.faults())

    def test_every_folder_is_in_a_layer(self) -> None:
        self.add("src/misc/a.c", "core/base/a.h")
        self.assertIn("src/misc is in no layer", self.faults())

    def test_a_call_with_no_include(self) -> None:
        objects = [self.compile("src/io/a/x.c", "int g(void); int f(void) { return g(); }"),
                   self.compile("src/io/b/x.c", "int f(void); int g(void) { return f(); }")]
        self.assertEqual(self.faults(), "")
        self.assertIn("src/io/b/x.c needs f from src/io/a/x.c", self.faults(*objects))

    def test_the_recursion_goes_through_its_header_alone(self) -> None:
        self.add("src/core/generics/expand_type.h", code="int allowed(void);\n")
        self.add("src/core/generics/a.c", "core/lattice/lattice.h")
        self.add("src/core/lattice/a.c", "core/generics/expand_type.h")
        both = self.compile("src/core/generics/b.c", "void allowed(void) {} void other(void) {}")
        for name, passes in (("allowed", True), ("other", False)):
            call = self.compile("src/core/lattice/b.c", f"void {name}(); void f() {{ {name}(); }}")
            self.assertEqual(self.faults(both, call) == "", passes)
        self.add("src/core/lattice/a.c", "core/generics/expand.h")
        self.assertIn("a cycle", self.faults())


if __name__ == "__main__":
    main()
