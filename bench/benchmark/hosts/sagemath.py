from __future__ import annotations

from pathlib import Path

from ..answers import points
from ..workloads import CHECKOUT
from .base import TINY_CALLS, Host
from .matrices import Problem

PRELUDE = """
from sage.all import GF, QQ, PolynomialRing, matrix
from sage.libs.singular.function_factory import ff

def build(rows, columns):
    names = R.gens_dict()
    entries = {
        (i, j): R(eval(f.replace("^", "**"), names))
        for j, column in enumerate(columns) for i, f in column.items()
    }
    return matrix(R, rows, len(columns), entries, sparse=True)

def as_matrix(vectors):
    return matrix(R, list(vectors)).transpose().sparse_matrix()
"""
VALUES = """
for vector in H:
    print("values", *(f(*point) for point in points for f in vector))"""
RELATIVE_PART = """
leads = list(ff.lead(GU))
H = [v for v, lead in zip(GV, ff.lead(GV)) if lead not in leads]"""
HOMOLOGY = """
cycles = (chains * as_matrix(ff.syz(d1.dense_matrix()))).dense_matrix()
P = ff.prune(ff.modulo(cycles, d2.dense_matrix()))
B = ff.betti(ff.mres(P, 0))"""
OWN_OBJECTS = """
C = relgb.Subquotient.homology(d1, d2, chains).resolution()
maps = [C.matrix(i) for i in range(1, len(C) + 1)]"""
RELGB_BASIS = "H = relgb.Subquotient(V, U).groebner_basis()"


def basis(function: str) -> tuple[str, str]:
    timed = f"GU, GV = (ff.{function}(M.dense_matrix()) for M in (U, V.augment(U)))"
    return timed, RELATIVE_PART + VALUES


class Sage(Host):
    name = "Sage"
    executable = "sage"
    basis_method = "std"
    methods = {
        "homology": (HOMOLOGY, 'print("total", *map(sum, B.columns()))'),
        "std": basis("std"),
        "slimgb": basis("slimgb"),
        "relgb homology": (
            OWN_OBJECTS,
            'print("total", maps[0].nrows(), *(m.ncols() for m in maps))',
        ),
        "relgb basis": (RELGB_BASIS, VALUES),
        "relgb tiny": (f"for _ in range({TINY_CALLS}): {RELGB_BASIS}", VALUES),
    }

    def script(self, problem: Problem, timed: str, report: str, with_relgb: bool) -> str:
        p = problem.characteristic
        return "\n".join(
            [
                PRELUDE,
                "import relgb" * with_relgb,
                f"R = PolynomialRing({f'GF({p})' if p else 'QQ'}, {problem.variables})",
                f"points = {points(len(problem.variables))}",
                *(f"{name} = build({m.rows}, {m.columns})" for name, m in problem.matrices.items()),
                'print("start", flush=True)',
                timed,
                'print("stop", flush=True)',
                report,
                'print("library", relgb.library_seconds())' * with_relgb,
            ]
        )

    def command(self, script: Path) -> list[str]:
        return [
            "env",
            f"PYTHONPATH={CHECKOUT / 'sage/src'}",
            self.executable,
            "-python",
            str(script),
        ]
