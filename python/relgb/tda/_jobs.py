"""Running the operations of librelgb."""

from __future__ import annotations

import contextlib
import operator
import sys
import time
from collections.abc import Iterator
from contextvars import ContextVar
from ctypes import byref, c_char_p, c_uint64, c_void_p
from typing import Any, NamedTuple

import numpy as np

from ._library import RUNNING, Value, library, require

# Python sees Ctrl-C between two polls.
POLL_MILLISECONDS = 50
# Shorter work shows no progress.
PATIENCE_SECONDS = 1.0


class Options(NamedTuple):
    threads: int | None = None
    memory_limit: int | None = None
    progress: bool | None = None


CURRENT = ContextVar("relgb.tda.options", default=Options())  # noqa: B039 (a tuple)


@contextlib.contextmanager
def options(
    *, threads: int | None = None, memory_limit: float | None = None, progress: bool | None = None
) -> Iterator[None]:
    """Sets how the work inside a ``with`` block runs, on this thread.

    `threads` is by default one for each core. Past `memory_limit` bytes, a step raises an error.
    `progress` shows work of more than a second on standard error; by default, if that is a
    terminal or a notebook.
    """
    given = Options(threads, None if memory_limit is None else int(memory_limit), progress)
    changes = {name: value for name, value in given._asdict().items() if value is not None}
    token = CURRENT.set(CURRENT.get()._replace(**changes))
    try:
        yield
    finally:
        CURRENT.reset(token)


def is_watched() -> bool:
    return sys.stderr is not None and (sys.stderr.isatty() or "ipykernel" in sys.modules)


class Job:
    """An operation that runs on the library's threads. An argument that is None is left out."""

    def __init__(self, operation: str, **arguments: Any) -> None:
        self.pointer = c_void_p()
        # The library reads these in place until the job is freed.
        self.lent: list[Any] = []
        require(library.relgb_job_new(operation.encode(), byref(self.pointer)))
        chosen = CURRENT.get()
        arguments.update(threads=chosen.threads, memory_limit=chosen.memory_limit)
        for name, argument in arguments.items():
            if argument is not None:
                self.set(name, argument)

    def set(self, name: str, argument: Any) -> None:
        key = name.encode()
        if isinstance(argument, Value):
            return require(library.relgb_job_set_value(self.pointer, key, argument.pointer))
        if isinstance(argument, (str, bytes)):
            text = argument.encode() if isinstance(argument, str) else argument
            return require(library.relgb_job_set_text(self.pointer, key, text, len(text)))
        if not isinstance(argument, np.ndarray):
            try:
                argument = np.array(argument if isinstance(argument, float) else index(argument))
            except TypeError:
                raise TypeError(f"{name} must be a number, not {argument!r}") from None
        lends = argument.dtype.kind == "f"
        array = np.require(argument, np.float64 if lends else np.int64, ["C", "ALIGNED"])
        self.lent += [array] * lends
        setter = library.relgb_job_lend_doubles if lends else library.relgb_job_set_integers
        require(setter(self.pointer, key, array.ctypes.data, array.size))

    def start(self) -> None:
        require(library.relgb_job_start(self.pointer))

    def is_running(self) -> bool:
        """Waits a moment for the end."""
        return bool(library.relgb_job_poll(self.pointer, POLL_MILLISECONDS) == RUNNING)

    def progress(self) -> str:
        phase, done, total = c_char_p(), c_uint64(), c_uint64()
        require(library.relgb_job_progress(self.pointer, phase, done, total))
        steps = f"{done.value:,} of {total.value:,}" if total.value else f"{done.value:,}"
        name = (phase.value or b"computing").decode()
        return f"{name}, {steps}" if done.value else name

    def result(self) -> Value:
        result = Value()
        require(library.relgb_job_result(self.pointer, byref(result.pointer)))
        return result

    # The function is bound here because globals may be gone when Python exits.
    def close(self, free: Any = library.relgb_job_free) -> None:
        """Stops the job if it still runs."""
        pointer, self.pointer = self.pointer, None  # type: ignore[assignment]
        free(pointer)

    __del__ = close


def index(number: Any) -> np.int64:
    return np.int64(operator.index(number))


def wait(job: Job) -> None:
    wanted, began, shown = CURRENT.get().progress, time.monotonic(), ""
    try:
        while job.is_running():
            seconds = time.monotonic() - began
            if seconds >= PATIENCE_SECONDS and (is_watched() if wanted is None else wanted):
                line = f"relgb: {job.progress()} ({seconds:.0f} s)".ljust(len(shown))
                if line != shown:
                    print(f"\r{line}", end="", file=sys.stderr, flush=True)
                    shown = line
    finally:
        if shown:
            print(f"\r{' ' * len(shown)}\r", end="", file=sys.stderr, flush=True)


def run(operation: str, **arguments: Any) -> Value:
    with contextlib.closing(Job(operation, **arguments)) as job:
        job.start()
        wait(job)
        return job.result()
