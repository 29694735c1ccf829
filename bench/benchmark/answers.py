"""What a program computed, as named facts that can be compared with another program's."""

from __future__ import annotations

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache
from pathlib import Path

from . import recorded
from .workloads import Workload

Answer = dict[str, object]
Grade = tuple[float, ...]

# Bases over QQ are compared modulo this prime.
LARGE_PRIME = 2**61 - 1
# Past this, two bases are compared by the number of terms of each element alone.
MOST_TERMS = 1_500_000


def from_totals(totals: Iterable[int]) -> Answer:
    return {f"β{i}": total for i, total in enumerate(totals) if total or not i}


def whole(answer: Answer) -> Answer:
    """Adds that the resolution ends where these Betti numbers do."""
    return answer | {"length": sum(fact.startswith("β") for fact in answer) - 1}


def from_degrees(steps: Sequence[Iterable[Grade]]) -> Answer:
    degrees = [sorted(step) for step in steps]
    graded: Answer = {f"degrees of β{i}": step for i, step in enumerate(degrees) if step}
    return from_totals(map(len, degrees)) | graded


def from_summands(lines: Iterable[str]) -> Answer:
    """From lines `i g1 … gn`."""
    steps = defaultdict(list)
    for step, *grade in map(str.split, lines):
        steps[int(step)].append(tuple(map(float, grade)))
    return whole(from_degrees([steps[i] for i in range(len(steps) or 1)]))


def from_rows(rows: dict[int, list[int]]) -> Answer:
    """From the rows of a Betti table."""
    totals = map(sum, zip(*rows.values(), strict=True))
    return whole(from_totals(totals)) | {"table": rows}


def from_table(lines: list[str]) -> Answer:
    rows = (line.replace(".", "0").split(":") for line in lines[2:])
    return from_rows({int(degree): [*map(int, counts.split())] for degree, counts in rows})


def from_scc(path: Path) -> Answer:
    lines = (line for line in path.read_text().splitlines() if line and not line.startswith("#"))
    _, _, sizes = next(lines), next(lines), map(int, next(lines).split()[:-1])
    blocks = [
        [tuple(map(float, next(lines).partition(";")[0].split())) for _ in range(size)]
        for size in sizes
    ]
    return from_degrees(blocks[::-1])


def from_json(path: Path) -> Answer:
    """From a basis, a presentation, a resolution or a flange matrix that relgb wrote."""
    document = json.loads(path.read_bytes())
    if "flange" in document:
        return from_totals([len(document["flange"]["generators"])])
    if "subquotient" in document:
        p = document["ring"]["characteristic"]
        columns = document["subquotient"]["generators"]
        return from_basis(columns, p) if isinstance(p, int) else from_terms(map(terms, columns))
    steps = document.get("presentation") or document["resolution"]
    return from_totals(module["rank"] for module in steps["modules"])


def points(variables: int) -> list[list[int]]:
    """Where the elements of a basis are evaluated."""
    return [[(k + 2) ** 2 for k in range(variables)], [3 * k + 5 for k in range(variables)]]


def residue(number: str, p: int) -> int:
    if "/" not in number:
        return int(number)
    value = Fraction(number)
    return value.numerator * pow(value.denominator, -1, p)


def from_values(columns: Iterable[Iterable[int]], p: int) -> Answer:
    """From the values of each element of a basis at the points. Scalar factors are divided out."""

    def normalized(values: list[int]) -> list[int]:
        inverse = pow(next(filter(None, values), 1), -1, p)
        return [value * inverse % p for value in values]

    basis = sorted(normalized([value % p for value in column]) for column in columns)
    return {"size": len(basis), "values of the basis": basis}


def terms(column: list[str]) -> int:
    """A coefficient that is a sum stands in brackets."""
    entries = (re.sub(r"\(.*?\)", "", f) for f in column if f != "0")
    return sum(1 + f.count("+") + f.count("-", 1) for f in entries)


def from_terms(counts: Iterable[int]) -> Answer:
    """From the number of terms of each element of a basis."""
    counts = sorted(counts)
    return {"size": len(counts), "terms": counts}


def from_basis(columns: list[list[str]], characteristic: int) -> Answer:
    """From dense columns of expanded polynomials in x0, x1, …"""
    p = characteristic or LARGE_PRIME
    first, second = points(1024)
    counts = [*map(terms, columns)]
    shape = from_terms(counts)
    if sum(counts) > MOST_TERMS:
        return shape

    @cache
    def monomial(text: str) -> tuple[int, int]:
        a = b = 1
        for factor in filter(None, text.split("*")):
            variable, _, exponent = factor.partition("^")
            a *= pow(first[int(variable[1:])], int(exponent or 1), p)
            b *= pow(second[int(variable[1:])], int(exponent or 1), p)
        return a % p, b % p

    def evaluate(polynomial: str) -> tuple[int, int]:
        a = b = 0
        for term in filter(None, polynomial.replace(" ", "").replace("-", "+-").split("+")):
            number, x, rest = term.partition("x")
            number = number.rstrip("*")
            coefficient = residue(number if number.strip("-") else f"{number}1", p)
            u, v = monomial(x + rest)
            a, b = a + coefficient * u, b + coefficient * v
        return a, b

    by_point = (zip(*map(evaluate, column), strict=True) for column in columns)
    values = ([value for point in column for value in point] for column in by_point)
    return shape | from_values(values, p)


def on_record(workload: Workload) -> Answer:
    if workload in recorded.TABLES:
        return from_rows(recorded.TABLES[workload])
    betti = from_totals(recorded.PRESENTATIONS.get(workload, ()))
    if workload in recorded.RESOLUTIONS:
        betti = whole(from_totals(recorded.RESOLUTIONS[workload]))
    size: Answer = {"size": recorded.BASES[workload]} if workload in recorded.BASES else {}
    return betti | size


def agree(ours: Answer, theirs: Answer) -> bool | None:
    """Whether the facts that both state are the same, or None if there are none."""
    common = ours.keys() & theirs.keys()
    return all(ours[fact] == theirs[fact] for fact in common) if common else None
