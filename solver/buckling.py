"""Global buckling, the same in both editions (5.3.3; 2008 Annex E; 2024 5.3.5).

The coupled modes are solved for 1/N, so that a continuous restraint (an infinite load) needs no special case.
"""

import numpy as np

from solver.constants import E, G, Real

INELASTIC_LIMIT = 1.5


def reduced_slenderness(squash_load: Real, Ne: Real) -> Real:
    """λ0 (5.3.3.2)."""
    return np.sqrt(squash_load / Ne)


def buckling_reduction(lambda_0: Real) -> Real:
    """χ, the share of the squash load left after global buckling (5.3.3)."""
    squared = np.square(lambda_0)
    inelastic = np.exp(np.log(0.658) * squared)
    return np.where(lambda_0 <= INELASTIC_LIMIT, inelastic, 0.877 / np.maximum(squared, 1.0))


def flexural_load(inertia: Real, KL: Real) -> Real:
    """Nex or Ney in N, from mm⁴ and mm."""
    with np.errstate(divide="ignore"):
        return np.pi**2 * E * inertia / np.square(KL)


def polar_radius(A: Real, Ix: Real, Iy: Real, x0: Real, y0: Real) -> Real:
    """r0 about the shear centre, mm. rx² + ry² is taken as (Ix + Iy)/Ag, since printed radii are rounded."""
    return np.sqrt((Ix + Iy) / A + x0**2 + y0**2)


def torsional_load(It: Real, Cw: Real, r0: Real, KLz: Real) -> Real:
    """Nez in N, from mm⁴, mm⁶ and mm."""
    with np.errstate(divide="ignore", invalid="ignore"):
        warping = np.pi**2 * E * Cw / np.square(KLz)
    return np.where(KLz == 0, np.inf, (warping + G * It) / r0**2)


def flexural_constant(offset: Real, r0: Real) -> Real:
    """H of a singly symmetric section whose shear centre is `offset` from the centroid."""
    return 1 - (offset / r0) ** 2


def flexural_torsional_load(Ne_flexural: Real, Nez: Real, H: Real) -> Real:
    """Neyz in N: flexure about the axis of symmetry, coupled with twist (2008 E.1.2)."""
    q, s = np.divide(1.0, Ne_flexural), np.divide(1.0, Nez)
    with np.errstate(divide="ignore"):
        Neyz: Real = 2 / (q + s + np.sqrt((q - s) ** 2 + 4 * (1 - H) * q * s))
        return Neyz


def asymmetric_load(Nex: Real, Ney: Real, Nez: Real, x0: Real, y0: Real, r0: Real) -> Real:
    """The least root of the cubic of an asymmetric section, N (2008 E.1.3).

    Its inverse is the greatest eigenvalue of a symmetric 3 × 3 matrix, which has a closed form.
    """
    p, q, s = np.divide(1.0, Nex), np.divide(1.0, Ney), np.divide(1.0, Nez)
    coupling_x, coupling_y = (x0 / r0) ** 2 * p * s, (y0 / r0) ** 2 * q * s
    mean = (p + q + s) / 3
    p, q, s = p - mean, q - mean, s - mean
    spread = np.sqrt((p**2 + q**2 + s**2 + 2 * (coupling_x + coupling_y)) / 6)
    determinant = p * q * s - coupling_x * q - coupling_y * p
    with np.errstate(divide="ignore", invalid="ignore"):
        cosine = np.where(spread > 1e-12 * mean, np.clip(determinant / (2 * spread**3), -1, 1), 1.0)
        least_root: Real = 1 / (mean + 2 * spread * np.cos(np.arccos(cosine) / 3))
        return least_root
