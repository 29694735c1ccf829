"""Singular's routines for each call of problems.txt."""

from __future__ import annotations

from dataclasses import dataclass

from ..hosts.singular import RANKS

STEPS = RANKS.replace('"total "', '"ranks "').replace("nrows(C[1])", "nrows(module(C[1]))")
GENERATORS = 'print("ranks " + string(size(minbase(X))));'
ROWS = 'print("ranks " + string(nrows(X)));'


@dataclass(frozen=True)
class Routine:
    name: str
    timed: str
    report: str = GENERATORS


ROUTINES = {
    "res M": [
        Routine("fres, minres", "list C = minres(fres(std(M), 0));", STEPS),
        Routine("mres", "list C = mres(M, 0);", STEPS),
    ],
    "res(M, LengthLimit => 7)": [Routine("mres", "list C = mres(M, 7);", STEPS)],
    "syz gens M": [Routine("syz", "module X = syz(M);")],
    "Hom(M, M)": [Routine("Hom", "module X = prune(Hom(M, M));", ROWS)],
    "Hom(M, comodule M)": [Routine("Hom", "module X = prune(Hom(syz(M), module(M)));", ROWS)],
    "prune Ext^6(M, F)": [Routine("Ext_R", "module X = prune(Ext_R(6, M));", ROWS)],
    "prune Ext^3(M, M)": [Routine("Ext", "module X = prune(Ext(3, M, M));", ROWS)],
    "prune Tor_3(M, M)": [Routine("Tor", "module X = prune(Tor(3, M, M));", ROWS)],
    "J : I": [Routine("quotient", "ideal X = quotient(J, I);")],
    "saturate(J, m)": [Routine("sat", "list L = sat(J, m); ideal X = L[1];")],
    "intersect(I, J)": [Routine("intersect", "ideal X = intersect(I, J);")],
    "annihilator M": [Routine("quotient", "ideal X = quotient(M, freemodule(nrows(M)));")],
    "kernel f": [Routine("kernel", "ideal X = kernel(T, f);")],
    "poincare M": [Routine("std, hilb", "def X = hilb(std(M), 1);", "")],
}


def script(declarations: str, routine: Routine) -> str:
    start, stop = 'print("start");', 'print("stop");'
    # At the default level, Hom, Ext and Tor also compute a dimension to print.
    libraries = 'LIB "homolog.lib"; LIB "elim.lib"; printlevel = -1;'
    return "\n".join([libraries, declarations, start, routine.timed, stop, routine.report, "quit;"])
