"""The results of all runs so far."""

from __future__ import annotations

import json
import os
from dataclasses import asdict
from pathlib import Path

from .rows import Row


class Results:
    """A trial that runs again replaces its rows, so partial runs add up to one table."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def forget(self) -> None:
        self.path.unlink(missing_ok=True)

    def trials(self) -> dict[str, list[Row]]:
        stored = json.loads(self.path.read_text()) if self.path.exists() else {}
        return {key: [Row(**row) for row in rows] for key, rows in stored.items()}

    def record(self, key: str, rows: list[Row]) -> None:
        partial = self.path.with_suffix(f".{os.getpid()}")
        partial.write_text(json.dumps(self.trials() | {key: rows}, indent=1, default=asdict))
        partial.rename(self.path)
