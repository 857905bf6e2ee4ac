"""The manual's pages on the rules: their examples, their index, and `phlat explain`."""

import re
from pathlib import Path
from typing import NamedTuple

from check_harness import ProjectTest, main

PAGES = Path("docs/checking/rules")


class Section(NamedTuple):
    page: str
    rule: str
    text: str


def sections() -> list[Section]:
    return [Section(page.stem, rule, text)
            for page in sorted(PAGES.glob("*.md")) if page.name != "README.md"
            for rule, text in re.findall(r"^## ([a-z-]+)\n(.*?)(?=^## |\Z)", page.read_text(),
                                         re.M | re.S)]


class RuleDocs(ProjectTest):
    def table(self) -> list[tuple[str, str, str]]:
        """The group, the name and the summary of each rule."""
        listing = self.phlat("explain", status=0)[0]
        return [(block.split(":")[0], rule, summary) for block in listing.split("\n\n")
                for rule, summary in re.findall(r"^  (\S+) +(.*)", block, re.M)]

    def findings(self, code: str) -> list[tuple[int, str]]:
        self.write("example.php", code.encode("utf-16" if "saved as UTF-16" in code else "utf-8"))
        options = " ".join(re.findall(r"// phlat check: (.*)", code)).split()
        return sorted({(each["line"], each["rule"])
                       for each in self.check(*options, "example.php")["findings"]})

    def test_each_rule_has_one_section_on_the_page_of_its_group(self) -> None:
        self.assertEqual(sorted((each.page, each.rule) for each in sections()),
                         sorted((group, rule) for group, rule, _ in self.table()))

    def test_the_index_is_the_table(self) -> None:
        rows = re.findall(r"^\| \[.*", (PAGES / "README.md").read_text(), re.M)
        self.assertEqual(rows, [f"| [`{rule}`]({group}.md#{rule}) | {summary} |"
                                for group, rule, summary in self.table()])

    def test_each_rule_that_judges_has_counterparts_in_other_tools(self) -> None:
        source = Path("src/check/rules/ignores/foreign_names.c").read_text()
        named = ",".join(re.findall(r'^    \{"([a-z,-]+)",', source, re.M)).split(",")
        self.assertEqual(set(named) - {"unreadable-docblock"},
                         {rule for group, rule, _ in self.table()
                          if group not in ("reading", "probes")})

    def test_each_example_breaks_its_rule_alone_and_its_fix_is_clean(self) -> None:
        for section in sections():
            with self.subTest(section.rule):
                broken, fixed = re.findall(r"^```php\n(.*?)^```", section.text, re.M | re.S)
                marked = [(number, section.rule)
                          for number, line in enumerate(broken.split("\n"), 1)
                          if line.endswith("// reported")]
                self.assertTrue(marked)
                self.assertEqual(self.findings(broken), marked)
                self.assertEqual(self.findings(fixed), [])

    def test_explain_shows_the_whole_section_and_no_other(self) -> None:
        for section in sections():
            head, shown = self.phlat("explain", section.rule, status=0)[0].split("\n", 1)
            state = "off" if section.page == "strict" else "on"
            self.assertEqual(head, f"{section.rule} (group {section.page}, {state} by default)")
            plain = re.sub(r"```\w*|\[([^][]*)\]\([^)]*\.md[^)]*\)", r"\1", section.text)
            self.assertEqual(shown.split(), plain.split())

    def test_explain_lists_a_group_and_suggests_a_name(self) -> None:
        self.assertEqual(re.findall(r"^ *([a-z-]+)", self.phlat("explain", "probes", status=0)[0],
                                    re.M), ["probes", "dump-type", "assert-type"])
        self.assertIn("did you mean 'return-type'?",
                      self.phlat("explain", "ReturnType", status=2)[1])


if __name__ == "__main__":
    main()
