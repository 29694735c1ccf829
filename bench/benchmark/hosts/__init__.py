"""Scripts for Macaulay2, Singular and SageMath: their own methods, and relgb's packages."""

from .base import TINY_CALLS, Host
from .macaulay2 import Macaulay2
from .sagemath import Sage
from .singular import Singular

HOSTS = MACAULAY2, SINGULAR, SAGE = Macaulay2(), Singular(), Sage()

__all__ = ["HOSTS", "MACAULAY2", "SAGE", "SINGULAR", "TINY_CALLS", "Host"]
