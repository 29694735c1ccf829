"""Finite fields of each of Sage's kinds, and number fields."""

import random
import tempfile
import unittest
from pathlib import Path

from host import S, random_columns

from relgb import Diagram, FilteredComplex, Filtration, FlangeMatrix, Subquotient, ideals, read

t = S.PolynomialRing(S.QQ, "t").gen()
FIELDS = [
    S.GF(9, "i", modulus=[1, 0, 1]),
    S.GF(2**8),
    S.GF(2**30, "w"),
    S.GF(32003**3, "w"),
    S.QQ.extension(t**2 + 1, "i"),
    S.QQ.extension(2 * t**3 - t - 2, "root"),
]
CHECK = {"check": True}


class Fields(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.path = Path(folder.name, "file")

    def test_subquotients(self):
        rng = random.Random(10)
        for field in FIELDS:
            R, w = S.PolynomialRing(field, "x,y"), field.gen()
            x, y = R.gens()
            V, U = (
                w**5 * random_columns(rng, R, 2, 2, d) + random_columns(rng, R, 2, 2, d)
                for d in (1, 2)
            )
            M, f = Subquotient(V, U), x - (w**3 - 1) / (w + 1) * y + w
            with self.subTest(field):
                self.assertEqual(list(Subquotient([w * f]).groebner_basis()), [f])
                self.assertEqual(ideals.colon(R.ideal(f * x), [x], **CHECK), R.ideal(f))
                basis = M.groebner_basis(maps=True, **CHECK)
                self.assertIs(basis.matrix().base_ring(), R)
                M.ext(Subquotient([R.one()]), 2, **CHECK)
                for item in (M, basis, M.resolution(**CHECK)):
                    self.assertEqual(S.loads(S.dumps(item)), item)
                M.write(self.path)
                self.assertEqual(read(self.path, R).groebner_basis().matrix(), basis.matrix())
                self.assertEqual(str(read(self.path).groebner_basis()), str(basis))
                Subquotient(R.quotient(x**2 - w * y**2).ideal(x + w * y)).syzygies(**CHECK)
                u = S.PolynomialRing(field, "u").gen()
                found = Subquotient([(u - w) * u, (u - w) * (u + 1)]).groebner_basis(**CHECK)
                self.assertEqual(list(found), [u - w])

    def test_persistence_modules(self):
        for field in FIELDS:
            # The rank is 1 only if the scalars cross rightly.
            w = field.gen()
            A, early, late = S.matrix([[1, w], [w, w**2]]), [(0, 1), (1, 0)], [(1, 2), (2, 1)]
            with self.subTest(field):
                K = FilteredComplex.from_matrices([A], [early, late])
                K.write(self.path)
                for again in (K, S.loads(S.dumps(K)), read(self.path), read(self.path, field)):
                    self.assertEqual(list(again.homology(1).betti(**CHECK)), [{(2, 2): 1}])
                K.homology(0).presentation(**CHECK)
                K.homology(0).flange(**CHECK)
                K.homology(0).decompose(maps=True, **CHECK)
                K.homology_map(K, 0, w * S.identity_matrix(2), **CHECK)
                self.assertEqual(S.loads(S.dumps(FlangeMatrix(A, early, late))).matrix(), A)
                D = Diagram({0: 2, 1: 2}, {(0, 1): A})
                self.assertEqual(D.module().rank_invariant([(0, 1)], **CHECK), [1])
                H = Filtration.function_rips([0, 1], ring=field).homology(0)
                self.assertEqual(H.hilbert_function([0, 1]), [2, 1])

    def test_a_reducible_polynomial_is_refused(self):
        ring = S.QQ.extension(t**3 - t**2 + t - 1, "z", check=False)
        with self.assertRaisesRegex(ValueError, "reducible|factor"):
            Subquotient(S.PolynomialRing(ring, "x,y").gens())
