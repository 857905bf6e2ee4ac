#!/usr/bin/python3
"""The report page in headless Chromium. If SCREENSHOTS names a folder, each test leaves one."""

import json
import os
import time
from typing import Any

from selenium import webdriver
from selenium.webdriver.chrome.service import Service

from check_harness import CART, HOSTILE, ProjectTest, main


class Page(ProjectTest):
    browser: Any  # Selenium has few annotations.

    @classmethod
    def setUpClass(cls) -> None:
        options: Any = webdriver.ChromeOptions()
        for flag in ("--headless", "--window-size=1300,1000", "--disable-background-networking",
                     "--host-resolver-rules=MAP * ~NOTFOUND"):
            options.add_argument(flag)
        if os.geteuid() == 0:
            options.add_argument("--no-sandbox")  # Chromium does not start as root without it.
        cls.browser = webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options)
        cls.addClassCleanup(cls.browser.quit)

    def tearDown(self) -> None:
        if folder := os.environ.get("SCREENSHOTS"):
            self.browser.save_screenshot(f"{folder}/{self.id().split('.')[-1]}.png")
        self.assertEqual(self.browser.get_log("browser"), [])

    def show(self, *words: str) -> None:
        self.phlat(*words, "--report", "report.html", "-o", "output", status=0)
        self.browser.get((self.root / "report.html").as_uri())

    def show_check(self) -> None:
        self.show("check", "--fail-on=never", ".")

    def texts(self, selector: str) -> list[str]:
        script = "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)"
        return list(self.browser.execute_script(script, selector))

    def bars(self, chart: str) -> dict[str, str]:
        return dict(zip(self.texts(f"#{chart} .label"), self.texts(f"#{chart} .number")))

    def click(self, selector: str, text: str) -> None:
        index = self.texts(selector).index(text)
        self.browser.find_elements("css selector", selector)[index].click()

    def search(self, words: str) -> None:
        self.browser.find_element("id", "search").send_keys(words)

    def places(self) -> list[str]:
        return self.texts("td.place > div > :first-child")

    def write_shop(self) -> None:
        self.write("src/cart/Cart.php", CART)
        self.write("src/pay/Card.php", "<?php\nfunction pin(): int { return []; }\nadd(null);\n")
        self.write("bin/run.php", "<?php\nadd(new stdClass());\n")

    def test_charts_and_table_follow_clicks(self) -> None:
        self.write_shop()
        self.show_check()
        self.assertEqual(self.texts("#levels b"), ["4", "1", "1"])
        self.assertEqual(self.bars("causes"), {"argument-type": "5", "return-type": "1"})
        self.assertEqual(self.bars("folders"), {"src/": "5", "bin/": "1"})
        self.click("#folders .label", "src/")
        self.assertEqual(self.bars("folders"), {"cart/": "3", "pay/": "2"})
        self.click("#levels span", "errors")
        self.click("#causes .label", "argument-type")
        self.assertEqual(self.places(), ["Cart.php:5:9", "Card.php:3:5"])
        self.browser.refresh()
        self.assertEqual(self.texts("#count"), ["2 of 6 findings"])
        self.browser.back()
        self.assertEqual(self.texts("#count"), ["3 of 6 findings"])
        self.click("#chips button", "src/")
        self.assertEqual(self.texts("#count"), ["4 of 6 findings"])

    def test_typing_filters_and_headings_sort(self) -> None:
        self.write_shop()
        self.show_check()
        self.search("CAR add -maybe")
        self.assertEqual(self.places(), ["Cart.php:5:9", "Card.php:3:5", "Cart.php:7:9"])
        self.click("th button", "Place")
        self.assertEqual(self.places(), ["Cart.php:5:9", "Cart.php:7:9", "Card.php:3:5"])
        self.search(" zebra")
        self.assertEqual(self.browser.find_element("id", "nothing").text,
                         "Nothing matches the filter.")

    def test_source_text_stays_text(self) -> None:
        literal = b"'" + HOSTILE.replace(b"\x00", b"") + b"'"
        self.write("<img src=x>/<u>.php", b"<?php array_keys(" + literal + b");")
        self.show_check()
        self.assertEqual(self.texts("img, u"), [])
        self.assertEqual(len(self.texts("script")), 2)
        self.assertEqual(self.places(), ["<u>.php:1:18"])
        self.assertIn("'</script><img src=x onerror=alert(1)><!-- ]]> &amp;", self.texts("mark")[0])

    def test_fifty_thousand_rows_are_drawn_a_page_at_a_time(self) -> None:
        for number in range(500):
            self.write(f"d{number % 20}/F{number}.php", "<?php\n" + "strlen([]);\n" * 100)
        start = time.monotonic()
        self.show_check()
        loaded = time.monotonic()
        self.assertEqual(self.texts("#count, #position"),
                         ["50,000 of 50,000 findings", "Page 1 of 500"])
        self.assertEqual(len(self.places()), 100)
        self.click("#pager button", "Next")
        self.assertEqual(self.places()[0], "F100.php:2:8")
        typed = time.monotonic()
        self.search("f499.php:7:")
        self.assertEqual(self.places(), ["F499.php:7:8"])
        print(f"50,000 rows: checked and shown in {loaded - start:.1f} s, "
              f"{(time.monotonic() - typed) / 11 * 1000:.0f} ms a key")

    def test_nothing_found(self) -> None:
        self.write("empty.php", "<?php\n")
        self.show_check()
        self.assertEqual(self.browser.find_element("id", "nothing").text, "Nothing was found.")

    def test_run_lists_the_commonest_pairs(self) -> None:
        asked = [("int", "float", "src/a/A.php:1")] * 3 + [
            ("int|null", "int", "src/b/B.php:2"), ("int|null", "int", "src/b/B.php:9"),
            ("'<u>'", "int", "lib/\x1b<img src=x>.php:3"), ("int", "int", "src/a/A.php:4")]
        self.write("log.jsonl", "".join(
            json.dumps({"op": "refines", "a": a, "b": b, "at": at}) + "\n" for a, b, at in asked))
        self.show("run", "log.jsonl")
        self.assertEqual(self.texts("#levels b"), ["1", "2", "3"])
        self.assertEqual(self.texts("td.number"), ["3", "2", "1"])
        self.assertEqual(self.bars("causes")["php_runtime_coerce"], "3")
        self.assertEqual(self.bars("folders"), {"src/": "5", "lib/": "1"})
        self.assertEqual(self.texts("img, u"), [])
        self.click("#folders .label", "lib/")
        self.assertEqual(self.places(), [r"\x1B<img src=x>.php:3"])


if __name__ == "__main__":
    main()
