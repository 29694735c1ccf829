"""Running one program under a time limit and a memory limit."""

from __future__ import annotations

import contextlib
import os
import select
import signal
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

# How long a host may take to build its input, and to print its answer.
UNTIMED_SECONDS = 300
# Two lines that are printed closer together than this may be read at once.
RESOLUTION_SECONDS = 1e-4


@dataclass
class Run:
    # The time that counts, and that of the whole process.
    seconds: float
    wall: float
    # The peak resident size, in bytes.
    memory: int
    lines: list[str]
    # Whether it was stopped at the time limit.
    cut: bool
    failure: str | None


def children(pid: int) -> list[int]:
    with contextlib.suppress(OSError):
        return [
            int(child) for child in Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        ]
    return []


def kill_descendants(pid: int) -> None:
    for child in children(pid):
        kill_descendants(child)
        with contextlib.suppress(ProcessLookupError):
            os.kill(child, signal.SIGKILL)


def run(command: list[str], seconds: float, memory: int, marked: bool = False) -> Run:
    """Runs the command. If `marked`, only the time between its lines `start` and `stop` counts.

    The kernel charges a new process with the peak size of the one it was forked from, so the small
    GNU time stands between this process and the command.
    """
    with tempfile.NamedTemporaryFile("r") as peak:
        limits = ["prlimit", f"--data={memory}", "--core=0"]
        began = time.perf_counter()
        process = subprocess.Popen(
            ["time", "--quiet", "--format=%M", f"--output={peak.name}", *limits, *command],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )
        assert process.stdout
        output, marks = bytearray(b"\n"), {} if marked else {"start": began}
        part = b"\n"
        try:
            while part:
                running = "start" in marks and "stop" not in marks
                deadline = max(marks.values(), default=began)
                deadline += seconds if running else UNTIMED_SECONDS
                patience = max(deadline - time.perf_counter(), 0)
                expired = not select.select([process.stdout], [], [], patience)[0]
                part = b"" if expired else os.read(process.stdout.fileno(), 1 << 16)
                now = time.perf_counter()
                output += part
                for mark in ("start", "stop"):
                    if marked and mark not in marks and f"\n{mark}\n".encode() in output:
                        marks[mark] = now
        finally:
            if part or expired:
                kill_descendants(process.pid)
            process.communicate()
        kilobytes = int(peak.read().strip() or 0)

    lines = output.decode(errors="replace").splitlines()[1:]
    cut = expired and running
    # Singular goes on after an error, and ends with status 0.
    errors = [line.strip() for line in lines if line.startswith("   ? ") or ": error" in line]
    failed = process.returncode or errors or (marked and "stop" not in marks)
    failure = next(iter(errors or lines[-1:]), f"status {process.returncode}")
    elapsed = max(marks.get("stop", now) - marks.get("start", now), RESOLUTION_SECONDS)
    return Run(
        elapsed, now - began, 1024 * kilobytes, lines, cut, failure if failed and not cut else None
    )
