"""Macaulay2, Singular and SageMath as oracles. None of them loads anything of relgb."""

from .base import Host
from .macaulay2 import Macaulay2
from .sagemath import Sage
from .singular import Singular

HOSTS: dict[str, type[Host]] = {host.name: host for host in (Macaulay2, Singular, Sage)}

__all__ = ["HOSTS", "Host"]
