"""The inputs of the benchmark. Each is made once, into a cache outside the checkout."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from . import complexes, flanges, metric, modules, systems
from .extensions import Extension

CHECKOUT = Path(__file__).resolve().parents[3]
# RIVET's sample of that name. It is not part of this project.
SENATE = Path(
    os.environ.get("RELGB_SENATE")
    or CHECKOUT.parent / "shared/real/rivet/senate104_RIVET_Codensity20thPercentile.txt"
)


def cache(name: str) -> Path:
    folder = Path(os.environ["RELGB_CACHE"]) / name
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def field_name(characteristic: int) -> str:
    return f"GF({characteristic})" if characteristic else "QQ"


@dataclass(frozen=True)
class Workload:
    family: str
    size: int
    # Of a complex or a flange matrix.
    parameters: int = 2
    # Of a module or a flange matrix. The file of a complex names no field.
    characteristic: int = 32003
    # Whether the boundaries of a complex have signs, as fields other than GF(2) need.
    signed: bool = False
    scale: int = 1
    seed: int = 1
    # Whether the grades of a complex are floats with all their digits.
    floats: bool = False
    # The field of a module, in place of its characteristic.
    extension: Extension | None = None

    @property
    def is_complex(self) -> bool:
        return self.family in (*complexes.FAMILIES, "senate")

    @property
    def missing(self) -> str | None:
        """Why it cannot be made here."""
        if self.family == "senate" and not SENATE.exists():
            return "RELGB_SENATE is not set"
        if self.family in systems.PUBLIC and not (systems.GAMBA / f"{self.family}.txt").exists():
            return "RELGB_GAMBA is not set"
        return None

    def __str__(self) -> str:
        variables = " variables" if self.family.startswith("m^") else ""
        parts = [f"{self.family}{' in' if variables else ''} {self.size or ''}{variables}".strip()]
        parts += [f"{self.parameters} parameters"] * (self.parameters != 2)
        parts += [field_name(self.characteristic)] * (self.characteristic != 32003)
        parts += [self.extension.name] if self.extension else []
        parts += ["54-digit grades"] * self.floats
        return ", ".join(parts)

    def reseeded(self, seed: int) -> Workload:
        fixed = ("senate", "katsura", "cyclic", "powers", "m^5", "m^12", *systems.PUBLIC)
        is_random = self.family == "surface" or self.family not in (*fixed, *systems.FAMILIES)
        return replace(self, seed=seed) if is_random else self

    def shrunk(self) -> Workload:
        """A member of the same family that every program finishes at once."""
        size = {
            "katsura": self.size - 6,
            "cyclic": self.size - 4,
            "rips": 6 + self.size // 15,
            "degree-rips": self.size // 8,
            "senate": 15,
            "surface": 2,
            "flange": self.size // 20,
        }.get(self.family, 3 + self.size // 15)
        return replace(self, size=size)

    def contents(self) -> Iterable[bytes]:
        if self.family == "senate":
            return metric.scc(SENATE, self.size, self.signed)
        if self.is_complex:
            return complexes.scc(
                self.family, self.size, self.parameters, self.signed, self.seed, self.floats
            )
        p, seed = self.characteristic, self.seed
        if self.family == "flange":
            document = flanges.document(self.size, self.parameters, p, seed, self.scale)
        elif self.extension:
            document = modules.over(self.extension, self.family, self.size, seed)
        elif self.family in (*systems.FAMILIES, *systems.PUBLIC):
            document = systems.document(self.family, self.size, p, seed)
        else:
            document = modules.document(self.family, self.size, p, seed)
        return [f"{json.dumps(document)}\n".encode()]

    def path(self) -> Path:
        parts = [self.family, str(self.size)]
        parts += [f"p{self.parameters}"] * (self.family not in modules.FAMILIES)
        parts += ["signed"] * self.signed + [f"times{self.scale}"] * (self.scale != 1)
        if field := self.extension:
            parts.append(f"over{field.characteristic}^{field.degree}")
        parts += ["floats"] * self.floats
        parts += [f"char{self.characteristic}"] * (not self.is_complex)
        name = f"{'-'.join(parts)}-seed{self.seed}.{'scc' if self.is_complex else 'json'}"
        path = cache("workloads") / name
        if not path.exists():
            partial = path.with_suffix(f".{os.getpid()}")
            with partial.open("wb") as file:
                file.writelines(self.contents())
            partial.rename(path)
        return path
