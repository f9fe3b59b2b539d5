"""Equally spaced nodal braces of a column (2008 4.11.2; 2024 4.12.2) and of a beam (4.11.3.4; 4.12.3.3)."""

import numpy as np

from solver.constants import GAMMA_R, E, Real
from solver.section import Lengths


def brace_spacing(L: Real, n: Real) -> Real:
    """Lbc, the distance between n equally spaced braces."""
    return L / (n + 1)


def flange_force(MSd: Real, Cd: Real, h0: Real) -> Real:
    """Nf = MSd Cd/h0: what a brace that shortens Lb has to steady."""
    return MSd * Cd / h0


def brace_force(Nd: Real, Nf: Real = 0.0) -> Real:
    """Fbr,Sd, in tension and in compression, in the unit of Nd."""
    return 0.01 * Nd + 0.02 * Nf


def brace_stiffness(Nd: Real, L: Real, n: Real, Nf: Real = 0.0) -> Real:
    """Sbr,Sd of each of n ≥ 1 braces, in the unit of Nd over that of L."""
    return (2 * (4 - 2 / n) * GAMMA_R * Nd + 10 * GAMMA_R * Nf) / brace_spacing(L, n)


def bar_force(force: Real, degrees: Real) -> Real:
    """The force in a bar inclined to the direction that it holds."""
    return force / np.cos(np.radians(degrees))


def bar_stiffness(A: Real, length: Real, degrees: Real) -> Real:
    """The stiffness that such a bar gives, N/mm, with its far end rigidly held."""
    stiffness: Real = E * A * np.cos(np.radians(degrees)) ** 2 / length
    return stiffness


def braced_lengths(lengths: Lengths, nx: Real, ny: Real, holds_twist: Real) -> Lengths:
    """Between braces K is 1: the fixity of the ends does not reach the inner spans."""
    if not (np.any(nx) or np.any(ny)):
        return lengths
    L, n = lengths.L, np.maximum(nx, ny)
    Lz, Kz = brace_spacing(L, n), np.maximum(lengths.Kz, 1.0)
    # Where Lz is above L an end is free to twist, and the braces do not bound the span there.
    held = np.logical_and(holds_twist, n > 0) & (lengths.Lz <= L) & (Kz * Lz < lengths.Kz * lengths.Lz)
    return Lengths(
        L=L,
        Lx=np.where(nx > 0, brace_spacing(L, nx), lengths.Lx),
        Ly=np.where(ny > 0, brace_spacing(L, ny), lengths.Ly),
        Lz=np.where(held, Lz, lengths.Lz),
        Kx=np.where(nx > 0, 1.0, lengths.Kx),
        Ky=np.where(ny > 0, 1.0, lengths.Ky),
        Kz=np.where(held, Kz, lengths.Kz),
    )
