"""A single angle connected by one leg (2008 E.1.4; 2024 5.3.5.4)."""

from dataclasses import dataclass

import numpy as np

from solver.buckling import flexural_load
from solver.constants import Real
from solver.section import Lengths, Section

GREATEST_LEG_RATIO = 1.7


@dataclass(frozen=True)
class Truss:
    """Leq = a r + b L, with (a, b) = `stocky` up to L/r = `turn` and `slender` past it."""

    turn: float
    stocky: tuple[float, float]
    slender: tuple[float, float]
    short_leg_addition: float
    short_leg_floor: float


PLANAR = Truss(80, (72, 0.75), (32, 1.25), 4, 0.95)
SPACE = Truss(75, (60, 0.80), (45, 1.0), 6, 0.82)


@dataclass(frozen=True)
class OneLeg:
    L: Real
    by_short_leg: Real  # the worse connection is the one by the short leg
    Ix1: Real
    rx1: Real
    Leq: Real
    Ne: Real
    slenderness: Real  # the greater of Leq/rx1 and L/rmin
    covered: Real


def equivalent_length(L: Real, r: Real, truss: Truss) -> Real:
    """Leq of an equal angle, or of an unequal one connected by its long leg, mm."""
    (a, b), (c, d) = truss.stocky, truss.slender
    return np.where(truss.turn * r >= L, a * r + b * L, c * r + d * L)


def short_leg_equivalent_length(L: Real, r: Real, r_min: Real, leg_ratio: Real, truss: Truss) -> Real:
    """Leq of an unequal angle connected by its short leg, mm."""
    lengthened = equivalent_length(L, r, truss) + truss.short_leg_addition * (leg_ratio**2 - 1) * r
    return np.maximum(lengthened, truss.short_leg_floor * L * r / r_min)


def one_leg(section: Section, lengths: Lengths, truss: Truss) -> OneLeg:
    """Nothing says which leg is connected, so the worse one is taken."""
    legs = section.legs
    L = np.maximum(np.maximum(lengths.Kx, 1.0) * lengths.Lx, np.maximum(lengths.Ky, 1.0) * lengths.Ly)
    leg_ratio = np.divide(legs.long, legs.short)
    r_long, r_short = np.sqrt(legs.I_long / section.A), np.sqrt(legs.I_short / section.A)
    Leq_long = equivalent_length(L, r_long, truss)
    Leq_short = short_leg_equivalent_length(L, r_short, section.ry, leg_ratio, truss)
    by_short_leg = (leg_ratio > 1) & (Leq_short / r_short > Leq_long / r_long)
    Ix1, rx1 = np.where(by_short_leg, legs.I_short, legs.I_long), np.where(by_short_leg, r_short, r_long)
    Leq = np.where(by_short_leg, Leq_short, Leq_long)
    slenderness = np.maximum(Leq / rx1, L / section.ry)
    covered = leg_ratio <= GREATEST_LEG_RATIO
    return OneLeg(L, by_short_leg, Ix1, rx1, Leq, flexural_load(Ix1, Leq), slenderness, covered)
