"""The public names of the package."""

from . import check, ideals
from ._library import library_seconds
from .basis import RelativeBasis, Syzygies
from .betti import BettiTable
from .check import CheckError
from .diagram import Diagram
from .files import read
from .filtration import FilteredComplex
from .flange import FlangeMatrix
from .maps import SubquotientMap
from .persistence import PersistenceModule
from .picture import Picture
from .pointclouds import Filtration
from .resolution import Resolution
from .subquotient import Subquotient
from .summands import Summand

__all__ = [
    "BettiTable",
    "CheckError",
    "Diagram",
    "FilteredComplex",
    "Filtration",
    "FlangeMatrix",
    "PersistenceModule",
    "Picture",
    "RelativeBasis",
    "Resolution",
    "Subquotient",
    "SubquotientMap",
    "Summand",
    "Syzygies",
    "check",
    "ideals",
    "library_seconds",
    "read",
]
