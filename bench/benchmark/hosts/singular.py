from __future__ import annotations

import subprocess
from pathlib import Path

from ..answers import points
from ..workloads import CHECKOUT, cache
from .base import TINY_CALLS, Host
from .matrices import Matrix, Problem

RANKS = """
string total = "total " + string(nrows(C[1]));
for (int i = 1; i <= size(C); i++) {
  if (size(C[i]) == 0) { break; }
  total = total + " " + string(size(C[i]));
}
print(total);"""
BETTI = """
string total = "total"; int i; int j; int s;
for (i = 1; i <= ncols(B); i++) {
  s = 0; for (j = 1; j <= nrows(B); j++) { s = s + B[j, i]; }
  total = total + " " + string(s);
}
print(total);"""
VALUES = """
matrix first = atFirst(H); matrix second = atSecond(H); string values; int i;
for (int j = 1; j <= ncols(H); j++) {
  values = "values";
  for (i = 1; i <= nrows(H); i++) { values = values + " " + string(first[i, j]); }
  for (i = 1; i <= nrows(H); i++) { values = values + " " + string(second[i, j]); }
  print(values);
}"""
TERMS = """
for (int j = 1; j <= ncols(H); j++) { print("terms " + string(size(H[j]))); }"""
RELATIVE_PART = """
module leads = lead(GU); attrib(leads, "isSB", 1);
for (int k = 1; k <= ncols(GV); k++) { if (reduce(lead(GV[k]), leads) == 0) { GV[k] = 0; } }
module H = simplify(GV, 2);"""
HOMOLOGY = """
smatrix left = chains; smatrix right = syz(d1); module cycles = left * right;
list C = mres(prune(modulo(cycles, d2)), 0);"""


def basis(function: str) -> tuple[str, str]:
    timed = f"option(redSB); module GU = {function}(U); module GV = {function}(V + U);"
    return timed, RELATIVE_PART + VALUES


def declaration(name: str, matrix: Matrix) -> str:
    vectors = ("+".join(f"({f})*gen({i + 1})" for i, f in c.items()) for c in matrix.columns)
    assignments = (f"{name}[{j + 1}] = {vector or 0};" for j, vector in enumerate(vectors))
    return "\n".join([f"module {name}; {name}[{len(matrix.columns) or 1}] = 0;", *assignments])


class Singular(Host):
    name = "Singular"
    executable = "Singular"
    basis_method = "std"
    methods = {
        "homology": (HOMOLOGY, RANKS),
        "std": basis("std"),
        "slimgb": basis("slimgb"),
        "nfmodStd": basis("nfmodStd"),
        "mres": ("list C = mres(prune(modulo(V, U)), 0);", RANKS),
        "fres": ("intmat B = betti(fres(std(prune(modulo(V, U))), 0));", BETTI),
        "relgb homology": ("list C = relativeResolution(relativeHomology(d1, d2, chains));", RANKS),
        "relgb basis": ("module H = relativeGB(V, U);", VALUES),
        "relgb tiny": (
            f"module H; for (int k = 0; k < {TINY_CALLS}; k++) {{ H = relativeGB(V, U); }}",
            VALUES,
        ),
    }

    def install_package(self) -> None:
        subprocess.run([CHECKOUT / "singular/install", cache("singular")], check=True)

    def script(self, problem: Problem, timed: str, report: str, with_relgb: bool) -> str:
        first, second = (str(point)[1:-1] for point in points(len(problem.variables)))
        variables = ",".join(problem.variables)
        # The exponents of a complex are ranks of grades, which pass the default bound.
        bound = ", L(100000000)" if "d1" in problem.matrices else ""
        field, minimal = str(problem.characteristic), ""
        if k := problem.extension:
            field = f"({k.characteristic**k.degree}, a)"
            minimal = "" if k.characteristic else f" minpoly = {k.minimal};"
            report = report.replace(VALUES, TERMS)
        return "\n".join(
            [
                'LIB "nfmodstd.lib";' * ("nfmodStd" in timed),
                'LIB "relgb.lib";' * with_relgb,
                f"ring R = {field}, ({variables}), (dp, C{bound});{minimal}",
                f"map atFirst = R, {first}; map atSecond = R, {second};",
                *(declaration(name, matrix) for name, matrix in problem.matrices.items()),
                'print("start");',
                timed,
                'print("stop");',
                report,
                'print("library " + string(relgbMicroseconds()) + "e-6");' * with_relgb,
                "quit;",
            ]
        )

    def command(self, script: Path) -> list[str]:
        return ["env", f"SINGULARPATH={cache('singular')}", self.executable, "-q", str(script)]
