"""The machine, and the versions of the peers."""

from __future__ import annotations

import re
import shutil
import subprocess

from .hosts import MACAULAY2
from .programs import THREADS
from .workloads import CHECKOUT

VERSION = r"(\d+\.\d[\d.]*)"


def first_match(pattern: str, *command: str) -> str:
    if not shutil.which(command[0]):
        return "absent"
    result = subprocess.run(command, capture_output=True, text=True, stdin=subprocess.DEVNULL)
    match = re.search(pattern, result.stdout + result.stderr)
    return match[1] if match else "unknown"


def msolve_version() -> str:
    version = first_match(r"version (\d\S*)", "msolve", "-h")
    if version == "absent":
        return version
    threaded = first_match("(omp)", "ldd", shutil.which("msolve") or "") == "omp"
    return f"{version} {'with OpenMP' if threaded else 'on one thread'}"


def setting() -> str:
    processor = first_match(r"model name\s*: (.*)", "cat", "/proc/cpuinfo")
    flags = first_match(r"flags\s*: (.*)", "cat", "/proc/cpuinfo")
    processor += " with AVX-512" if "avx512f" in flags else " with AVX2" * ("avx2" in flags)
    memory = int(first_match(r"MemTotal:\s*(\d+)", "cat", "/proc/meminfo")) >> 20
    package = first_match(r"package=multipers-(\S+)", "cat", str(CHECKOUT / "bench/drivers/build"))
    return (
        f"{processor}, {THREADS} cores, {memory} GB.\n"
        f"multipers {package}, with its mpfree, multi_critical and 2pac; "
        f"msolve {msolve_version()};\n"
        f"Macaulay2 {first_match(VERSION, MACAULAY2.executable, '--version')}; "
        f"Singular {first_match(VERSION, 'Singular', '--dump-versiontuple')}; "
        f"SageMath {first_match(VERSION, 'sage', '--version')}; "
        f"rustc {first_match(VERSION, 'rustc', '--version')}."
    )
