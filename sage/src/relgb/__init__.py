"""
Subquotients of free modules and multiparameter persistence, by relative Gröbner bases.

EXAMPLES::

    sage: from relgb import Subquotient
    sage: R.<x, y> = QQ[]
    sage: Subquotient(R.ideal(x + y), R.ideal(x^2)).groebner_basis(check=True)
    [y^2, x + y]
"""

from . import _host, check  # noqa: F401 (_host starts Sage, and so comes first)
from ._library import library_seconds
from .basis import RelativeBasis
from .betti import BettiTable
from .check import CheckError
from .diagram import Diagram
from .files import read
from .filtration import FilteredComplex
from .flange import FlangeMatrix
from .persistence import PersistenceModule
from .picture import Picture
from .resolution import Resolution
from .subquotient import Subquotient

__all__ = [
    "BettiTable",
    "CheckError",
    "Diagram",
    "FilteredComplex",
    "FlangeMatrix",
    "PersistenceModule",
    "Picture",
    "RelativeBasis",
    "Resolution",
    "Subquotient",
    "check",
    "library_seconds",
    "read",
]
