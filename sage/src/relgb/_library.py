"""librelgb through ctypes: jobs, and the values that they give."""

from __future__ import annotations

import ctypes
import operator
import os
import sys
import time
from array import array
from collections.abc import Sized
from ctypes import POINTER, byref, c_char_p, c_double, c_int32, c_int64, c_uint64, c_void_p
from pathlib import Path
from typing import Any

ABI_VERSION = 1
FILE = "librelgb.1.dylib" if sys.platform == "darwin" else "librelgb.so.1"
OK, RUNNING, ABSENT, MISUSE, INVALID, UNSUPPORTED, LIMIT, IO, CANCELLED, MEMORY = range(10)
ERRORS: dict[int, type[Exception]] = {
    MISUSE: TypeError,
    INVALID: ValueError,
    UNSUPPORTED: ValueError,
    LIMIT: OverflowError,
    IO: OSError,
    MEMORY: MemoryError,
}
# Python sees Ctrl-C between two polls.
POLL_MILLISECONDS = 50

SIGNATURES: dict[str, list[Any]] = {
    "job_new": [c_char_p, POINTER(c_void_p)],
    "job_set_integers": [c_void_p, c_char_p, c_void_p, c_uint64],
    "job_set_text": [c_void_p, c_char_p, c_char_p, c_uint64],
    "job_set_value": [c_void_p, c_char_p, c_void_p],
    "job_start": [c_void_p],
    "job_poll": [c_void_p, c_int64],
    "job_progress": [c_void_p, POINTER(c_char_p), POINTER(c_uint64), POINTER(c_uint64)],
    "job_result": [c_void_p, POINTER(c_void_p)],
    "job_free": [c_void_p],
    "value_get": [c_void_p, c_char_p, POINTER(c_void_p)],
    "value_integers": [c_void_p, c_char_p, POINTER(POINTER(c_int64)), POINTER(c_uint64)],
    "value_doubles": [c_void_p, c_char_p, POINTER(POINTER(c_double)), POINTER(c_uint64)],
    "value_text": [c_void_p, c_char_p, POINTER(c_char_p), POINTER(c_uint64)],
    "value_free": [c_void_p],
}


def load() -> ctypes.CDLL:
    path = os.environ.get("RELGB_LIBRARY") or str(Path(__file__).with_name(FILE))
    try:
        library = ctypes.CDLL(path)
        version = library.relgb_abi_version()
    except (OSError, AttributeError) as cause:
        raise ImportError(f"cannot load librelgb: {cause}") from None
    if version != ABI_VERSION:
        raise ImportError(f"{path} has ABI version {version}, but this package needs {ABI_VERSION}")
    for name, arguments in SIGNATURES.items():
        function = getattr(library, f"relgb_{name}")
        function.argtypes = arguments
        function.restype = None if name.endswith("_free") else c_int32
    library.relgb_last_error.restype = c_char_p
    return library


library = load()
seconds = 0.0


def library_seconds() -> float:
    """
    Return the wall time that this process has waited for librelgb's jobs.

    The rest of a call is spent converting Sage's objects.

    EXAMPLES::

        sage: from relgb import Subquotient, library_seconds
        sage: R.<x, y> = QQ[]
        sage: before = library_seconds()
        sage: _ = Subquotient(R.ideal(x, y)).groebner_basis()
        sage: library_seconds() > before
        True
    """
    return seconds


def require(status: int) -> None:
    if status != OK:
        raise ERRORS.get(status, RuntimeError)(library.relgb_last_error().decode(errors="replace"))


class Value:
    """A result of librelgb, which is freed with this object. Fields are named by dotted paths."""

    def __init__(self) -> None:
        self.pointer = c_void_p()
        # The user's input for this value, which the checks read in place of its fields.
        self.given: Any = None

    # The function is bound here because globals may be gone when Python exits.
    def __del__(self, free: Any = library.relgb_value_free) -> None:
        free(self.pointer)

    def optional(self, path: str) -> Value | None:
        field = Value()
        status = library.relgb_value_get(self.pointer, path.encode(), byref(field.pointer))
        if status == ABSENT:
            return None
        require(status)
        return field

    def __getitem__(self, path: str) -> Value:
        field = Value()
        require(library.relgb_value_get(self.pointer, path.encode(), byref(field.pointer)))
        return field

    def items(self, path: str = "") -> list[Value]:
        items = self[path]
        return [items[str(index)] for index in range(items.integer("length"))]

    def integers(self, path: str = "") -> list[int]:
        data, length = POINTER(c_int64)(), c_uint64()
        require(library.relgb_value_integers(self.pointer, path.encode(), data, length))
        return data[: length.value] if length.value else []

    def doubles(self, path: str = "") -> list[float]:
        data, length = POINTER(c_double)(), c_uint64()
        require(library.relgb_value_doubles(self.pointer, path.encode(), data, length))
        return data[: length.value] if length.value else []

    def integer(self, path: str = "") -> int:
        (integer,) = self.integers(path)
        return integer

    def flag(self, path: str = "") -> bool:
        return bool(self.integer(path))

    def text(self, path: str = "") -> str:
        data = c_char_p()
        require(library.relgb_value_text(self.pointer, path.encode(), data, None))
        return (data.value or b"").decode()


def set_argument(job: c_void_p, name: str, argument: Any) -> None:
    key = name.encode()
    if isinstance(argument, Value):
        require(library.relgb_job_set_value(job, key, argument.pointer))
    elif isinstance(argument, (str, bytes)):
        text = argument.encode() if isinstance(argument, str) else argument
        require(library.relgb_job_set_text(job, key, text, len(text)))
    else:
        try:
            data = array(
                "q", argument if isinstance(argument, list) else [operator.index(argument)]
            )
        except OverflowError:
            raise OverflowError(f"{name}: a number does not fit in 64 bits") from None
        except TypeError as cause:
            raise TypeError(f"{name}: {cause}") from None
        require(library.relgb_job_set_integers(job, key, *data.buffer_info()))


def wait(job: c_void_p, prot: bool) -> None:
    shown = None
    while library.relgb_job_poll(job, POLL_MILLISECONDS) == RUNNING:
        if prot:
            phase, done, total = c_char_p(), c_uint64(), c_uint64()
            require(library.relgb_job_progress(job, phase, done, total))
            # One line for each phase and second.
            state = (phase.value, int(time.monotonic()))
            if phase.value and state != shown:
                shown = state
                steps = f"{done.value}/{total.value}" if total.value else done.value
                print(f"relgb: {phase.value.decode()} {steps}", flush=True)


def run(operation: str, prot: bool = False, verbose: bool = False, **arguments: Any) -> Value:
    """Run an operation. An argument that is None is left out."""
    global seconds
    job, result = c_void_p(), Value()
    if isinstance(arguments.get("max_degree"), Sized):
        arguments["max_multidegree"] = list(arguments.pop("max_degree"))
    try:
        require(library.relgb_job_new(operation.encode(), byref(job)))
        for name, argument in arguments.items():
            if argument is not None:
                set_argument(job, name, argument)
        start = time.perf_counter()
        require(library.relgb_job_start(job))
        wait(job, prot)
        if not operation.startswith("new_"):
            seconds += time.perf_counter() - start
        require(library.relgb_job_result(job, byref(result.pointer)))
    finally:
        # This also stops a job that Ctrl-C or an alarm has left running.
        library.relgb_job_free(job)
    for line in result.text("route").splitlines() if verbose else []:
        print(f"relgb: {line}")
    return result


def allowed(options: dict[str, Any], names: str = "") -> dict[str, Any]:
    """The options, if each is one of `names` or one that every operation takes."""
    known = [*names.split(), "threads", "memory_limit", "prot", "verbose"]
    for name in options:
        if name not in known:
            raise TypeError(f"unknown option '{name}'; the options are {', '.join(known)}")
    return options
