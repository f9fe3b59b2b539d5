"""Elastic and plastic moduli of an outline, in mm."""

import math
from dataclasses import dataclass

import numpy as np

from catalogs.outline import Outline, moments, principal
from solver.constants import Array


@dataclass(frozen=True)
class Moduli:
    """About one axis through the centroid."""

    A: float
    inertia: float
    W: float  # to the farther face
    Wc: float  # to the nearer one
    Z: float


def _beyond(edges: Array, level: float) -> tuple[float, float]:
    """The area above a level, and its first moment about it, by Green's theorem over the edges cut at that level."""
    x1, y1, x2, y2 = edges
    slope = (x2 - x1) / (y2 - y1)
    a, b = np.maximum(y1 - level, 0), np.maximum(y2 - level, 0)
    at_level = x1 + slope * (level - y1)
    area = at_level * (b - a) + slope * (b**2 - a**2) / 2
    return float(area.sum()), float((at_level * (b**2 - a**2) / 2 + slope * (b**3 - a**3) / 3).sum())


def _plastic_modulus(outline: Outline, A: float, centroid: float) -> float:
    edges = np.concatenate([np.hstack([ring, np.roll(ring, -1, axis=0)]) for ring in outline])
    edges = edges[np.abs(edges[:, 1] - edges[:, 3]) > 1e-7].T  # level edges add nothing
    low, high, level = edges[1].min(), edges[1].max(), centroid
    # The plastic axis halves the area. Z is least there, so a small miss costs only its square.
    while abs((above := _beyond(edges, level))[0] - A / 2) > 1e-5 * A:
        low, high = (level, high) if above[0] > A / 2 else (low, level)
        level = (low + high) / 2
    return 2 * above[1] - A * (centroid - level)


def turned_outline(outline: Outline, angle: float) -> Outline:
    """With the axis at this angle from x, in radians, brought onto x."""
    cos, sin = math.cos(angle), math.sin(angle)
    return tuple(tuple((x * cos + y * sin, y * cos - x * sin) for x, y in ring) for ring in outline)


def moduli_about_x(outline: Outline) -> Moduli:
    gross, heights = moments(outline), [y for ring in outline for _, y in ring]
    near, far = sorted((max(heights) - gross.y, gross.y - min(heights)))
    return Moduli(gross.A, gross.Ix, gross.Ix / far, gross.Ix / near, _plastic_modulus(outline, gross.A, gross.y))


def principal_moduli(outline: Outline, oblique: bool) -> tuple[Moduli, Moduli]:
    """About x and y, which in an `oblique` section are its inclined principal axes."""
    if oblique:
        gross = moments(outline)
        outline = turned_outline(outline, principal(gross.Ix, gross.Iy, gross.Ixy)[2])
    return moduli_about_x(outline), moduli_about_x(turned_outline(outline, math.pi / 2))
