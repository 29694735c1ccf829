from __future__ import annotations

import json
import os
from pathlib import Path

from crosscheck.hosts.macaulay2 import braces

from ..answers import points
from ..workloads import CHECKOUT
from .base import TINY_CALLS, Host
from .matrices import Matrix, Problem

SUMMANDS = """
for i to numgens R do for g in degrees C_i do say("summand", prepend(i, g));"""
RANKS = """
say("total", apply(numgens R + 1, i -> rank C_i));"""
BETTI = """
say("total", apply(pdim B + 1, i -> sum(select(keys B, k -> k#0 == i), k -> B#k)));"""
VALUES = """
evaluated = fold((a, b) -> a || b, apply(points, p -> sub(H, matrix(coefficientRing R, {p}))));
for column in entries transpose evaluated do say("values", column);"""
TERMS = """
for column in entries transpose H do say("terms", {sum(column, size)});"""
RELATIVE_PART = """
outside = leadTerm GV % leadTerm GU;
H = GV_(select(numColumns GV, j -> outside_{j} != 0));"""
PACKAGE = CHECKOUT / "macaulay2/RelativeGroebner.m2"
LOAD = f'loadPackage("RelativeGroebner", FileName => {json.dumps(str(PACKAGE))});'
# The package keeps the time of each operation. Its constructors are part of marshalling.
LIBRARY_TIME = """
timer = value RelativeGroebner#"private dictionary"#"librarySeconds";
say("library", {sum(select(keys timer, k -> not match("^new_", k)), k -> timer#k)});"""
MODULE = "minimalPresentation subquotient(V, U)"


def basis(options: str) -> tuple[str, str]:
    return f"GU = gens gb(U{options}); GV = gens gb(V | U{options});", RELATIVE_PART + VALUES


def literal(matrix: Matrix) -> str:
    rows = f"R^(-{braces(matrix.degrees)})" if matrix.degrees else f"R^{matrix.rows}"
    columns = enumerate(matrix.columns)
    entries = ",".join(f"({i},{j})=>{f}*one" for j, column in columns for i, f in column.items())
    sparse = f"{{{entries}}}" if entries else "0"
    return f"map({rows}, , map({rows}, R^{len(matrix.columns)}, {sparse}))"


class Macaulay2(Host):
    name = "Macaulay2"
    executable = os.environ.get("RELGB_M2_NEW", "M2")
    basis_method = "gb"
    methods = {
        "homology": ("C = res minimalPresentation subquotient(chains * syz d1, d2);", SUMMANDS),
        "gb": basis(""),
        "LinearAlgebra": basis(", Algorithm => LinearAlgebra"),
        "gb ideal": ("H = gens gb V;", VALUES),
        "eliminate": ("H = gens eliminate({x0, x1, x2}, ideal V);", VALUES),
        # Macaulay2 resolves R/I faster than it resolves I, or finds its syzygies.
        "res ideal": ("C = res ideal V;", 'say("total", apply(length C, i -> rank C_(i + 1)));'),
        "res ideal, length 2": (
            "C = res(ideal V, LengthLimit => 2);",
            'say("shape", {rank C_1, rank C_2});',
        ),
        "res": (f"C = res({MODULE});", RANKS),
        "minimalBetti": (f"B = minimalBetti({MODULE});", BETTI),
        "relgb homology": ("C = relativeResolution relativeHomology(d1, chains, d2);", SUMMANDS),
        "relgb basis": ("H = relativeGB subquotient(V, U);", VALUES),
        "relgb tiny": (f"for i to {TINY_CALLS - 1} do H = relativeGB subquotient(V, U);", VALUES),
    }

    def script(self, problem: Problem, timed: str, report: str, with_relgb: bool) -> str:
        n, p = len(problem.variables), problem.characteristic
        grading = f", DegreeRank => {n}" if "d1" in problem.matrices else ""
        field = f"ZZ/{p}" if p else "QQ"
        if k := problem.extension:
            finite = f"GF({k.characteristic}, {k.degree}, Variable => a)"
            field = f"({finite if k.characteristic else f'toField(QQ[a]/({k.minimal}))'})"
            report = report.replace(VALUES, TERMS)
        if problem.degrees:
            grading = f", Degrees => {braces(problem.degrees)}"
        if problem.weights:
            order = "".join(f"Weights => {braces(row)}, " for row in problem.weights)
            grading = f", MonomialOrder => {{{order}GRevLex => {n}}}"
        return "\n".join(
            [
                LOAD * with_relgb,
                f"R = {field}[{','.join(problem.variables)}{grading}];",
                f"one = 1_R; points = {braces(points(n))};",
                'say = (word, items) -> print demark(" ", prepend(word, toString \\ items));',
                *(f"{name} = {literal(matrix)};" for name, matrix in problem.matrices.items()),
                '<< "start" << endl << flush;',
                timed,
                '<< "stop" << endl << flush;',
                report,
                LIBRARY_TIME * with_relgb,
            ]
        )

    def command(self, script: Path) -> list[str]:
        return [self.executable, "--script", str(script)]
