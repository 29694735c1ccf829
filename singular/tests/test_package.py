"""Runs Singular on the installed package, which SINGULARPATH names."""

import os
import re
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

TESTS = Path(__file__).resolve().parent
PACKAGE = TESTS.parent
SINGULAR = ["Singular", "-q", "--no-rc", "-t"]
FAILED_CHECK = "// ** the check failed"
PUBLIC = "".join((PACKAGE / f"relgb{name}.lib").read_text() for name in ("", "algebra", "tda"))
LOAD = 'LIB "relgb.lib";\n'


class Package(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def singular(self, script, command=SINGULAR, **environment):
        (self.folder / "script.sing").write_text(f'{script}\n"the end"; quit;\n', encoding="utf-8")
        output = subprocess.run(
            [*command, "script.sing"],
            cwd=self.folder,
            env=os.environ | environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            timeout=600,
        ).stdout
        self.assertTrue(output.endswith("the end\n"), output)
        return output.removesuffix("the end\n")

    def script(self, name):
        return self.singular((TESTS / "prelude.sing").read_text() + (TESTS / name).read_text())

    def test_rings(self):
        self.assertEqual(self.script("rings.sing"), "")

    def test_fields(self):
        self.assertEqual(self.script("fields.sing"), "")

    def test_results(self):
        self.assertEqual(self.script("results.sing"), "")

    def test_algebra(self):
        self.assertEqual(self.script("algebra.sing"), "")

    def test_persistence(self):
        self.assertEqual(self.script("persistence.sing"), "")

    def test_each_check_fails_on_a_corrupted_result(self):
        text, output = (TESTS / "corrupted.sing").read_text(), self.script("corrupted.sing")
        causes = re.findall(r"(?m)^expectFailure.*  // (.*)", text)
        self.assertEqual(len(output.splitlines()), len(causes), output)
        for line, cause in zip(output.splitlines(), causes, strict=True):
            self.assertRegex(line, f"^{re.escape(FAILED_CHECK)}.*{re.escape(cause)}")
        for check in re.findall(r"(?m)^proc (check\w+)", PUBLIC):
            self.assertIn(f"expectFailure({check}(", text)

    def test_every_procedure_has_help_and_an_example_that_runs(self):
        for name in re.findall(r"(?m)^proc (\w+)", PUBLIC):
            with self.subTest(name):
                self.assertRegex(PUBLIC, rf"\n  {name}\(")
                self.assertIn(f"EXAMPLE: example {name};", PUBLIC)
                output = self.singular(f"{LOAD}example {name};")
                self.assertIn(f"{name}(", output)
                self.assertNotRegex(output.replace(FAILED_CHECK, ""), r"\? |// \*\*")

    def test_the_manual_and_the_readme(self):
        """Each block runs in one session, and prints the lines that follow its `//->`."""
        for page in ("README.md", "docs/singular.md"):
            text = (PACKAGE.parent / page).read_text(encoding="utf-8")
            code = "".join(re.findall(r"(?s)```singular\n(.*?)```", text))
            expected = re.findall(r"(?m)//-> (.*)", code)
            self.assertGreater(len(expected), 0)
            self.assertEqual(self.singular(code).split(), " ".join(expected).split())

    def test_refusals_name_the_cause(self):
        plain = "ring R = 0, (x, y), dp;"
        cases = {
            "ring R = 0, (x, y), ds; relativeGB(x);": "local.*ds",
            "ring R = 0, (x, y), (dp(1), ls(1)); relativeGB(x);": "mixed",
            "ring R = integer, (x, y), dp; relativeGB(x);": "coefficient rings.*ZZ",
            "ring R = (0, t), (x, y), dp; relativeGB(x);": "extensions.*0,t",
            "ring R = (0, t), x, dp; minpoly = t2 - 1; relativeGB(x);": "reducible|factor",
            "ring R = real, (x, y), dp; relativeGB(x);": "floating point",
            f"{plain} def A = nc_algebra(-1, 0); setring A; relativeGB(x);": "non-commutative",
            "relativeGB(1);": "no ring",
            f'{plain} relativeGB(x, "chek");': 'unknown option "chek"',
            f'{plain} relativeGB(x, "maxDegree");': "needs a value",
            f"{plain} relativeGB(x, y, x);": "V and U",
            f"{plain} relativeGB(x, module([x, y]));": "ideal cannot be paired",
            f"{plain} relativeBetti(ideal(x + 1, y));": "grad",
            f'{plain} relativeGB(x, "maxDegree", intvec(1, 2));': "limit has 2 entries",
            f"{plain} relativeMap(list(1, x), list(1, y), 1);": "defined",
            f"{plain} relativeHom(x, x2, y, y2);": "an option is needed",
            f"{plain} degreeRips(list(intvec(0, 1), intvec(2)));": "row 2",
            f'{plain} degreeRips(intvec(0, 1, 1, 0), "distances");': "not square",
            f"{plain} relativeHomology(ideal(x, y), module([x, y]));": "relgb: ",
            f'{plain} readRelgb("missing");': "cannot read missing",
            f"{plain} flangeMatrix(1, list(intvec(2, 0)), list(intvec(1, 1)));": r"\(2, 0\)",
            f"{plain} flangeMatrix(x, list(intvec(0, 0)), list(intvec(1, 1)));": "constants",
            f"{plain} gradedHilbertFunction(x, list(intvec(1, 2, 3)));": "each of the 2",
            f'{plain} writeRelgb("a", x); ring S = 0, (y, x), dp; readRelgb("a");': r"\(x,y\)",
            f'{plain} writeRelgb("a", x); ring S = 3, (x, y), dp; readRelgb("a");': "ring R = 0",
            "ring R = 0, (a, b, c, d), lp; relativeGB(ideal(a - b^300, b - c^300));": r"L\(90000\)",
            'ring R = 32003, (x(1..8)), dp; LIB "polylib.lib";'
            ' relativeGB(cyclic(8), "memoryLimit", 1000000);': "memory limit",
        }
        after = 'ring after = 0, x, dp; relativeGB(x2, "check"); Relgbmodule::valuesAlive();'
        for script, cause in cases.items():
            with self.subTest(cause):
                output = self.singular(f"{LOAD}{script}\n{after}")
                self.assertRegex(output.splitlines()[0], rf"\? .*{cause}")
                self.assertTrue(output.endswith("_[1]=x2\n0\n"), output)

    def test_ctrl_c_stops_the_job_and_singular_goes_on(self):
        script = f"""{LOAD} LIB "polylib.lib"; ring R = 32003, (x(1..10)), dp; option(prot);
            relativeGB(cyclic(10));
            option(noprot); relativeGB(x(1), x(2), "check"); Relgbmodule::valuesAlive(); quit;"""
        (self.folder / "long.sing").write_text(script)
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        with subprocess.Popen(
            [*SINGULAR, "long.sing"], cwd=self.folder, text=True, **pipes
        ) as host:
            try:
                self.assertIn("// relgb:", host.stdout.readline())
                host.send_signal(signal.SIGINT)
                output = host.communicate(timeout=30)[0]
            finally:
                host.kill()
        self.assertIn("? relgb: interrupted", output)
        self.assertTrue(output.endswith("_[1]=x(1)\n0\n"), output)

    def test_another_abi_version_is_refused(self):
        source, library = self.folder / "other.c", self.folder / "other.so"
        source.write_text("unsigned relgb_abi_version(void) { return 99; }")
        subprocess.run(["cc", "-shared", "-o", library, source], check=True)
        script = f"{LOAD}ring R = 0, x, dp;\nrelativeGB(x);"
        output = self.singular(script, RELGB_LIBRARY=str(library))
        self.assertIn("ABI version 99", output.splitlines()[0])
        self.assertNotIn("_[1]=x", output)

    def test_verbose_prints_the_route(self):
        script = f'{LOAD}ring R = 0, (x, y), dp; def H = relativeGB(ideal(x2 + y, xy), "verbose");'
        self.assertRegex(self.singular(script), r"\A(// relgb: .+\n)+\Z")

    def test_a_check_notices_misread_input(self):
        script = f"""{LOAD}ring R = 0, x, dp;
            def K = filteredComplex(list(), list(list("0.1")));
            K.cells = filteredComplex(list(), list(list("0.10000001"))).cells;
            relativeBetti(K, "check");"""
        self.assertRegex(self.singular(script), "check failed: .* grade 0.1")

    def test_loading_twice(self):
        output = self.singular(f"option(noredefine);{LOAD}{LOAD}ring R = 0, x, dp; relativeGB(x);")
        self.assertEqual(output, "_[1]=x\n")

    def test_a_users_install_needs_no_search_path(self):
        home = self.folder / 'a "home"'
        home.mkdir()
        tools = {
            name: os.environ.get(name, Path.home() / folder)
            for name, folder in (("CARGO_HOME", ".cargo"), ("RUSTUP_HOME", ".rustup"))
        }
        user = {"HOME": str(home), "XDG_DATA_HOME": "", "SINGULARPATH": ""}
        for _ in range(2):
            install = [PACKAGE / "install", "--user"]
            subprocess.run(install, env=os.environ | tools | user, check=True, capture_output=True)
        self.assertEqual((home / ".singularrc").read_text().count("setenv"), 1)
        script = f"{LOAD}ring R = 0, x, dp; relativeGB(x);"
        self.assertEqual(self.singular(script, ["Singular", "-q"], **user), "_[1]=x\n")
