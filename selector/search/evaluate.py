"""Asks the solver about members made of given candidates. kN and m become N and mm here, and nowhere else."""

from dataclasses import dataclass

import numpy as np

from selector.model.structure import Choice, Members
from solver.bracing import braced_lengths
from solver.compression import Compression, compression
from solver.constants import Array, Real
from solver.section import Lengths, Section
from solver.tension import Tension, tension, tie_slenderness

KILO = 1000.0
BLOCK = 16_384  # evaluations at a time
_RULED_OUT = 1e9


@dataclass(frozen=True)
class Candidates:
    """Sections, each in a steel and an orientation. Depth and width are along the member's axes."""

    section: Section
    fy: Real
    fu: Real
    depth: Real
    width: Real
    rotated: bool | Array = False


@dataclass(frozen=True)
class Verdict:
    members: Members
    candidates: Candidates
    compression: Compression
    tension: Tension | None
    Nc_Rd: Array  # kN
    Nt_Rd: Array
    utilization: Array
    slenderness: Array
    slenderness_limit: Array
    fits: Array  # within the limits on depth and width
    braceable: Array
    passes: Array

    @property
    def pulled(self) -> Array:
        """Tension, not compression, gives the utilization."""
        return (self.members.Nt > 0) & (self.members.Nt / self.Nt_Rd >= self.utilization)

    @property
    def weakness(self) -> Array:
        """Orders equally light candidates, the strongest first."""
        return np.where(self.utilization > 0, self.utilization, -self.Nc_Rd)

    @property
    def shortfall(self) -> Array:
        """Orders failing candidates, the closest first: those that could be built there come before the others."""
        members, candidates = self.members, self.candidates
        excess = np.maximum(self.utilization / members.max_utilization, self.slenderness / self.slenderness_limit)
        excess = np.maximum(excess, members.min_area / candidates.section.A)
        oversize = np.maximum(candidates.depth / members.max_depth, candidates.width / members.max_width)
        excess = np.where(self.fits, excess, _RULED_OUT * oversize)
        return np.where(self.braceable & ~np.isnan(excess), excess, _RULED_OUT**2)


def member_lengths(members: Members) -> Lengths:
    """In mm, between the braces that the members have."""
    L, Lx, Ly, Lz = (KILO * length for length in (members.length, members.lx, members.ly, members.lz))
    lengths = Lengths(L, Lx, Ly, Lz, members.kx, members.ky, members.kz)
    return braced_lengths(lengths, members.nx, members.ny, members.holds_twist)


def turned(rotated: bool | Array, about_x: Real, about_y: Real) -> tuple[Real, Real]:
    if not np.any(rotated):
        return about_x, about_y
    return np.where(rotated, about_y, about_x), np.where(rotated, about_x, about_y)


def evaluate(members: Members, candidates: Candidates, choice: Choice) -> Verdict:
    """The one place that decides whether a member passes. Each test is a ≤, which NaN never satisfies."""
    section, own = candidates.section, member_lengths(members)
    (Lx, Ly), (Kx, Ky) = turned(candidates.rotated, own.Lx, own.Ly), turned(candidates.rotated, own.Kx, own.Ky)
    lengths = Lengths(own.L, Lx, Ly, own.Lz, Kx, Ky, own.Kz)
    pushed = compression(section, candidates.fy, lengths, choice.edition, choice.truss)
    Nc_Rd = np.asarray(pushed.Nc_Rd / KILO)
    utilization, slenderness, limit = members.Nd / Nc_Rd, np.asarray(pushed.slenderness), members.strut_limit
    pulled, Nt_Rd = None, np.array(np.nan)
    if np.isfinite(members.tie_limit).any():
        pulled = tension(section.A, candidates.fy, candidates.fu, members.net_ratio)
        Nt_Rd = np.where(members.Nt > 0, pulled.Nt_Rd / KILO, np.nan)
        utilization = np.where(np.isinf(members.strut_limit), 0.0, utilization)
        utilization = np.where(members.Nt > 0, np.maximum(utilization, members.Nt / Nt_Rd), utilization)
        as_tie = tie_slenderness(section, lengths)
        tie_governs = np.isinf(limit) | (as_tie / members.tie_limit > slenderness / limit)
        slenderness, limit = np.where(tie_governs, as_tie, slenderness), np.where(tie_governs, members.tie_limit, limit)
    fits = (candidates.depth <= members.max_depth) & (candidates.width <= members.max_width)
    braceable = (section.legs.long == 0) | (members.nx + members.ny == 0)
    passes = (utilization <= members.max_utilization) & (slenderness <= limit) & (members.min_area <= section.A)
    checks = utilization, slenderness, limit, fits, braceable, passes & fits & braceable
    return Verdict(members, candidates, pushed, pulled, Nc_Rd, Nt_Rd, *checks)
