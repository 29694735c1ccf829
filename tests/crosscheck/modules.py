"""The checks of module algebra. The problem is the first module, and the rest is drawn from it."""

from __future__ import annotations

import itertools
import math
from collections import Counter
from dataclasses import replace
from random import Random

from . import generate
from .abi import Value
from .algebra import Degree, Matrix, Ring, Vector, divides, plus, unit
from .inputs import Cell, Filtration, Subquotient
from .oracle import Oracle
from .subject import Subject, split
from .verdict import expect


def identity(ring: Ring, rank: int) -> Matrix:
    return Matrix(rank, [{unit(ring.variables + 1, 0, row): 1} for row in range(rank)])


def transpose(matrix: Matrix) -> Matrix:
    columns: list[Vector] = [{} for _ in range(matrix.rows)]
    for j, column in enumerate(matrix.columns):
        for (row, *exponents), coefficient in column.items():
            columns[row][(j, *exponents)] = coefficient
    return Matrix(len(matrix.columns), columns)


def kronecker(ring: Ring, left: Matrix, right: Matrix) -> Matrix:
    columns = [
        ring.multiply({(m[0] * right.rows, *m[1:]): c for m, c in a.items()}, b)
        for a in left.columns
        for b in right.columns
    ]
    return Matrix(left.rows * right.rows, columns)


def span(module: Subquotient) -> Matrix:
    return module.generators | module.relations


def preimage(oracle: Oracle, vectors: Matrix, images: Matrix, target: Matrix) -> Matrix:
    """The combinations of the vectors whose images lie in the target."""
    return oracle.ring.compose(vectors, oracle.host.syzygies(oracle.ring, images, target))


def presentation(oracle: Oracle, module: Subquotient) -> Matrix:
    return oracle.host.syzygies(oracle.ring, module.generators, module.relations)


def drawn(oracle: Oracle, rng: Random, rank: int, count: int, top: int) -> Matrix:
    """Columns that are homogeneous, in rows of degree 0, if the problem is graded."""
    degrees = None if oracle.module.degrees is None else [zero_degree(oracle)] * rank
    return generate.vectors(rng, oracle.ring, rank, degrees, count, top)


def zero_degree(oracle: Oracle) -> Degree:
    return (0,) * len(oracle.ring.degrees[0])


def second(relgb: Subject, oracle: Oracle, rng: Random) -> tuple[Subquotient, Value]:
    rank = rng.choice((1, 1, 2))
    degrees = None if oracle.module.degrees is None else [zero_degree(oracle)] * rank
    V, U = (drawn(oracle, rng, rank, rng.randint(1, 2), top) for top in (1, 2))
    module = Subquotient(oracle.ring, degrees, V, U)
    return module, relgb.read(module)["value"]


def beside(oracle: Oracle, rng: Random) -> Matrix:
    """More vectors in the problem's free module."""
    module = oracle.module
    return generate.vectors(rng, oracle.ring, module.generators.rows, module.degrees, 2, 2)


def expect_module(relgb: Subject, oracle: Oracle, found: Value, V: Matrix, U: Matrix) -> None:
    generators, relations = relgb.matrix(found["generators"]), relgb.matrix(found["relations"])
    oracle.expect_same_span("the relations", relations, U)
    oracle.expect_same_span("the generators", generators | relations, V | U)


def column_degrees(oracle: Oracle, matrix: Matrix, rows: list[Degree]) -> list[Degree]:
    zero = zero_degree(oracle)
    return [oracle.ring.degree(next(iter(c)), rows) if c else zero for c in matrix.columns]


def derived(oracle: Oracle, N: Subquotient, index: int, sign: int) -> Subquotient:
    """Ext for sign -1 and Tor for sign 1, from a resolution that starts with the generators."""
    M, ring = oracle.module, oracle.ring
    maps = [Matrix(0, [{} for _ in M.generators.columns]), presentation(oracle, M)]
    for _ in range(index):
        maps.append(oracle.host.syzygies(ring, maps[-1], Matrix(maps[-1].rows, [])))
    leaving, entering = maps[-2:] if sign > 0 else map(transpose, maps[:-3:-1])
    one = identity(ring, entering.rows)
    cycles = preimage(
        oracle,
        kronecker(ring, one, N.generators),
        kronecker(ring, leaving, N.generators),
        kronecker(ring, identity(ring, leaving.rows), N.relations),
    )
    boundaries = kronecker(ring, one, N.relations) | kronecker(ring, entering, N.generators)
    if (degrees := M.degrees) is not None:
        for matrix in (M.generators, *maps[1 : index + 1]):
            degrees = column_degrees(oracle, matrix, degrees)
        degrees = [tuple(sign * x for x in d) for d in degrees for _ in range(N.generators.rows)]
    return Subquotient(ring, degrees, cycles, boundaries)


def transporter(oracle: Oracle, vectors: Matrix, target: Matrix) -> Matrix:
    """The ideal that sends the vectors into the target."""
    ring, rows = oracle.ring, target.rows
    stacked = {
        (j * rows + m[0], *m[1:]): c for j, v in enumerate(vectors.columns) for m, c in v.items()
    }
    copies = kronecker(ring, identity(ring, len(vectors.columns)), target)
    return oracle.host.syzygies(ring, Matrix(copies.rows, [stacked]), copies)


def hom(relgb: Subject, oracle: Oracle, rng: Random) -> None:
    N, other = second(relgb, oracle, rng)
    expected, found = derived(oracle, N, 0, -1), relgb.on_module("hom", other=other)
    expect_module(relgb, oracle, found, expected.generators, expected.relations)


def tensor(relgb: Subject, oracle: Oracle, rng: Random) -> None:
    (N, other), ring = second(relgb, oracle, rng), oracle.ring
    P, Q = presentation(oracle, oracle.module), presentation(oracle, N)
    first, last = identity(ring, P.rows), identity(ring, Q.rows)
    relations = kronecker(ring, P, last) | kronecker(ring, first, Q)
    found = relgb.on_module("tensor", other=other)
    expect_module(relgb, oracle, found, kronecker(ring, first, last), relations)


def expect_derived(operation: str, relgb: Subject, oracle: Oracle, rng: Random) -> None:
    """They depend on the resolution, so Betti degrees are compared, or else annihilators."""
    (N, other), index = second(relgb, oracle, rng), rng.choice((0, 1, 1, 2))
    expected = derived(oracle, N, index, -1 if operation == "ext" else 1)
    found = relgb.on_module(operation, other=other, index=index)
    V, U = relgb.matrix(found["generators"]), relgb.matrix(found["relations"])
    if expected.degrees is None:
        ideal = transporter(oracle, expected.generators, expected.relations)
        oracle.expect_same_span("the annihilator", transporter(oracle, V, U), ideal)
        return
    degrees = relgb.degrees(found["ambient"])
    expect("it is homogeneous", oracle.ring.is_homogeneous(V | U, degrees), True)
    ours = oracle.host.betti(oracle.ring, degrees, V, U)
    expect("the Betti degrees", ours, Oracle(oracle.host, expected).betti)


def intersect(relgb: Subject, oracle: Oracle, rng: Random) -> None:
    W, V, U = beside(oracle, rng), span(oracle.module), oracle.module.relations
    found = relgb.on_module("intersect", other=relgb.subquotient(W))
    expect_module(relgb, oracle, found, preimage(oracle, V, V, W | U), U)


def colon_of(oracle: Oracle, V: Matrix, J: Matrix) -> Matrix:
    ring = oracle.ring
    products = kronecker(ring, transpose(J), identity(ring, V.rows))
    return oracle.host.syzygies(ring, products, kronecker(ring, identity(ring, len(J.columns)), V))


def colon(relgb: Subject, oracle: Oracle, rng: Random) -> None:
    J = drawn(oracle, rng, 1, rng.randint(1, 2), 1)
    found, expected = (
        relgb.on_module("colon", by=relgb.send(J)),
        colon_of(oracle, span(oracle.module), J),
    )
    expect_module(relgb, oracle, found, expected, oracle.module.relations)


def saturate(relgb: Subject, oracle: Oracle, rng: Random) -> None:
    J, ring = drawn(oracle, rng, 1, rng.randint(1, 2), 1), oracle.ring.in_grevlex()
    V = oracle.host.basis(ring, span(oracle.module))
    while (larger := oracle.host.basis(ring, colon_of(oracle, V, J))) != V:
        V = larger
    found = relgb.on_module("saturate", by=relgb.send(J))
    expect_module(relgb, oracle, found, V, oracle.module.relations)


def annihilator(relgb: Subject, oracle: Oracle, rng: Random) -> None:
    """The annihilator, and the colon of two modules."""
    module, W = oracle.module, beside(oracle, rng)
    for found, vectors, target in (
        (relgb.on_module("annihilator"), module.generators, module.relations),
        (relgb.on_module("colon_ideal", other=relgb.subquotient(W)), W, span(module)),
    ):
        expect_module(relgb, oracle, found, transporter(oracle, vectors, target), Matrix(1, []))


def eliminated(oracle: Oracle, ring: Ring, V: Matrix, gone: list[int]) -> Matrix:
    weights = tuple(int(k in gone) for k in range(ring.variables))
    basis = oracle.host.basis(replace(ring.in_grevlex(), order=(weights,)), V)
    return Matrix(V.rows, [v for v in basis.columns if not any(m[k + 1] for m in v for k in gone)])


def eliminate(relgb: Subject, oracle: Oracle, rng: Random) -> None:
    n, U = oracle.ring.variables, oracle.module.relations
    gone = rng.sample(range(n), min(n, 1))
    result = relgb.on_module("eliminate", variables=gone)
    found = relgb.matrix(result["generators"])
    expect(
        "the variables left", [k for v in found.columns for m in v for k in gone if m[k + 1]], []
    )
    expected = eliminated(oracle, oracle.ring, span(oracle.module), gone)
    expect_module(relgb, oracle, result, expected, eliminated(oracle, oracle.ring, U, gone))


def ring_map_kernel(relgb: Subject, oracle: Oracle, rng: Random) -> None:
    """Of a map to the problem's ring, modulo one polynomial."""
    n, field, m = oracle.ring.variables, oracle.ring.field, rng.randint(2, 3)
    images, ideal = drawn(oracle, rng, 1, m, 2), drawn(oracle, rng, 1, 1, 2)
    source, both = Ring(field, ((1,),) * m), Ring(field, ((1,),) * (n + m))
    graph = [{(*a, *(0,) * m): c for a, c in f.items()} for f in (images | ideal).columns]
    for k in range(m):
        graph[k][unit(n + m + 1, n + k + 1)] = both.quotient(-1)
    kernel = eliminated(oracle, both, Matrix(1, graph), list(range(n))).columns
    expected = Matrix(1, [{(0, *a[n + 1 :]): c for a, c in f.items()} for f in kernel])
    zero = Subquotient(source, None, Matrix(1, []), Matrix(1, []))
    found = relgb.library.run(
        "ring_map_kernel",
        ring=relgb.read(zero)["ring"],
        images=relgb.send(images),
        ideal=relgb.send(ideal),
    )
    expect_module(relgb, Oracle(oracle.host, zero), found, expected, Matrix(1, []))


def trim(relgb: Subject, oracle: Oracle, _: Random) -> None:
    module, found = oracle.module, relgb.on_module("trim")
    expect_module(relgb, oracle, found, module.generators, module.relations)
    if module.degrees is not None:
        zero = Matrix(module.relations.rows, [])
        of_u = oracle.host.betti(oracle.ring, module.degrees, module.relations, zero)
        sizes = [found.integer(f"{name}.columns") for name in ("generators", "relations")]
        expect("the sizes", sizes, [sum(map(len, betti[:1])) for betti in (oracle.betti, of_u)])


def hilbert_series(relgb: Subject, oracle: Oracle, _: Random) -> None:
    """The series, the depth, and with variables of degree 1 the regularity and the degree."""
    numerator: Counter[Degree] = Counter()
    for i, step in enumerate(oracle.betti):
        for degree in step:
            numerator[degree] += (-1) ** i
    found = relgb.on_module("hilbert_series")
    counts = found["coefficients"].integers()
    terms = dict(zip(split(found.integers("degrees"), len(counts)), counts, strict=True))
    expect("the numerator", terms, {degree: c for degree, c in numerator.items() if c})
    n, steps = oracle.ring.variables, oracle.betti
    expect("the depth", relgb.on_module("depth").integers(), [n + 1 - len(steps)] if steps else [])
    if steps and set(oracle.ring.degrees) == {(1,)}:
        regularity = max(d - i for i, step in enumerate(steps) for (d,) in step)
        expect("the regularity", relgb.on_module("regularity").integer(), regularity)
        moments = (sum(c * (-d) ** k for (d,), c in numerator.items()) for k in range(n + 1))
        degree = next(moment // math.factorial(k) for k, moment in enumerate(moments) if moment)
        expect("the degree", relgb.on_module("degree").integer(), degree)


def dimension(relgb: Subject, oracle: Oracle, _: Random) -> None:
    """The most variables whose monomials, in some row, no leading monomial of a presentation is."""
    ring, P = oracle.ring.in_grevlex(), presentation(oracle, oracle.module)
    leads = list(map(ring.lead, oracle.host.basis(ring, P).columns))
    sizes = (
        sum(free)
        for row in range(P.rows)
        for free in itertools.product((0, 1), repeat=ring.variables)
        if not any(divides(lead, (row, *(f * 2**40 for f in free))) for lead in leads)
    )
    expect("the dimension", relgb.on_module("dimension").integer(), max(sizes, default=-1))


def basis_in_degree(relgb: Subject, oracle: Oracle, rng: Random) -> None:
    """In the degree of a generator times a variable. Every variable has a positive first degree."""
    ring, module = oracle.ring, oracle.module
    generators = module.generators.nonzero().columns
    start = oracle.degree(rng.choice(generators)) if generators else zero_degree(oracle)
    degree = plus(start, rng.choice(ring.degrees))
    products = [
        product
        for v in generators
        for size in range(degree[0] - oracle.degree(v)[0] + 1)
        for factors in itertools.combinations_with_replacement(range(ring.variables), size)
        if oracle.degree(
            product := ring.multiply({(0, *map(factors.count, range(ring.variables))): 1}, v)
        )
        == degree
    ]
    found = relgb.matrix(relgb.on_module("basis_in_degree", degree=list(degree)))
    ours, theirs = (
        ring.echelon(oracle.normal_form(Matrix(found.rows, vectors), module.relations).columns)
        for vectors in (found.columns, products)
    )
    expect("the span and the size", (ours, len(found.columns)), (theirs, len(theirs)))


def maps(relgb: Subject, oracle: Oracle, rng: Random) -> None:
    """Multiplication by a polynomial, from the module to a quotient of it."""
    ring, run, M = oracle.ring, relgb.library.run, oracle.module
    V, U, f = M.generators, M.relations, drawn(oracle, rng, 1, 1, 1)
    T = U | Matrix(V.rows, beside(oracle, rng).columns[:1])
    target, images = relgb.read(replace(M, relations=T))["value"], kronecker(ring, f, V)
    scaling = relgb.send(kronecker(ring, f, identity(ring, V.rows)))
    g = run("new_map", source=relgb.module, target=target, ambient_matrix=scaling)
    expect_module(relgb, oracle, run("kernel", map=g), preimage(oracle, V, images, T), U)
    expect_module(relgb, oracle, run("image", map=g), images, T)
    expect_module(relgb, oracle, run("cokernel", map=g), V, T | images)
    W = Matrix(V.rows, V.columns[:1])
    found = run(
        "preimage", map=g, module=run("with_generators", module=target, generators=relgb.send(W))
    )
    expect_module(relgb, oracle, found, preimage(oracle, V, images, W | T), U)
    onto = run("new_map", source=relgb.module, target=target, images=relgb.send(V))
    inner = run("new_map", source=relgb.module, target=relgb.module, ambient_matrix=scaling)
    one = identity(ring, len(V.columns))
    free = relgb.read(Subquotient(ring, None, one, Matrix(one.rows, [])))["value"]
    lifted = run(
        "lift", map=run("new_map", source=free, target=target, images=relgb.send(images)), through=g
    )
    for claim, vectors in (
        ("the matrix", ring.compose(V, relgb.matrix(run("map_matrix", map=g)))),
        ("the composition", relgb.matrix(run("compose", outer=onto, inner=inner)["images"])),
        ("the lift", kronecker(ring, f, relgb.matrix(lifted["images"]))),
    ):
        oracle.expect_inside(claim, ring.subtract(vectors, images), T)


def homology_map(relgb: Subject, oracle: Oracle, rng: Random) -> None:
    """Into the problem's filtration, from the one that is later by a step."""
    ring, run, problem = oracle.ring, relgb.library.run, relgb.problem
    assert isinstance(problem, Filtration)
    step = tuple(rng.randint(0, 1) for _ in range(ring.variables))
    blocks = [
        [Cell([plus(birth, step) for birth in cell.births], cell.boundary) for cell in block]
        for block in problem.blocks
    ]
    later = replace(problem, blocks=blocks)
    source, target = (
        run("read", text=filtration.scc(), characteristic=ring.field_name)["value"]
        for filtration in (later, problem)
    )
    g = run("homology_map", source=source, target=target, degree=problem.degree, ring=relgb.ring)
    M, V, T = later.module(oracle.host), oracle.module.generators, oracle.module.relations
    kernel = preimage(oracle, M.generators, M.generators, T)
    expect_module(relgb, oracle, run("kernel", map=g), kernel, M.relations)
    expect_module(relgb, oracle, run("cokernel", map=g), V, T | M.generators)
