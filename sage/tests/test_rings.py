"""What is read from a ring, what is refused, and how Sage's objects cross."""

import random
import unittest
from importlib.util import find_spec

from host import S, random_columns
from sage.libs.singular.function import singular_function

from relgb import FilteredComplex, FlangeMatrix, Subquotient

T = S.TermOrder
ORDERS = [
    "degrevlex",
    "deglex",
    "lex",
    "invlex",
    "dp",
    "lp",
    "Dp",
    "degneglex",
    T("wdegrevlex", (2, 1, 3)),
    T("wdeglex", (1, 3, 2)),
    T("wp", (3, 1, 2)),
    T(S.matrix([[1, 2, 0], [0, -1, 1], [0, 1, 0]])),
    T("lex", 1) + T("degrevlex", 2),
    T("wdeglex", (2, 1)) + T("deglex", 1),
]
FIELDS = [S.QQ, S.GF(2), S.GF(32003), S.GF(2**31 - 1)]


def tower_of_fields():
    t = S.PolynomialRing(S.QQ, "t").gen()
    return S.QQ.extension(t**2 + 1, "i").extension(t**2 - 2, "r")


class Rings(unittest.TestCase):
    def test_ideals_have_sages_own_basis_in_every_order(self):
        rng = random.Random(1)
        for order in ORDERS:
            for field in FIELDS[:3]:
                R = S.PolynomialRing(field, 3, "x", order=order)
                x, y, z = R.gens()
                extra = random_columns(rng, R, 1, 1, 3, homogeneous=False).list()
                ideal = R.ideal([x**2 - y * z + 2 * z, y**2 - 3 * x * z, *(f * x for f in extra)])
                found = singular_function("std")(ideal).ideal().interreduced_basis()
                with self.subTest(order=order, field=field):
                    basis = Subquotient(ideal).groebner_basis(check=True)
                    self.assertEqual(list(basis), sorted((f / f.lc() for f in found), reverse=True))

    def test_modules_follow_the_module_order(self):
        rng = random.Random(2)
        for order in ORDERS:
            for position in (None, "first", "last", 1):
                R = S.PolynomialRing(rng.choice(FIELDS), 3, "x", order=order)
                V, U = (random_columns(rng, R, 2, 2, degree, False) for degree in (1, 2))
                M = Subquotient(V, U, position=position, greatest=rng.choice([None, "first"]))
                with self.subTest(order=order, position=position):
                    M.groebner_basis(maps=True, check=True)
                    M.normal_form(random_columns(rng, R, 2, 3, 3, False), check=True)

    def test_the_default_module_order_is_that_of_sages_singular(self):
        R = S.PolynomialRing(S.QQ, "x,y")
        v = S.vector([R.gen(0), 2 * R.gen(0)])
        self.assertEqual(
            list(Subquotient([v]).groebner_basis()), [v / singular_function("leadcoef")(v)]
        )

    def test_weights_grade_the_ring(self):
        x, y = S.PolynomialRing(S.QQ, "x,y", order=T("wdegrevlex", (2, 3))).gens()
        self.assertEqual(Subquotient([x**0], [x**3 - y**2]).resolution(check=True).shifts(1), [6])

    def test_refusals_name_the_cause(self):
        rings = {
            "neglex": S.PolynomialRing(S.QQ, "x,y", order="neglex"),
            "negdegrevlex": S.PolynomialRing(S.QQ, "x,y", order="lex(1),negdegrevlex(1)"),
            "Integer Ring": S.PolynomialRing(S.ZZ, "x,y"),
            "modulo 4": S.PolynomialRing(S.Zmod(4), "x,y"),
            "base field": S.PolynomialRing(tower_of_fields(), "x,y"),
            "Fraction Field": S.PolynomialRing(S.QQ["t"].fraction_field(), "x,y"),
            "non-commutative": S.PolynomialRing(S.MatrixSpace(S.QQ, 2), "x"),
            "Laurent": S.LaurentPolynomialRing(S.QQ, "x,y"),
        }
        for cause, ring in rings.items():
            with self.subTest(cause), self.assertRaisesRegex(NotImplementedError, cause):
                Subquotient(list(ring.gens()))
        with self.assertRaisesRegex(ValueError, "not global"):
            Subquotient(S.PolynomialRing(S.QQ, "x,y", order=T(S.matrix([[1, -1], [0, 1]]))).gens())
        with self.assertRaisesRegex(NotImplementedError, "modulo 4"):
            FilteredComplex({(0,): 0}, ring=S.Zmod(4))
        with self.assertRaises(TypeError):
            FlangeMatrix(S.matrix(S.GF(5), [[1]]), [0], [0], S.GF(7))

    def test_bad_input_is_a_python_error(self):
        x, y = S.PolynomialRing(S.QQ, "x,y").gens()
        other = S.PolynomialRing(S.GF(5), "x,y").gen(0)
        cases = [
            (ValueError, "rows", lambda: Subquotient([[x, y]], [x])),
            (ValueError, "lengths", lambda: Subquotient([[x, y], [x]])),
            (TypeError, "coercion", lambda: Subquotient([x], [other])),
            (TypeError, "ring", lambda: Subquotient([])),
            (TypeError, "max_lenght", lambda: Subquotient([x]).resolution(max_lenght=2)),
            (ValueError, "grad", lambda: Subquotient([x + 1, y]).betti()),
            (ValueError, "shifts", lambda: Subquotient([x], shifts=[0, 1])),
            (ValueError, r"face \(1,\)", lambda: FilteredComplex({(0,): 0, (0, 1): 1})),
            (
                ValueError,
                r"simplex \(0, 1\)",
                lambda: FilteredComplex({(0,): 0, (1,): 2, (0, 1): 1}),
            ),
            (ValueError, "nan", lambda: FilteredComplex({(0,): float("nan")})),
        ]
        for error, cause, call in cases:
            with self.subTest(cause), self.assertRaisesRegex(error, cause):
                call()

    def test_long_fractions_cross_exactly(self):
        x, y = S.PolynomialRing(S.QQ, "x,y").gens()
        f = x - S.QQ(3**200) / 2**301 * y + 2**63
        self.assertEqual(list(Subquotient([-7 * f]).groebner_basis(check=True)), [f])

    def test_rings_that_are_not_singulars(self):
        t = S.PolynomialRing(S.GF(7), "t").gen()
        self.assertEqual(
            list(Subquotient([t**2 - 1, t**3 - 1]).groebner_basis(check=True)), [t - 1]
        )
        Q = t.parent().quotient(t**3)
        F = Subquotient([Q(t)]).resolution(max_length=2, check=True)
        self.assertEqual([F.shifts(i) for i in range(3)], [[1], [3], [4]])
        x, y = S.PolynomialRing(S.QQ, "x,y", implementation="generic").gens()
        self.assertEqual(
            list(Subquotient([x + y], [x**2]).groebner_basis(check=True)), [y**2, x + y]
        )
        constants = S.PolynomialRing(S.QQ, 0, "x")
        self.assertEqual(
            len(Subquotient(S.matrix(constants, [[2, 4], [1, 2]])).groebner_basis(check=True)), 1
        )

    def test_a_position_between_blocks(self):
        order = T("degrevlex", 1) + T("degrevlex", 1)
        x, y = S.PolynomialRing(S.QQ, "x,y", order=order).gens()
        V = [[2 * y, 3], [2 * x, 3 * y]]
        leads = {}
        for position in ("first", 1, "last"):
            found = (Subquotient([v], position=position).groebner_basis(check=True)[0] for v in V)
            leads[position] = [int(v[1].lc() == 1) for v in found]
        self.assertEqual(leads, {"first": [1, 1], 1: [1, 0], "last": [0, 0]})
        order._singular_ringorder_column = 2
        a, b = S.PolynomialRing(S.QQ, "a,b", order=order).gens()
        v = S.vector([2 * b, 3])
        self.assertEqual(Subquotient([v]).groebner_basis()[0], v / singular_function("leadcoef")(v))

    def test_towers(self):
        A = S.PolynomialRing(S.QQ, "s,t")
        s, t = A.gens()
        B = S.PolynomialRing(A, "u,v")
        u, v = B.gens()
        M = Subquotient([s**2, s * v - t * u])
        basis = M.groebner_basis(check=True)
        self.assertIs(basis.universe(), B)
        self.assertEqual(list(basis), [t * u - s * v, B(s**2)])
        self.assertEqual(M.betti(check=True).totals(), [2, 1])
        self.assertFalse(M.generators() * M.syzygies(check=True))
        self.assertEqual(S.loads(S.dumps(M)).normal_form(t * u), s * v)
        w = S.PolynomialRing(A.quotient([s * t], names="s,t"), "w").gen()
        self.assertEqual(Subquotient([w * s]).syzygies(check=True).list(), [w.parent()(t)])

    def test_modules_over_the_bare_field(self):
        for field in (S.QQ, S.GF(7)):
            A = S.matrix(field, [[1, 2, 3], [2, 4, 6]])
            kernel = Subquotient(A).syzygies(check=True)
            self.assertIs(kernel.base_ring(), field)
            self.assertEqual(kernel.column_space(), A.right_kernel())
            self.assertEqual(Subquotient(None, A).betti(check=True).totals(), [1])
            self.assertEqual(len(Subquotient(A.column_space()).groebner_basis(check=True)), 1)

    def test_no_grading(self):
        x, y, z = S.PolynomialRing(S.QQ, "x,y,z").gens()
        P = Subquotient(None, S.matrix([[1, x], [y + 1, z]])).presentation(check=True)
        self.assertEqual((P.matrix().dimensions(), P.is_minimal()), ((1, 1), False))
        F = Subquotient([x**2 - y, x**3 - z]).resolution(check=True)
        self.assertEqual([module.rank() for module in F][:2], [2, 1])

    def test_a_limit_on_the_multidegree(self):
        x, y, z = S.PolynomialRing(S.QQ, "x,y,z").gens()
        M = Subquotient([x**2 + y**2, x * y, z**2, x * z], degrees=[(1, 0), (1, 0), (0, 1)])
        limit = {"max_degree": (2, 1), "check": True}
        self.assertEqual(list(M.betti(**limit)), [{(1, 1): 1, (2, 0): 2}, {(2, 1): 1}])
        self.assertEqual(M.resolution(**limit).betti(), M.betti(**limit))
        self.assertEqual((len(M.groebner_basis(**limit)), M.syzygies(**limit).ncols()), (4, 1))

    def test_quotient_rings(self):
        R = S.PolynomialRing(S.GF(101), "x,y,z")
        Q = R.quotient([R("x*y - z^2"), R("x^3")])
        rng = random.Random(3)
        for _ in range(3):
            V, U = (random_columns(rng, R, 2, 2, degree).change_ring(Q) for degree in (1, 2))
            M = Subquotient(V, U)
            self.assertIs(M.groebner_basis(maps=True, check=True).matrix().base_ring(), Q)
            kernel = Subquotient(V).syzygies(check=True)
            self.assertFalse(V * kernel)
            Subquotient.homology(V, kernel * Q.gen(0), check=True)
            M.with_relation_basis(check=True).minimal_generators(check=True)
            M.resolution(max_length=3, check=True)
            M.betti(max_length=2, check=True)

    def test_sages_own_modules(self):
        R = S.PolynomialRing(S.QQ, "x,y")
        x, y = R.gens()
        self.assertEqual(Subquotient(R**2, [[x, y]]).betti(check=True).totals(), [2, 1])
        self.assertEqual(Subquotient(None, R.ideal(x, y)).betti(check=True).totals(), [1, 2, 1])
        # Sage 9.5 has no submodules over these rings.
        if find_spec("sage.modules.submodule"):
            U = (R**2).submodule([S.vector([x, y])])
            self.assertEqual(Subquotient(U).betti(check=True).totals(), [1])
            self.assertEqual(Subquotient((R**2).quotient(U)).betti(check=True).totals(), [2, 1])

    def test_edge_cases(self):
        R = S.PolynomialRing(S.QQ, "x,y")
        x, y = R.gens()
        cases = {
            "V = U": (Subquotient([x], [x]), [0]),
            "V = 0": (Subquotient(R.ideal(0), [x]), [0]),
            "no generator": (Subquotient(S.matrix(R, 2, 0)), [0]),
            "rank 0": (Subquotient(S.matrix(R, 0, 2)), [0]),
            "free": (Subquotient(R**2), [2]),
            "zero columns": (Subquotient([R(0), x, x, R(0)], [R(0), x * y]), [1, 1]),
        }
        for name, (M, totals) in cases.items():
            with self.subTest(name):
                self.assertEqual(len(M.groebner_basis(maps=True, check=True)), totals[0])
                self.assertEqual(M.resolution(check=True).betti().totals(), totals)
                self.assertEqual(M.betti(check=True).totals(), totals)
                self.assertEqual(M.syzygies(check=True).nrows(), M.generators().ncols())
                self.assertEqual(M.presentation(check=True).cokernel().betti().totals(), totals)
                self.assertEqual(M.minimal_generators(check=True).generators().ncols(), totals[0])
