"""Pictures of persistence modules."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from ._stored import Stored

from sage.misc.temporary_file import atomic_write


class Picture(Stored):
    """
    An SVG picture, which a notebook shows.

    EXAMPLES::

        sage: from relgb import FilteredComplex
        sage: picture = FilteredComplex({(0,): (0, 1)}).homology(0).plot(title='a < b'); picture
        SVG picture; use .save(path) to write it
        sage: path = tmp_filename(ext='.svg')
        sage: picture.save(path)
        sage: with open(path, encoding='utf-8') as file: 'a &lt; b' in file.read()
        True
    """

    def __init__(self, svg: str) -> None:
        self._svg = svg

    def svg(self) -> str:
        """Return the text of the picture."""
        return self._svg

    def save(self, path: Any) -> None:
        """Write the picture to a file, whole or not at all, or else to a pipe or a device."""
        target = Path(path)
        if target.exists() and not target.is_file():
            target.write_bytes(self._svg.encode())
            return
        with atomic_write(str(target), binary=True) as file:
            file.write(self._svg.encode())

    def show(self) -> None:
        """Show the picture at once."""
        from sage.repl.rich_output import get_display_manager

        get_display_manager().display_immediately(self)

    def _repr_(self) -> str:
        return "SVG picture; use .save(path) to write it"

    def _repr_svg_(self) -> str:
        return self._svg

    def _rich_repr_(self, display_manager: Any, **_options: Any) -> Any:
        output = display_manager.types.OutputImageSvg
        is_wanted = display_manager.preferences.graphics != "disable"
        is_shown = is_wanted and output in display_manager.supported_output()
        return output(self._svg.encode()) if is_shown else None
