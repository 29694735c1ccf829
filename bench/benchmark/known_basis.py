"""known_basis.py ROUTE LIBRARY FILE: times one basis inside librelgb, and prints its relative size.

The route `relative` starts from the reduced basis of U, and `whole` computes V's basis from the
generators of V and of U together.
"""

from __future__ import annotations

import json
import sys
from pathlib import Path

from crosscheck.abi import Library, Value


def leads(basis: Value) -> set[tuple[int, ...]]:
    """The columns of a basis start with their leading terms."""
    rows, exponents = basis.integers("row_indices"), basis.integers("exponents")
    n = len(exponents) // max(len(rows), 1)
    return {(rows[t], *exponents[n * t : n * t + n]) for t in basis.integers("starts")[:-1]}


def main(route: str, library_path: str, path: str) -> None:
    library = Library(Path(library_path), seconds=3600)
    module = library.run("with_relation_basis", module=library.run("read", path=path)["value"])
    known = leads(module["relations"])
    if route == "whole":
        document = json.loads(Path(path).read_bytes())
        document["subquotient"]["generators"] += document["subquotient"].pop("relations")
        module = library.run("read", text=json.dumps(document))["value"]
    print("start", flush=True)
    basis = library.run("groebner_basis", module=module)
    print("stop", flush=True)
    print(len(leads(basis["module.generators"]) - known))


if __name__ == "__main__":
    main(*sys.argv[1:])
