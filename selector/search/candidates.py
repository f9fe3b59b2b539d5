"""What a member is tried in."""

from dataclasses import dataclass

import numpy as np

from solver.constants import Array, Real
from solver.section import Section


@dataclass(frozen=True)
class Candidates:
    """Sections, each in a steel and an orientation. Depth and width are along the member's axes."""

    section: Section
    fy: Real
    fu: Real
    depth: Real
    width: Real
    rotated: bool | Array = False


def turned(rotated: bool | Array, about_x: Real, about_y: Real) -> tuple[Real, Real]:
    if not np.any(rotated):
        return about_x, about_y
    return np.where(rotated, about_y, about_x), np.where(rotated, about_x, about_y)
