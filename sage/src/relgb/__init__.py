"""
Subquotients of free modules and multiparameter persistence, by relative Gröbner bases.

EXAMPLES::

    sage: from relgb import Subquotient
    sage: R.<x, y> = QQ[]
    sage: Subquotient(R.ideal(x + y), R.ideal(x^2)).groebner_basis(check=True)
    [y^2, x + y]
"""

import importlib.util
import pkgutil
from typing import TYPE_CHECKING, Any

from . import _library  # noqa: F401 (a library that does not fit is refused at once)

# Another distribution adds relgb.tda, which needs no Sage. So Sage starts with the first name used.
__path__ = pkgutil.extend_path(__path__, __name__)

if TYPE_CHECKING:
    from ._names import *  # noqa: F403


def __getattr__(name: str) -> Any:
    if name.isidentifier() and importlib.util.find_spec(f"{__name__}.{name}"):
        return importlib.import_module(f"{__name__}.{name}")
    if name == "__all__" or not name.startswith("_"):
        names = importlib.import_module("._names", __name__)
        globals().update({key: vars(names)[key] for key in ("__all__", *names.__all__)})
    if name not in globals():
        raise AttributeError(f"module 'relgb' has no attribute '{name}'")
    return globals()[name]


def __dir__() -> list[str]:
    return __getattr__("__all__")
