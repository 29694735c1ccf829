"""librelgb through ctypes, as docs/c-abi.md describes it."""

from __future__ import annotations

import ctypes
import time
from ctypes import POINTER, byref, c_char_p, c_int64, c_uint64, c_void_p
from pathlib import Path

RUNNING, ABSENT = 1, 2


class Refusal(Exception):
    """librelgb gave an error."""


class Library:
    def __init__(self, path: Path, seconds: float) -> None:
        self.c = ctypes.CDLL(str(path))
        self.c.relgb_last_error.restype = c_char_p
        self.seconds = seconds
        # The seconds of the longest job since this was last reset.
        self.longest = 0.0

    def check(self, status: int) -> None:
        if status:
            raise Refusal(self.c.relgb_last_error().decode())

    def run(self, operation: str, **arguments: int | str | list[int] | Value | None) -> Value:
        """The result of one job. Raises `TimeoutError` if it takes too long."""
        job, result = c_void_p(), c_void_p()
        self.check(self.c.relgb_job_new(operation.encode(), byref(job)))
        try:
            for name, value in arguments.items():
                if value is not None:
                    self.check(self.set(job, name.encode(), value))
            start, spent = time.monotonic(), time.process_time()
            self.check(self.c.relgb_job_start(job))
            status = self.c.relgb_job_poll(job, c_int64(int(1000 * self.seconds)))
            # Waiting for a busy processor is not relgb's time.
            seconds = min(time.monotonic() - start, time.process_time() - spent)
            self.longest = max(self.longest, seconds)
            if status == RUNNING:
                self.c.relgb_job_cancel(job)
                raise TimeoutError
            self.check(self.c.relgb_job_result(job, byref(result)))
        finally:
            self.c.relgb_job_free(job)
        return Value(self, result)

    def set(self, job: c_void_p, key: bytes, value: int | str | list[int] | Value) -> int:
        status: int
        if isinstance(value, Value):
            status = self.c.relgb_job_set_value(job, key, value.handle)
        elif isinstance(value, str):
            text = value.encode()
            status = self.c.relgb_job_set_text(job, key, text, c_uint64(len(text)))
        elif isinstance(value, int):
            status = self.c.relgb_job_set_integer(job, key, c_int64(value))
        else:
            data = (c_int64 * len(value))(*value)
            status = self.c.relgb_job_set_integers(job, key, data, c_uint64(len(value)))
        return status


class Value:
    def __init__(self, library: Library, handle: c_void_p) -> None:
        self.library = library
        self.handle = handle

    def __del__(self) -> None:
        self.library.c.relgb_value_free(self.handle)

    def get(self, path: str) -> Value | None:
        field = c_void_p()
        status = self.library.c.relgb_value_get(self.handle, path.encode(), byref(field))
        if status == ABSENT:
            return None
        self.library.check(status)
        return Value(self.library, field)

    def __getitem__(self, path: str) -> Value:
        if (field := self.get(path)) is None:
            raise Refusal(f"the result has no {path}")
        return field

    def items(self, path: str) -> list[Value]:
        return [self[f"{path}.{i}"] for i in range(self.integer(f"{path}.length"))]

    def integer(self, path: str = "") -> int:
        result = c_int64()
        status = self.library.c.relgb_value_integer(self.handle, path.encode(), byref(result))
        self.library.check(status)
        return result.value

    def integers(self, path: str = "") -> list[int]:
        data, length = POINTER(c_int64)(), c_uint64()
        read = self.library.c.relgb_value_integers
        self.library.check(read(self.handle, path.encode(), byref(data), byref(length)))
        return [data[i] for i in range(length.value)]

    def words(self, path: str) -> list[str]:
        text = c_char_p()
        status = self.library.c.relgb_value_text(self.handle, path.encode(), byref(text), None)
        self.library.check(status)
        return text.value.decode().split(",") if text.value else []
