"""B1, which amplifies a moment for the member's own bowing (Annex D; 2024 C)."""

import numpy as np

from solver.buckling import flexural_load
from solver.constants import Real

MEDIUM_SWAY_STIFFNESS = 0.8  # of EI (4.9.7.1.2; 2024 4.10.7.1.2)


def bowing_load(inertia: Real, K: Real, L: Real, stiffness: Real) -> Real:
    """Ne in B1, N. It has no K, but a member that sways alone keeps its own, since B1 would miss the sway."""
    return stiffness * flexural_load(inertia, np.maximum(K, 1.0) * L)


def amplification(Cm: Real, NSd: Real, Ne: Real) -> Real:
    """B1 = Cm/(1 − NSd/Ne) ≥ 1. From Ne up it has no value and the member fails, which is checked apart."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(NSd < Ne, np.maximum(Cm / (1 - NSd / Ne), 1.0), 1.0)
