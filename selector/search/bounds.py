"""Cheap tests that rule a candidate out. They never rule one in: `evaluate` alone does that.

Every need is harder to meet as it grows, so what fails the least needs of several members fails each of them.
"""

from dataclasses import dataclass

import numpy as np

from selector.model.members import Members
from selector.model.structure import Choice
from selector.search.candidates import Candidates, turned
from selector.search.evaluate import KILO, member_lengths
from solver.compression import bounding_inertias, resistance_bound
from solver.constants import Array
from solver.tension import tension

_SLACK = 1 - 1e-9  # keeps rounding from ruling out a candidate that is exactly at a limit


@dataclass(frozen=True)
class Needs:
    Nd: Array  # N
    Nt: Array
    KLx: Array  # mm
    KLy: Array
    rx: Array
    ry: Array
    A: Array
    shallowness: Array  # the greatest depth, negated
    narrowness: Array


def needs_of(members: Members) -> Needs:
    lengths = member_lengths(members)
    KLx, KLy = np.multiply(lengths.Kx, lengths.Lx), np.multiply(lengths.Ky, lengths.Ly)
    # No edition or kind of section measures slenderness over less than the shorter of L and KL.
    limit = np.minimum(members.strut_limit, members.tie_limit) / _SLACK
    rx, ry = np.minimum(KLx, lengths.Lx) / limit, np.minimum(KLy, lengths.Ly) / limit
    Nd, Nt = (_SLACK * KILO * force / members.max_utilization for force in (members.Nd, members.Nt))
    return Needs(Nd, Nt, KLx, KLy, rx, ry, members.min_area, -members.max_depth, -members.max_width)


def may_pass(needs: Needs, candidates: Candidates, choice: Choice) -> Array:
    section = candidates.section
    Ix, Iy = turned(candidates.rotated, *bounding_inertias(section, choice.truss))
    rx, ry = turned(candidates.rotated, section.rx, section.ry)
    possible: Array = (
        (needs.Nd <= resistance_bound(section.A * candidates.fy, Ix, Iy, needs.KLx, needs.KLy))
        & (needs.Nt <= tension(section.A, candidates.fy, candidates.fu, 1.0).Nt_Rd)
        & (needs.rx <= rx)
        & (needs.ry <= ry)
        & (section.A >= needs.A)
        & (candidates.depth <= -needs.shallowness)
        & (candidates.width <= -needs.narrowness)
    )
    return possible
