"""Run relgb and its peers on the same workloads, compare the answers, and print the ratios."""

from __future__ import annotations

import argparse
import subprocess
import sys
import time
import traceback

from . import report
from .hosts import HOSTS
from .measure import Bench
from .programs import MUPHASA, msolve
from .results import Results
from .rows import Row
from .setting import setting
from .suites import SUITES, plan
from .trials import Trial
from .workloads import CHECKOUT, cache


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    add = parser.add_argument
    add("suites", nargs="*", metavar="SUITE", help=f"some of: {', '.join(SUITES)} (default: all)")
    add("--only", action="append", metavar="TEXT", help="the trials whose name holds this text")
    add("--skip", action="append", metavar="TEXT", help="not the trials whose name holds this text")
    add("--list", action="store_true", help="print the names of the trials")
    add("--seed", type=int, default=2, help="default: 2, as seed 1 is used for tuning")
    add("--quick", action="store_true", help="tiny workloads, to test the benchmark itself")
    add("--full", action="store_true", help="also the slow trials, and every method of every peer")
    add("--patience", type=float, default=60, help="seconds before a beaten peer is cut off (60)")
    add("--timeout", type=float, default=300, help="seconds for any one run (300)")
    add("--memory", type=float, default=12, help="GB for any one run (12)")
    add("--prepare", action="store_true", help="only make the workloads and build the peers")
    add("--fresh", action="store_true", help="forget the results of earlier runs")
    add("--table", action="store_true", help="run nothing, and print the results so far")
    add("--write", action="store_true", help="put the results into the manual and the README")
    options = parser.parse_args()
    if unknown := set(options.suites) - SUITES.keys():
        parser.error(f"there is no suite {unknown.pop()}")
    if options.write and options.quick:
        parser.error("the figures of --quick mean nothing, and are not written")
    return options


def prepare(bench: Bench, trials: dict[str, Trial]) -> None:
    """Does all the slow work that is not measured, before anything is."""
    for program in (MUPHASA, msolve(2), *(host.program("relgb tiny") for host in HOSTS)):
        if not program.is_installed():
            print(f"{program.executable} is not on PATH, so its rows will have no ratio.")
    if any(key.startswith("homology") for key in trials):
        subprocess.run([CHECKOUT / "bench/drivers/build", cache("peers")], check=True)
    for host in HOSTS:
        if any(key.startswith("hosts") and key.endswith(f"in {host.name}") for key in trials):
            host.install_package()
    for trial in trials.values():
        if not trial.workload.missing:
            trial.prepare(bench)


def run(bench: Bench, trials: dict[str, Trial], results: Results) -> int:
    """Returns the number of faults. None of them stops the trials that follow."""
    faults = 0
    for key, trial in trials.items():
        began = time.monotonic()
        rows: list[Row] = []
        try:
            if not trial.workload.missing:
                rows = list(trial.rows(bench, bench.adapt(trial.workload)))
        except Exception:
            traceback.print_exc()
            faults += 1
        results.record(key, rows)
        print(f"{key}: {trial.workload.missing or f'{time.monotonic() - began:.0f} s'}")
        print("".join(f"{report.printed(row)}\n" for row in rows), end="", flush=True)
        faults += any(row.answer == "DIFFERS" for row in rows)
    for (program, workload), measurement in bench.done.items():
        if measurement.failure and not measurement.failure.endswith("is absent"):
            print(f"{program} failed on {workload}: {measurement.failure}")
            faults += 1
    return faults


def main() -> int:
    options = parse_options()
    memory = int(options.memory * 1e9)
    bench = Bench(
        options.seed, options.quick, options.full, options.timeout, options.patience, memory
    )
    trials = plan()
    chosen = {
        key: trial
        for suite in options.suites or SUITES
        for key, trial in trials.items()
        if key.startswith(f"{suite}:")
        and (options.full or not trial.is_slow)
        and any(text in key for text in options.only or [""])
        and not any(text in key for text in options.skip or [])
    }
    if options.list or not chosen:
        print("\n".join(chosen) or "No trial has such a name.")
        return 0 if chosen else 2

    file = f"{'quick' if options.quick else 'results'}-seed{options.seed}.json"
    results, faults = Results(cache("results") / file), 0
    if options.fresh:
        results.forget()
    if not options.table:
        prepare(bench, chosen)
        if options.prepare:
            return 0
        faults = run(bench, chosen, results)

    recorded = results.trials()
    known = {key: recorded[key] for key in trials if recorded.get(key)}
    if options.table:
        print(report.page(known, setting()), end="\n\n")
    print(report.score({key: known[key] for key in chosen if key in known}))
    if options.write:
        report.write(CHECKOUT, known, f"Seed {options.seed}. {setting()}")
        for key in (key for key in trials if key not in known and not trials[key].is_slow):
            print(f"Not measured, and left out: {key}")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
