"""What is particular to NBR 8800:2024."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from solver.beam import Buckling, Flexure, by_range, straight_line
from solver.buckling import buckling_reduction, reduced_slenderness
from solver.constants import GAMMA_A1, E, Real
from solver.plates import PlateCheck, Reductions, effective_area, round_wall_factor, width_limit
from solver.section import Group, Plate, Section

# Table 5, by group.
C1 = np.array([0.0, 0.20, 0.18, 0.22, 0.22, 0.22, 0.22, 0.0])
C2 = np.array([1.0, 1.38, 1.31, 1.49, 1.49, 1.49, 1.49, 1.0])
RIGID_SPACERS_UP_TO = 40.0  # a/rmin


def effective_width(plate: Plate, k: Real) -> Real:
    """bef of a plate past its limit, mm (5.3.4.2)."""
    bef: Real = np.minimum(plate.b, plate.b * (1 - C1[plate.group] * k) * k)
    return bef


def _check_plate(plate: Plate, h_tw: Real, fy: Real, chi: Real) -> PlateCheck:
    ratio, limit = plate.b / plate.t, width_limit(plate, h_tw, fy)
    reduced_limit = limit / np.sqrt(chi)
    slender = (ratio > reduced_limit) & (plate.group != Group.ROUND_WALL)
    if not np.any(slender):
        return PlateCheck(ratio, limit, plate.b, reduced_limit=reduced_limit)
    k = C2[plate.group] * reduced_limit / ratio
    bef = np.where(slender, effective_width(plate, k), plate.b)
    return PlateCheck(ratio, limit, bef, k=k, reduced_limit=reduced_limit)


@dataclass(frozen=True)
class Edition2024:
    year: ClassVar[int] = 2024
    spacer_share: ClassVar[float] = 0.75  # a/rmin over the pair's slenderness (5.3.6)
    web_kv: ClassVar[float] = 5.34

    def reductions(self, section: Section, fy: Real, Ne: Real) -> Reductions:
        """Nc,Rd = χ Aef fy / γa1 (5.3.2 to 5.3.4)."""
        lambda_0 = reduced_slenderness(section.A * fy, Ne)
        chi = buckling_reduction(lambda_0)
        checks = tuple(_check_plate(plate, section.h_tw, fy, chi) for plate in section.plates)
        Q_tube = round_wall_factor(section.plates, section.h_tw, fy)
        Aef = Q_tube * effective_area(section.A, section.plates, checks)
        return Reductions(checks, Q_tube, Aef, lambda_0, chi, chi * Aef * fy / GAMMA_A1)

    def slenderness_length(self, K: Real, L: Real) -> Real:
        """The length in the recommendation L/r ≤ 200, which has no K (5.3.7.1)."""
        return L

    def greatest_spacing(self, limit: Real, even_spacing: Real) -> Real:
        """The resistance depends on the spacing, so it holds only up to the one that was used."""
        return even_spacing

    def spacer_slenderness(self, a: Real, r_min: Real, Ki: Real) -> Real:
        """Ki a/rmin of welded spacers, or 0 where they are close enough to count as rigid (5.3.6)."""
        return np.where(a > RIGID_SPACERS_UP_TO * r_min, Ki * a / r_min, 0.0)

    def one_leg_twists(self, section: Section, fy: Real) -> Real:
        """Whether an angle connected by one leg is also checked for flexural-torsional buckling (5.3.5.4)."""
        return section.legs.long / section.plates[0].t > 0.71 * np.sqrt(E / fy)

    def gradient_factors(self, Cb: Real) -> tuple[Real, Real]:
        """Cb moves λr, and does not multiply the line (D.2.1). The alternative χ Mpl is not used."""
        return Cb, 1.0

    def compressed_wall(self, flexure: Flexure, fy: Real, Wef: Real, box: bool) -> Buckling:
        """D.2.7."""
        s, ratio, Mpl = np.sqrt(E / fy), flexure.b / flexure.t, flexure.Z * fy
        line = Mpl - (Mpl - fy * flexure.W) * (3.57 * ratio / s - 4.0)
        return by_range(ratio, 1.12 * s, (1.49 if box else 1.40) * s, Mpl, line, fy * Wef)

    def side_walls(self, flexure: Flexure, fy: Real, box: bool) -> Buckling:
        """D.2.7, which does not cover slender ones."""
        s, ratio, Mpl = np.sqrt(E / fy), flexure.h / flexure.tw, flexure.Z * fy
        line = Mpl - (Mpl - fy * flexure.W) * (0.305 * ratio / s - 0.738)
        return by_range(ratio, 2.42 * s, 5.70 * s, Mpl, line, np.nan)

    def tee_flange(self, flexure: Flexure, fy: Real) -> Buckling:
        """D.2.3."""
        s, ratio, Wc = np.sqrt(E / fy), flexure.b / flexure.t, flexure.Wc
        Mr = fy * np.minimum(0.7 * Wc, flexure.W)
        return straight_line(ratio, 0.38 * s, 0.83 * s / np.sqrt(0.7), flexure.Z * fy, Mr, 0.69 * E * Wc / ratio**2)
