"""The figures of docs/benchmarks.md and of the README. Targets appear in neither."""

from __future__ import annotations

import re
from collections.abc import Iterable
from pathlib import Path

from .chart import Bar, chart
from .rows import Row

BEGIN, END = "<!-- begin bench/run -->", "<!-- end bench/run -->"
HEADINGS = ("Workload", "Measure", "relgb", "Against", "Its figure", "Ratio", "Answer")
# These serve work on relgb itself, and are printed only.
INTERNAL = re.compile(r"compute alone|marshalling|outside the library|.*degrees × 10\^6")

TITLES = {
    "pipelines": "From arrays to H1, in Python",
    "invariants": "Invariants of H1",
    "large_data": "Arrays that no peer finishes",
    "homology": "H1 of a complex in a file",
    "fields": "Other fields",
    "scale": "Growth and threads",
    "reading": "Files with long grades",
    "flange": "Flange matrices",
    "algebra": "Unchanged Macaulay2 code after `useRelgb()`",
    "groebner": "Gröbner bases",
    "systems": "Sparse and structured systems",
    "resolution": "Resolutions",
    "extensions": "Finite fields and number fields",
    "hosts": "Inside the hosts",
}

# The README's rows: how the key of a trial starts, the job, where {} is the workload, the field.
HEADLINES = (
    ("pipelines: Race: function-Rips", "H1 of {}", "GF(2)"),
    ("pipelines: Race: degree-Rips", "H1 of {}", "GF(2)"),
    ("pipelines: Race: function-Delaunay", "H1 of {}", "GF(2)"),
    ("pipelines: Race: image", "H1 of an {}", "GF(2)"),
    ("homology: Race: image 14, 3", "H1 of a 14³ image, 3 channels, from a file", "GF(2)"),
    ("algebra: GeometricMean", "Hom, Ext, colon, res and more: geometric mean", "GF(32003), QQ"),
    ("resolution: Race: artinian 9", "Betti table of 11 quadrics in 9 variables", "GF(32003)"),
    ("groebner: Race: katsura 12", "Gröbner basis of katsura 12", "GF(32003)"),
    ("systems: Race: noon 8", "Gröbner basis of noon 8", "GF(32003)"),
    ("groebner: Race: quadrics 7", "Bases of U and V in R³, 7 variables; mostly U's", "GF(32003)"),
    (
        "groebner: KnownBasis: quadrics-deep",
        "The relative method: one vector on top of U",
        "GF(32003)",
    ),
)


def line(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cell.replace('|', '/') for cell in cells)} |"


def table(headings: tuple[str, ...], rows: Iterable[Iterable[str]]) -> str:
    return "\n".join([line(headings), "|---" * len(headings) + "|", *map(line, rows)])


def cells(row: Row) -> tuple[str, ...]:
    return row.workload, row.measure, row.relgb, row.against, row.theirs, row.ratio, row.answer


def printed(row: Row) -> str:
    return line([*cells(row), row.target, row.verdict])


def score(trials: dict[str, list[Row]]) -> str:
    judged = [row for rows in trials.values() for row in rows if row.target]
    short = [row for row in judged if row.verdict != "met"]
    summary = f"{len(judged) - len(short)} of {len(judged)} targets are met."
    return "\n".join([summary, *map(printed, short)])


def page(trials: dict[str, list[Row]], setting: str) -> str:
    suites: dict[str, list[Row]] = {suite: [] for suite in TITLES}
    for key, rows in trials.items():
        shown = (row for row in rows if not INTERNAL.fullmatch(row.measure))
        suites.setdefault(key.partition(":")[0], []).extend(shown)
    parts = [setting]
    for suite, rows in suites.items():
        title = f"### {TITLES.get(suite, suite)}\n\n`bench/run {suite}`"
        parts += [title, table(HEADINGS, map(cells, rows))] if rows else []
    losses = [row for rows in suites.values() for row in rows if row.is_loss]
    listed = table(HEADINGS, map(cells, losses)) if losses else "In none of the rows above."
    return "\n\n".join([*parts, "### Where relgb loses", listed])


def headlines(trials: dict[str, list[Row]]) -> list[tuple[str, str, Row]]:
    """The job, the field and the row of each headline that has a ratio and no wrong answer."""
    found = []
    for start, job, field in HEADLINES:
        rows = next((rows for key, rows in trials.items() if key.startswith(start)), [])
        if rows and rows[0].speedup and rows[0].answer != "DIFFERS":
            found.append((job.format(rows[0].workload), field, rows[0]))
    return found


def program(row: Row) -> str:
    """The peer's name without its method."""
    return re.split(r" [`(]", row.against)[0]


def readme(jobs: list[tuple[str, str, Row]]) -> str:
    rows = ((job, field, r.relgb, f"{program(r)}, {r.theirs}", r.ratio) for job, field, r in jobs)
    return table(("Job", "Field", "relgb", "Against", "Ratio"), rows)


def rewrite(path: Path, markdown: str) -> None:
    before, _, rest = path.read_text().partition(BEGIN)
    path.write_text(f"{before}{BEGIN}\n\n{markdown}\n\n{rest[rest.index(END) :]}")


def write(checkout: Path, trials: dict[str, list[Row]], setting: str) -> None:
    jobs = headlines(trials)
    rewrite(checkout / "docs/benchmarks.md", page(trials, setting))
    rewrite(checkout / "README.md", readme(jobs))
    bars = [Bar(job, row.speedup, f"{row.ratio} {program(row)}") for job, _, row in jobs]
    (checkout / "docs/speed.svg").write_text(chart(bars))
