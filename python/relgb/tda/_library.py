"""librelgb through ctypes, which releases the GIL in each call, and the values that it gives."""

from __future__ import annotations

import ctypes
import os
import sys
from ctypes import POINTER, byref, c_char_p, c_int32, c_int64, c_uint64, c_void_p
from pathlib import Path
from typing import Any, NoReturn

import numpy as np

from ._arrays import Floats, Integers

ABI_VERSION = 1
OK, RUNNING, ABSENT, MISUSE, INVALID, UNSUPPORTED, LIMIT, IO, CANCELLED, MEMORY = range(10)
ERRORS: dict[int, type[Exception]] = {
    MISUSE: TypeError,
    INVALID: ValueError,
    UNSUPPORTED: ValueError,
    LIMIT: OverflowError,
    IO: OSError,
    MEMORY: MemoryError,
}

WRITE = [c_void_p, c_char_p, c_void_p, c_uint64]
READ = [c_void_p, c_char_p, POINTER(c_void_p), POINTER(c_uint64)]
SIGNATURES: dict[str, list[Any]] = {
    "job_new": [c_char_p, POINTER(c_void_p)],
    "job_lend_doubles": WRITE,
    "job_set_integers": WRITE,
    "job_set_text": WRITE,
    "job_set_value": [c_void_p, c_char_p, c_void_p],
    "job_start": [c_void_p],
    "job_poll": [c_void_p, c_int64],
    "job_progress": [c_void_p, POINTER(c_char_p), POINTER(c_uint64), POINTER(c_uint64)],
    "job_result": [c_void_p, POINTER(c_void_p)],
    "job_free": [c_void_p],
    "value_get": [c_void_p, c_char_p, POINTER(c_void_p)],
    "value_doubles": READ,
    "value_integers": READ,
    "value_text": READ,
    "value_free": [c_void_p],
}


def load() -> ctypes.CDLL:
    name = "librelgb.dylib" if sys.platform == "darwin" else "librelgb.so"
    path = os.environ.get("RELGB_LIBRARY") or str(Path(__file__).with_name(name))
    try:
        loaded = ctypes.CDLL(path)
        if (version := loaded.relgb_abi_version()) != ABI_VERSION:
            raise ImportError(f"{path} has ABI version {version}, and not {ABI_VERSION}")
        for name, arguments in SIGNATURES.items():
            function = getattr(loaded, f"relgb_{name}")
            function.argtypes = arguments
            function.restype = None if name.endswith("_free") else c_int32
    except (OSError, AttributeError) as cause:
        raise ImportError(f"cannot load librelgb: {cause}") from None
    loaded.relgb_last_error.restype = loaded.relgb_version.restype = c_char_p
    return loaded


library = load()
VERSION: str = library.relgb_version().decode()


def require(status: int) -> None:
    if status != OK:
        raise ERRORS.get(status, RuntimeError)(library.relgb_last_error().decode(errors="replace"))


class Loan:
    """Memory of a value, as NumPy reads it. The value lives as long as an array on it does."""

    def __init__(self, owner: Value, address: int, length: int, dtype: type) -> None:
        self.owner = owner
        self.__array_interface__ = {
            "version": 3,
            "shape": (length,),
            "typestr": np.dtype(dtype).str,
            "data": (address, False),
        }


class Value:
    """A result of librelgb, which is freed with this object. Fields are named by dotted paths."""

    def __init__(self) -> None:
        self.pointer = c_void_p()

    # The function is bound here because globals may be gone when Python exits.
    def __del__(self, free: Any = library.relgb_value_free) -> None:
        free(self.pointer)

    def __reduce__(self) -> NoReturn:
        raise TypeError("a pointer into librelgb does not pickle")

    def __getitem__(self, path: str) -> Value:
        field = Value()
        require(library.relgb_value_get(self.pointer, path.encode(), byref(field.pointer)))
        return field

    def optional(self, path: str) -> Value | None:
        field = Value()
        status = library.relgb_value_get(self.pointer, path.encode(), byref(field.pointer))
        if status == ABSENT:
            return None
        require(status)
        return field

    def items(self, path: str) -> list[Value]:
        return [self[f"{path}.{index}"] for index in range(self.integer(f"{path}.length"))]

    def _borrow(self, read: Any, path: str) -> tuple[int, int]:
        data, length = c_void_p(), c_uint64()
        require(read(self.pointer, path.encode(), byref(data), byref(length)))
        return data.value or 0, length.value

    def _array(self, read: Any, path: str, dtype: type) -> Any:
        # The array then keeps this field alive, and not all of the value.
        field = self[path]
        address, length = field._borrow(read, "")
        return np.asarray(Loan(field, address, length, dtype)) if length else np.empty(0, dtype)

    def integers(self, path: str = "") -> Integers:
        """A view. Copy it for the user if this field will be read again."""
        return self._array(library.relgb_value_integers, path, np.int64)

    def doubles(self, path: str = "") -> Floats:
        """A view. Copy it for the user if this field will be read again."""
        return self._array(library.relgb_value_doubles, path, np.float64)

    def integer(self, path: str = "") -> int:
        return int(self.integers(path)[0])

    def text(self, path: str = "") -> str:
        return ctypes.string_at(*self._borrow(library.relgb_value_text, path)).decode()
