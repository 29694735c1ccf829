"""Pickles, forks, interrupts, handles, files and pictures."""

import gc
import os
import pickle
import random
import runpy
import signal
import subprocess
import sys
import tempfile
import threading
import time
import unittest
from contextlib import redirect_stdout
from importlib.util import find_spec
from io import StringIO
from pathlib import Path

from host import S, random_filtration
from sage.parallel.decorate import parallel
from test_checks import running_diagram

from relgb import FilteredComplex, FlangeMatrix, Subquotient, _library, _stored, check, read

R = S.PolynomialRing(S.GF(32003), "x,y")
x, y = R.gens()
SAGE = Path(__file__).resolve().parents[1]


def cyclic(n):
    z = S.PolynomialRing(S.GF(32003), n, "z").gens()
    sums = [sum(S.prod(z[(i + j) % n] for j in range(k)) for i in range(n)) for k in range(1, n)]
    return Subquotient([*sums, S.prod(z) - 1])


def thread_count():
    """A line for each thread, and a heading."""
    flag = "-M" if sys.platform == "darwin" else "-L"
    return subprocess.check_output(["ps", flag, "-p", str(os.getpid())]).count(b"\n")


def python(code, **environment):
    command = [sys.executable, "-c", code]
    return subprocess.run(command, env=os.environ | environment, capture_output=True, text=True)


class Session(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def objects(self):
        M = Subquotient([[x, y]], [[x * y, 0]], shifts=[2, 2], position="first")
        K = FilteredComplex(
            random_filtration(random.Random(1), 4, 2, lambda n: n / 4), labels=("a", "b")
        )
        H, over = K.homology(1), Subquotient(R.quotient(x * y).ideal(x))
        results = [M.groebner_basis(maps=True), M.resolution(maps=True), M.betti(), H.flange()]
        return [
            M,
            K,
            H,
            over,
            running_diagram(),
            H.subquotient(),
            H.presentation(maps=True),
            *results,
        ]

    def test_every_object_pickles_and_prints(self):
        for item in self.objects():
            with self.subTest(type(item).__name__):
                again = pickle.loads(pickle.dumps(item))
                self.assertEqual(again, item)
                self.assertEqual(repr(again), repr(item))
                self.assertEqual(S.latex(again), S.latex(item))
                self.assertEqual(S.latex(item), item._latex_())

    def test_a_pickle_loads_in_a_fresh_process_that_has_not_started_sage(self):
        M = Subquotient([x + y], [x**2])
        result = python(f"import pickle; print(pickle.loads({pickle.dumps(M)}).groebner_basis())")
        self.assertEqual(result.stdout, "[y^2, x + y]\n", result.stderr)

    def test_sage_starts_with_the_first_name(self):
        code = "import relgb, sys; print('sage' in sys.modules); from relgb.flange import *"
        result = python(code)
        self.assertEqual((result.stdout, result.returncode), ("False\n", 0), result.stderr)

    def test_verbose_prints_the_route(self):
        with redirect_stdout(StringIO()) as output:
            Subquotient([x**2 + y, x * y]).groebner_basis(verbose=True)
        self.assertRegex(output.getvalue(), r"\A(relgb: .+\n)+\Z")

    def test_probabilistic_syzygies_are_not_proved(self):
        a, b = S.PolynomialRing(S.QQ, "a,b").gens()
        M = Subquotient([a**2 + b**2, a * b + b**2, a**3])
        proved = [M.first_syzygies(probabilistic=flag).is_proved() for flag in (False, True)]
        self.assertEqual(proved, [True, False])

    def test_the_pickles_of_the_first_release_load(self):
        stored = pickle.loads((SAGE / "tests/format1.pickle").read_bytes())
        for old, new in zip(stored, self.objects(), strict=True):
            with self.subTest(type(new).__name__):
                self.assertEqual((type(old), repr(old)), (type(new), repr(new)))
        M, _, H, _, _, _, presentation, basis, resolution, betti, flange = stored
        self.assertTrue(check.groebner_basis(M, basis) and check.resolution(M, resolution))
        self.assertTrue(check.betti(M, betti) and check.flange(H, flange))
        self.assertTrue(check.presentation(H, presentation))

    def test_a_newer_pickle_is_refused(self):
        function, (version, *rest) = Subquotient([x]).__reduce__()
        self.assertEqual(version, _stored.FORMAT)
        with self.assertRaisesRegex(ValueError, "newer relgb"):
            function(version + 1, *rest)

    def test_parallel(self):
        modules = [Subquotient([x**k, y], [x**5, y**3]) for k in range(1, 5)]
        expected = [M.resolution() for M in modules]
        found = parallel(2)(lambda k: (modules[k], modules[k].resolution(check=True)))(
            list(range(4))
        )
        by_index = {arguments[0]: result for (arguments, _), result in found}
        self.assertEqual(by_index, dict(enumerate(zip(modules, expected))))

    def test_ctrl_c_stops_the_job_and_sage_goes_on(self):
        M, threads = cyclic(10), thread_count()
        timer = threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT))
        with self.assertRaises(KeyboardInterrupt):
            timer.start()
            M.groebner_basis()
        timer.join()
        time.sleep(0.1)
        self.assertLessEqual(thread_count(), threads)
        self.assertEqual(list(Subquotient([x + y], [x]).groebner_basis(check=True)), [y])

    def test_the_memory_limit(self):
        with self.assertRaises(MemoryError):
            cyclic(9).groebner_basis(memory_limit=2**20)

    def test_handles_are_freed(self):
        def alive():
            gc.collect()
            return sum(isinstance(item, _library.Value) for item in gc.get_objects())

        # Rings are cached.
        self.objects()
        before, freed = alive(), []
        self.objects()
        self.assertEqual(alive(), before)
        value = _library.run("new_ring", characteristic=2, variables="x")
        value.__del__(freed.append)
        self.assertEqual(freed, [value.pointer])

    def test_another_abi_version_is_refused(self):
        source, library = self.folder / "other.c", self.folder / "other.so"
        source.write_text("unsigned relgb_abi_version(void) { return 99; }")
        subprocess.run(["cc", "-shared", "-o", library, source], check=True)
        result = python("import relgb", RELGB_LIBRARY=str(library))
        self.assertRegex(result.stderr, "ImportError.*ABI version 99")

    def test_files(self):
        path = self.folder / "é 'x'.txt"
        path.write_text(
            "--datatype bifiltration\n--xlabel time\n\n4 ; 0 0.5\n7 ; 1 0\n4 7 ; 1 2 2 1\n"
        )
        K = read(path, R)
        self.assertEqual(K.cells(1), [(4, 7)])
        P = K.homology(0).presentation(check=True)
        self.assertIs(P.matrix().base_ring(), R)
        self.assertEqual(sorted(P.shifts(0)), [(0, S.QQ(1) / 2), (1, 0)])
        self.assertEqual(
            sorted(cell for chain in P.representatives() for cell in chain), [(4,), (7,)]
        )
        self.assertIn("time", pickle.loads(pickle.dumps(K)).homology(0).plot().svg())
        K.write(path)
        self.assertEqual(read(path, R).homology(0).betti(), K.homology(0).betti())

        block = S.PolynomialRing(S.QQ, "a,b,c", order="lex(1),degrevlex(2)")
        a, b, c = block.gens()
        M = Subquotient([a - b**2, a * c - 1], [c**2 - b])
        M.write(path)
        self.assertEqual(str(read(path).groebner_basis(check=True)), str(M.groebner_basis()))
        self.assertEqual(read(path, block).groebner_basis().matrix(), M.groebner_basis().matrix())
        with self.assertRaisesRegex(ValueError, "another order"):
            read(path, S.PolynomialRing(S.QQ, "c,b,a"))
        A = FlangeMatrix(S.matrix(S.QQ, [[1, 2]]), [(0, 0.5), (1, 0)], [(S.oo, 2)])
        A.write(path)
        self.assertEqual(read(path), A)

        path.write_text("scc2020\n2\n1 1 0\n0 0 ; 0\n1 1 ;\n")
        with self.assertRaisesRegex(ValueError, "line 4"):
            read(path)
        with self.assertRaises(OSError):
            read(self.folder / "missing")

    def test_a_sphere_with_no_header_and_no_vertices(self):
        path = self.folder / "bare.txt"
        edges = "".join(f"{i} {j} ; 0 0\n" for j in range(4) for i in range(j))
        path.write_text(edges + "0 1 2 ; 1 0\n0 1 3 ; 0 2\n0 2 3 ; 0 0\n1 2 3 ; 0 0\n")
        H = read(path, degree=2, flags=["--datatype bifiltration"])
        self.assertEqual(list(H.betti(check=True)), [{(1, 2): 1}])

    def test_a_position_between_blocks_is_stored(self):
        a, b, c = S.PolynomialRing(S.QQ, "a,b,c", order="degrevlex(2),lex(1)").gens()
        M = Subquotient([[2 * c, 3], [2 * a, 5 * b + c]], position=1)
        M.write(self.folder / "blocks.json")
        for again in (read(self.folder / "blocks.json"), pickle.loads(pickle.dumps(M))):
            self.assertEqual(str(again.groebner_basis(check=True)), str(M.groebner_basis()))

    def test_a_file_over_a_quotient_ring(self):
        path = self.folder / "quotient.json"
        path.write_text(
            '{"relgb": 1, "ring": {"characteristic": 32003, "variables": ["x", "y"],'
            ' "quotient": ["x*y"]}, "subquotient": {"rank": 1, "generators": [["x"]]}}'
        )
        for ring in (None, R.quotient(x * y)):
            self.assertEqual(read(path, ring).betti(max_length=3, check=True).totals(), [1] * 4)
        with self.assertRaisesRegex(ValueError, "quotient ring"):
            read(path, R)

    def test_sages_complexes(self):
        from sage.topology.filtered_simplicial_complex import FilteredSimplicialComplex

        bars = FilteredSimplicialComplex(
            [([0], 0), ([1], 1), ([2], 1), ([0, 1], 2), ([0, 2], 3), ([1, 2], 5)]
        )
        for degree in (0, 1):
            A = FilteredComplex(bars, real=True).homology(degree).flange(check=True)
            found = [(A.generators()[j], A.cogenerators()[i]) for i, j in A.matrix().dict()]
            self.assertEqual(sorted(found), sorted(bars.persistence_intervals(degree)))
        plane = S.simplicial_complexes.RealProjectivePlane()
        for field in (S.GF(2), S.QQ):
            K = FilteredComplex(plane, lambda s: (max(s), len(s)), ring=field)
            found = [K.homology(i).hilbert_function([(9, 9)])[0] for i in (1, 2)]
            self.assertEqual(found, [plane.homology(i, field).dimension() for i in (1, 2)])

    def test_a_notebook_shows_the_picture(self):
        from sage.repl.rich_output import get_display_manager
        from sage.repl.rich_output.backend_ipython import BackendIPythonNotebook

        picture, manager = (
            Subquotient([x], [x**2]).persistence_module().plot(),
            get_display_manager(),
        )

        class Notebook(BackendIPythonNotebook):
            def install(self, **_):
                pass

        previous = manager.switch_backend(Notebook())
        try:
            shown, _ = manager.displayhook(picture)
        finally:
            manager.switch_backend(previous)
        svg = shown["image/svg+xml"]
        self.assertEqual(svg if isinstance(svg, str) else svg.decode(), picture.svg())
        picture.save(self.folder / "picture.svg")
        self.assertEqual((self.folder / "picture.svg").read_text(encoding="utf-8"), picture.svg())


# Debian's Sage comes without Dask; sage/test makes sure that passagemath has it.
if find_spec("distributed"):

    class Cluster(unittest.TestCase):
        def test_the_example_agrees_with_one_process(self):
            example = SAGE / "examples/cluster.py"
            result = subprocess.run(
                [sys.executable, example, "6"], capture_output=True, text=True, timeout=300
            )
            make = runpy.run_path(str(example))["function_rips"]
            expected = [str(make(seed).homology(1).betti().totals()) for seed in range(6)]
            self.assertEqual(result.stdout.splitlines(), expected, result.stderr)
