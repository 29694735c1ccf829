"""One long-lived interpreter, asked one line at a time."""

from __future__ import annotations

import contextlib
import os
import select
import signal
import subprocess
import time

from ..verdict import Unchecked

# An interpreter ends each answer with this line, and marks the lines of an error with "?".
END = "@end"
STARTUP_SECONDS = 300


class Session:
    def __init__(self, command: list[str], greeting: str) -> None:
        self.command = command
        self.greeting = greeting
        self.process: subprocess.Popen[bytes] | None = None
        # The seconds of the longest answer since this was last reset.
        self.longest = 0.0

    def ask(self, line: str, seconds: float) -> list[str]:
        """The lines of the answer. After a timeout or a crash, the next question starts anew."""
        if self.process is None:
            self.process = subprocess.Popen(
                self.command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                start_new_session=True,
            )
            before = self.longest
            self.ask(self.greeting, STARTUP_SECONDS)
            self.longest = before
        start = time.monotonic()
        try:
            lines = self.exchange(line, start + seconds).splitlines()[:-1]
        except Unchecked:
            self.close()
            raise
        finally:
            self.longest = max(self.longest, time.monotonic() - start)
        if errors := [line.strip() for line in lines if line.lstrip().startswith("?")]:
            raise Unchecked(f"the host failed {errors[0]}")
        return lines

    def exchange(self, line: str, deadline: float) -> str:
        """Writes and reads in turn, since a host may print before it has read a long line."""
        assert self.process and self.process.stdin and self.process.stdout
        sink, source = self.process.stdin.fileno(), self.process.stdout.fileno()
        question, answer = memoryview(f"{line}\n".encode()), bytearray()
        while question or not answer.endswith(f"{END}\n".encode()):
            if (patience := deadline - time.monotonic()) <= 0:
                raise Unchecked("the host timed out")
            readable, writable, _ = select.select([source], [sink] * bool(question), [], patience)
            if readable:
                if not (part := os.read(source, 1 << 16)):
                    raise Unchecked("the host crashed")
                answer += part
            if writable:
                with contextlib.suppress(BrokenPipeError):
                    question = question[os.write(sink, question[: select.PIPE_BUF]) :]
        return answer.decode()

    def close(self) -> None:
        if self.process is not None:
            os.killpg(self.process.pid, signal.SIGKILL)
            self.process.communicate()
            self.process = None
