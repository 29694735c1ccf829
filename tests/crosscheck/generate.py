"""Small random inputs of each kind."""

from __future__ import annotations

import itertools
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from random import Random

from .algebra import Degree, Matrix, Ring, Vector, below, minus, plus, unit
from .fields import Extension, Field, Rational, Scalar
from .inputs import Cell, Diagram, Filtration, Flange, Homology, Input, Subquotient

FIELDS: tuple[Field, ...] = (
    *(2, 3, 32003, 2**31 - 1, 0),
    Extension(2, (1, 1, 0, 0, 1)),
    # This a does not generate the group of units.
    Extension(3, (1, 0, 1)),
    Extension(7, (4, 0, 6, 1)),
    Extension(32003, (1, 0, 1)),
    Extension(0, (1, 0, 1)),
    Extension(0, (-1, Fraction(-1, 2), 0, 1)),
)
ORDERS = ("grevlex", "glex", "lex", "weights", "blocks", "schreyer")
# Cut to the number of variables, each is a global order.
WEIGHTS = (((1, 2, 3, 1, 2),), ((1, 0, 0, 1, 0),), ((0, 1, 1, 0, 2), (1, -1, 0, 2, -1)))


def block_rows(size: int, ring: Ring) -> tuple[Degree, ...]:
    """The weights for grevlex on the first `size` variables, and then on the others."""
    return tuple((1,) * k + (0,) * (ring.variables - k) for k in range(size, 0, -1))


def ordered(rng: Random, ring: Ring, order: str) -> Ring:
    if order == "schreyer":
        order = rng.choice(ORDERS[:3])
    weights = tuple(row[: ring.variables] for row in rng.choice(WEIGHTS))
    positions: list[str | int] = ["first", "last"]
    if order == "blocks" and ring.variables > 1:
        weights = block_rows(rng.randrange(1, ring.variables), ring)
        positions += [len(weights)] * 2
    return replace(
        ring,
        order=weights if order in ("weights", "blocks") else order,
        position=rng.choice(positions),
        greatest=rng.choice(("first", "last")),
    )


def scalar(rng: Random, ring: Ring) -> Scalar:
    """Never zero. In an extension, half lie in the prime field."""
    if not isinstance(ring.field, Extension) or rng.random() < 0.5:
        return prime_scalar(rng, ring)
    lower = (
        rng.choice((0, prime_scalar(rng, ring))) for _ in range(rng.randrange(1, ring.field.degree))
    )
    return ring.field(*lower, prime_scalar(rng, ring))


def prime_scalar(rng: Random, ring: Ring) -> Rational:
    """Mostly small, so that terms cancel; sometimes large or a fraction."""
    if ring.characteristic:
        return rng.choice((1, ring.characteristic - 1, rng.randrange(1, ring.characteristic)))
    if rng.random() < 0.02:
        return rng.randrange(1, 10**22)
    return Fraction(rng.choice((1, 1, -1, -1, 2, -3, 7)), rng.choice((1, 1, 1, 1, 2, 5)))


def vectors(
    rng: Random, ring: Ring, rows: int, degrees: list[Degree] | None, count: int, top: int
) -> Matrix:
    """Columns with up to four terms of total degree at most `top`, homogeneous if there are row
    degrees. A few are zero or repeat another.
    """
    variables = range(ring.variables)
    monomials = [
        (row, *map(factors.count, variables))
        for total in range(top + 1)
        for factors in itertools.combinations_with_replacement(variables, total)
        for row in range(rows)
    ]
    grades = [ring.degree(m, degrees) if degrees else () for m in monomials]
    columns: list[Vector] = []
    for _ in range(count):
        if not rows or rng.random() < 0.06:
            columns.append(rng.choice([{}, *columns]))
            continue
        grade = rng.choice(grades)
        terms = [m for m, g in zip(monomials, grades, strict=True) if g == grade]
        terms = rng.sample(terms, min(len(terms), rng.choice((1, 2, 2, 3, 3, 4))))
        columns.append({monomial: scalar(rng, ring) for monomial in terms})
    return Matrix(rows, columns)


def free_module(rng: Random, field: Field, grading: str) -> tuple[Ring, int, list[Degree] | None]:
    """A ring, a rank and row degrees."""
    rank = rng.choices(range(5), (1, 12, 14, 8, 6 * (grading == "fine")))[0]
    if grading == "ungraded":
        return Ring(field, ((1,),) * rng.choices(range(4), (1, 3, 16, 10))[0]), rank, None
    is_finite = Ring(field, ()).characteristic > 0
    # Over QQ, four variables are often too much for the hosts.
    n = rng.choices(range(1, 5), (1, 5, 8, 4 if is_finite or grading == "fine" else 0))[0]
    if grading == "fine":
        ring = Ring.fine(field, n)
    else:
        standard, weighted = ((1,),) * 4, ((2,), (1,), (3,), (1,))
        bigraded = ((1, 0), (1, 1), (1, 0), (1, -1))
        ring = Ring(field, rng.choice((standard, standard, weighted, bigraded))[:n])
    length = len(ring.degrees[0])
    degrees = [tuple(rng.choices((0, 1, -1), (6, 2, 1), k=length)) for _ in range(rank)]
    return ring, rank, degrees


def subquotient(rng: Random, field: Field, order: str, grading: str) -> Subquotient:
    ring, rank, degrees = free_module(rng, field, grading)
    ring = ordered(rng, ring, order)
    most, top = {"ungraded": (3, 2), "graded": (4, 2), "fine": (7, 3)}[grading]
    generators, relations = (
        vectors(rng, ring, rank, degrees, rng.choices(range(most + 1), [1] + [6] * most)[0], t)
        for t in (top, top + rng.randrange(2))
    )
    schreyer = None
    if order == "schreyer":
        rows = 1 if ring.position == "first" else 2
        schreyer = Matrix(rows, [])
        for column in vectors(rng, ring, rows, None, rank, 2).columns:
            schreyer.columns.append(column or {(0,) * (ring.variables + 1): 1})
    return Subquotient(ring, degrees, generators, relations, schreyer)


def sparse_ideal(
    rng: Random, field: Field, order: str, n: int, top: int, terms: int
) -> Subquotient:
    """Two or three inhomogeneous polynomials in n variables, each with up to `terms` terms, of
    degree up to `top`. Sometimes one of them is a relation.
    """
    ring = ordered(rng, Ring(field, ((1,),) * n), order)

    def monomial() -> tuple[int, ...]:
        factors = rng.choices(rng.choices(range(n), k=2), k=rng.randint(0, top))
        return (0, *map(factors.count, range(n)))

    count, cut = rng.randint(2, 3), rng.randrange(2)
    columns = [{monomial(): scalar(rng, ring) for _ in range(terms)} for _ in range(count)]
    return Subquotient(ring, None, Matrix(1, columns[cut:]), Matrix(1, columns[:cut]))


def homology(rng: Random, field: Field, order: str, grading: str) -> Homology:
    """The kernel of a linear form on a submodule, modulo some of its Koszul relations."""
    ring, rank, degrees = free_module(rng, field, grading)
    ring = ordered(rng, ring, order)
    embedding = vectors(rng, ring, rank, degrees, rng.randint(2, 4), 1)
    dual = degrees and [tuple(-x for x in degree) for degree in degrees]
    (form,) = vectors(rng, ring, rank, dual, 1, 2).columns
    entries = [{(0, *m[1:]): c for m, c in form.items() if m[0] == row} for row in range(rank)]
    outgoing = ring.compose(Matrix(1, entries), embedding)
    incoming = Matrix(rank, [])
    pairs = itertools.combinations(zip(outgoing.columns, embedding.columns, strict=True), 2)
    for (f, u), (g, v) in pairs:
        if rng.random() < 0.7:
            products = Matrix(rank, [ring.multiply(g, u)]), Matrix(rank, [ring.multiply(f, v)])
            incoming |= ring.subtract(*products)
    return Homology(ring, degrees, outgoing, embedding, incoming)


def filtration(rng: Random, field: Field, order: str) -> Filtration:
    """A simplicial complex with 1 to 5 parameters, many ties and up to three births a cell. Some
    of the top cells are attached twice or three times round, which makes torsion.
    """
    n, vertices, top = rng.randint(1, 5), rng.randint(3, 6), rng.choice((1, 2, 2, 2, 3))
    ring = ordered(rng, Ring.fine(field, n), order)
    blocks: list[list[Cell]] = [[] for _ in range(top + 1)]
    index: dict[tuple[int, ...], int] = {}
    for d, block in enumerate(blocks):
        for simplex in itertools.combinations(range(vertices), d + 1):
            facets = [simplex[:i] + simplex[i + 1 :] for i in range(d + 1) if d]
            if d and (rng.random() < 0.2 or any(facet not in index for facet in facets)):
                continue
            births = []
            for _ in range(rng.choice((1, 1, 2, 3))):
                earlier = [rng.choice(blocks[d - 1][index[facet]].births) for facet in facets]
                join = (max(axis) for axis in zip((0,) * n, *earlier, strict=True))
                births.append(plus(join, rng.choices(range(3), (5, 2, 1), k=n)))
            turns: Scalar = rng.choice((1, 1, 1, 2, 3)) if d == top else 1
            if d == top and isinstance(field, Extension) and rng.random() < 0.5:
                turns = scalar(rng, ring)
            index[simplex] = len(block)
            block.append(
                Cell(births, [(index[f], (-1) ** i * turns) for i, f in enumerate(facets)])
            )
    return Filtration(ring, blocks, rng.choice((0, 1, 1, 1, min(top, 2))))


def flange(rng: Random, field: Field, order: str, span: int = 4, bounded: bool = False) -> Flange:
    n = rng.randint(1, 4 if span > 2 else 3)
    ring = ordered(rng, Ring.fine(field, n), order)
    infinite = 0 if bounded else rng.choice((0, 0, 0.3))
    generators = [tuple(rng.choices(range(span), k=n)) for _ in range(rng.randint(1, 6))]
    ends = [
        plus(rng.choice(generators), rng.choices(range(span), k=n))
        for _ in range(rng.randint(1, 6))
    ]
    entries = [
        (row, column, scalar(rng, ring))
        for column, birth in enumerate(generators)
        for row, end in enumerate(ends)
        if below(birth, end) and rng.random() < 0.7
    ]
    cogenerators = [tuple(None if rng.random() < infinite else x for x in end) for end in ends]
    return Flange(ring, generators, cogenerators, entries)


def diagram(rng: Random, field: Field, order: str) -> Diagram:
    """The image of a flange matrix, degree by degree, moved a little."""
    matrix = flange(rng, field, order, span=2, bounded=True)
    ring, n = matrix.ring, matrix.ring.variables
    ends = [tuple(x or 0 for x in end) for end in matrix.cogenerators]

    def space(degree: Degree) -> dict[tuple[int, ...], Vector]:
        columns: list[Vector] = [{} for _ in matrix.generators]
        for row, column, coefficient in matrix.entries:
            if below(matrix.generators[column], degree) and below(degree, ends[row]):
                columns[column][(row, *(0,) * n)] = coefficient
        return ring.echelon(columns)

    spaces = {d: basis for d in itertools.product(range(3), repeat=n) if (basis := space(d))}
    shift = rng.choices(range(2), k=n)
    # The structure maps forget rows, and the coordinates of a vector are its entries at the pivots.
    maps = {
        (minus(degree, shift), k): [[v.get(pivot, 0) for v in basis.values()] for pivot in target]
        for degree, basis in spaces.items()
        for k in range(n)
        if (target := spaces.get(plus(degree, unit(n, k))))
    }
    return Diagram(ring, {minus(d, shift): len(basis) for d, basis in spaces.items()}, maps)


KINDS: dict[str, Callable[[Random, Field, str], Input]] = {
    "ungraded": lambda rng, field, order: subquotient(rng, field, order, "ungraded"),
    "graded": lambda rng, field, order: subquotient(rng, field, order, "graded"),
    "fine": lambda rng, field, order: subquotient(rng, field, order, "fine"),
    "high degree": lambda rng, field, order: sparse_ideal(
        rng, field, order, rng.randint(2, 3), 60, 2
    ),
    "sparse": lambda rng, field, order: sparse_ideal(rng, field, order, 5, 4, 3),
    "ungraded complex": lambda rng, field, order: homology(rng, field, order, "ungraded"),
    "complex": lambda rng, field, order: homology(
        rng, field, order, rng.choice(("graded", "fine"))
    ),
    "filtration": filtration,
    "flange": flange,
    "diagram": diagram,
}
