"""The results of all runs so far, and their tables in Markdown."""

from __future__ import annotations

import json
import re
import shutil
import subprocess
from dataclasses import asdict, astuple
from pathlib import Path
from typing import Any

from .programs import THREADS
from .rows import Row
from .workloads import CHECKOUT

HEADINGS = (
    "Workload",
    "Measure",
    "relgb",
    "Against",
    "Its figure",
    "Ratio",
    "Target",
    "Result",
    "Answer",
)
BEGIN, END = "<!-- begin bench/run -->", "<!-- end bench/run -->"


def first_match(pattern: str, *command: str) -> str:
    if not shutil.which(command[0]):
        return "absent"
    result = subprocess.run(command, capture_output=True, text=True, stdin=subprocess.DEVNULL)
    match = re.search(pattern, result.stdout + result.stderr)
    return match[1] if match else "unknown"


def msolve_version() -> str:
    version = first_match(r"version (\d\S*)", "msolve", "-h")
    if version == "absent":
        return version
    threaded = first_match("(omp)", "ldd", shutil.which("msolve") or "") == "omp"
    return f"{version} {'with OpenMP' if threaded else 'on one thread'}"


def setting() -> str:
    processor = first_match(r"model name\s*: (.*)", "cat", "/proc/cpuinfo")
    vectors = first_match(r"(?s).*\b(avx512f|avx2)\b", "grep", "-m1", "^flags", "/proc/cpuinfo")
    processor += {"avx512f": " with AVX-512", "avx2": " with AVX2"}.get(vectors, "")
    memory = int(first_match(r"MemTotal:\s*(\d+)", "cat", "/proc/meminfo")) >> 20
    package = first_match(r"package=multipers-(\S+)", "cat", str(CHECKOUT / "bench/drivers/build"))
    version = r"(\d+\.\d[\d.]*)"
    return (
        f"{processor}, {THREADS} cores, {memory} GB.\n"
        f"mpfree, multi_critical and 2pac from multipers {package}; msolve {msolve_version()};\n"
        f"Macaulay2 {first_match(version, 'M2', '--version')}; "
        f"Singular {first_match(version, 'Singular', '--dump-versiontuple')}; "
        f"SageMath {first_match(version, 'sage', '--version')}; "
        f"rustc {first_match(version, 'rustc', '--version')}."
    )


def line(cells: tuple[str, ...]) -> str:
    return f"| {' | '.join(cell.replace('|', '/') for cell in cells)} |"


def table(rows: list[Row]) -> str:
    return "\n".join(
        [line(HEADINGS), "|---" * len(HEADINGS) + "|", *(line(astuple(r)) for r in rows)]
    )


class Results:
    """A trial that runs again replaces its rows, so partial runs add up to one table."""

    def __init__(self, path: Path, fresh: bool) -> None:
        self.path = path
        self.trials: dict[str, list[dict[str, Any]]] = {}
        if path.exists() and not fresh:
            self.trials = json.loads(path.read_text())

    def record(self, key: str, rows: list[Row]) -> None:
        self.trials[key] = [asdict(row) for row in rows]
        partial = self.path.with_suffix(".partial")
        partial.write_text(json.dumps(self.trials, indent=1))
        partial.rename(self.path)

    def markdown(self, keys: dict[str, list[str]], seed: int) -> str:
        suites = {
            suite: [Row(**row) for key in trials for row in self.trials.get(key, [])]
            for suite, trials in keys.items()
        }
        judged = [row for rows in suites.values() for row in rows if row.target]
        short = [row for row in judged if row.verdict != "met"]
        parts = [f"Seed {seed}. {setting()}"]
        parts.append(f"{len(judged) - len(short)} of {len(judged)} targets are met.")
        if absent := sum(key not in self.trials for trials in keys.values() for key in trials):
            parts[-1] += f" {absent} trials have not been run."
        for suite, rows in suites.items():
            parts += [f"### Suite `{suite}`", table(rows)] if rows else []
        if short:
            losses = (
                f"- {r.workload}, {r.measure}: {r.ratio or r.relgb}, for {r.target} ({r.verdict})."
                for r in short
            )
            parts += ["### Short of the target", "\n".join(losses)]
        return "\n\n".join(parts)


def rewrite(page: Path, markdown: str) -> None:
    before, _, rest = page.read_text().partition(BEGIN)
    page.write_text(f"{before}{BEGIN}\n\n{markdown}\n\n{rest[rest.index(END) :]}")
