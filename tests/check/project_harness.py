"""Helpers for tests of projects: which declaration of a name is the one that counts."""

import json
from typing import Any

from check_harness import ProjectTest


def declares(name: str, mark: str) -> str:
    """A class whose constant FROM tells which file it came from."""
    space, _, own = name.rpartition("\\")
    opening = f"namespace {space}; " if space else ""
    return f"<?php {opening}class {own} {{ const FROM = '{mark}'; }}"


class ComposerTest(ProjectTest):
    def save(self, name: str, content: Any) -> None:
        self.write(name, json.dumps(content, indent=2))

    def install(self, packages: dict[str, Any], vendor: str = "vendor", **more: Any) -> None:
        """Records packages, given by their `autoload` sections, as Composer 2 does."""
        self.save(f"{vendor}/composer/installed.json", {"packages": [
            {"name": name, "autoload": autoload, "install-path": f"../{name}", **more}
            for name, autoload in packages.items()]})

    def types(self, *expressions: str, at: str = "probe.php", words: tuple[str, ...] = (),
              before: str = "") -> list[str]:
        """The type of each expression, in a file that is checked alone unless `words` add more."""
        self.write(at, f"<?php {before}\n" + "".join(
            f"\\Phlat\\dumpType({each});\n" for each in expressions))
        return [each["message"].removeprefix("the type is ")
                for each in self.check(at, *words)["findings"] if each["rule"] == "dump-type"]

    def origins(self, *names: str, at: str = "probe.php", words: tuple[str, ...] = ()) -> list[str]:
        found = self.types(*(f"\\{name}::FROM" for name in names), at=at, words=words)
        return [each.strip("'") for each in found]


class FrameworkTest(ComposerTest):
    def library(self, name: str, source: str, **more: object) -> None:
        self.save("composer.json", {"autoload": {"classmap": ["app"]}})
        self.write(f"vendor/{name}/all.php", source)
        self.install({name: {"files": ["all.php"]}}, "vendor", **more)

    def lines_reported(self, *lines: str) -> list[int]:
        self.write("a.php", "<?php " + "\n".join(lines))
        return self.column("line", "--min-severity=warning", "a.php")
