"""Send the same problems to relgb and to every installed host, and count the agreements."""

from __future__ import annotations

import argparse
import sys
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from .abi import Library
from .cases import Case, from_file, seeded
from .generate import KINDS
from .hosts import HOSTS, Host
from .operations import OPERATIONS
from .table import Table
from .verdict import Disagreement

# Shrinking takes many checks, and further cases of one fault tell little.
SHRUNK_PER_FAULT = 2


def report(finding: str, case: Case, folder: Path) -> None:
    print(finding[:500])
    print(f"  tests/cross-validate --operation {case.operation} {case.save(folder)}", flush=True)


def run(
    cases: Iterable[Case], library: Library, hosts: list[Host], folder: Path, table: Table
) -> None:
    faults: Counter[tuple[str, str, str]] = Counter()
    for case in cases:
        for host in hosts:
            outcome = case.check(library, host)
            table.add(case, host.name, outcome)
            if slowness := case.slowness(library, host):
                table.slow += 1
                report(f"Slow beside {host.name}: {slowness}", case, folder)
            if outcome is None:
                continue
            saved = case
            if isinstance(outcome, Disagreement):
                fault = (case.operation, case.problem.kind, outcome.claim)
                faults[fault] += 1
                if faults[fault] > SHRUNK_PER_FAULT:
                    continue
                saved, outcome = case.shrink(library, host, outcome)
            report(f"{type(outcome).__name__} with {host.name}: {outcome}", saved, folder)


def main() -> int:
    parser = argparse.ArgumentParser(prog="tests/cross-validate", description=__doc__)
    add = parser.add_argument
    add("files", nargs="*", type=Path, help="JSON files to check, in place of random problems")
    add("--count", type=int, default=1100, help="how many random problems (default: 1100)")
    add("--seed", type=int, default=1)
    add("--host", action="append", choices=HOSTS, help="default: those that are installed")
    add("--operation", action="append", choices=OPERATIONS, help="default: all")
    add("--input", action="append", choices=KINDS, help="the kind of random input (default: all)")
    add("--timeout", type=float, default=10, help="seconds for one question (default: 10)")
    add("--save", type=Path, default=Path("disagreements"), help="the folder for what fails")
    add("--library", type=Path, required=True, help="default: the checkout's, freshly built")
    options = parser.parse_args()

    names = options.host or [name for name, host in HOSTS.items() if host.is_installed()]
    for name, kind in HOSTS.items():
        if not kind.is_installed():
            if name in names:
                parser.error(f"{name} is not installed")
            print(f"{name} is not installed, and checks nothing.")
    operations = options.operation or list(OPERATIONS)
    cases = []
    for path in options.files:
        try:
            cases += from_file(path, operations)
        except (OSError, ValueError, LookupError, TypeError, AttributeError) as error:
            parser.error(f"cannot take {path}: {type(error).__name__}: {error}")
    random_cases = seeded(options.seed, options.count, operations, options.input or list(KINDS))

    hosts = [HOSTS[name](options.timeout) for name in names]
    library = Library(options.library, options.timeout)
    table = Table(names)
    try:
        run(cases if options.files else random_cases, library, hosts, options.save, table)
    except KeyboardInterrupt:
        print(f"Interrupted. {table}")
        return 130
    finally:
        for host in hosts:
            host.session.close()
    print(table)
    return 1 if table.total("differ") else 0 if table.total("agree") else 3


if __name__ == "__main__":
    sys.exit(main())
