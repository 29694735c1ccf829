"""Each check passes on seeded random results, and fails on corrupted ones."""

import random
import unittest
from copy import copy, deepcopy
from fractions import Fraction
from unittest.mock import patch

from host import S, random_columns, random_filtration

from relgb import CheckError, Diagram, FilteredComplex, FlangeMatrix, Subquotient, check

R = S.PolynomialRing(S.QQ, "x,y")
x, y = R.gens()
GRADES = {"natural": int, "negative": lambda n: 3 * n - 4, "real": lambda n: Fraction(n, 4)}


def changed(matrix, place, entry):
    matrix = copy(matrix)
    matrix[place] = entry
    return matrix


def running_diagram():
    """The paper's running module."""
    spaces = {(1, 0): 1, (2, 0): 1, (0, 1): 1, (1, 1): 2, (2, 1): 1}
    maps = {
        ((1, 0), (2, 0)): [[1]],
        ((1, 0), (1, 1)): [[1], [0]],
        ((0, 1), (1, 1)): [[0], [1]],
        ((2, 0), (2, 1)): [[1]],
        ((1, 1), (2, 1)): [[1, 1]],
    }
    return Diagram(spaces, {pair: S.matrix(S.QQ, rows) for pair, rows in maps.items()})


class RightResults(unittest.TestCase):
    def test_subquotients(self):
        rng = random.Random(4)
        for trial in range(12):
            ring = S.PolynomialRing([S.QQ, S.GF(2), S.GF(32003)][trial % 3], 3, "x")
            graded = trial % 2 == 0
            V, U, F = (random_columns(rng, ring, 2, 3, degree, graded) for degree in (1, 2, 3))
            M = Subquotient(V, U, shifts=[1, 1] if trial % 4 == 0 else None)
            with self.subTest(trial):
                H = M.groebner_basis(maps=True, check=True)
                self.assertTrue(M.with_generators(H).is_groebner_basis(check=True))
                for operation in (M.divide, M.normal_form, M.contains):
                    operation(F, check=True)
                M.is_groebner_basis(check=True)
                M.with_relation_basis(check=True).syzygies(check=True)
                check.resolution(M, M.resolution(nonminimal=True))
                check.resolution(M, M.resolution())
                M.groebner_basis(max_degree=3, check=True)
                M.syzygies(max_degree=3, check=True)
                if graded:
                    M.minimal_generators(check=True)
                    for limit in ({}, {"max_length": 1}, {"max_degree": 3}):
                        found = M.resolution(check=True, **limit).betti()
                        self.assertEqual(found, M.betti(check=True, **limit))
                    M.groebner_basis(max_degree=2, check=True)

    def test_homology(self):
        rng = random.Random(5)
        for trial, (name, grade) in enumerate(2 * list(GRADES.items())):
            n, field = 1 + trial // 2, [S.GF(2), S.QQ, S.GF(3)][trial % 3]
            K = FilteredComplex(random_filtration(rng, 4, n, grade), ring=field)
            for H in (K.homology(degree) for degree in range(4)):
                with self.subTest(name, parameters=n):
                    check.resolution(H, H.resolution())
                    check.presentation(H, H.presentation(nonminimal=True))
                    table = H.betti(check=True)
                    self.assertEqual(H.flange(check=True).image().betti(), table)
                    self.assertEqual(
                        H.subquotient(check=True).persistence_module().betti(check=True), table
                    )
                    grades = [[grade(rng.randint(-1, 9)) for _ in range(n)] for _ in range(5)]
                    H.hilbert_function(grades, check=True)
                    H.rank_invariant([(a, [v + 1 for v in a]) for a in grades], check=True)

    def test_degree_limits_without_given_row_degrees(self):
        M = Subquotient([[x**2, y], [y**2, x], [x * y, x + y]])
        self.assertEqual(len(M.groebner_basis(max_degree=2, check=True)), 3)
        self.assertEqual(M.resolution(max_degree=2, check=True).betti().totals(), [3])
        self.assertTrue(Subquotient([x**2 + y, x * y + 1]).groebner_basis(max_degree=2, check=True))

    def test_a_reversed_axis(self):
        K = FilteredComplex({(0,): (0, 5), (1,): (1, 4), (0, 1): (2, 1)}, reverse=(False, True))
        H = K.homology(0)
        self.assertEqual(list(H.betti(check=True)), [{(0, 5): 1, (1, 4): 1}, {(2, 1): 1}])
        self.assertEqual(H.hilbert_function([(1, 6), (1, 3), (2, 0)], check=True), [0, 2, 1])
        self.assertEqual(S.loads(S.dumps(H.flange(check=True))).image().betti(), H.betti())

    def test_births_at_minus_infinity(self):
        start = (-S.oo, float("-inf"))
        edges = S.matrix([[1, 1], [1, 1]])
        births = [[start, start], [(1, 2), (2, 1)], [(3, 3)]]
        K = FilteredComplex.from_matrices([edges, edges[:, 0]], births)
        self.assertEqual(list(K.homology(1).betti(check=True)), [{(2, 2): 1}, {(3, 3): 1}])
        H = S.loads(S.dumps(K)).homology(0)
        self.assertEqual(H.betti(check=True)[0], {(-S.oo, -S.oo): 2})
        self.assertEqual(H.hilbert_function([start, (-9, 9), (2, 2)], check=True), [2, 2, 1])
        H.flange(check=True)

    def test_the_running_module(self):
        D = running_diagram()
        A = D.module().flange(check=True)
        self.assertEqual(sorted(A.generators()), [(0, 1), (1, 0)])
        self.assertEqual(sorted(A.cogenerators()), [(1, 1), (2, 1)])
        self.assertEqual(A.dual(check=True).dual(check=True), A)
        D.associated_flange(check=True).groebner_form(position="first", greatest="last", check=True)
        for M in (D.module(), A.image(), D.module().subquotient(check=True).persistence_module()):
            F = M.resolution(check=True)
            self.assertEqual(sorted(F.shifts(1)), [(0, 2), (1, 2), (2, 1), (3, 0)])


class CorruptedResults(unittest.TestCase):
    M = Subquotient([y**3, x * y**2 + x**3], R.ideal(x, y) ** 5)

    def fails(self, cause, function, *arguments):
        with self.assertRaisesRegex(CheckError, cause):
            function(*arguments)

    def test_groebner_basis(self):
        H = self.M.groebner_basis(maps=True)
        self.fails("lacks", check.groebner_basis, self.M, H[1:])
        for wrong in (2 * H[0], H[0] + H[1], H[1]):
            self.fails("is not in Singular's", check.groebner_basis, self.M, [wrong, *H[1:]])
        H._facts["transformation"] *= 2
        self.fails("transformation", check.groebner_basis, self.M, H)
        given = Subquotient([], [x + y, x**2])
        self.fails("not in Singular's", check.relation_basis, given, given)

    def test_the_check_option_runs_the_check(self):
        M = Subquotient([x], [x**2])
        M._handle = Subquotient([x], [x**3])._handle
        with self.assertRaises(CheckError):
            M.resolution(check=True)

    def test_a_bound_excuses_only_what_lies_beyond_it(self):
        M = Subquotient([x**2 + y, x * y + 1])
        raw = M.groebner_basis(max_degree=2)
        for limit in (3, 100):
            raw._facts["max_degree"] = limit
            self.fails("lacks", check.groebner_basis, M, raw)
        self.fails("missing", check.syzygies, M, S.matrix(R, 2, 0), 1)

    def test_input_that_crossed_wrongly_is_noticed(self):
        with patch("relgb._columns.term_lists", lambda f: ([(f.degree(),)], [1])):
            t = S.PolynomialRing(S.QQ, "t").gen()
            M = Subquotient([t + 1])
        self.fails("not in Singular's", check.groebner_basis, M, M.groebner_basis())
        with patch("relgb.filtration.encode", lambda _: "0.1000001"):
            H = FilteredComplex({(0,): 0.1}).homology(0)
        self.fails("lacks the values", check.presentation, H, H.presentation())
        self.fails("relgb has 0", check.hilbert_function, H, [0.1], H.hilbert_function([0.1]))

    def test_answers(self):
        self.fails(
            "no leading monomial", check.is_groebner_basis, Subquotient([x + y], [x**2]), True
        )
        self.fails("are a relative basis", check.is_groebner_basis, Subquotient([x]), False)
        self.fails("column 2", check.contains, self.M, [y**3, x], [True, True])
        self.fails("normal form", check.normal_form, self.M, y**3 + x, y**3 + x)

    def test_divide(self):
        f = y**4 + x
        p, q = self.M.divide(f)
        self.fails("quotients", check.divide, self.M, f, (p + 1, q))
        self.fails("divided further", check.divide, self.M, f, (f, 0 * q))

    def test_syzygies_and_generators(self):
        found = self.M.syzygies()
        self.fails("missing", check.syzygies, self.M, found[:, 1:])
        self.fails("enough", check.syzygies, self.M, found.augment(x * found[:, 0]))
        self.fails("does not belong", check.syzygies, self.M, changed(found, (0, 0), 1))
        for V, cause in (([y**3], "missing"), ([y**3, y**4, x * y**2 + x**3], "enough")):
            self.fails(cause, check.minimal_generators, self.M, self.M.with_generators(V))

    def test_resolutions(self):
        K = FilteredComplex({(0,): (0, 1), (1,): (1, 0), (0, 1): [(1, 2), (2, 1)]}, ring=S.QQ)
        for M in (self.M, K.homology(0)):
            P = M.presentation()
            place = next(iter(P.matrix().dict()))
            P._matrices[0] = changed(P.matrix(), place, P.matrix()[place] * P.base_ring().gen(0))
            self.fails("map 1", check.presentation, M, P)
            F = M.resolution()
            short, shifted, scaled = deepcopy(F), deepcopy(F), deepcopy(F)
            del short._matrices[-1], short._ranks[-1], short._shifts[-1]
            self.fails("map 2.*missing", check.resolution, M, short)
            shifted._shifts[2][0] = tuple(d + 1 for d in F._shifts[2][0])
            self.fails("degree", check.resolution, M, shifted)
            place = next(iter(F.matrix(2).dict()))
            scaled._matrices[1] = changed(F.matrix(2), place, 2 * F.matrix(2)[place])
            self.fails("map 2.*does not belong", check.resolution, M, scaled)
            table = M.betti()
            table._steps[1][next(iter(table[1]))] += 1
            self.fails("F_1 has", check.betti, M, table)
        M = Subquotient([x**2 + y**2, x * y])
        F = M.resolution(nonminimal=True, maps=True)
        F._minimal = True
        self.fails("not minimal", check.resolution, M, F)

    def test_homology_and_monomialization(self):
        d1, d2 = S.matrix([[x, y]]), S.matrix([[x * y], [-(x**2)]])
        self.fails("generators", check.homology, d1, d2, Subquotient(d2, d2))
        self.fails("relations", check.homology, d1, d2, Subquotient([[y, -x]]))
        M = Subquotient([[y, x]])
        self.fails("degrees", check.monomialize, M, (M, (0, 0)))
        self.fails("input's", check.monomialize, M, (Subquotient([[x * y, -x * y]]), (0, 0)))

    def test_flanges(self):
        D = running_diagram()
        M, big, A = D.module(), D.associated_flange(), D.module().flange()

        def like(flange, matrix):
            return FlangeMatrix(matrix, flange.generators(), flange.cogenerators())

        self.fails("summands", check.flange, M, like(A, 0 * A.matrix()))
        self.fails("enough", check.flange, M, big)
        twice = FlangeMatrix(A.matrix().stack(A.matrix()), A.generators(), A.cogenerators() * 2)
        self.fails("can be dropped", check.flange, M, twice)
        self.fails(
            "summands", check.associated_flange, D, like(big, changed(big.matrix(), (5, 2), 0))
        )
        crossed = FlangeMatrix(S.matrix(S.QQ, [[1, 2], [1, 1]]), [(1, 0), (0, 1)], [(1, 1), (2, 1)])
        self.fails("no leading monomial", check.groebner_form, crossed, crossed)
        self.fails("transpose", check.dual, A, like(A.dual(), 2 * A.dual().matrix()))
        self.fails(
            "relations",
            check.subquotient,
            A.image(),
            Subquotient(A.image().subquotient().generators()),
        )
        self.fails("relgb has 1.*finds 2", check.hilbert_function, M, [(1, 1)], [1])
        self.fails("relgb has 2.*finds 1", check.rank_invariant, M, [((1, 1), (2, 1))], [2])
