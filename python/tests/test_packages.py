"""Each way to install, and living beside the SageMath package, which is also named relgb."""

import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).parents[2]
WORKS = """import sys, relgb.tda as tda
assert tda.__file__.startswith(sys.prefix) and "sage" not in sys.modules
assert len(tda.degree_rips([[0, 0], [0, 1], [1, 0], [1, 1]]).homology(1).betti()[0]) == 1"""


def call(*command, **options):
    outside = {k: v for k, v in os.environ.items() if k not in ("PYTHONPATH", "RELGB_LIBRARY")}
    subprocess.run(command, check=True, env=outside, **options)


def pip(*arguments):
    call(sys.executable, "-m", "pip", "--quiet", *arguments)


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    """From a git URL of a copy, by way of its source package."""
    copy, dist = tmp_path_factory.mktemp("copy"), tmp_path_factory.mktemp("dist")
    call(sys.executable, "-m", "build", "--sdist", "--outdir", dist, ROOT)
    shutil.unpack_archive(next(dist.glob("*.tar.gz")), copy)
    (source,) = copy.iterdir()
    # The library itself is not built again.
    call("cargo", "metadata", "--locked", "--format-version=1", cwd=source, stdout=subprocess.PIPE)
    identity = ["-c", "user.name=test", "-c", "user.email=test@localhost"]
    for step in (["init", "-q"], ["add", "."], ["commit", "--no-gpg-sign", "-qm", "Copy"]):
        call("git", *identity, *step, cwd=source)
    pip("wheel", "--no-deps", "--no-cache-dir", "--wheel-dir", dist, f"git+file://{source}")
    return next(dist.glob("*.whl"))


def sage_wheel(folder):
    """The files of ./sage, packed with the library that is built already."""
    source = ROOT / "sage/src"
    files = {str(path.relative_to(source)): path.read_bytes() for path in source.rglob("*.py")}
    files["relgb/librelgb.so.1"] = Path(os.environ["RELGB_LIBRARY"]).read_bytes()
    files["relgb-0.dist-info/METADATA"] = "Metadata-Version: 2.1\nName: relgb\nVersion: 0\n"
    files["relgb-0.dist-info/WHEEL"] = "Wheel-Version: 1.0\nRoot-Is-Purelib: false\n"
    files["relgb-0.dist-info/RECORD"] = "".join(f"{name},,\n" for name in files)
    with zipfile.ZipFile(folder / "relgb-0-py3-none-any.whl", "w") as archive:
        for name, contents in files.items():
            archive.writestr(name, contents)
    return archive.filename


def test_the_wheel_is_for_any_python_and_keeps_to_its_folder(wheel):
    names = zipfile.ZipFile(wheel).namelist()
    assert "-py3-none-linux" in wheel.name and "relgb/tda/py.typed" in names
    assert all(name.startswith(("relgb/tda/", "relgb_tda-")) for name in names)


def test_either_package_outlives_the_other(wheel, tmp_path):
    call(sys.executable, "-m", "venv", "--without-pip", tmp_path / "venv")
    python, sage = tmp_path / "venv/bin/python", sage_wheel(tmp_path)
    (site,) = tmp_path.glob("venv/lib/*/site-packages")
    # NumPy is all that it needs.
    for folder in Path(np.__file__).parents[1].glob("numpy*"):
        (site / folder.name).symlink_to(folder)
    pip("--python", python, "install", "--no-index", wheel, sage)
    call(python, "-c", WORKS)
    pip("--python", python, "uninstall", "--yes", "relgb")
    call(python, "-c", WORKS)
    pip("--python", python, "install", "--no-index", sage)
    call(python, "-c", WORKS)
    pip("--python", python, "uninstall", "--yes", "relgb-tda")
    call(python, "-c", "import relgb._library; assert relgb.__file__")
    assert not (site / "relgb/tda/__init__.py").exists()
