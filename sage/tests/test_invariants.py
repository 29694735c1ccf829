"""Filtrations against their definitions, and invariants against Singular's ranks."""

import itertools
import random
import unittest

from host import S, random_filtration

from relgb import CheckError, FilteredComplex, Filtration, FlangeMatrix, check

CHECK = {"check": True}


def by_definition(count, births):
    subsets = (itertools.combinations(range(count), size) for size in (1, 2, 3))
    return FilteredComplex({s: births(s) for s in itertools.chain(*subsets)})


class Filtrations(unittest.TestCase):
    def setUp(self):
        rng = random.Random(7)
        points = [[rng.randint(0, 9) for _ in range(2)] for _ in range(8)]
        rows = [[sum(abs(a - b) for a, b in zip(p, q)) for q in points] for p in points]
        self.D, self.f = S.matrix(rows), [rng.randint(0, 3) for _ in points]

    def diameter(self, simplex):
        return max(self.D[i, j] for i in simplex for j in simplex)

    def test_function_rips(self):
        K = by_definition(8, lambda s: (self.diameter(s), max(self.f[i] for i in s)))
        X = Filtration.function_rips(distances=self.D, functions=self.f)
        for degree in (0, 1):
            self.assertEqual(X.homology(degree).betti(), K.homology(degree).betti())

    def test_degree_rips(self):
        def births(s):
            reach = (max(sorted(self.D[i])[k] for i in s) for k in range(8))
            return [(max(self.diameter(s), r), -k) for k, r in enumerate(reach)]

        K, X = by_definition(8, births), Filtration.degree_rips(distances=self.D)
        grades = list(itertools.product(range(12), range(8)))
        for degree in (0, 1):
            expected = K.homology(degree).hilbert_function([(r, -k) for r, k in grades])
            self.assertEqual(X.homology(degree).hilbert_function(grades), expected)

    def test_an_image_that_is_not_square(self):
        red, green = S.matrix([[0, 9, 1], [0, 9, 9]]), S.matrix([[0, 0, 2], [0, 0, 3]])
        H = Filtration.cubical(red, green, ring=S.QQ).homology(0)
        self.assertEqual(list(H.betti(check=True)), [{(0, 0): 1, (1, 2): 1}, {(9, 2): 1}])

    def test_a_volume_with_a_cavity(self):
        wall, middle = S.zero_matrix(3), S.diagonal_matrix([0, S.QQ(5) / 2, 0])
        H = Filtration.cubical([wall, middle, wall]).homology(2)
        self.assertEqual(H.hilbert_function([0, 2, 2.5]), [1, 1, 0])

    def test_bad_input(self):
        cases = {
            "square": lambda: Filtration.degree_rips(distances=[[0, 1, 1, 0]]),
            "row 1 .* NaN": lambda: Filtration.degree_rips([[0], [float("nan")]]),
            "row 1": lambda: Filtration.degree_rips([[0, 1], [2]]),
            "symmetric|differ": lambda: Filtration.degree_rips(distances=[[0, 1], [2, 0]]),
            "one size": lambda: Filtration.cubical([[0, 1]], [[0], [1]]),
        }
        for cause, call in cases.items():
            with self.subTest(cause), self.assertRaisesRegex(ValueError, cause):
                call()


class Invariants(unittest.TestCase):
    def test_right_results(self):
        rng = random.Random(8)
        for sign, grade in ((1, int), (1, lambda n: n / 4), (-1, int)):
            births = random_filtration(rng, 4, 2, grade)
            births = {s: [(a, sign * b) for a, b in grades] for s, grades in births.items()}
            K = FilteredComplex(births, ring=S.GF(3), reverse=(False, sign < 0))
            K.euler_measure(**CHECK)
            K.euler_measure(3, **CHECK)
            for H in (K.homology(0), K.homology(1)):
                H.barcodes([((0, 0), (1, 2 * sign)), ((1, 5 * sign), (1, 0))], **CHECK)
                for resolution in (None, 3):
                    H.signed_barcode(resolution, **CHECK)
                    H.hilbert_measure(resolution, **CHECK)
                H.landscapes(2, count=2, **CHECK)
                summands = H.decompose(maps=True, **CHECK)
                self.assertEqual(sum(N.inclusion() * N.projection() for N in summands), 1)
                for N in summands:
                    self.assertEqual(S.loads(S.dumps(N)).betti(), N.betti(**CHECK))

    def test_the_map_of_an_inclusion(self):
        rng = random.Random(9)
        for grade in (int, lambda n: n - 2, lambda n: n / 4):
            births = random_filtration(rng, 5, 2, grade)
            later = {s: [(a + 1, b) for a, b in births[s]] for s in births if 1 not in s}
            K, L = (FilteredComplex(cells, ring=S.QQ) for cells in (later, births))
            for degree in (0, 1):
                f = K.homology_map(L, degree, **CHECK)
                self.assertEqual(S.loads(S.dumps(f)), f)
                parts = (f.source(), f.kernel(**CHECK), f.image(**CHECK))
                grades = list(itertools.product(map(grade, range(0, 10, 3)), repeat=2))
                whole, *both = (M.persistence_module().hilbert_function(grades) for M in parts)
                self.assertEqual(whole, K.homology(degree).hilbert_function(grades))
                self.assertEqual(whole, list(map(sum, zip(*both))))
            with self.assertRaisesRegex(ValueError, r"no cell \(1,\)"):
                L.homology_map(K, 0)

    def test_wrong_results(self):
        A = FlangeMatrix(S.identity_matrix(S.QQ, 2), [(0, 0), (1, 0)], [(2.0, 2.0), (3.0, 1.0)])
        H, K = A.image(), FilteredComplex({(0,): (0, 1)})
        cases = [
            (check.barcodes, H, [((0, 0), (1, 0))], [[(0, 3), (1, 2)]]),
            (check.signed_barcode, H, {((0, 0), (2, 2)): 1}),
            (check.hilbert_measure, H, {(0, 0): 1}),
            (check.euler_measure, K, {(0, 0): 1}),
            (check.landscapes, H, {(1, 1): (0.5,)}),
            (check.homology_map, K, K, 0, S.matrix([[0]]), K.homology_map(K, 0)),
            (check.decompose, H, H.decompose()[:1]),
        ]
        for function, *arguments in cases:
            with self.subTest(function.__name__), self.assertRaises(CheckError):
                function(*arguments)
