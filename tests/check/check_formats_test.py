"""What `phlat check` writes, in each format."""

import json
import os
import pty
import re
import subprocess
import urllib.parse
from xml.etree import ElementTree

from check_harness import CART, HOSTILE, PHLAT, ProjectTest, main

FORMATS = ("text", "summary", "json", "sarif", "github", "gitlab", "checkstyle")
TAKES_ARRAY = b"<?php function f(array $a): void {}\n"


class Formats(ProjectTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("src/Cart.php", CART)

    def output(self, name: str) -> str:
        return self.phlat("check", "--format", name, "src", status=1)[0]

    def test_json_has_place_types_and_witness(self) -> None:
        result = self.check("src")
        keys = ("file", "line", "column", "end_column", "severity", "rule", "php_refuses")
        self.assertEqual([tuple(each[key] for key in keys) for each in result["findings"]], [
            ("src/Cart.php", 5, 9, 12, "error", "argument-type", True),
            ("src/Cart.php", 6, 9, 15, "warning", "argument-type", False),
            ("src/Cart.php", 7, 9, 13, "note", "argument-type", False)])
        warning = result["findings"][1]
        self.assertEqual(set(warning["given"].split("|")), {"int", "null"})
        self.assertEqual((warning["expected"], warning["witness"]), ("int", "null"))
        summary = result["summary"]
        self.assertEqual([summary[key] for key in ("errors", "warnings", "notes", "files")],
                         [1, 1, 1, 1])

    def test_text_points_at_the_source(self) -> None:
        self.assertRegex(self.output("text"), re.escape("src/Cart.php:6:9: warning: ") + ".*" +
                         re.escape(" [argument-type]\n"
                                   "      6 | add($maybe);\n"
                                   "        |     ^~~~~~\n"
                                   "        = for example null\n"))

    def test_summary_counts_by_rule(self) -> None:
        self.assertEqual(self.output("summary").split(),
                         ["rule", "errors", "warnings", "notes", "argument-type", "1", "1", "1"])

    def test_totals_count_unknown_sites(self) -> None:
        self.write("one.php", "<?php function f(int $n) {}\nf(1);\nf($GLOBALS['n']);\n")
        self.assertEqual(self.phlat("check", "one.php", status=0),
                         ("", "0 errors, 0 warnings, 0 notes in 1 file; "
                              "1 site checked, 1 unknown\n"))

    def test_colour_is_for_terminals(self) -> None:
        for refusal, coloured in (("", True), ("1", False)):
            screen, terminal = pty.openpty()
            subprocess.run([PHLAT, "check", "-q", "src"], cwd=self.root, stdout=terminal,
                           env=os.environ | {"TERM": "xterm", "NO_COLOR": refusal})
            self.assertEqual(b"\x1b[1;31merror" in os.read(screen, 4096), coloured)
            os.close(screen)
            os.close(terminal)
        self.assertNotIn("\x1b", self.output("text"))

    def test_sarif(self) -> None:
        run = json.loads(self.output("sarif"))["runs"][0]
        self.assertEqual([each["level"] for each in run["results"]], ["error", "warning", "note"])
        first = run["results"][0]
        self.assertEqual(run["tool"]["driver"]["rules"][first["ruleIndex"]]["id"], first["ruleId"])
        self.assertEqual(first["locations"][0]["physicalLocation"], {
            "artifactLocation": {"uri": "src/Cart.php", "uriBaseId": "%SRCROOT%"},
            "region": {"startLine": 5, "startColumn": 9, "endLine": 5, "endColumn": 12}})

    def test_sarif_describes_each_rule_as_github_requires(self) -> None:
        rules = json.loads(self.output("sarif"))["runs"][0]["tool"]["driver"]["rules"]
        for rule in rules:
            for key in ("shortDescription", "fullDescription"):
                self.assertRegex(rule[key]["text"], r"\A.{10,1024}\Z", rule["id"])
            self.assertTrue(rule["help"]["text"] and rule["help"]["markdown"], rule["id"])
        [syntax] = [rule["help"] for rule in rules if rule["id"] == "syntax"]
        self.assertIn("\n    $total = 1 + 2;\n", syntax["text"])
        self.assertIn("```php\n", syntax["markdown"])

    def test_sarif_has_the_fingerprint_that_github_reads(self) -> None:
        def prints() -> list[str]:
            return [each["partialFingerprints"]["primaryLocationLineHash"]
                    for each in json.loads(self.output("sarif"))["runs"][0]["results"]]
        before = prints()
        self.write("src/Cart.php", CART.replace("<?php", "<?php\n\n"))
        self.assertEqual((prints(), len(set(before))), (before, 3))

    def test_sarif_doubles_braces(self) -> None:
        self.write("src/Cart.php", "<?php strlen(['b' => '{0}']);")
        [result] = json.loads(self.output("sarif"))["runs"][0]["results"]
        self.assertIn("array{{b: '{{0}}'}}", result["message"]["text"])

    def test_github(self) -> None:
        self.assertEqual([line.split("::")[1] for line in self.output("github").splitlines()], [
            f"{level} file=src/Cart.php,line={line},col=9,endColumn={end},title=argument-type"
            for level, line, end in (("error", 5, 12), ("warning", 6, 15), ("notice", 7, 13))])

    def test_gitlab_fingerprints_are_unique_and_survive_moves(self) -> None:
        code = CART + "add([1]);\nadd([1]);\n"
        self.write("src/Cart.php", code)
        before = json.loads(self.output("gitlab"))
        self.assertEqual([each["severity"] for each in before[:3]], ["major", "minor", "info"])
        self.assertEqual(before[0]["location"], {"path": "src/Cart.php", "lines": {"begin": 5}})
        for each in before:
            self.assertEqual(set(each), {"description", "check_name", "fingerprint", "severity",
                                         "location"})
        prints = [each["fingerprint"] for each in before]
        self.assertEqual(len(set(prints)), 5)
        self.write("src/Cart.php", code.replace("\n", "\n\n\t"))
        self.assertEqual([e["fingerprint"] for e in json.loads(self.output("gitlab"))], prints)

    def test_checkstyle(self) -> None:
        self.write("src/More.php", "<?php add([]);")
        files = ElementTree.fromstring(self.output("checkstyle"))
        self.assertEqual(
            [(file.get("name"), [(each.get("line"), each.get("severity")) for each in file])
             for file in files],
            [("src/Cart.php", [("5", "error"), ("6", "warning"), ("7", "info")]),
             ("src/More.php", [("1", "error")])])

    def test_no_findings_is_a_whole_document(self) -> None:
        self.write("src/Cart.php", "<?php\n")
        said = {name: self.phlat("check", "--format", name, "src", status=0)[0] for name in FORMATS}
        self.assertEqual(json.loads(said["json"])["findings"], [])
        self.assertEqual(json.loads(said["sarif"])["runs"][0]["results"], [])
        self.assertEqual(json.loads(said["gitlab"]), [])
        self.assertEqual(len(ElementTree.fromstring(said["checkstyle"])), 0)
        self.assertEqual(said["text"] + said["github"], "")

    def test_any_bytes_stay_text(self) -> None:
        name = b"src/a <&\"> %41,:\n\x1b\xe9.php"
        literal = b"'" + HOSTILE.replace(b"\x00", b"") + b"'"
        self.write("src/Cart.php", "<?php\n")
        self.write(os.fsdecode(name), TAKES_ARRAY + b"f(" + literal + b");")
        said = {each: self.output(each) for each in FORMATS}
        for each, output in said.items():
            self.assertNotRegex(output, "[\x00-\x09\x0b-\x1f\x7f-\x9f\u202e\uffff]", each)
        self.assertIn(r"\x1B[2J \x07\x7F \u{9B} \u{202E} \u{FFFF} \xE9 \xED\xA0\x80", said["text"])

        message = json.loads(said["json"])["findings"][0]["message"]
        self.assertIn("</script>", message)
        self.assertIn(message, json.loads(said["gitlab"])[0]["description"])
        place = json.loads(said["sarif"])["runs"][0]["results"][0]["locations"][0]
        uri = place["physicalLocation"]["artifactLocation"]["uri"]
        self.assertEqual(urllib.parse.unquote_to_bytes(uri), name)
        file = ElementTree.fromstring(said["checkstyle"])[0]
        self.assertEqual(file.get("name"), r'src/a <&"> %41,:\x0A\x1B\xE9.php')
        self.assertIn(message, file[0].get("message", ""))
        [command] = said["github"].splitlines()
        self.assertIn(r'file=src/a <&"> %2541%2C%3A\x0A\x1B\xE9.php,line=2,', command)
        self.assertIn(message, urllib.parse.unquote(command.split("::", 2)[2]))

    def test_columns_count_characters_and_the_caret_counts_cells(self) -> None:
        self.write("src/Cart.php", TAKES_ARRAY + "\t/* 日本é */\tf('語');\r\n".encode())
        self.assertEqual(self.column("column", "src"), [14])
        self.assertIn("      2 | /* 日本é */    f('語');\n"
                      "        |                  ^~~~\n", self.output("text"))

    def test_a_byte_order_mark_is_no_column(self) -> None:
        self.write("src/Cart.php", b"\xef\xbb\xbf<?php strlen([]);")
        self.assertIn("      1 | <?php strlen([]);\n"
                      "        |              ^~\n", self.output("text"))

    def test_lines_may_end_in_a_lone_carriage_return(self) -> None:
        self.write("src/Cart.php", CART.replace("\n", "\r"))
        self.assertIn("      6 | add($maybe);\n", self.output("text"))

    def test_a_long_line_is_cut_between_characters(self) -> None:
        padding = ("/*" + "é" * 5000 + "*/").encode()
        self.write("src/Cart.php", TAKES_ARRAY + padding + b" f(1); " + padding)
        self.assertEqual(self.column("column", "src"), [5008])
        self.assertRegex(self.output("text"), r"\| \.\.\.é{50,60}\*/ f\(1\); /\*é{50,60}\.\.\.\n")

    def test_the_page_holds_source_text_only_as_data(self) -> None:
        self.write("src/More.php", b"<?php add([]); /*" + HOSTILE.replace(b"\x00", b"") + b"*/")
        self.phlat("check", "--report", "report.html", "src", status=1)
        page = (self.root / "report.html").read_text()
        self.assertNotRegex(page, r"<img|<!--|https?:")
        rows = json.loads(page.split('type="application/json">')[1].split("</script>")[0])["rows"]
        self.assertEqual([row[2] for row in rows], [["src/Cart.php:5:9"], ["src/Cart.php:6:9"],
                                                    ["src/Cart.php:7:9"], ["src/More.php:1:11"]])
        self.assertIn("</script><img src=x", rows[3][-1])


if __name__ == "__main__":
    main()
