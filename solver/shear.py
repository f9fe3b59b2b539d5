"""Shear (5.4.3), in N. Webs have no stiffeners."""

from dataclasses import dataclass

import numpy as np

from solver.beam import ShearArea, Wall
from solver.constants import GAMMA_A1, E, Real
from solver.editions.protocol import Edition


@dataclass(frozen=True)
class Shear:
    kv: Real
    lambda_p: Real
    lambda_r: Real
    V_Rd: Real


def round_tube_stress(slenderness: Real, fy: Real) -> Real:
    """τcr, without the term in Lv, which is not known and could only raise it (5.4.3.6)."""
    stress: Real = np.minimum(0.6 * fy, 0.78 * E / slenderness**1.5)
    return stress


def shear(area: ShearArea, fy: Real, edition: Edition) -> Shear:
    kv = np.array([edition.web_kv, 5.0, 1.2, 1.2])[area.wall]  # by `Wall`
    slenderness, root = area.slenderness, np.sqrt(kv * E / fy)
    lambda_p, lambda_r = 1.10 * root, 1.37 * root
    left = np.where(
        slenderness <= lambda_r, np.minimum(lambda_p / slenderness, 1), 1.24 * (lambda_p / slenderness) ** 2
    )
    stress = 0.6 * fy * left
    if np.any(is_round := np.equal(area.wall, Wall.ROUND)):
        stress = np.where(is_round, round_tube_stress(slenderness, fy), stress)
    return Shear(kv, lambda_p, lambda_r, stress * area.Aw / GAMMA_A1)
