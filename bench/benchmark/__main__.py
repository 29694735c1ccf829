"""Run relgb and its peers on the same workloads, compare the answers, and print the ratios."""

from __future__ import annotations

import argparse
import subprocess
import sys
from dataclasses import astuple

from .hosts import HOSTS
from .measure import Bench
from .programs import MUPHASA, msolve
from .report import Results, line, rewrite
from .rows import Row
from .suites import SUITES
from .trials import InHost, TinyCall, Trial
from .workloads import CHECKOUT, SENATE, cache


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    add = parser.add_argument
    add("suites", nargs="*", metavar="SUITE", help=f"some of: {', '.join(SUITES)} (default: all)")
    add("--only", action="append", metavar="TEXT", help="the trials whose name holds this text")
    add("--skip", action="append", metavar="TEXT", help="not the trials whose name holds this text")
    add("--list", action="store_true", help="print the names of the trials")
    add("--seed", type=int, default=2, help="default: 2, as seed 1 is used for tuning")
    add("--quick", action="store_true", help="tiny workloads, to test the benchmark itself")
    add("--full", action="store_true", help="every method of every peer, up to the timeout")
    add("--patience", type=float, default=60, help="seconds before a beaten peer is cut off (60)")
    add("--timeout", type=float, default=300, help="seconds for any one run (300)")
    add("--memory", type=float, default=12, help="GB for any one run (12)")
    add("--prepare", action="store_true", help="only make the workloads and build the peers")
    add("--fresh", action="store_true", help="forget the results of earlier runs")
    add("--table", action="store_true", help="run nothing, and print the results so far")
    add("--write", action="store_true", help="put the results into docs/benchmarks.md")
    options = parser.parse_args()
    if unknown := set(options.suites) - SUITES.keys():
        parser.error(f"there is no suite {unknown.pop()}")
    if options.write and options.quick:
        parser.error("the figures of --quick mean nothing, and are not written")
    return options


def name(suite: str, trial: Trial) -> str:
    place = f", in {trial.host.name}" if isinstance(trial, InHost | TinyCall) else ""
    return f"{suite}: {type(trial).__name__}: {trial.workload}{place}"


def is_available(trial: Trial) -> bool:
    return trial.workload.family != "senate" or SENATE.exists()


def prepare(bench: Bench, trials: dict[str, Trial]) -> None:
    """Does all the slow work that is not measured, before anything is."""
    for program in (MUPHASA, msolve(2), *(host.program("relgb tiny") for host in HOSTS)):
        if not program.is_installed():
            print(f"{program.executable} is not on PATH, so its rows will have no ratio.")
    if any(key.startswith("homology") for key in trials):
        subprocess.run([CHECKOUT / "bench/drivers/build", cache("peers")], check=True)
    for host in HOSTS:
        if any(key.endswith(f"in {host.name}") for key in trials):
            host.install_package()
    for trial in filter(is_available, trials.values()):
        for workload in trial.inputs():
            bench.adapt(workload).path()


def main() -> int:
    options = parse_options()
    memory = int(options.memory * 1e9)
    bench = Bench(
        options.seed, options.quick, options.full, options.timeout, options.patience, memory
    )
    plan = {suite: {name(suite, t): t for t in trials()} for suite, trials in SUITES.items()}
    chosen = {
        key: trial
        for suite in options.suites or SUITES
        for key, trial in plan[suite].items()
        if any(text in key for text in options.only or [""])
        and not any(text in key for text in options.skip or [])
    }
    if options.list or not chosen:
        print("\n".join(chosen) or "No trial has such a name.")
        return 0 if chosen else 2

    file = f"{'quick' if options.quick else 'results'}-seed{options.seed}.json"
    results, faults = Results(cache("results") / file, options.fresh), 0
    if not options.table:
        prepare(bench, chosen)
        if options.prepare:
            return 0
        for key, trial in chosen.items():
            workload = bench.adapt(trial.workload)
            if is_available(trial):
                rows = list(trial.rows(bench, workload))
            else:
                rows = [
                    Row(str(workload), "time", "RELGB_SENATE is not set", verdict="not measured")
                ]
            results.record(key, rows)
            print("\n".join(line(astuple(row)) for row in rows), flush=True)
            faults += any(row.answer == "DIFFERS" for row in rows)
    for (program, workload), measurement in bench.done.items():
        if measurement.failure and not measurement.failure.endswith("is absent"):
            print(f"{program} failed on {workload}: {measurement.failure}")
            faults += 1

    markdown = results.markdown({suite: list(keys) for suite, keys in plan.items()}, options.seed)
    if options.write:
        rewrite(CHECKOUT / "docs/benchmarks.md", markdown)
    if options.table or not (options.suites or options.only):
        print(f"\n{markdown}")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
