"""Welded I sections from any plates: `PS d x bf x tf x tw`, in mm."""

import re
from functools import cache

import numpy as np

from catalogs.families import MADE_TO_MEASURE
from catalogs.profile import Profile, from_dimensions
from solver.constants import Array

THICKNESSES = (4.75, 6.3, 8, 9.5, 12.5, 16, 19, 22.4, 25, 31.5, 37.5, 44.5, 50)
STEP = 10
DEPTHS = range(150, 1501, STEP)
NARROWEST_FLANGE = 100
GREATEST_WEB_SLENDERNESS = 260
_NAME = re.compile(MADE_TO_MEASURE + "X".join([r"(\d{1,4}(?:\.\d+)?)"] * 4))


def plate_sizes(key: str) -> tuple[float, ...] | None:
    found = _NAME.fullmatch(key)
    return tuple(map(float, found.groups())) if found else None


def is_buildable(d: float, bf: float, tf: float, tw: float) -> bool:
    return min(tf, tw) > 0 and tw < bf and 2 * tf < min(d, bf + 1) and (d - 2 * tf) / tw <= GREATEST_WEB_SLENDERNESS


def plate_profile(d: float, bf: float, tf: float, tw: float) -> Profile:
    name = f"{MADE_TO_MEASURE} {d:.10g}x{bf:.10g}x{tf:.10g}x{tw:.10g}"
    return from_dimensions(name, MADE_TO_MEASURE, "welded-i", {"d": d, "bf": bf, "tf": tf, "tw": tw})


@cache
def plate_grid() -> tuple[Array, Array, Array, Array]:
    """d, bf, tf and tw of every section that the search may offer."""
    sizes = np.array([(d, bf) for d in DEPTHS for bf in range(NARROWEST_FLANGE, d + 1, STEP)], dtype=float)
    plates = np.array([(tf, tw) for tf in THICKNESSES for tw in THICKNESSES if tw <= tf], dtype=float)
    size, plate = np.nonzero((sizes[:, :1] - 2 * plates[:, 0]) / plates[:, 1] <= GREATEST_WEB_SLENDERNESS)
    return sizes[size, 0], sizes[size, 1], plates[plate, 0], plates[plate, 1]
