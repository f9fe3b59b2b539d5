"""The geometry of each one-piece shape, in mm. A new shape is a function here and a line in `SHAPES`."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from catalogs.figures import ROUNDING, Figures
from catalogs.outline import Moments, Outline, Ring, arc, from_quadrant, moments, placed, principal, rounded_rectangle
from solver.constants import Real
from solver.section import Group, Legs, Plate, Section

FLANGE_SLOPE = 1 / 6
FREE_EDGE = 0.105  # It loses this share of t⁴ at each free edge of a plate
THIN_PLATE_ALLOWANCE = 0.02
IT_ALLOWANCE = 0.05  # makers' formulas for the fillets differ by this much


@dataclass(frozen=True)
class Geometry:
    section: Section
    outline: Outline
    xg: float = 0.0  # the centroid, from the back of a channel's web or from an angle's heel
    yg: float = 0.0


def section_of(A: Real, Ix: Real, Iy: Real, It: Real, Cw: Real, *plates: Plate, **more: Any) -> Section:
    return Section(A, Ix, Iy, (Ix / A) ** 0.5, (Iy / A) ** 0.5, It, Cw, plates, **more)


def _settled(figures: Figures, section: Section, area_allowance: float = ROUNDING) -> Section:
    """The computed section, with the published figures that stand."""
    A = figures.settle("A", float(section.A), area_allowance)
    Ix, Iy = figures.settle("Ix", float(section.Ix)), figures.settle("Iy", float(section.Iy))
    rx, ry = figures.settle("rx", math.sqrt(Ix / A)), figures.settle("ry", math.sqrt(Iy / A))
    It, Cw = figures.settle("It", float(section.It), IT_ALLOWANCE), figures.settle("Cw", float(section.Cw))
    return replace(section, A=A, Ix=Ix, Iy=Iy, rx=rx, ry=ry, It=It, Cw=Cw)


def _open(figures: Figures, gross: Moments, It: Real, Cw: float, *plates: Plate, **more: Any) -> Section:
    return _settled(figures, section_of(gross.A, gross.Ix, gross.Iy, It, Cw, *plates, **more))


def _junction(tf: Real, tw: Real, r: float) -> Real:
    """What a web's junction with a flange adds to It (El Darwish and Johnston's fit)."""
    web, fillet = np.minimum(tw / tf, 1.2), np.minimum(r / tf, 2.0)  # the fit turns over past these
    alpha = -0.042 + 0.2204 * web + 0.1355 * fillet - 0.0865 * web * fillet - 0.0725 * web**2
    diameter = tf * ((1 + fillet) ** 2 + web * (fillet + web / 4)) / (2 * fillet + 1)
    added: Real = alpha * diameter**4
    return added


def _tee_torsion(stem: Real, bf: Real, tf: Real, tw: Real, r: float) -> Real:
    """It of a flange and a stem of the given clear height, whose far edge is not free."""
    return bf * tf**3 / 3 - 2 * FREE_EDGE * tf**4 + stem * tw**3 / 3 + _junction(tf, tw, r)


def _i_quadrant(d: float, bf: float, tf: float, tw: float, r: float = 0.0) -> Ring:
    fillet = arc(tw / 2 + r, d / 2 - tf - r, r, 180, 90)
    return (*fillet, (bf / 2, d / 2 - tf), (bf / 2, d / 2))


def flanged(figures: Figures) -> tuple[float, float, float, float]:
    return figures["d"], figures["bf"], figures["tf"], figures["tw"]


def fillet_radius(figures: Figures) -> float:
    clear = figures["d"] - 2 * figures["tf"]
    return max(clear - figures.given.get("dprime", clear), 0.0) / 2


def rolled_i(figures: Figures) -> Geometry:
    d, bf, tf, tw = flanged(figures)
    r = fillet_radius(figures)
    ring = from_quadrant(_i_quadrant(d, bf, tf, tw, r))
    It = 2 * _tee_torsion(d / 2 - tf, bf, tf, tw, r)
    gross = moments((ring,))
    Cw = gross.Iy * (d - tf) ** 2 / 4
    web = Plate(Group.WEB, figures.given.get("dprime", d - 2 * tf), tw, 1)
    return Geometry(_open(figures, gross, It, Cw, Plate(Group.ROLLED_FLANGE, bf / 2, tf, 4), web), (ring,))


def welded_section(d: Real, bf: Real, tf: Real, tw: Real) -> Section:
    """A welded I from its plates, the welds left out. It takes arrays too."""
    h = d - 2 * tf
    Ix, Iy = (bf * d**3 - (bf - tw) * h**3) / 12, (2 * tf * bf**3 + h * tw**3) / 12
    # The tables' thin-plate It ignores the flanges' free edges, which costs up to 3% of Nc,Rd where they are thick.
    It = np.minimum(
        (2 * bf * tf**3 + (d - tf) * tw**3) / 3, (1 + THIN_PLATE_ALLOWANCE) * 2 * _tee_torsion(h / 2, bf, tf, tw, 0)
    )
    Cw = Iy * (d - tf) ** 2 / 4
    plates = Plate(Group.WELDED_FLANGE, bf / 2, tf, 4), Plate(Group.WEB, h, tw, 1)
    return section_of(2 * bf * tf + h * tw, Ix, Iy, It, Cw, *plates, h_tw=h / tw)


def welded_i(figures: Figures) -> Geometry:
    sizes = flanged(figures)
    return Geometry(_settled(figures, welded_section(*sizes)), (from_quadrant(_i_quadrant(*sizes)),))


def taper(tf: float, outstand: float) -> tuple[float, float]:
    """A sloped flange's thickness at the web and at the tip; tf is the mean."""
    return tf + FLANGE_SLOPE * outstand / 2, tf - FLANGE_SLOPE * outstand / 2


def _sloped_outstand_torsion(tf: float, outstand: float) -> float:
    root, tip = taper(tf, outstand)
    return outstand * (root + tip) * (root**2 + tip**2) / 12 - FREE_EDGE * tip**4


def sloped_i(figures: Figures) -> Geometry:
    d, bf, tf, tw = flanged(figures)
    outstand = (bf - tw) / 2
    root, tip = taper(tf, outstand)
    ring = from_quadrant(((tw / 2, d / 2 - root), (bf / 2, d / 2 - tip), (bf / 2, d / 2)))
    flange = 2 * _sloped_outstand_torsion(tf, outstand) + tw * root**3 / 3 + _junction(root, tw, 0)
    It = 2 * flange + (d - 2 * root) * tw**3 / 3
    # The web's share of Iy does not warp.
    gross = moments((ring,))
    Iy_flanges = figures.settle("Iy", gross.Iy) - (d - 2 * root) * tw**3 / 12
    plates = Plate(Group.ROLLED_FLANGE, bf / 2, tf, 4), Plate(Group.WEB, d - 2 * tf, tw, 1)
    return Geometry(_open(figures, gross, It, Iy_flanges * (d - tf) ** 2 / 4, *plates), (ring,))


def _channel_warping(d: float, bf: float, tf: float, tw: float) -> tuple[float, float]:
    """The shear centre's distance behind the web's mid-plane, and Cw, from sectorial areas along the mid-line."""
    points, weights = np.polynomial.legendre.leggauss(3)
    width = bf - tw / 2
    s, ds = width * (points + 1) / 2, width * weights / 2
    t_web = taper(tf, bf - tw)[0] + FLANGE_SLOPE * tw / 2
    t, h = t_web - FLANGE_SLOPE * s, d - t_web
    y, web_inertia = (d - t) / 2, tw * h**3 / 12
    e = np.sum(t * s * h * y * ds) / (web_inertia + 2 * np.sum(t * y**2 * ds))
    return float(e), float(2 * np.sum(t * (s * h / 2 - e * y) ** 2 * ds) + web_inertia * e**2)


def channel(figures: Figures) -> Geometry:
    d, bf, tf, tw = flanged(figures)
    root, tip = taper(tf, bf - tw)
    top = ((tw, d / 2 - root), (bf, d / 2 - tip), (bf, d / 2), (0.0, d / 2))
    ring = top + placed(top, flip_y=True)
    corner = min(root, tw)
    It = 2 * _sloped_outstand_torsion(tf, bf - tw) + (d - root) * tw**3 / 3 + tw * root * corner**2 / 3
    e, Cw = _channel_warping(d, bf, tf, tw)
    gross = moments((ring,))
    xg = figures.settle("xg", gross.x)
    plates = Plate(Group.ROLLED_FLANGE, bf, tf, 2), Plate(Group.WEB, d - 2 * tf, tw, 1)
    return Geometry(_open(figures, gross, It, Cw, *plates, x0=-(xg - tw / 2 + e)), (ring,), xg)


def tee(figures: Figures, r: float = 0.0) -> Geometry:
    d, bf, tf, tw = flanged(figures)
    half = ((tw / 2, 0.0), *_i_quadrant(2 * d, bf, tf, tw, r))
    ring = half + placed(half, flip_x=True)
    It = _tee_torsion(d - tf, bf, tf, tw, r) - FREE_EDGE * tw**4
    Cw = (bf * tf) ** 3 / 144 + ((d - tf / 2) * tw) ** 3 / 36
    plates = Plate(Group.ROLLED_FLANGE, bf / 2, tf, 2), Plate(Group.TEE_STEM, d, tw, 1)
    gross = moments((ring,))
    y0 = d - tf / 2 - gross.y
    return Geometry(_open(figures, gross, It, Cw, *plates, y0=y0), (ring,))


def angle(figures: Figures) -> Geometry:
    """The long leg d stands along y. Published Ix and Iy follow the legs; the section's are principal."""
    d, bf, t = figures["d"], figures["bf"], figures["t"]
    ring = ((0.0, 0.0), (bf, 0.0), (bf, t), (t, t), (t, d), (0.0, d))
    gross = moments((ring,))
    I_max, I_min, turn = principal(gross.Ix, gross.Iy, gross.Ixy)
    A, Ix, Iy = figures.settle("A", gross.A), figures.settle("Ix", gross.Ix), figures.settle("Iy", gross.Iy)
    I_min = A * figures.settle("rmin", math.sqrt(I_min / A), ROUNDING / 2) ** 2
    xg, yg = figures.settle("xg", gross.x), figures.settle("yg", gross.y)
    # The shear centre is where the legs' mid-lines meet.
    dx, dy = t / 2 - gross.x, t / 2 - gross.y
    x0 = dx * math.cos(turn) + dy * math.sin(turn)
    y0 = 0.0 if d == bf else dy * math.cos(turn) - dx * math.sin(turn)
    It = figures.settle("It", (d + bf - t) * t**3 / 3 - 2 * FREE_EDGE * t**4, IT_ALLOWANCE)
    Cw = figures.settle("Cw", t**3 * ((d - t / 2) ** 3 + (bf - t / 2) ** 3) / 36)
    leg = Plate(Group.ANGLE_LEG, d, t, 1)
    plates = (replace(leg, count=2),) if d == bf else (leg, replace(leg, b=bf))
    more = {"x0": x0, "y0": y0, "oblique": True, "legs": Legs(d, bf, Iy, Ix)}
    return Geometry(section_of(A, min(Ix + Iy - I_min, I_max), I_min, It, Cw, *plates, **more), (ring,), xg, yg)


def round_tube(figures: Figures) -> Geometry:
    D, t = figures["d"], figures["t"]
    inertia = math.pi * (D**4 - (D - 2 * t) ** 4) / 64
    section = section_of(math.pi * t * (D - t), inertia, inertia, 2 * inertia, 0.0, Plate(Group.ROUND_WALL, D, t, 1))
    outline = rounded_rectangle(D, D, D / 2), rounded_rectangle(D - 2 * t, D - 2 * t, D / 2 - t)[::-1]
    return Geometry(_settled(figures, section), outline)


def cell_warping(h: float, b: float, tw: float, tf: float) -> float:
    """Cw of a rectangular cell whose mid-lines are h high and b wide."""
    return (b * h) ** 2 / 24 * (b * tf + h * tw) * ((b * tw - h * tf) / (b * tw + h * tf)) ** 2


def _hollow(figures: Figures, r_out: float, group: Group, corners: float) -> Geometry:
    """A rectangle with walls of one thickness, whose flat widths are `corners` thicknesses less than the outside."""
    d, bf, t = figures["d"], figures["bf"], figures["t"]
    outline = rounded_rectangle(d, bf, r_out), rounded_rectangle(d - 2 * t, bf - 2 * t, max(r_out - t, 0))[::-1]
    gross, r_mid = moments(outline), max(r_out - t / 2, 0)
    mid_line, enclosed = 2 * (d + bf - 2 * t - (4 - math.pi) * r_mid), (d - t) * (bf - t) - (4 - math.pi) * r_mid**2
    It = 4 * enclosed**2 * t / mid_line + mid_line * t**3 / 3
    wall = Plate(group, d - corners * t, t, 2)
    plates = (replace(wall, count=4),) if d == bf else (wall, replace(wall, b=bf - corners * t))
    section = section_of(gross.A, gross.Ix, gross.Iy, It, cell_warping(d - t, bf - t, t, t), *plates)
    # Published areas of these tubes are up to 17% above the geometry that gives their inertias.
    return Geometry(_settled(figures, section, area_allowance=0.0), outline)


def rectangular_tube(figures: Figures) -> Geometry:
    """Without a corner radius, 3t is taken: the largest in the built-in catalog, and so the least area."""
    r_out = figures.given.get("r_out", min(3 * figures["t"], figures["d"] / 2, figures["bf"] / 2))
    return _hollow(figures, r_out, Group.TUBE_WALL, corners=4)


def box(figures: Figures) -> Geometry:
    return _hollow(figures, 0.0, Group.WEB, corners=2)


@dataclass(frozen=True)
class Shape:
    build: Callable[[Figures], Geometry]
    form: str  # the product that a steel must come in
    dimensions: tuple[str, ...]
    optional: tuple[str, ...] = ()


_FLANGED = ("d", "bf", "tf", "tw")
SHAPES = {
    "rolled-i": Shape(rolled_i, "rolled", _FLANGED, ("dprime",)),
    "welded-i": Shape(welded_i, "plate", _FLANGED),
    "sloped-i": Shape(sloped_i, "rolled", _FLANGED),
    "channel": Shape(channel, "rolled", _FLANGED),
    "tee": Shape(tee, "rolled", _FLANGED),
    "angle": Shape(angle, "rolled", ("d", "bf", "t")),
    "round-tube": Shape(round_tube, "round-tube", ("d", "t")),
    "rect-tube": Shape(rectangular_tube, "rect-tube", ("d", "bf", "t"), ("r_out",)),
    "box": Shape(box, "plate", ("d", "bf", "t")),
}
