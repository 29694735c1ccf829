"""
A check of each operation by Sage's own Singular.

Each takes the object, the other input and the result. It returns ``True``, or raises a
:class:`CheckError` that says what differs. The option ``check=True`` calls it.

EXAMPLES::

    sage: from relgb import Subquotient, check
    sage: R.<x, y> = QQ[]
    sage: M = Subquotient([x + y], [x^2])
    sage: check.groebner_basis(M, M.groebner_basis())
    True
    sage: check.groebner_basis(M, [x + y])
    Traceback (most recent call last):
    ...
    relgb.CheckError: groebner_basis: the basis lacks y^2*gen(1)
"""

from ._algebra import homology_map, module_algebra, ring_map_kernel
from ._bases import (
    contains,
    divide,
    groebner_basis,
    homology,
    is_groebner_basis,
    minimal_generators,
    monomialize,
    normal_form,
    relation_basis,
    syzygies,
)
from ._graded import (
    associated_flange,
    dual,
    flange,
    groebner_form,
    hilbert_function,
    rank_invariant,
    subquotient,
)
from ._invariants import (
    barcodes,
    decompose,
    euler_measure,
    hilbert_measure,
    landscapes,
    signed_barcode,
)
from ._oracle import CheckError
from ._resolutions import betti, presentation, resolution

__all__ = [
    "CheckError",
    "associated_flange",
    "barcodes",
    "betti",
    "contains",
    "decompose",
    "divide",
    "dual",
    "euler_measure",
    "flange",
    "groebner_basis",
    "groebner_form",
    "hilbert_function",
    "hilbert_measure",
    "homology",
    "homology_map",
    "is_groebner_basis",
    "landscapes",
    "minimal_generators",
    "module_algebra",
    "monomialize",
    "normal_form",
    "presentation",
    "rank_invariant",
    "relation_basis",
    "resolution",
    "ring_map_kernel",
    "signed_barcode",
    "subquotient",
    "syzygies",
]
