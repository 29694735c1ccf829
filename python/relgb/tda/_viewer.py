"""The viewer, which librelgb serves to a browser."""

from __future__ import annotations

import contextlib
import html
import sys
import time
import webbrowser

from ._jobs import Job, run
from ._library import Value

# A page keeps working when its Viewer is no longer named.
OPEN: set[Viewer] = set()


class Viewer:
    """A page at `url`, served on this machine alone until :meth:`close` or the end of Python."""

    def __init__(self, module: Value, title: str | None, port: int) -> None:
        viewer = run("new_viewer", module=module, title=title, port=port)
        self.url = viewer.text("url")
        self._job = Job("serve", viewer=viewer)
        self._job.start()
        OPEN.add(self)

    def __repr__(self) -> str:
        return f"<viewer at {self.url}>"

    def _repr_html_(self) -> str:
        url = html.escape(self.url)
        return f'<a href="{url}" target="_blank" rel="noreferrer">{url}</a>'

    def __enter__(self) -> Viewer:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Stops serving."""
        self._job.close()
        OPEN.discard(self)


def show(viewer: Viewer, browser: bool, block: bool | None) -> Viewer:
    if block is None:
        block = not (hasattr(sys, "ps1") or sys.flags.interactive or "ipykernel" in sys.modules)
    if block:
        print(f"relgb: serving {viewer.url} until Ctrl-C", file=sys.stderr, flush=True)
    if browser:
        webbrowser.open(viewer.url)
    if block:
        with viewer, contextlib.suppress(KeyboardInterrupt):
            while viewer in OPEN:
                time.sleep(0.1)
    return viewer
