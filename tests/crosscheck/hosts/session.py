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
            self.ask(self.greeting, STARTUP_SECONDS)
        try:
            lines = self.exchange(line, time.monotonic() + seconds).splitlines()[:-1]
        except Unchecked:
            self.close()
            raise
        if errors := [line.strip() for line in lines if line.lstrip().startswith("?")]:
            raise Unchecked(f"the host failed {errors[0]}")
        return lines

    def exchange(self, line: str, deadline: float) -> str:
        assert self.process and self.process.stdin and self.process.stdout
        with contextlib.suppress(BrokenPipeError):
            self.process.stdin.write(f"{line}\n".encode())
            self.process.stdin.flush()
        answer = bytearray()
        while not answer.endswith(f"{END}\n".encode()):
            patience = max(deadline - time.monotonic(), 0)
            if not patience or not select.select([self.process.stdout], [], [], patience)[0]:
                raise Unchecked("the host timed out")
            if not (part := os.read(self.process.stdout.fileno(), 1 << 16)):
                raise Unchecked("the host crashed")
            answer += part
        return answer.decode()

    def close(self) -> None:
        if self.process is not None:
            os.killpg(self.process.pid, signal.SIGKILL)
            self.process.communicate()
            self.process = None
