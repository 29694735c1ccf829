"""The public names of the package."""

from . import check
from ._library import library_seconds
from .basis import RelativeBasis, Syzygies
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
    "Syzygies",
    "check",
    "library_seconds",
    "read",
]
