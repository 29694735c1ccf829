"""Fits pages that are written to be read in the repository into one site."""

from __future__ import annotations

import re
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files

ROOT = Path(__file__).parents[2]
REFERENCE = "# Python reference\n\n::: relgb.tda\n\n::: relgb.tda.learn\n"
OUTSIDE = re.compile(r"\]\(\.\./([^)#]+)(?:#[^)]*)?\)")


def front_page() -> str:
    text = re.sub(r"\]\((?!\w+:|#)", "](../", (ROOT / "README.md").read_text(encoding="utf-8"))
    return text.replace("](../docs/", "](")


def on_files(files: Files, config: MkDocsConfig) -> None:
    """Adds the README, the Python reference, and as plain text each file that a page links to."""
    files.append(File.generated(config, "index.md", content=front_page()))
    files.append(File.generated(config, "python-reference.md", content=REFERENCE))
    pages = files.documentation_pages()
    for name in {name for page in pages for name in OUTSIDE.findall(page.content_string)}:
        if (ROOT / name).is_file():
            files.append(File.generated(config, f"files/{name}.txt", abs_src_path=str(ROOT / name)))


def on_page_markdown(markdown: str, **_: object) -> str:
    markdown = OUTSIDE.sub(r"](files/\1.txt)", markdown.replace("](../README.md", "](index.md"))
    # A block marked `LANGUAGE NAME` is a file.
    return re.sub(r"(?m)^```(\w+) (\S+)$", r'```\1 title="\2"', markdown)
