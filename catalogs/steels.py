"""Steels by name."""

import csv
import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from catalogs.names import nearest

DATA = Path(__file__).parent / "data"
# Below the fu/fy of every listed steel.
ASSUMED_FU_OVER_FY = 1.18


@dataclass(frozen=True)
class Steel:
    name: str
    fy: float  # MPa
    fu: float
    standard: str = ""
    forms: tuple[str, ...] = ()
    fu_assumed: bool = False
    thickness: float = math.inf  # mm, the greatest in which it has these strengths


def _key(name: str) -> str:
    text = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().upper()
    return re.sub(r"ASTM|ABNT|NBR\s*7007|GRADE|GRAU|(?<!C)GR|^ACO|[^A-Z0-9]", "", text)


@cache
def all_steels() -> tuple[Steel, ...]:
    with (DATA / "steels.csv").open(encoding="utf-8", newline="") as file:
        return tuple(
            Steel(
                row["name"],
                float(row["fy_MPa"]),
                float(row["fu_MPa"]),
                row["standard"],
                tuple(row["forms"].split()),
                thickness=float(row["thickness_mm"] or "inf"),
            )
            for row in csv.DictReader(file)
        )


@cache
def _by_key() -> dict[str, Steel]:
    steels = {_key(steel.name): steel for steel in all_steels()}
    return steels | {key.replace("A572", "A572G"): steel for key, steel in steels.items()}


def find_steel(name: str) -> Steel | None:
    return _by_key().get(_key(name))


def nearest_steels(name: str) -> list[str]:
    return nearest(_key(name), {key: steel.name for key, steel in _by_key().items()})


def steel_of_strength(fy: float, fu: float | None = None) -> Steel:
    """A steel known by its strengths alone, named so that the name reads back."""
    if fu is None:
        return Steel(f"fy {fy:.12g}", fy, ASSUMED_FU_OVER_FY * fy, fu_assumed=True)
    return Steel(f"fy {fy:.12g} fu {fu:.12g}", fy, fu)
