"""How relgb and the stand-alone peers are run on a workload, and how their answers are read."""

from __future__ import annotations

import json
import os
import re
import shutil
import sys
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from . import answers, counts
from .answers import Answer
from .workloads import Workload, cache

BUILD = Path(os.environ["RELGB_BUILD"])
THREADS = len(os.sched_getaffinity(0))


@dataclass
class Invocation:
    command: list[str]
    # From the lines that the program printed.
    answer: Callable[[list[str]], Answer]
    # Whether it prints `start` and `stop` round the part that is timed.
    marked: bool = False


@dataclass(frozen=True)
class Program:
    name: str
    executable: str
    # Given the workload and an empty folder.
    invoke: Callable[[Workload, Path], Invocation]

    def is_installed(self) -> bool:
        return shutil.which(self.executable) is not None


def relgb(*arguments: str, counted: bool = False) -> Program:
    """If `counted`, the answer has the dimensions of a presentation at the probes of `counts`."""
    executable = str(BUILD / "relgb")

    def invoke(workload: Workload, folder: Path) -> Invocation:
        output = folder / "output"

        def answer(_: list[str]) -> Answer:
            if arguments[0] == "betti":
                read = answers.from_summands if "--list" in arguments else answers.from_table
                return read(output.read_text().splitlines())
            scc = workload.is_complex and arguments[0] != "flange"
            facts = answers.from_scc(output) if scc else answers.from_json(output)
            if counted:
                grades = [grade for grade, _ in counts.expected(workload)]
                facts["dimensions"] = counts.of_presentation(output, grades)
            return answers.whole(facts) if arguments[0] == "resolve" else facts

        command = [executable, *arguments, str(workload.path()), "--timings", "-o", str(output)]
        return Invocation(command, answer)

    return Program(" ".join(["relgb", *arguments, *["(counted)"] * counted]), executable, invoke)


def known_basis(route: str) -> Program:
    def invoke(workload: Workload, _: Path) -> Invocation:
        library, path = str(BUILD / "librelgb.so"), str(workload.path())
        command = [sys.executable, "-m", "benchmark.known_basis", route, library, path]
        return Invocation(command, lambda lines: {"size": int(lines[-1])}, marked=True)

    return Program(f"relgb, {route}", sys.executable, invoke)


def driver(name: str, executable: str, route: str) -> Program:
    path = str(cache("peers") / executable)

    def invoke(workload: Workload, folder: Path) -> Invocation:
        output = folder / "output"
        command = [path, route, str(workload.path()), str(output)]
        return Invocation(command, lambda _: answers.from_scc(output))

    return Program(name, path, invoke)


MPFREE = driver("mpfree", "mpfree_driver", "free")


def multi_critical(route: str) -> Program:
    return driver(f"multi_critical `{route}`", "mpfree_driver", route)


def twopac(columns: str, route: str) -> Program:
    return driver(f"2pac ({columns}, {route})", f"twopac_{columns}", route)


def invoke_muphasa(workload: Workload, folder: Path) -> Invocation:
    def answer(lines: list[str]) -> Answer:
        """Muphasa as released prints no result. A build that adds `total β0 β1` is checked."""
        totals = next((line.split()[1:] for line in lines if line.startswith("total ")), [])
        return answers.from_totals(map(int, totals))

    (folder / "input").write_bytes(b"firep\n" + workload.path().read_bytes())
    return Invocation(["mph", "--firep", str(folder / "input")], answer)


MUPHASA = Program("Muphasa", "mph", invoke_muphasa)


def collected(polynomial: str) -> str:
    """msolve misreads a polynomial in which a term is repeated."""
    terms = Counter(re.findall(r"[+-][^+-]+", f"+{polynomial}"))
    return "".join(t if k == 1 else f"{t[0]}{k}*{t[1:]}" for t, k in terms.items()).lstrip("+")


def msolve(linear_algebra: int, threads: int = THREADS) -> Program:
    """Linear algebra 1 and 2 are exact, and 42 and 44 probabilistic."""

    def invoke(workload: Workload, folder: Path) -> Invocation:
        document = json.loads(workload.path().read_bytes())
        polynomials = ",\n".join(collected(f) for (f,) in document["subquotient"]["generators"])
        source, output, p = folder / "input", folder / "output", workload.characteristic
        source.write_text(f"{','.join(document['ring']['variables'])}\n{p}\n{polynomials}\n")

        def answer(_: list[str]) -> Answer:
            basis = re.sub(r"#.*|[][:\n]", "", output.read_text()).split(",")
            return answers.from_basis([[f] for f in basis], p)

        options = ["-g", "2", "-t", str(threads), "-l", str(linear_algebra)]
        return Invocation(["msolve", *options, "-f", str(source), "-o", str(output)], answer)

    alone = f" -t {threads}" * (threads != THREADS)
    return Program(f"msolve `-l {linear_algebra}{alone}`", "msolve", invoke)
