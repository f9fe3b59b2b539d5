"""Two pieces joined by welded spacers (2008 5.3.4.2; 2024 5.3.6)."""

from dataclasses import dataclass

import numpy as np

from solver.constants import Real
from solver.editions.protocol import Edition
from solver.section import Lengths, Section

FEWEST_SPACERS = 2


@dataclass(frozen=True)
class Spacers:
    whole_slenderness: Real
    limit: Real  # on the spacing; 0 where both axes are held continuously
    count: Real  # between the ends; infinite where the limit is 0
    spacing: Real  # the greatest at which the resistance holds
    added_x: Real  # Ki a/rmin, the slenderness that the spacers add about x
    added_y: Real


def spacers(section: Section, lengths: Lengths, edition: Edition) -> Spacers:
    """The fewest evenly spaced spacers. Where the edition has no K, one below 1 still tightens the limit."""
    whole = np.maximum(
        np.minimum(edition.slenderness_length(lengths.Kx, lengths.Lx), lengths.Kx * lengths.Lx) / section.rx,
        np.minimum(edition.slenderness_length(lengths.Ky, lengths.Ly), lengths.Ky * lengths.Ly) / section.ry,
    )
    pair = section.pair
    limit = edition.spacer_share * whole * pair.r_min
    count = np.maximum(np.ceil(lengths.L / limit) - 1, FEWEST_SPACERS)
    a = edition.greatest_spacing(limit, lengths.L / (count + 1))
    added_x, added_y = (edition.spacer_slenderness(a, pair.r_min, Ki) for Ki in (pair.Ki_x, pair.Ki_y))
    return Spacers(whole, limit, count, a, added_x, added_y)


def sheared_length(K: Real, L: Real, r: Real, added: Real) -> Real:
    """The buckling length that gives Ne (L/r)0² / ((L/r)0² + (Ki a/rmin)²), mm.

    (L/r)0 takes the shorter of L and KL, which is the greater reduction.
    """
    return np.hypot(K * L, np.maximum(K, 1.0) * r * added)
