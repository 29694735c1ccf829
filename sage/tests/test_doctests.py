"""Runs the examples in the docstrings, the README and the manual."""

import doctest
import importlib
import pkgutil
import re
import unittest
from pathlib import Path

from host import namespace
from sage.repl.preparse import preparse

import relgb

SAGE = Path(__file__).resolve().parents[1]


class SageParser(doctest.DocTestParser):
    def parse(self, string, name="<string>"):
        string = re.sub(r"(?m)^(\s*)sage:", r"\1>>>", string)
        string = re.sub(r"(?m)^(\s*)\.\.\.\.:", r"\1...", string).replace("```", "")
        parts = super().parse(string, name)
        for part in parts:
            if isinstance(part, doctest.Example):
                part.source = preparse(part.source) + "\n"
        return parts


class Examples(unittest.TestCase):
    def run_all(self, tests):
        flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
        runner = doctest.DocTestRunner(verbose=False, optionflags=flags)
        report = []
        for test in tests:
            runner.run(test, out=report.append)
        self.assertFalse(report, "".join(report))
        self.assertGreater(runner.tries, 0)

    def test_docstrings(self):
        finder = doctest.DocTestFinder(parser=SageParser())
        names = ["relgb", *(m.name for m in pkgutil.walk_packages(relgb.__path__, "relgb."))]
        modules = map(importlib.import_module, names)
        self.run_all(test for m in modules for test in finder.find(m, globs=namespace()))

    def test_pages(self):
        for page in (SAGE / "README.md", SAGE.parent / "README.md", SAGE.parent / "docs/sage.md"):
            with self.subTest(page.name):
                text = page.read_text(encoding="utf-8")
                self.run_all([SageParser().get_doctest(text, namespace(), page.name, str(page), 0)])
