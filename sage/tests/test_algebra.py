"""Module algebra passes its checks on seeded input, which fail on wrong results."""

import random
import unittest

from host import S, random_columns

from relgb import CheckError, Subquotient, SubquotientMap, check, ideals

R = S.PolynomialRing(S.QQ, "x,y")
x, y = R.gens()
CHECK = {"check": True}


class Algebra(unittest.TestCase):
    def test_every_operation(self):
        rng = random.Random(6)
        for trial in range(8):
            cover = S.PolynomialRing([S.QQ, S.GF(2), S.GF(101)][trial % 3], 2 + trial % 2, "z")
            ring = cover.quotient(cover.gen(0) * cover.gen(1) ** 2) if trial % 4 > 1 else cover
            graded = trial % 2 == 1 or trial == 2

            def draw(rank, count, degree, cover=cover, ring=ring, graded=graded):
                return random_columns(rng, cover, rank, count, degree, graded).change_ring(ring)

            M, N = Subquotient(draw(2, 2, 1), draw(2, 2, 2)), Subquotient(None, draw(1, 2, 2))
            with self.subTest(trial):
                for element in M.hom(N, **CHECK).generators().columns()[:1]:
                    f = M.homomorphism(N, element, **CHECK)
                    for operation in (f.kernel, f.image, f.cokernel):
                        operation(**CHECK)
                    f.preimage(draw(1, 1, 1), **CHECK)
                    self.assertEqual(SubquotientMap(M, N, f.matrix(**CHECK), **CHECK), f)
                M.hom(N, max_degree=1, **CHECK)
                M.tensor(N, **CHECK)
                for i in range(3):
                    M.ext(N, i, **CHECK)
                    M.tor(N, i, **CHECK)
                M.intersect(draw(2, 2, 1), **CHECK)
                M.colon_ideal(draw(2, 1, 1), **CHECK)
                M.colon(draw(1, 2, 1), **CHECK)
                M.saturate(draw(1, 1, 1), **CHECK)
                M.eliminate(cover.gen(0), **CHECK)
                for operation in (M.annihilator, M.trim, M.dimension, M.degree):
                    operation(**CHECK)
                for operation in (M.hilbert_numerator, M.regularity, M.depth) * graded:
                    operation(**CHECK)
                if graded:
                    M.basis_in_degree(3, **CHECK)

    def test_ideals_are_sages_own(self):
        A, B = R.ideal(x**3 * y - x**2, x * y**3), R.ideal(x, y**2 - 1)
        self.assertEqual(ideals.intersect(A, B), A.intersection(B))
        self.assertEqual(ideals.colon(A, B), A.quotient(B))
        self.assertEqual(ideals.saturate(A, B), A.saturation(B)[0])
        self.assertEqual(ideals.eliminate(B, y), B.elimination_ideal(y))
        C = R.ideal(x**2 * y, y**3)
        self.assertEqual(str(Subquotient(None, C).hilbert_series()), str(C.hilbert_series()))

    def test_multidegrees_and_towers(self):
        M = Subquotient(None, [x * y], degrees=[(1, 0), (0, 1)], shifts=[(-1, 0)])
        self.assertEqual(str(M.hilbert_numerator(**CHECK)), "-t2 + t1^-1")
        u = S.PolynomialRing(R, "u").gen()
        self.assertEqual(ideals.colon(u.parent().ideal([u * x]), [x], **CHECK).gens(), (u,))

    def test_bad_input(self):
        M, N = Subquotient(None, [x]), Subquotient(None, [y])
        other = Subquotient(S.PolynomialRing(S.QQ, "a,b").gens())
        cases = [
            (ValueError, "defined", lambda: SubquotientMap(M, N, images=[1])),
            (ValueError, "one ring", lambda: M.hom(other)),
            (TypeError, "Subquotient", lambda: M.hom(R.ideal(x))),
            (ValueError, "not a variable", lambda: M.eliminate(x + y)),
            (TypeError, "max_degree", lambda: M.tensor(N, max_degree=1)),
        ]
        for error, cause, call in cases:
            with self.subTest(cause), self.assertRaisesRegex(error, cause):
                call()

    def test_each_check_fails_on_a_wrong_result(self):
        M, N = Subquotient(None, [x**2 * y]), Subquotient(None, [x * y**2])
        f, g = (SubquotientMap(M, M, images=[h]) for h in (x, y))
        ideal, wrong = Subquotient([x**2 * y]), Subquotient([x + 1], [x**2 * y])
        shifted = Subquotient(None, [x * y], shifts=[7])
        cases = [
            ("hom", M, N, Subquotient([y**2], [x * y**2])),
            ("tensor", M, N, N),
            ("ext", M, N, 1, N),
            ("tor", M, N, 1, shifted),
            ("intersect", ideal, [y**2], ideal),
            ("colon", ideal, [x], ideal),
            ("saturate", ideal, [x], Subquotient([x * y])),
            ("colon_ideal", ideal, [x], R.ideal(y)),
            ("annihilator", M, R.ideal(x)),
            ("eliminate", ideal, [x], ideal),
            ("trim", ideal, Subquotient([x**2 * y, x**3 * y])),
            ("hilbert_numerator", M, 2 * M.hilbert_numerator()),
            ("dimension", M, 2),
            ("degree", M, 2),
            ("regularity", M, 3),
            ("depth", M, 0),
            ("basis_in_degree", M, 1, [x]),
            ("new_map", M, M, "images", [x], g),
            ("homomorphism", M, M, [[x]], g),
            ("matrix", f, S.matrix([[y]])),
            ("kernel", f, wrong),
            ("image", f, wrong),
            ("cokernel", f, M),
            ("preimage", f, [x * y], wrong),
            ("compose", f, f, f * g),
            ("lift", f * g, f, f),
        ]
        for case in cases:
            with self.subTest(case[0]), self.assertRaises(CheckError):
                check.module_algebra(*case)
        with self.assertRaises(CheckError):
            check.ring_map_kernel(R.hom([x, x]), R.ideal((x - y) ** 2))
