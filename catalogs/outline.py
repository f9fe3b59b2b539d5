"""Outlines of sections as polygons, in mm, and their integrals."""

import math
from dataclasses import dataclass
from typing import TypeAlias

Point: TypeAlias = tuple[float, float]
Ring: TypeAlias = tuple[Point, ...]  # anticlockwise around steel, clockwise around a hole
Outline: TypeAlias = tuple[Ring, ...]


@dataclass(frozen=True)
class Moments:
    """Area, centroid, and second moments about the centroid."""

    A: float
    x: float
    y: float
    Ix: float
    Iy: float
    Ixy: float


def _edges(ring: Ring) -> list[tuple[Point, Point]]:
    return list(zip(ring, ring[1:] + ring[:1], strict=True))


def moments(outline: Outline) -> Moments:
    A = Sx = Sy = Ix = Iy = Ixy = 0.0
    for ring in outline:
        for (x1, y1), (x2, y2) in _edges(ring):
            cross = x1 * y2 - x2 * y1
            A += cross / 2
            Sx += cross * (y1 + y2) / 6
            Sy += cross * (x1 + x2) / 6
            Ix += cross * (y1 * y1 + y1 * y2 + y2 * y2) / 12
            Iy += cross * (x1 * x1 + x1 * x2 + x2 * x2) / 12
            Ixy += cross * (2 * x1 * y1 + x1 * y2 + x2 * y1 + 2 * x2 * y2) / 24
    x, y = Sy / A, Sx / A
    return Moments(A, x, y, Ix - A * y * y, Iy - A * x * x, Ixy - A * x * y)


def principal(Ix: float, Iy: float, Ixy: float) -> tuple[float, float, float]:
    """The greatest and least inertia, and the angle from x to the major axis."""
    mean, radius = (Ix + Iy) / 2, math.hypot((Ix - Iy) / 2, Ixy)
    return mean + radius, mean - radius, math.atan2(-2 * Ixy, Ix - Iy) / 2


def perimeter(ring: Ring) -> float:
    return sum(math.dist(start, end) for start, end in _edges(ring))


def extent(outline: Outline) -> tuple[float, float]:
    """Overall depth and width, rounded so that a limit equal to a nominal dimension admits it."""
    xs, ys = zip(*(point for ring in outline for point in ring), strict=True)
    return round(max(ys) - min(ys), 6), round(max(xs) - min(xs), 6)


def arc(x: float, y: float, r: float, start: float, end: float, segments: int = 12) -> Ring:
    """Points on a circle about (x, y), between two angles in degrees."""
    if r == 0:
        return ((x, y),)
    angles = (math.radians(start + (end - start) * step / segments) for step in range(segments + 1))
    return tuple((x + r * math.cos(angle), y + r * math.sin(angle)) for angle in angles)


def placed(ring: Ring, dx: float = 0, dy: float = 0, flip_x: bool = False, flip_y: bool = False) -> Ring:
    """Mirrored, then moved. It keeps its sense of rotation."""
    points = tuple((dx + (-x if flip_x else x), dy + (-y if flip_y else y)) for x, y in ring)
    return points[::-1] if flip_x != flip_y else points


def from_quadrant(quadrant: Ring) -> Ring:
    """A doubly symmetric ring, from its points in the first quadrant."""
    half = quadrant + placed(quadrant, flip_x=True)
    return half + placed(half, flip_y=True)


def rounded_rectangle(depth: float, width: float, r: float) -> Ring:
    return from_quadrant(arc(width / 2 - r, depth / 2 - r, r, 0, 90, segments=24))
