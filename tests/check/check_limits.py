"""`phlat check` on PHP that is hostile but ordinary, at one and at ten times the size.

Each file is checked beside a small one with one fault, which must still be found, under a cap on
time and on memory. The larger may take at most thirty times as long; the table says where a note
named a limit. It is apart from `make test`, since it reads a clock. Arguments pick cases by name.
"""
import json
import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Callable

PHLAT = os.path.abspath(os.environ.get("PHLAT", "build/phlat"))
CPU_SECONDS = 20
MEMORY = "1G"
TOO_SHORT_TO_TIME = 0.03
BYSTANDER = "<?php function bystander(int $n): void {} bystander([]);"


def each(count: int, form: str, between: str = "\n") -> str:
    """`form` for each number: @ is the number, and ~ the next."""
    return between.join(form.replace("@", str(n)).replace("~", str(n + 1)) for n in range(count))


def body(code: str) -> str:
    return f"function f(int $n, string $s, array $a, $x) {{\n{code}\n}}"


def enum(count: int) -> str:
    return f"enum E {{ {each(count, 'case C@;')} }}\n"


def nest(count: int, opening: str, core: str, closing: str) -> str:
    return each(count, opening) + core + closing * count


CASES: dict[str, tuple[int, Callable[[int], str]]] = {
    "a table in a constant": (5000, lambda n: "const T = [%s]; echo T['k1'][0];"
                              % each(n, "'k@' => [@, 'v@'],")),
    "a table in a function": (5000, lambda n: body("return [%s];" % each(n, "'k@' => [@, $s],"))),
    "writes to one array": (2000, lambda n: body("$t = [];" + each(n, "$t['k@'] = @;"))),
    "appends": (2000, lambda n: body("$t = [];" + each(n, "$t[] = 'v@';"))),
    "optional writes": (1000, lambda n: body("$t = [];" + each(n, "if (rand()) $t['k@'] = @;"))),
    "locals and branches": (2000, lambda n: body(each(n, "if (rand()) { $v@ = @; }"))),
    "elseif on an int": (1000, lambda n: body(
        "if ($n === -9) {}" + each(n, "elseif ($n === @0) { $r = 'r@'; }"))),
    "elseif on an enum": (500, lambda n: enum(n) + "function f(E $e) { if (rand()) {} %s }"
                          % each(n, "elseif ($e === E::C@) { $r = $e; }")),
    "elseif on classes": (300, lambda n: each(n, "class K@ {}") + body(
        "if (rand()) {}" + each(n, "elseif ($x instanceof K@) { $r = $x; }"))),
    "match on an enum": (1000, lambda n: enum(n) + "function f(E $e) { return match ($e) { %s }; }"
                         % each(n, "E::C@ => 's@',")),
    "switch on a string": (1000, lambda n: body(
        "switch ($s) { %s }" % each(n, "case 's@': $r = [@]; break;"))),
    "a chain of ->": (300, lambda n: "class B { function m(): static { return $this; } }"
                      + "(new B)" + "->m()" * n + ";"),
    "a chain of ?->": (300, lambda n: "class B { public ?B $p; }"
                       + "function f(?B $b) { return $b%s; }" % ("?->p" * n)),
    "a chain of []": (300, lambda n: body(f"$a{'[0]' * n} = 1; return isset($x{'[0]' * n});")),
    "a chain of .": (300, lambda n: body("return $s" + each(n, " . 'p@'") + ";")),
    "a chain of &&": (300, lambda n: body("if ($n" + each(n, " && $a[@] !== @") + ") {}")),
    "a chain of ??": (300, lambda n: body("return " + each(n, "$a[@] ?? ") + "1;")),
    "nested loops": (30, lambda n: body("$t = 0;" + nest(
        n, "for ($i@ = 0; $i@ < $n; $i@++) {", "$t++; $l[] = $t;", "}"))),
    "nested closures": (30, lambda n: body(nest(
        n, "array_map(function ($v@) use (&$a) { foreach ($a as $k) { $a[] = ", "1", "; } }, $a)")
        + ";")),
    "nested finally": (30, lambda n: body(nest(n, "try { $n = f(@); } finally {", "$n++;", "}"))),
    "brackets past the cap": (2000, lambda n: body("return " + "[" * n + "]" * n + ";")),
    "a type that deepens": (1000, lambda n: body("$t = 1;" + "$t = [$t, $t];" * n)),
    "references": (1000, lambda n: body(each(n, "$v@ = &$v~; $v@ = @;"))),
    "includes": (1000, lambda n: each(n, "$v@ = 'v'; include 'f@.php';")),
    "properties": (1000, lambda n: "class P { %s function set() { %s } }" % (
        each(n, "private $p@;"), each(n, "$this->p@ = $this->p~ ?? @;"))),
    "a chain of classes": (1000, lambda n: each(n, "class C@ extends C~ { function m@() {} }")),
    "a cycle of classes": (1000, lambda n: each(n, "class C@ extends C~ {}")
                           + f"class C{n} extends C0 {{}} (new C0)->m();"),
    "a cycle of traits": (300, lambda n: each(n, "trait T@ { use T~; function m@() {} }")
                          + f"trait T{n} {{ use T0; }} class U {{ use T0; }}"),
    "a cycle of constants": (1000, lambda n: "class K { %s const A%d = self::A0; }" % (
        each(n, "const A@ = self::A~ + self::A~;"), n)),
    "a cycle of mixins": (300, lambda n: each(n, "/**\n * &mixin M~\n * &mixin M0\n */ class M@ {}")
                          .replace("&", "@") + "(new M0)->m();"),
    "undeclared results": (1000, lambda n: each(n, "function u@($v) { return [u~($v), u~(1)]; }")),
    "templates without end": (100, lambda n: """
        /** @template T */ class G { /** @return G<G<array{T, T}>> */ function up() {} }
        /** @param G<int> $g */ function f(G $g) { while (rand()) $g = $g->up(); return $g%s; }"""
                              % ("->up()" * n)),
    "misspelt names": (500, lambda n: each(n, "class Known@ {} new Knwn@;")),
    "namespaces": (1000, lambda n: each(n, "namespace N@; function f() { return 1; }")),
}


def limit_time() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))


def measure(code: str) -> tuple[float, int, bool, str]:
    """CPU seconds, peak MB, whether a limit was named, and what is wrong, if anything."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "hostile.php").write_text("<?php\n" + code)
        Path(folder, "bystander.php").write_text(BYSTANDER)
        child = subprocess.Popen([PHLAT, "check", "-q", "-j1", "--max-memory", MEMORY, "--format",
                                  "json", "-o", "out.json", "."], cwd=folder, preexec_fn=limit_time)
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        seconds, peak = usage.ru_utime + usage.ru_stime, usage.ru_maxrss // 1024
        if child.returncode != 1:
            return seconds, peak, False, f"status {child.returncode}"
        findings = json.loads(Path(folder, "out.json").read_text())["findings"]
    named = any(f["severity"] == "note" and f["rule"] in ("limit", "syntax") for f in findings)
    if any(f["severity"] == "error" and f["rule"] == "syntax" for f in findings):
        return seconds, peak, named, "the case is not PHP"
    found = any(f["file"] == "bystander.php" for f in findings)
    return seconds, peak, named, "" if found else "the other file's fault was lost"


def main() -> int:
    names = [name for name in CASES if any(word in name for word in sys.argv[1:] or [""])]
    failed = 0
    for name in names:
        size, make = CASES[name]
        small, _, _, small_fault = measure(make(size))
        large, peak, named, fault = measure(make(size * 10))
        if large > 30 * max(small, TOO_SHORT_TO_TIME):
            fault = fault or "the time grows faster than the file"
        fault = small_fault or fault
        failed += bool(fault)
        print(f"{name:24} {small:5.2f} s {large:5.2f} s {peak:5} MB  {'limit' if named else '':5}"
              f"  {fault}", flush=True)
    print(f"{len(names) - failed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
