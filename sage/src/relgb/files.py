"""Reading scc2020, RIVET and JSON files."""

from __future__ import annotations

import os
from typing import Any

from ._columns import Columns, sage_matrix
from ._fields import field_name, is_field
from ._library import Value, allowed, run
from ._numbers import chunks, entries
from ._ring import Position, field_of, fine_ring, ring_of, sage_ring, variable_degrees
from .filtration import FilteredComplex
from .flange import FlangeMatrix
from .subquotient import Subquotient


def read(
    path: Any, ring: Any = None, *, degree: int | None = None, flags: Any = (), **options: Any
) -> Any:
    r"""
    Return the :class:`FilteredComplex`, :class:`Subquotient` or :class:`FlangeMatrix` of a file.

    The format is told from the content. A diagram comes as its associated flange matrix.

    ``ring`` is a field, or a polynomial ring whose variables stand for the file's, in order. The
    default is the file's own ring, or GF(2). The file's coefficients are read in that field.

    ``degree`` is the degree of homology that is wanted, and ``flags`` a list of RIVET's, such as
    ``['--datatype firep']``. A file that determines only that degree gives its
    :class:`PersistenceModule`. ``verbose=True`` prints what the reader chose.

    EXAMPLES::

        sage: from relgb import read
        sage: path = tmp_filename()
        sage: with open(path, 'w') as file:
        ....:     _ = file.write('scc2020\n2\n1 1 0\n0.5 1 ; 0\n0 0.25 ;\n')
        sage: read(path, QQ).homology().betti(check=True)
        0: (0, 1/4)
        1: (1/2, 1)
    """
    field = None if ring is None else field_of(ring)
    characteristic = None if field is None else field_name(field)
    lines = "\n".join(entries(flags)) or None
    arguments: dict[str, Any] = {"characteristic": characteristic, "degree": degree, "flags": lines}
    document = run("read", path=os.fsencode(path), **arguments, **allowed(options))
    for line in document.text("notes").splitlines() if options.get("verbose") else []:
        print(f"relgb: {line}")
    (own, position), value = sage_ring(document["ring"], field), document["value"]
    kind = value.text("kind")
    if ring is not None and is_field(ring):
        ring = None
    if ring is not None and ring_of(ring).variables != own.ngens():
        count = ring_of(ring).variables
        raise ValueError(f"the file has {own.ngens()} variables, and {ring} has {count}")
    if kind == "subquotient":
        return read_subquotient(document, own, position, ring)
    graded = fine_ring(own if ring is None else ring, own.ngens())
    if kind == "persistence_module":
        steps = run("presentation", module=value, **options)
        return FilteredComplex._of(steps["complex"], graded).homology(0)
    if kind == "complex":
        return FilteredComplex._read(document, graded)
    return FlangeMatrix._of(
        run("associated_flange", diagram=value) if kind == "diagram" else value, graded
    )


def read_subquotient(document: Value, own: Any, position: Position, ring: Any) -> Subquotient:
    value, ideal = document["value"], document.optional("ideal")
    names = own.variable_names()
    given = names if ring is None else ring_of(ring).cover.variable_names()
    if any(name != other and name in names for name, other in zip(given, names)):
        raise ValueError(
            f"the file has the variables {', '.join(names)}, in another order than {ring}"
        )
    if value.flag("ambient.schreyer"):
        raise NotImplementedError("the file has a Schreyer order, which Sage's rings cannot hold")
    degrees = variable_degrees(document["ring"])
    order = position, document.text("ring.greatest")
    cover = ring_of(own if ring is None else ring, degrees).cover
    if ideal is not None:
        quotient = cover.ideal(Columns.decode(ideal, ring_of(cover)).elements(ring_of(cover), True))
        if ring is None:
            own = cover.quotient(quotient, names=cover.variable_names())
        elif cover.ideal(ring_of(ring).ideal or [0]) != quotient:
            raise ValueError(f"the file is over a quotient ring, which is not {ring}")
    if ring is None:
        return Subquotient._of(
            value, ring_of(own, degrees, *order), value.integer("ambient.rank") == 1
        )
    if value.optional("axes"):
        raise ValueError("the exponents of this file stand for real grades, so give only a field")
    # The user's ring has its own order.
    V, U = (sage_matrix(value[name], ring_of(ring)) for name in ("generators", "relations"))
    shifts = value.optional("ambient.degrees")
    length = document.integer("ring.degree_length")
    return Subquotient(V, U, degrees=degrees, shifts=shifts and chunks(shifts.integers(), length))
