"""Cheap tests that rule a candidate out. They never rule one in: `evaluate` alone does that.

Every need is harder to meet as it grows, so what fails the least needs of several members fails each of them.
"""

from dataclasses import dataclass

import numpy as np

from selector.model.arrays import repeated
from selector.model.members import Members
from selector.model.structure import Choice
from selector.search.candidates import CM4, KILO, Candidates, member_inertias, turned
from selector.search.evaluate import member_lengths
from solver.beam import BeamSection
from solver.compression import bounding_inertias, resistance_bound
from solver.constants import GAMMA_A1, Array, Real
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
    Ix: Array  # cm⁴
    Iy: Array
    # Of one case, over the utilization allowed: its compression, N, and its moments, N·mm.
    N: Array
    Mx: Array
    My: Array


def _one_case(members: Members) -> tuple[Array, Array, Array]:
    if members.bending is None:
        return (repeated(0.0, len(members)),) * 3
    forces, case = members.bending.table.forces, members.bending.first
    scale = _SLACK * KILO / members.max_utilization
    return scale * forces.Nd[case], scale * KILO * forces.x.M[case], scale * KILO * forces.y.M[case]


def needs_of(members: Members) -> Needs:
    lengths = member_lengths(members)
    KLx, KLy = np.multiply(lengths.Kx, lengths.Lx), np.multiply(lengths.Ky, lengths.Ly)
    limit = np.minimum(members.strut_limit, members.tie_limit) / _SLACK
    if members.bending is not None:
        limit = np.where(members.bending.is_beam, np.inf, limit)
    # No edition or kind of section measures slenderness over less than the shorter of L and KL.
    rx, ry = np.minimum(KLx, lengths.Lx) / limit, np.minimum(KLy, lengths.Ly) / limit
    Nd, Nt = (_SLACK * KILO * force / members.max_utilization for force in (members.Nd, members.Nt))
    N, Mx, My = _one_case(members)
    return Needs(
        Nd=Nd,
        Nt=Nt,
        KLx=KLx,
        KLy=KLy,
        rx=rx,
        ry=ry,
        A=members.min_area,
        shallowness=-members.max_depth,
        narrowness=-members.max_width,
        Ix=members.min_ix,
        Iy=members.min_iy,
        N=N,
        Mx=Mx,
        My=My,
    )


def _may_bend(needs: Needs, candidates: Candidates, beam: BeamSection, Nc_bound: Real) -> Array:
    """No MRd is above the plastic moment, no B1 is below 1, and neither formula of the interaction is below the
    lesser of the two."""
    plastic = (
        flexure.pieces * np.maximum(flexure.Z, flexure.W) * candidates.fy / GAMMA_A1 for flexure in (beam.x, beam.y)
    )
    Mx_bound, My_bound = turned(candidates.rotated, *plastic)
    n, m = needs.N / Nc_bound, needs.Mx / Mx_bound + needs.My / My_bound
    possible: Array = np.minimum(n + 8 / 9 * m, n / 2 + m) <= 1
    return possible


def may_pass(needs: Needs, candidates: Candidates, choice: Choice) -> Array:
    section = candidates.section
    Ix, Iy = turned(candidates.rotated, *bounding_inertias(section, choice.truss))
    rx, ry = turned(candidates.rotated, section.rx, section.ry)
    Nc_bound = resistance_bound(section.A * candidates.fy, Ix, Iy, needs.KLx, needs.KLy)
    possible: Array = (
        (needs.Nd <= Nc_bound)
        & (needs.Nt <= tension(section.A, candidates.fy, candidates.fu, 1.0).Nt_Rd)
        & (needs.rx <= rx)
        & (needs.ry <= ry)
        & (section.A >= needs.A)
        & (candidates.depth <= -needs.shallowness)
        & (candidates.width <= -needs.narrowness)
    )
    if needs.Ix.any() or needs.Iy.any():
        Ix, Iy = member_inertias(candidates)
        possible = possible & (needs.Ix <= Ix / CM4) & (needs.Iy <= Iy / CM4)
    if candidates.beam is not None:
        possible = possible & _may_bend(needs, candidates, candidates.beam, Nc_bound)
    return possible
