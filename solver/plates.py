"""The limits of local buckling, the same in both editions (2008 Table F.1 and F.4; 2024 Table 4 and 5.3.4.3)."""

from dataclasses import dataclass

import numpy as np

from solver.constants import Array, E, Real
from solver.section import Group, Plate

# (b/t)lim over √(E/fy), by group. A round wall has its own rule.
LIMIT_FACTOR = np.array([np.inf, 1.40, 1.49, 0.45, 0.56, 0.64, 0.75, np.inf])


@dataclass(frozen=True)
class PlateCheck:
    """One plate's values. A value that its group or the edition does not use leaves the plate whole."""

    ratio: Real  # b/t
    limit: Real  # (b/t)lim
    bef: Real
    Qs: Real = 1.0
    z: Real = np.nan  # 2008: b/t over √(E/fy), or over √(kc E/fy)
    q: Real = np.nan  # 2008: √(E/σ), capped
    k: Real = np.nan  # 2024: √(σel/(χ fy))
    reduced_limit: Real = np.nan  # 2024: (b/t)lim/√χ


@dataclass(frozen=True)
class Reductions:
    """What local and global buckling leave of the squash load."""

    plates: tuple[PlateCheck, ...]
    Q_tube: Real
    Aef: Real
    lambda_0: Real
    chi: Real
    Nc_Rd: Real
    # 2008 only
    lambda_0_gross: Real = np.nan
    chi_gross: Real = np.nan
    sigma: Real = np.nan
    Qs: Real = np.nan
    Qa: Real = np.nan
    Q: Real = np.nan


def kc(h_tw: Real) -> Real:
    """The restraint that a web gives a welded flange."""
    with np.errstate(divide="ignore"):
        return np.clip(4 / np.sqrt(h_tw), 0.35, 0.76)


def yield_ratio(plate: Plate, h_tw: Real, fy: Real) -> Real:
    """√(E/fy), times √kc in a welded flange: the unit in which b/t is measured."""
    s = np.sqrt(E / fy)
    welded = plate.group == Group.WELDED_FLANGE
    return s * np.where(welded, np.sqrt(kc(h_tw)), 1.0) if np.any(welded) else s


def width_limit(plate: Plate, h_tw: Real, fy: Real) -> Real:
    """(b/t)lim, or the D/t up to which a round wall is whole."""
    flat = LIMIT_FACTOR[plate.group] * yield_ratio(plate, h_tw, fy)
    round_wall = plate.group == Group.ROUND_WALL
    return np.where(round_wall, 0.11 * E / fy, flat) if np.any(round_wall) else flat


def round_wall_scope(fy: Real) -> Real:
    """The greatest D/t that the standard covers."""
    return 0.45 * E / fy


def round_wall_factor(plates: tuple[Plate, ...], h_tw: Real, fy: Real) -> Real:
    """Q (2008) or Aef/Ag (2024) of a circular tube; NaN past the standard's scope, and 1 for other shapes."""
    factor: Real = 1.0
    for plate in plates:
        round_wall = plate.group == Group.ROUND_WALL
        if np.any(round_wall):
            ratio = plate.b / plate.t
            reduced: Array = np.minimum(1.0, 0.038 * E / (fy * ratio) + 2 / 3)
            reduced = np.where(ratio <= round_wall_scope(fy), reduced, np.nan)
            factor = np.where(round_wall & (ratio > width_limit(plate, h_tw, fy)), reduced, factor)
    return factor


def effective_area(A: Real, plates: tuple[Plate, ...], checks: tuple[PlateCheck, ...]) -> Real:
    """Aef = Ag − Σ(b − bef) t, mm²."""
    for plate, check in zip(plates, checks, strict=True):
        A = A - plate.count * (plate.b - check.bef) * plate.t
    return A
