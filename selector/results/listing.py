"""`catalog`: profiles and steels as columns."""

from collections.abc import Sequence

import numpy as np

from catalogs.beams import moduli_of
from catalogs.families import MADE_TO_MEASURE, usual_steel
from catalogs.figures import COLUMNS, MODULI, UNITS
from catalogs.profile import BY_PROPERTIES, COMPACT, Profile
from catalogs.steels import Steel
from selector.model.arrays import objects
from solver.constants import Array

_PROPERTIES = ("A", "Ix", "Iy", "rx", "ry", "It", "Cw", "x0", "y0")


def _moduli(profiles: Sequence[Profile]) -> dict[str, Array]:
    by_axis = [dict(zip("xy", moduli_of(each), strict=True)) for each in profiles]
    return {
        COLUMNS[name]: np.array([getattr(each[name[1]], name[0]) for each in by_axis]) / UNITS[name][1]
        for name in MODULI
    }


def profile_columns(profiles: Sequence[Profile]) -> dict[str, Array]:
    """The properties that the checks use: x and y are the principal axes."""
    columns = {
        "name": objects([each.name for each in profiles]),
        "family": objects([each.family for each in profiles]),
        "mass_kg_m": np.array([each.mass for each in profiles]),
        "depth_mm": np.array([each.depth for each in profiles]),
        "width_mm": np.array([each.width for each in profiles]),
    }
    columns |= {
        COLUMNS[name]: np.array([getattr(each.section, name) for each in profiles]) / UNITS[name][1]
        for name in _PROPERTIES
    }
    return columns | {
        "u_m2_m": np.array([each.surface for each in profiles]),
        "steel": objects([usual_steel(each.family).name for each in profiles]),
        "on_request": np.array([each.on_request for each in profiles]),
        **_moduli(profiles),
    }


def steel_columns(steels: Sequence[Steel]) -> dict[str, Array]:
    return {
        "name": objects([each.name for each in steels]),
        "fy_MPa": np.array([each.fy for each in steels]),
        "fu_MPa": np.array([each.fu for each in steels]),
        "standard": objects([each.standard for each in steels]),
        "forms": objects([" ".join(each.forms) for each in steels]),
    }


def _plates(profile: Profile) -> str | None:
    if profile.shape != BY_PROPERTIES:
        return None
    return (
        " ".join(f"{int(each.group)}:{each.b:.10g}:{each.t:.10g}:{each.count}" for each in profile.section.plates)
        or COMPACT
    )


def catalog_file_columns(profiles: Sequence[Profile]) -> dict[str, Array]:
    """The format that --catalog reads. A pair or a cut tee is written as its piece, from which it is built again."""
    pieces = list({(each.piece or each).name: each.piece or each for each in profiles}.values())
    columns = {
        "name": objects([each.name for each in pieces]),
        "family": objects([None if each.family == MADE_TO_MEASURE else each.family for each in pieces]),
        "shape": objects([each.shape for each in pieces]),
    }
    for name, (_, factor) in UNITS.items():
        values = (each.figures.given.get(name, np.nan) / factor for each in pieces)
        columns[COLUMNS[name]] = np.array([float(format(value, ".12g")) for value in values])
    columns["plates"] = objects([_plates(each) for each in pieces])
    return columns | {name: np.array([getattr(each, name) for each in pieces]) for name in ("on_request", "h_shape")}
