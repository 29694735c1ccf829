"""Builds librelgb into the wheel, and packs its sources into the source package.

RELGB_BUILD may name a folder that has the library already.
"""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.bdist_wheel import bdist_wheel
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
# A source package holds what it needs of the repository in this folder.
PACKED = "repository"
ROOT = HERE / PACKED if (HERE / PACKED).is_dir() else HERE.parent
CHECKS = ["singular/relgbcheck.lib", "singular/relgbexpect.lib"]
BUILT = "librelgb.dylib" if sys.platform == "darwin" else "librelgb.so"
INSTALLED = "librelgb.1.dylib" if sys.platform == "darwin" else "librelgb.so.1"
LICENSES = ["LICENSE-APACHE", "LICENSE-MIT"]


def build_library() -> Path:
    if folder := os.environ.get("RELGB_BUILD"):
        return Path(folder, BUILT)
    cargo = shutil.which("cargo")
    if cargo is None:
        raise SystemExit("relgb: cargo is not on PATH. Install Rust, or a built wheel of relgb.")
    command = [cargo, "build", "--release", "--package", "relgb-c"]
    command.append("--message-format=json-render-diagnostics")
    messages = subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout
    built = (
        name for line in messages.splitlines() for name in json.loads(line).get("filenames", [])
    )
    return next(path for path in map(Path, built) if path.name == BUILT)


class BuildWithLibrary(build_py):
    def run(self) -> None:
        package = Path(self.build_lib) / "relgb"
        # Files of an earlier build must not reach the wheel.
        shutil.rmtree(package, ignore_errors=True)
        super().run()
        shutil.copyfile(build_library(), package / INSTALLED)
        for name in [*CHECKS, *LICENSES]:
            shutil.copy(ROOT / name, package)


class PackWithCore(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        packed = Path(base_dir) / PACKED
        for folder in ["rust", "c-api"]:
            shutil.copytree(ROOT / folder, packed / folder, ignore=shutil.ignore_patterns("target"))
        for name in ["Cargo.toml", "Cargo.lock", *CHECKS, *LICENSES]:
            (packed / name).parent.mkdir(exist_ok=True)
            shutil.copy2(ROOT / name, packed / name)


class WheelForAnyPython(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        # ctypes ties the library to the platform, but to no version of Python.
        return "py3", "none", super().get_tag()[2]


class NativeDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


setup(
    distclass=NativeDistribution,
    cmdclass={
        "build_py": BuildWithLibrary,
        "sdist": PackWithCore,
        "bdist_wheel": WheelForAnyPython,
    },
)
