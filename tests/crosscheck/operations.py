"""The check of each operation.

A result that is unique is compared with the host's, term for term. For the others the host proves
the properties that define them.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from random import Random

from . import generate, modules
from .abi import Value
from .algebra import Betti, Degree, Matrix, below, divides, minus, plus, trimmed
from .inputs import Diagram, Flange, Subquotient, without
from .oracle import Oracle, expect_matrix
from .subject import Subject
from .verdict import expect


def groebner_basis(relgb: Subject, oracle: Oracle, _: Random) -> None:
    basis = relgb.library.run("groebner_basis", module=relgb.subquotient())["module"]
    expect_matrix("the relative basis", relgb.matrix(basis["generators"]), oracle.relative_basis)
    expect_matrix("the basis of U", relgb.matrix(basis["relations"]), oracle.basis_of_u)


def transformation(relgb: Subject, oracle: Oracle, _: Random) -> None:
    """The basis in the user's generators, here from a basis of U that is already known."""
    module = relgb.on_module("with_relation_basis")
    result = relgb.library.run("groebner_basis", module=module, maps=1)
    basis = relgb.matrix(result["module.generators"])
    expect_matrix("the relative basis", basis, oracle.relative_basis)
    product = oracle.ring.compose(oracle.module.generators, relgb.matrix(result["transformation"]))
    oracle.expect_congruent("generators × transformation is the basis", product, basis)


def limits(relgb: Subject, oracle: Oracle, rng: Random) -> None:
    """A limit cuts off exactly what lies beyond it, and the result says so."""
    top, length = rng.randint(1, 4), rng.randint(0, 2)
    whole = oracle.relative_basis
    low = Matrix(whole.rows, [v for v in whole.columns if oracle.degree(v)[0] <= top])
    result = relgb.on_module("groebner_basis", max_degree=top)
    expect_matrix("the basis up to a degree", relgb.matrix(result["module.generators"]), low)
    expect("a cut basis says so", low == whole or result.integer("truncated") == 1, True)
    by_degree = trimmed([d for d in step if d[0] <= top] for step in oracle.betti)
    for name, limit, expected in (
        ("max_degree", top, by_degree),
        ("max_length", length, oracle.betti[: length + 1]),
    ):
        result = relgb.resolve("resolution", **{name: limit})
        expect(f"the resolution up to {name}", relgb.betti(result["betti"]), expected)
        honest = expected == oracle.betti or result.integer("truncated") == 1
        expect("a cut resolution says so", honest, True)


def is_groebner_basis(relgb: Subject, oracle: Oracle, rng: Random) -> None:
    """On the generators, on their normal forms, on the basis, and on the basis less an element."""
    relations, basis = oracle.module.relations, oracle.relative_basis
    fewer = Matrix(basis.rows, without(basis.columns, rng.randrange(len(basis.columns) or 1)))
    reduced = oracle.normal_form(oracle.module.generators, relations)
    for candidate in (oracle.module.generators, reduced, basis, fewer):
        leads = oracle.leads(candidate | oracle.basis_of_u)
        needed = oracle.leads(oracle.basis(candidate | relations))
        expected = all(any(divides(lead, monomial) for lead in leads) for monomial in needed)
        answer = relgb.library.run("is_groebner_basis", module=relgb.subquotient(candidate))
        expect("is it a relative basis", bool(answer.integer()), expected)


def samples(oracle: Oracle, rng: Random) -> Matrix:
    """Random vectors, and random elements of V."""
    spanning, ring = oracle.module.generators | oracle.module.relations, oracle.ring
    factors = generate.vectors(rng, ring, len(spanning.columns), None, 2, 1)
    return generate.vectors(rng, ring, spanning.rows, None, 3, 3) | ring.compose(spanning, factors)


def divide(relgb: Subject, oracle: Oracle, rng: Random) -> None:
    vectors, module, ring = samples(oracle, rng), oracle.module, oracle.ring
    division = relgb.on_module("divide", vectors=relgb.send(vectors))
    remainders = relgb.matrix(division["remainders"])
    multiples = ring.compose(module.generators, relgb.matrix(division["quotients"]))
    oracle.expect_congruent("f − p is Σ q·h", ring.subtract(vectors, remainders), multiples)
    leads = oracle.leads(
        oracle.normal_form(module.generators, module.relations) | oracle.basis_of_u
    )
    reducible = [m for p in remainders.columns for m in p if any(divides(d, m) for d in leads)]
    expect("the terms of the remainders that can be reduced", reducible, [])


def normal_form(relgb: Subject, oracle: Oracle, rng: Random) -> None:
    """Normal forms, and membership."""
    vectors = samples(oracle, rng)
    expected, sent = oracle.normal_form(vectors, oracle.basis_of_v), relgb.send(vectors)
    forms = relgb.matrix(relgb.on_module("normal_form", vectors=sent))
    expect_matrix("the normal forms", forms, expected)
    members = relgb.on_module("contains", vectors=sent).integers()
    expect("membership", members, [int(not form) for form in expected.columns])


def syzygies(relgb: Subject, oracle: Oracle, _: Random) -> None:
    expected = oracle.host.syzygies(oracle.ring, oracle.module.generators, oracle.module.relations)
    oracle.expect_same_span("the syzygies", relgb.matrix(relgb.on_module("syzygies")), expected)


def minimal_generators(relgb: Subject, oracle: Oracle, _: Random) -> None:
    module = oracle.module
    kept = relgb.matrix(relgb.on_module("minimal_generators")["generators"])
    expect("new generators", [v for v in kept.columns if v not in module.generators.columns], [])
    oracle.expect_inside("they generate", module.generators, kept | module.relations)
    expect("the number of minimal generators", len(kept.columns), sum(map(len, oracle.betti[:1])))


def expect_exact(relgb: Subject, oracle: Oracle, result: Value, whole: bool) -> None:
    """F_0 maps onto V/U, and each map onto the kernel of the one before."""
    module, ring = oracle.module, oracle.ring
    generators = relgb.matrix(result["generators"])
    spanning = module.generators | module.relations
    oracle.expect_same_span("the image of F_0", generators | module.relations, spanning)
    if isinstance(relgb.problem, Subquotient):
        there = ring.compose(module.generators, relgb.matrix(result["to_original"]))
        oracle.expect_congruent("the map to the original", there, generators)
        back = ring.compose(generators, relgb.matrix(result["from_original"]))
        oracle.expect_congruent("the map from the original", back, module.generators)
    maps = [generators, *map(relgb.matrix, result.items("differentials"))]
    if whole or len(maps) == 1:
        maps.append(Matrix(len(maps[-1].columns), []))
    for i, matrix in enumerate(maps[1:]):
        relations = Matrix(maps[i].rows, []) if i else module.relations
        kernel = oracle.host.syzygies(ring, maps[i], relations)
        oracle.expect_same_span(f"exactness at F_{i}", matrix, kernel)


def minimal(operation: str) -> Check:
    def check(relgb: Subject, oracle: Oracle, _: Random) -> None:
        whole = operation == "resolution"
        result = relgb.resolve(operation, maps=1)
        degrees = [relgb.degrees(module) for module in result.items("modules")]
        expect("the Betti degrees", trimmed(degrees), oracle.betti if whole else oracle.betti[:2])
        for i, value in enumerate(result.items("differentials")):
            columns = relgb.matrix(value).columns
            actual = [{oracle.ring.degree(m, degrees[i]) for m in column} for column in columns]
            expect("the degrees of the columns", [{degree} for degree in degrees[i + 1]], actual)
        expect_exact(relgb, oracle, result, whole)

    return check


def schreyer(operation: str) -> Check:
    def check(relgb: Subject, oracle: Oracle, _: Random) -> None:
        result = relgb.resolve(operation, maps=1, nonminimal=1)
        if operation == "presentation":
            generators = relgb.matrix(result["generators"])
            columns = sorted(generators.columns, key=oracle.lead)
            expected = sorted(oracle.relative_basis.columns, key=oracle.lead)
            rows = generators.rows
            expect_matrix("the generators", Matrix(rows, columns), Matrix(rows, expected))
        expect_exact(relgb, oracle, result, operation == "resolution")

    return check


def ungraded_resolution(relgb: Subject, oracle: Oracle, _: Random) -> None:
    expect_exact(relgb, oracle, relgb.resolve("resolution", maps=1, ungraded=1), True)


def betti(relgb: Subject, oracle: Oracle, _: Random) -> None:
    expect("the Betti degrees", relgb.betti(relgb.on_module("betti")), oracle.betti)


def betti_of(relgb: Subject, oracle: Oracle, module: Value, degrees: list[Degree]) -> Betti:
    generators, relations = relgb.matrix(module["generators"]), relgb.matrix(module["relations"])
    expect("it is homogeneous", oracle.ring.is_homogeneous(generators | relations, degrees), True)
    return oracle.host.betti(oracle.ring, degrees, generators, relations)


def monomialize(relgb: Subject, oracle: Oracle, _: Random) -> None:
    result = relgb.on_module("monomialize")
    degrees = [tuple(result.integers("shift"))] * oracle.module.generators.rows
    expect("the Betti degrees", betti_of(relgb, oracle, result["module"], degrees), oracle.betti)


def subquotient(relgb: Subject, oracle: Oracle, _: Random) -> None:
    module = relgb.subquotient()
    degrees = relgb.degrees(module["ambient"])
    expect("the Betti degrees", betti_of(relgb, oracle, module, degrees), oracle.betti)
    count = module.integer("generators.columns")
    expect("the number of minimal generators", count, sum(map(len, oracle.betti[:1])))


def image(oracle: Oracle, matrix: Flange) -> Oracle:
    return Oracle(oracle.host, matrix.module(oracle.host))


def grades(oracle: Oracle, rng: Random, count: int) -> list[Degree]:
    """Grades near the generators, where the module is seldom zero."""
    n = oracle.ring.variables
    near = [oracle.degree(v) for v in oracle.module.generators.nonzero().columns] or [(0,) * n]
    steps = (rng.choices((0, 1, 2, -1), (8, 4, 1, 1), k=n) for _ in range(count))
    return [plus(rng.choice(near), step) for step in steps]


def pairs(oracle: Oracle, rng: Random, count: int) -> list[tuple[Degree, Degree]]:
    ends = zip(grades(oracle, rng, count), grades(oracle, rng, count), strict=True)
    return [(a, tuple(map(max, a, b))) for a, b in ends]


def flange(relgb: Subject, oracle: Oracle, rng: Random) -> None:
    matrix, n = relgb.flange(relgb.on_module("flange")), oracle.ring.variables
    presented = image(oracle, matrix)
    expect("the Betti degrees of the image", presented.betti, oracle.betti)
    expect("the generators", trimmed([matrix.generators]), oracle.betti[:1])
    # A row that is finite along every axis is an element of the socle.
    socle = [minus(degree, (1,) * n) for step in oracle.betti[n:] for degree in step]
    expect(
        "the finite cogenerators", sorted(d for d in matrix.cogenerators if None not in d), socle
    )
    for source, target in pairs(oracle, rng, 2):
        expect("a rank in the image", presented.rank(source, target), oracle.rank(source, target))


def groebner_form(relgb: Subject, oracle: Oracle, _: Random) -> None:
    assert isinstance(relgb.problem, Flange)
    form = relgb.flange(relgb.library.run("groebner_form", flange=relgb.module, ring=relgb.ring))
    count = len(relgb.problem.generators)
    entries = sorted(entry for entry in form.entries if entry[1] < count)
    first = replace(form, generators=form.generators[:count], entries=entries)
    expect(
        "the first columns", first, replace(relgb.problem, entries=sorted(relgb.problem.entries))
    )
    columns, module = form.module(oracle.host).generators, oracle.module
    oracle.expect_inside("the new columns lie in V", columns, module.generators | module.relations)
    leads = oracle.leads(columns)
    needed = oracle.leads(oracle.relative_basis)
    expect(
        "missing leading monomials",
        [m for m in needed if not any(divides(d, m) for d in leads)],
        [],
    )


def dual(relgb: Subject, oracle: Oracle, _: Random) -> None:
    """The resolution of the Matlis dual is the dual of the resolution, twisted by (1, …, 1)."""
    assert isinstance(relgb.problem, Flange)
    if not relgb.problem.is_bounded:
        ends = [tuple(9 if x is None else x for x in end) for end in relgb.problem.cogenerators]
        entries = [
            e for e in relgb.problem.entries if below(relgb.problem.generators[e[1]], ends[e[0]])
        ]
        bounded = replace(relgb.problem, cogenerators=[*ends], entries=entries)
        relgb, oracle = Subject(relgb.library, bounded), image(oracle, bounded)
    matrix = relgb.flange(relgb.library.run("dual", flange=relgb.module))
    ones = (1,) * oracle.ring.variables
    expected = trimmed([minus(ones, degree) for degree in step] for step in reversed(oracle.betti))
    expect("the Betti degrees of the dual", image(oracle, matrix).betti, expected)


def associated_flange(relgb: Subject, oracle: Oracle, _: Random) -> None:
    assert isinstance(relgb.problem, Diagram)
    matrix = relgb.flange(relgb.library.run("associated_flange", diagram=relgb.module))
    degrees = oracle.module.degrees
    expect("the degrees", (matrix.generators, matrix.cogenerators), (degrees, degrees))
    within = sorted(
        e for e in matrix.entries if matrix.cogenerators[e[0]] == matrix.generators[e[1]]
    )
    expect("the blocks within a degree", within, [(i, i, 1) for i in range(len(matrix.generators))])
    expect("the Betti degrees of the image", image(oracle, matrix).betti, oracle.betti)


def hilbert_function(relgb: Subject, oracle: Oracle, rng: Random) -> None:
    points = grades(oracle, rng, 4)
    values = relgb.on_module("hilbert_function", grades=[x for point in points for x in point])
    expected = [(point, oracle.rank(point, point)) for point in points]
    expect("the dimensions", list(zip(points, values.integers(), strict=True)), expected)


def rank_invariant(relgb: Subject, oracle: Oracle, rng: Random) -> None:
    queries = pairs(oracle, rng, 4)
    sources, targets = ([x for pair in queries for x in pair[end]] for end in (0, 1))
    ranks = relgb.on_module("rank_invariant", sources=sources, targets=targets).integers()
    expected = [(pair, oracle.rank(*pair)) for pair in queries]
    expect("the ranks", list(zip(queries, ranks, strict=True)), expected)


Check = Callable[[Subject, Oracle, Random], None]


@dataclass(frozen=True)
class Operation:
    check: Check
    # The kinds of input that it is checked on.
    kinds: tuple[str, ...]
    # Whether a basis alone would be no fair measure of the host's time for it.
    needs_syzygies: bool = True


SUBQUOTIENTS = ("ungraded", "graded", "fine")
POLYNOMIAL = ("ungraded", "graded")
WIDE = ("high degree", "sparse")
MULTIGRADED = ("fine", "filtration", "flange", "diagram")
RESOLVABLE = ("graded", "fine", "filtration", "flange")

OPERATIONS = {
    "groebner_basis": Operation(
        groebner_basis, (*SUBQUOTIENTS, *WIDE, "filtration", "flange"), False
    ),
    "transformation": Operation(transformation, SUBQUOTIENTS),
    "limits": Operation(limits, ("graded", "fine")),
    "is_groebner_basis": Operation(is_groebner_basis, SUBQUOTIENTS),
    "divide": Operation(divide, SUBQUOTIENTS),
    "normal_form": Operation(normal_form, (*SUBQUOTIENTS, "sparse"), False),
    "syzygies": Operation(syzygies, (*SUBQUOTIENTS, *WIDE)),
    "minimal_generators": Operation(minimal_generators, ("graded", "fine")),
    "homology": Operation(groebner_basis, ("ungraded complex", "complex")),
    "presentation": Operation(minimal("presentation"), RESOLVABLE),
    "resolution": Operation(minimal("resolution"), RESOLVABLE),
    "schreyer_presentation": Operation(schreyer("presentation"), SUBQUOTIENTS),
    "schreyer_resolution": Operation(schreyer("resolution"), SUBQUOTIENTS),
    "ungraded_resolution": Operation(ungraded_resolution, ("ungraded",)),
    "betti": Operation(betti, ("graded", "complex", *MULTIGRADED)),
    "monomialize": Operation(monomialize, ("fine",)),
    "subquotient": Operation(subquotient, ("diagram",)),
    "flange": Operation(flange, MULTIGRADED),
    "groebner_form": Operation(groebner_form, ("flange",)),
    "dual": Operation(dual, ("flange",)),
    "associated_flange": Operation(associated_flange, ("diagram",)),
    "hilbert_function": Operation(hilbert_function, MULTIGRADED),
    "rank_invariant": Operation(rank_invariant, MULTIGRADED),
    "hom": Operation(modules.hom, SUBQUOTIENTS),
    "tensor": Operation(modules.tensor, ("graded",)),
    "ext": Operation(partial(modules.expect_derived, "ext"), SUBQUOTIENTS),
    "tor": Operation(partial(modules.expect_derived, "tor"), POLYNOMIAL),
    "intersect": Operation(modules.intersect, POLYNOMIAL),
    "colon": Operation(modules.colon, POLYNOMIAL),
    "saturate": Operation(modules.saturate, POLYNOMIAL),
    "annihilator": Operation(modules.annihilator, POLYNOMIAL),
    "eliminate": Operation(modules.eliminate, POLYNOMIAL),
    "ring_map_kernel": Operation(modules.ring_map_kernel, POLYNOMIAL),
    "trim": Operation(modules.trim, POLYNOMIAL),
    "hilbert_series": Operation(modules.hilbert_series, ("graded", "fine")),
    "dimension": Operation(modules.dimension, POLYNOMIAL),
    "basis_in_degree": Operation(modules.basis_in_degree, ("graded",)),
    "maps": Operation(modules.maps, POLYNOMIAL),
    "homology_map": Operation(modules.homology_map, ("filtration",)),
}
