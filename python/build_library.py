"""Puts librelgb into the wheel. RELGB_BUILD may name a folder that has it already."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

NAME = "librelgb.dylib" if sys.platform == "darwin" else "librelgb.so"


def library(root: str) -> Path:
    if built := os.environ.get("RELGB_BUILD"):
        return Path(built, NAME)
    cargo = shutil.which("cargo")
    if cargo is None:
        raise SystemExit("relgb: cargo is not on PATH. Install Rust, or a wheel of relgb-tda.")
    command = [cargo, "build", "--release", "--package", "relgb-c"]
    command.append("--message-format=json-render-diagnostics")
    messages = subprocess.run(command, cwd=root, check=True, stdout=subprocess.PIPE).stdout
    files = (json.loads(line).get("filenames", []) for line in messages.splitlines())
    return next(Path(file) for some in files for file in some if Path(file).name == NAME)


class LibraryHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # ctypes ties the library to the platform, but to no version of Python.
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data.update(pure_python=False, tag=f"py3-none-{platform}")
        if version == "editable":
            shutil.copy(library(self.root), Path(self.root, "python/relgb/tda"))
        else:
            build_data["force_include"][str(library(self.root))] = f"relgb/tda/{NAME}"
