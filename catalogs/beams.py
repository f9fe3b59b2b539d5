"""Each shape as a beam: the rule, plates and moduli that bending, shear and torque take. A shape is a line in `_BEAMS`.

This is worked out only for jobs that have moments.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

from catalogs.figures import MODULI, ROUNDING
from catalogs.moduli import Moduli, principal_moduli
from catalogs.profile import BY_PROPERTIES, Profile
from catalogs.shapes import flanged, taper, welded_section
from solver.beam import BeamSection, Flexure, Rule, ShearArea, Torsion, Twist, Wall
from solver.constants import Real
from solver.torque import rectangular_modulus, round_modulus

SEAMLESS_FAMILY = "TC"
SEAMED_WALL = 0.93  # of a round tube's thickness, in shear
UNKNOWN_SHEAR_AREA = 0.1  # of Ag, for a section with no outline: less than the web of any listed profile


@lru_cache(maxsize=4096)
def computed_moduli(profile: Profile) -> tuple[Moduli, Moduli]:
    """About x and y, from the dimensions alone."""
    section = profile.section
    if profile.shape == BY_PROPERTIES:
        # No fibre is farther from the centroid than the diagonal, or than half of it in a symmetric section.
        reach = math.hypot(profile.depth, profile.width) / (1 if section.x0 or section.y0 else 2)
        x, y = (Moduli(float(section.A), float(each), *[float(each) / reach] * 3) for each in (section.Ix, section.Iy))
        return x, y
    if profile.shape == "round-tube":
        D, d = profile.figures["d"], profile.figures["d"] - 2 * profile.figures["t"]
        inertia = math.pi * (D**4 - d**4) / 64
        return (Moduli(float(section.A), inertia, 2 * inertia / D, 2 * inertia / D, (D**3 - d**3) / 6),) * 2
    return principal_moduli(profile.geometry.outline, bool(section.oblique))


def published_moduli(profile: Profile) -> dict[str, tuple[float, float]]:
    """Each modulus that the profile's own row gives, beside the computed one. An angle's would follow its legs."""
    given = profile.figures.given
    if profile.piece or profile.shape in ("angle", BY_PROPERTIES) or given.keys().isdisjoint(MODULI):
        return {}
    by_axis = dict(zip("xy", computed_moduli(profile), strict=True))
    return {name: (given[name], getattr(by_axis[name[1]], name[0])) for name in MODULI if name in given}


def overruled_moduli(profile: Profile) -> list[str]:
    """Those published further above geometry than rounding explains."""
    return [name for name, (given, computed) in published_moduli(profile).items() if given > computed * (1 + ROUNDING)]


def moduli_of(profile: Profile) -> tuple[Moduli, Moduli]:
    """With the published figures that stand."""
    (x, y), overruled = computed_moduli(profile), overruled_moduli(profile)
    stand = {name: given for name, (given, _) in published_moduli(profile).items() if name not in overruled}
    return (
        replace(x, W=stand.get("Wx", x.W), Z=stand.get("Zx", x.Z)),
        replace(y, W=stand.get("Wy", y.W), Z=stand.get("Zy", y.Z)),
    )


def _flexure(profile: Profile, axis: str, rule: Rule, flange: tuple[float, float], web: tuple[float, float]) -> Flexure:
    """`flange` and `web` are each a width and a thickness."""
    moduli, depth = moduli_of(profile)["xy".index(axis)], profile.depth if axis == "x" else profile.width
    return Flexure(rule, moduli.W, moduli.Z, moduli.Wc, moduli.A, moduli.inertia, depth, *flange, *web)


def _buckling_sideways(flexure: Flexure, profile: Profile, axis: str) -> Flexure:
    section = profile.section
    Iy, ry = (section.Iy, section.ry) if axis == "x" else (section.Ix, section.rx)
    return replace(flexure, Iy=Iy, ry=ry, It=section.It, Cw=section.Cw)


def _small_moments_only(profile: Profile, axis: str) -> Flexure:
    least = min(each.W for each in moduli_of(profile))
    return replace(_flexure(profile, axis, Rule.SMALL, (1.0, 1.0), (1.0, 1.0)), W=least)


def _open(profile: Profile, thickest: float) -> Torsion:
    return Torsion(Twist.OPEN, profile.section.It / thickest)


def _flanged(profile: Profile, major: Rule, minor: Rule) -> BeamSection:
    """An I or a U."""
    (d, bf, tf, tw), (flange, web) = flanged(profile.figures), profile.section.plates
    plates = (float(flange.b), tf), (float(web.b), tw)
    outstand = (bf - tw) / (1 if profile.shape == "channel" else 2)
    thickest = taper(tf, outstand)[0] if profile.shape in ("sloped-i", "channel") else tf
    return BeamSection(
        x=_buckling_sideways(_flexure(profile, "x", major, *plates), profile, "x"),
        y=_flexure(profile, "y", minor, *plates),
        along_y=ShearArea(Wall.WEB, d * tw, web.b / tw),
        along_x=ShearArea(Wall.OUTSTAND, 2 * bf * tf, flange.b / tf),
        torsion=_open(profile, max(thickest, tw)),
    )


def welded_beam(d: Real, bf: Real, tf: Real, tw: Real) -> BeamSection:
    """A welded I from its plates. It takes arrays too, for the search of made-to-measure sections, where tw ≤ tf."""
    section, h = welded_section(d, bf, tf, tw), d - 2 * tf
    Wx, Zx = 2 * section.Ix / d, bf * tf * (d - tf) + tw * h**2 / 4
    Wy, Zy = 2 * section.Iy / bf, tf * bf**2 / 2 + h * tw**2 / 4
    sideways = section.Iy, section.ry, section.It, section.Cw
    return BeamSection(
        x=Flexure(Rule.WELDED, Wx, Zx, Wx, section.A, section.Ix, d, bf / 2, tf, h, tw, *sideways),
        y=Flexure(Rule.WELDED_MINOR, Wy, Zy, Wy, section.A, section.Iy, bf, bf / 2, tf, h, tw),
        along_y=ShearArea(Wall.WEB, d * tw, h / tw),
        along_x=ShearArea(Wall.OUTSTAND, 2 * bf * tf, bf / 2 / tf),
        torsion=Torsion(Twist.OPEN, section.It / tf),
    )


def _two_pieces(profile: Profile) -> BeamSection:
    """Twice one piece: no more is counted on from what joins them."""
    assert profile.piece is not None
    one = beam_of(profile.piece)
    x, y = (replace(flexure, pieces=2.0) for flexure in (one.x, one.y))
    along_y, along_x = (replace(area, Aw=2 * area.Aw) for area in (one.along_y, one.along_x))
    return BeamSection(x, y, along_y, along_x, replace(one.torsion, WT=2 * one.torsion.WT))


def _hollow(
    profile: Profile, rule: Rule, top: tuple[float, float], side: tuple[float, float], thinnest: float
) -> BeamSection:
    """`top` and `side` are the flat width and the thickness of the walls along x and along y."""
    x, y = _flexure(profile, "x", rule, top, side), _flexure(profile, "y", rule, side, top)
    Ix, Iy = float(profile.section.Ix), float(profile.section.Iy)
    slenderness = max(b / t for b, t in (top, side))
    # In torsion it is a tube as thin as its thinnest wall, on the same mid-lines.
    H, B = profile.depth - top[1] + thinnest, profile.width - side[1] + thinnest
    return BeamSection(
        x=_buckling_sideways(x, profile, "x") if Ix >= Iy * (1 - 1e-9) else x,
        y=_buckling_sideways(y, profile, "y") if Iy >= Ix * (1 - 1e-9) else y,
        along_y=ShearArea(Wall.TUBE, 2 * side[0] * side[1], side[0] / side[1]),
        along_x=ShearArea(Wall.TUBE, 2 * top[0] * top[1], top[0] / top[1]),
        torsion=Torsion(Twist.RECTANGULAR, rectangular_modulus(H, B, thinnest), slenderness),
    )


def _even_walled(profile: Profile, rule: Rule) -> BeamSection:
    t = profile.figures["t"]
    corners = (4 if rule is Rule.TUBE else 2) * t
    return _hollow(profile, rule, (profile.width - corners, t), (profile.depth - corners, t), t)


def _channels_in_box(profile: Profile) -> BeamSection:
    d, bf, tf, tw = flanged(profile.figures)
    return _hollow(profile, Rule.BOX, (2 * (bf - tw), tf), (d - 2 * tf, tw), min(tw, taper(tf, bf - tw)[1]))


def _round(profile: Profile) -> BeamSection:
    D, t = profile.figures["d"], profile.figures["t"]
    flexure = _flexure(profile, "x", Rule.ROUND, (D, t), (D, t))
    wall = 1.0 if profile.family == SEAMLESS_FAMILY else SEAMED_WALL
    area = ShearArea(Wall.ROUND, profile.section.A / 2, D / (wall * t))
    return BeamSection(flexure, flexure, area, area, Torsion(Twist.ROUND, round_modulus(D, t), D / t, D))


def _tee(profile: Profile) -> BeamSection:
    (_, bf, tf, tw), d = flanged(profile.figures), profile.depth
    return BeamSection(
        x=_buckling_sideways(_flexure(profile, "x", Rule.TEE, (bf / 2, tf), (d, tw)), profile, "x"),
        y=_small_moments_only(profile, "y"),
        along_y=ShearArea(Wall.OUTSTAND, d * tw, d / tw),
        along_x=ShearArea(Wall.OUTSTAND, bf * tf, bf / 2 / tf),
        torsion=_open(profile, max(tf, tw)),
    )


def _double_angle(profile: Profile) -> BeamSection:
    d, bf, t = (profile.figures[name] for name in ("d", "bf", "t"))
    return BeamSection(
        x=_buckling_sideways(_flexure(profile, "x", Rule.DOUBLE_ANGLE, (bf, t), (d, t)), profile, "x"),
        y=_small_moments_only(profile, "y"),
        along_y=ShearArea(Wall.OUTSTAND, 2 * d * t, d / t),
        along_x=ShearArea(Wall.OUTSTAND, 2 * bf * t, bf / t),
        torsion=_open(profile, t),
    )


def _uncovered(profile: Profile, area: ShearArea, thickest: float) -> BeamSection:
    x, y = (_small_moments_only(profile, axis) for axis in "xy")
    return BeamSection(x, y, area, area, _open(profile, thickest))


def _inclined_angles(profile: Profile) -> BeamSection:
    """Nothing says which leg lies along a shear, so it takes the short leg's area and the long leg's slenderness."""
    d, bf, t = (profile.figures[name] for name in ("d", "bf", "t"))
    return _uncovered(profile, ShearArea(Wall.OUTSTAND, (2 if profile.piece else 1) * bf * t, d / t), t)


def _by_properties(profile: Profile) -> BeamSection:
    """With no outline, the most slender plate stands for the one in shear, and the whole width for the thickest."""
    slenderness = max((float(plate.b / plate.t) for plate in profile.section.plates), default=1.0)
    area = ShearArea(Wall.OUTSTAND, UNKNOWN_SHEAR_AREA * profile.section.A, slenderness)
    return _uncovered(profile, area, min(profile.depth, profile.width))


_BEAMS: dict[str, Callable[[Profile], BeamSection]] = {
    "rolled-i": lambda profile: _flanged(profile, Rule.ROLLED, Rule.ROLLED_MINOR),
    "sloped-i": lambda profile: _flanged(profile, Rule.ROLLED, Rule.ROLLED_MINOR),
    "welded-i": lambda profile: _flanged(profile, Rule.WELDED, Rule.WELDED_MINOR),
    "channel": lambda profile: _flanged(profile, Rule.ROLLED, Rule.CHANNEL_MINOR),
    "tee": _tee,
    "angle": _inclined_angles,
    "round-tube": _round,
    "rect-tube": lambda profile: _even_walled(profile, Rule.TUBE),
    "box": lambda profile: _even_walled(profile, Rule.BOX),
    "WT": _tee,
    "2L": _double_angle,
    "2L-star": _inclined_angles,
    "2L-box": lambda profile: _even_walled(profile, Rule.BOX),
    "2U": _two_pieces,
    "2U-box": _channels_in_box,
    "2I": _two_pieces,
    BY_PROPERTIES: _by_properties,
}


@lru_cache(maxsize=4096)
def beam_of(profile: Profile) -> BeamSection:
    return _BEAMS[profile.shape](profile)
