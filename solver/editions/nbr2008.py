"""What is particular to NBR 8800:2008."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from solver.beam import Buckling, Flexure, by_range, straight_line
from solver.buckling import buckling_reduction, reduced_slenderness
from solver.constants import GAMMA_A1, E, Real
from solver.plates import (
    LIMIT_FACTOR,
    PlateCheck,
    Reductions,
    effective_area,
    round_wall_factor,
    width_limit,
    yield_ratio,
)
from solver.section import Group, Plate, Section

# F.2, by group: Qs = INTERCEPT − SLOPE z up to z = ELASTIC_FROM, then ELASTIC / z².
QS_INTERCEPT = np.array([1.0, 1.0, 1.0, 1.340, 1.415, 1.415, 1.908, 1.0])
QS_SLOPE = np.array([0.0, 0.0, 0.0, 0.76, 0.74, 0.65, 1.22, 0.0])
QS_ELASTIC_FROM = np.array([np.inf, np.inf, np.inf, 0.91, 1.03, 1.17, 1.03, np.inf])
QS_ELASTIC = np.array([1.0, 1.0, 1.0, 0.53, 0.69, 0.90, 0.69, 1.0])
# F.3.2, by group.
CA = np.array([0.34, 0.38, 0.34, 0.34, 0.34, 0.34, 0.34, 0.34])


def outstand_factor(plate: Plate, z: Real) -> Real:
    """Qs of an outstanding plate (F.2); 1 for the others."""
    group = plate.group
    reduced = np.where(z <= QS_ELASTIC_FROM[group], QS_INTERCEPT[group] - QS_SLOPE[group] * z, QS_ELASTIC[group] / z**2)
    return np.where(z <= LIMIT_FACTOR[group], 1.0, np.minimum(reduced, 1.0))


def stress_ratio(plate: Plate, sigma: Real) -> Real:
    """q = √(E/σ), capped where bef peaks: past that the expression falls again, and turns negative."""
    q: Real = np.minimum(np.sqrt(E / sigma), plate.b / plate.t / (2 * CA[plate.group]))
    return q


def effective_width(plate: Plate, q: Real) -> Real:
    """bef of a plate held on both edges, mm (F.3.2)."""
    bef: Real = np.minimum(plate.b, 1.92 * plate.t * q * (1 - CA[plate.group] * q * plate.t / plate.b))
    return bef


def _check_plate(plate: Plate, h_tw: Real, fy: Real, sigma: Real) -> PlateCheck:
    ratio, limit = plate.b / plate.t, width_limit(plate, h_tw, fy)
    slender = ratio > limit
    if not np.any(slender):
        return PlateCheck(ratio, limit, plate.b)
    z, q = ratio / yield_ratio(plate, h_tw, fy), stress_ratio(plate, sigma)
    bef = np.where(slender & (plate.group <= Group.WEB), effective_width(plate, q), plate.b)
    return PlateCheck(ratio, limit, bef, Qs=outstand_factor(plate, z), z=z, q=q)


@dataclass(frozen=True)
class Edition2008:
    """`stress_is_fy` takes the conservative σ = fy in the effective width, in place of σ = χ fy."""

    stress_is_fy: bool = False
    year: ClassVar[int] = 2008
    spacer_share: ClassVar[float] = 0.5  # a/rmin over the pair's slenderness (5.3.4.2)
    web_kv: ClassVar[float] = 5.0

    def reductions(self, section: Section, fy: Real, Ne: Real) -> Reductions:
        """Nc,Rd = χ Q Ag fy / γa1 (5.3.2 and Annex F)."""
        squash_load = section.A * fy
        lambda_0_gross = reduced_slenderness(squash_load, Ne)
        chi_gross = buckling_reduction(lambda_0_gross)
        sigma = fy if self.stress_is_fy else chi_gross * fy
        checks = tuple(_check_plate(plate, section.h_tw, fy, sigma) for plate in section.plates)
        Qs: Real = 1.0
        for check in checks:
            Qs = np.minimum(Qs, check.Qs)
        Aef = effective_area(section.A, section.plates, checks)
        Qa, Q_tube = Aef / section.A, round_wall_factor(section.plates, section.h_tw, fy)
        Q = Qs * Qa * Q_tube
        lambda_0 = reduced_slenderness(Q * squash_load, Ne)
        chi = buckling_reduction(lambda_0)
        Nc_Rd = chi * Q * squash_load / GAMMA_A1
        return Reductions(checks, Q_tube, Aef, lambda_0, chi, Nc_Rd, lambda_0_gross, chi_gross, sigma, Qs, Qa, Q)

    def slenderness_length(self, K: Real, L: Real) -> Real:
        """The length in the limit KL/r ≤ 200 (5.3.4.1)."""
        return K * L

    def greatest_spacing(self, limit: Real, even_spacing: Real) -> Real:
        """Any spacing within the limit gives the same resistance."""
        return limit

    def spacer_slenderness(self, a: Real, r_min: Real, Ki: Real) -> Real:
        """Within the limit on spacing, a pair acts as one section."""
        return 0.0

    def one_leg_twists(self, section: Section, fy: Real) -> Real:
        """The equivalent length of E.1.4 stands for every mode."""
        return False

    def gradient_factors(self, Cb: Real) -> tuple[Real, Real]:
        """Cb multiplies the line (G.2.1)."""
        return 1.0, Cb

    def compressed_wall(self, flexure: Flexure, fy: Real, Wef: Real, box: bool) -> Buckling:
        """Table G.1."""
        s, Mcr = np.sqrt(E / fy), fy * Wef**2 / flexure.W
        return straight_line(flexure.b / flexure.t, 1.12 * s, 1.40 * s, flexure.Z * fy, fy * Wef, Mcr)

    def side_walls(self, flexure: Flexure, fy: Real, box: bool) -> Buckling:
        """Table G.1, which does not cover slender ones."""
        s, stocky = np.sqrt(E / fy), 3.76 if box else 2.42
        return straight_line(flexure.h / flexure.tw, stocky * s, 5.70 * s, flexure.Z * fy, fy * flexure.W, np.nan)

    def tee_flange(self, flexure: Flexure, fy: Real) -> Buckling:
        """G.2.3."""
        s, ratio, Wc = np.sqrt(E / fy), flexure.b / flexure.t, flexure.Wc
        return by_range(
            ratio, 0.38 * s, s, flexure.Z * fy, (1.19 - 0.50 * ratio / s) * fy * Wc, 0.69 * E * Wc / ratio**2
        )
