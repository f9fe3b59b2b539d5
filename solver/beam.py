"""What bending, shear and torque need to know of a cross-section, in mm. Each may be one section or a table."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from solver.constants import Array, Real


class Rule(IntEnum):
    """The row of Table G.1 (2024: D.1), or the clause, that covers bending about one axis."""

    SMALL = 0  # none does, so only small moments are allowed
    ROLLED = 1  # I and U about x
    WELDED = 2
    ROLLED_MINOR = 3  # I about y
    WELDED_MINOR = 4
    CHANNEL_MINOR = 5
    TUBE = 6
    BOX = 7
    ROUND = 8
    TEE = 9  # about the axis across its stem
    DOUBLE_ANGLE = 10


@dataclass(frozen=True)
class Flexure:
    """Bending of one piece about one axis. A section of several `pieces` resists that many times as much."""

    rule: int | Array
    W: Real  # the least elastic modulus
    Z: Real
    Wc: Real  # on the side of a tee's flange, or of a channel's web
    A: Real
    inertia: Real
    depth: Real  # across the axis
    b: Real  # the flange, as its slenderness b/t counts it; the diameter of a round tube
    t: Real
    h: Real  # the web or the stem
    tw: Real
    Iy: Real = 0.0  # about the other axis; zero where the section cannot buckle sideways
    ry: Real = 1.0
    It: Real = 0.0
    Cw: Real = 0.0
    pieces: Real = 1.0

    @property
    def h0(self) -> Real:
        """The distance between the flanges' centroids."""
        return self.depth - self.t


class Wall(IntEnum):
    """The kind of plate that carries a shear."""

    WEB = 0
    TUBE = 1
    OUTSTAND = 2
    ROUND = 3


@dataclass(frozen=True)
class ShearArea:
    wall: int | Array
    Aw: Real
    slenderness: Real


class Twist(IntEnum):
    OPEN = 0
    ROUND = 1
    RECTANGULAR = 2


@dataclass(frozen=True)
class Torsion:
    twist: int | Array
    WT: Real  # It/tmax in an open section
    slenderness: Real = 1.0
    D: Real = 1.0


@dataclass(frozen=True)
class BeamSection:
    x: Flexure
    y: Flexure
    along_y: ShearArea
    along_x: ShearArea
    torsion: Torsion


@dataclass(frozen=True)
class Buckling:
    """A limit state in bending, with its nominal moment M in N·mm; NaN where the standard does not cover it."""

    slenderness: Real
    lambda_p: Real
    lambda_r: Real
    M: Real
    Mr: Real = np.nan
    Mcr: Real = np.nan


def by_range(slenderness: Real, lambda_p: Real, lambda_r: Real, stocky: Real, middle: Real, slender: Real) -> Buckling:
    """The moment of the range that the slenderness falls in, and never more than a stocky section's."""
    M = np.where(slenderness <= lambda_p, stocky, np.where(slenderness <= lambda_r, middle, slender))
    return Buckling(slenderness, lambda_p, lambda_r, np.minimum(M, stocky), Mcr=slender)


def straight_line(
    slenderness: Real, lambda_p: Real, lambda_r: Real, Mpl: Real, Mr: Real, Mcr: Real, factor: Real = 1.0
) -> Buckling:
    """Mpl up to λp, a straight line to Mr at λr, then Mcr (G.2.1; 2024 D.2.1). `factor` multiplies the line."""
    line = factor * (Mpl - (Mpl - Mr) * (slenderness - lambda_p) / (lambda_r - lambda_p))
    return Buckling(
        slenderness, lambda_p, lambda_r, by_range(slenderness, lambda_p, lambda_r, Mpl, line, Mcr).M, Mr, Mcr
    )
