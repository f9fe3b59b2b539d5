"""Asks the solver about members made of given candidates. kN and m become N and mm here, and nowhere else."""

from dataclasses import replace

import numpy as np

from selector.model.members import Members
from selector.model.structure import Choice
from selector.search.candidates import Candidates, turned
from selector.search.limits import Limit
from selector.search.verdict import LimitState, Verdict
from solver.bracing import braced_lengths
from solver.compression import compression
from solver.constants import Real
from solver.section import Lengths, Section
from solver.tension import tension, tie_slenderness

KILO = 1000.0
BLOCK = 16_384  # evaluations at a time


def member_lengths(members: Members) -> Lengths:
    """In mm, between the braces that the members have."""
    L, Lx, Ly, Lz = (KILO * length for length in (members.length, members.lx, members.ly, members.lz))
    lengths = Lengths(L, Lx, Ly, Lz, members.kx, members.ky, members.kz)
    return braced_lengths(lengths, members.nx, members.ny, members.holds_twist)


def section_lengths(members: Members, candidates: Candidates) -> Lengths:
    """About the section's axes, which are the member's unless it is turned."""
    own = member_lengths(members)
    (Lx, Ly), (Kx, Ky) = turned(candidates.rotated, own.Lx, own.Ly), turned(candidates.rotated, own.Kx, own.Ky)
    return Lengths(own.L, Lx, Ly, own.Lz, Kx, Ky, own.Kz)


def _slenderness(members: Members, section: Section, lengths: Lengths, as_strut: Real) -> LimitState:
    """Of the limits on a strut and on a tie, the one that is nearer."""
    strut_limit, tie_limit = members.strut_limit, members.tie_limit
    if np.isinf(tie_limit).all():
        return LimitState(Limit.SLENDERNESS, as_strut, strut_limit)
    as_tie = tie_slenderness(section, lengths)
    tie_governs = np.isinf(strut_limit) | (as_tie / tie_limit > as_strut / strut_limit)
    slenderness, limit = np.where(tie_governs, as_tie, as_strut), np.where(tie_governs, tie_limit, strut_limit)
    return LimitState(Limit.SLENDERNESS, slenderness, limit)


def _conditions(members: Members, candidates: Candidates) -> list[LimitState]:
    """What the user or a brace asks of the section itself."""
    section, sizes = candidates.section, {"depth": candidates.depth, "width": candidates.width}
    states = [
        LimitState(Limit.SIZE, candidates.depth, members.max_depth, figures=sizes),
        LimitState(Limit.SIZE, candidates.width, members.max_width, figures=sizes),
        LimitState(Limit.AREA, members.min_area, section.A),
    ]
    if np.any(section.legs.long):
        states.append(LimitState(Limit.BRACED_ANGLE, members.nx + members.ny, 0.0, applies=section.legs.long > 0))
    return states


def evaluate(members: Members, candidates: Candidates, choice: Choice) -> Verdict:
    """The one place that decides whether a member passes."""
    section, lengths = candidates.section, section_lengths(members, candidates)
    pushed, pulled = compression(section, candidates.fy, lengths, choice.edition, choice.truss), None
    states = [LimitState(Limit.COMPRESSION, members.Nd, pushed.Nc_Rd / KILO)]
    if np.isfinite(members.tie_limit).any():
        pulled = tension(section.A, candidates.fy, candidates.fu, members.net_ratio)
        Nt_Rd = np.where(members.Nt > 0, pulled.Nt_Rd / KILO, np.nan)
        states = [
            LimitState(Limit.TENSION, members.Nt, Nt_Rd, applies=members.Nt > 0),
            replace(states[0], applies=np.isfinite(members.strut_limit)),
        ]
    states += [_slenderness(members, section, lengths, pushed.slenderness), *_conditions(members, candidates)]
    return Verdict(members, candidates, tuple(states), pushed, pulled)
