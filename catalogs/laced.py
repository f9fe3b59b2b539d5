"""Laced and battened columns: their names, their geometry, and the steel that they take.

`2U-laced 10x22.77 h250 n16 L1x1/8` is two U 10x22.77 with their centroids 250 mm apart, in 16 panels, laced with
L 1x1/8. `2W-battened 250x32.7 h400 n8 PL200x8` has battens 200 mm deep and 8 mm thick.
"""

import re
from dataclasses import dataclass, replace

import numpy as np

from catalogs.beams import beam_of
from catalogs.families import LACED, LISTED
from catalogs.figures import Figures
from catalogs.made_to_measure import THICKNESSES
from catalogs.names import profile_key
from catalogs.outline import Outline, Ring, placed
from catalogs.profile import Assembly, Profile, mass_per_metre
from catalogs.shapes import Geometry, section_of
from solver.constants import Real
from solver.laced import FACES, Lacing, diagonal_length
from solver.section import Section

WIDEST_SPACING = 2000.0  # mm
LEAST_GAP = 20.0  # mm between the chords' tips
MOST_PANELS = 999
GREATEST_BATTEN_SLENDERNESS = 65.0  # depth over thickness, up to which A36 does not buckle in shear
CROSS_BRACES = 4
_THINNEST_PLATE, _SHALLOWEST_PLATE = 6.3, 100.0
_NUMBER = r"(\d{1,4}(?:\.\d+)?)"
_FAMILY_BY_KEY = {profile_key(family): family for family in LACED}
_NAME = re.compile(
    rf"({'|'.join(_FAMILY_BY_KEY)})(.+?)H{_NUMBER}N(\d{{1,3}})(?:(?:PL|CH){_NUMBER}X{_NUMBER}|(L.+))",
)


@dataclass(frozen=True)
class Written:
    """What a name says, before its profiles are looked up."""

    family: str
    piece: str
    h: float
    panels: int
    bar: str | None
    batten: tuple[float, float]


def family_of_name(key: str) -> str | None:
    return next((family for start, family in _FAMILY_BY_KEY.items() if key.startswith(start)), None)


def read_name(key: str) -> Written | None:
    if not (found := _NAME.fullmatch(key)):
        return None
    family, batten = _FAMILY_BY_KEY[found[1]], (float(found[5] or 0), float(found[6] or 0))
    if LACED[family].battened != (found[7] is None):
        return None
    letter = LACED[family].piece
    return Written(family, letter + found[2].removeprefix(letter), float(found[3]), int(found[4]), found[7], batten)


def is_equal_angle(profile: Profile) -> bool:
    return profile.shape == "angle" and profile.depth == profile.width


def can_be_chord(family: str, piece: Profile) -> bool:
    wanted = LACED[family].piece
    return piece.family == wanted and piece.shape == LISTED[wanted].shape and (wanted != "L" or is_equal_angle(piece))


def behind_centroid(piece: Profile) -> float:
    """From a piece's centroid to the outside of the column. Channels and angles have their toes inwards."""
    return piece.geometry.xg or piece.width / 2


def least_spacing(piece: Profile) -> float:
    return 2 * (piece.width - behind_centroid(piece)) + LEAST_GAP


def lacing_of(family: str, piece: Profile, h: Real, panels: Real, bar: Section, batten: tuple[Real, Real]) -> Lacing:
    beam = beam_of(piece)
    return Lacing(LACED[family].count, piece.section, beam.y, beam.along_x, h, panels, bar, *batten)


def whole_section(lacing: Lacing) -> Section:
    """Of one kind of piece, at any spacings. Its inertias are the greatest that the method may count."""
    piece, count = lacing.piece, lacing.pieces
    Ix = lacing.Ach * lacing.h**2 / 2 + 2 * lacing.Ich * lacing.battened
    plates = (replace(plate, count=count * plate.count) for plate in piece.plates)
    return section_of(count * piece.A, Ix, Ix if lacing.four else 2 * piece.Ix, count * piece.It, 0.0, *plates)


def overall_size(piece: Profile, lacing: Lacing) -> tuple[Real, Real]:
    """Depth and width. The lacing of four angles lies inside them; that of two chords, on their flanges."""
    depth = np.round(lacing.h + 2 * behind_centroid(piece), 6)
    web = np.where(lacing.battened, lacing.batten_thickness, lacing.bar.legs.long)
    return depth, depth if lacing.four else np.round(piece.depth + 2 * np.maximum(web, tie_thickness(lacing)), 6)


def tie_thickness(lacing: Lacing) -> Real:
    """The thinnest plate on sale of at least h/50, and no thinner than a batten."""
    least = np.maximum(np.maximum(lacing.h / 50, _THINNEST_PLATE), lacing.batten_thickness)
    thickness: Real = np.maximum(np.array(THICKNESSES)[np.searchsorted(THICKNESSES[:-1], least)], least)
    return thickness


def tie_depth(lacing: Lacing, length: float) -> Real:
    """Of the plates at the ends, along the column: n Ib/h ≥ 10 Ich/a, rounded up to 10 mm."""
    Ib = 10 * lacing.Ich * lacing.h * lacing.panels / (FACES * length)
    stiff = 10 * np.ceil(np.cbrt(12 * Ib / tie_thickness(lacing)) / 10)
    depth: Real = np.maximum(np.maximum(stiff, _SHALLOWEST_PLATE), lacing.batten_depth)
    return depth


@dataclass(frozen=True)
class Web:
    """All that joins the chords of one column. Bars and plates are measured between the chords' centroids."""

    count: Real  # of diagonals, cross braces, battens and tie plates
    mass: Real  # kg
    surface: Real  # m²


def web_of(lacing: Lacing, bar_mass: Real, bar_surface: Real, length: float) -> Web:
    """`bar_mass` and `bar_surface` are per metre, and `length` is in mm."""
    faces, h = lacing.pieces, lacing.h
    diagonals, cross_braces = np.where(lacing.battened, 0, 2 * lacing.panels * faces), CROSS_BRACES * lacing.four
    metres = (diagonals * diagonal_length(length / lacing.panels, h) + cross_braces * np.sqrt(2) * h) / 1000
    count, mass, surface = diagonals + cross_braces, metres * bar_mass, metres * bar_surface
    for plates, depth, thickness in (
        (lacing.battened * (lacing.panels - 1) * faces, lacing.batten_depth, lacing.batten_thickness),
        (2 * faces, tie_depth(lacing, length), tie_thickness(lacing)),
    ):
        count = count + plates
        mass = mass + plates * mass_per_metre(depth * thickness) * h / 1000
        surface = surface + plates * 2 * (depth + thickness) * h / 1e6
    return Web(count, mass, surface)


def _outline(piece: Profile, lacing: Lacing) -> Outline:
    ring, outside = piece.geometry.outline[0], float(lacing.h) / 2 + piece.geometry.xg
    if lacing.four:
        return tuple(placed(ring, -x * outside, -y * outside, x < 0, y < 0) for x in (1, -1) for y in (1, -1))
    lying: Ring = tuple((-y, x) for x, y in ring)
    return placed(lying, 0, -outside), placed(lying, 0, outside, flip_y=True)


def web_name(assembly: Assembly) -> str:
    lacing = assembly.lacing
    return assembly.bar.name if assembly.bar else f"PL {lacing.batten_depth:.10g}x{lacing.batten_thickness:.10g}"


def tie_plate_name(lacing: Lacing, length: float) -> str:
    return f"PL {tie_depth(lacing, length):.10g}x{tie_thickness(lacing):.10g}"


def laced_profile(
    family: str, piece: Profile, h: float, panels: int, bar: Profile | None, batten: tuple[float, float]
) -> Profile:
    """Its mass and surface are not known until `made_for` gives it a length."""
    lacing = lacing_of(family, piece, h, panels, (bar or piece).section, batten)
    assembly = Assembly(lacing, bar)
    web = web_name(assembly).replace(" ", "")
    depth, width = map(float, overall_size(piece, lacing))
    return Profile(
        name=f"{family} {piece.name.removeprefix(piece.family + ' ')} h{h:.10g} n{panels} {web}",
        family=family,
        shape=family,
        geometry=Geometry(whole_section(lacing), _outline(piece, lacing)),
        figures=Figures(piece.figures.given),
        mass=np.nan,
        depth=depth,
        width=width,
        surface=np.nan,
        on_request=piece.on_request or bool(bar and bar.on_request),
        piece=piece,
        assembly=assembly,
    )


def web_made_for(assembly: Assembly, length: float) -> Web:
    bar = assembly.bar
    return web_of(assembly.lacing, bar.mass if bar else 0.0, bar.surface if bar else 0.0, length)


def made_for(profile: Profile, length: float) -> Profile:
    """With the mass, surface and bars per metre of a column of this length, in m."""
    assembly, piece = profile.assembly, profile.piece
    assert assembly is not None and piece is not None
    web, count = web_made_for(assembly, 1000 * length), float(assembly.lacing.pieces)
    return replace(
        profile,
        mass=count * piece.mass + float(web.mass) / length,
        surface=count * piece.surface + float(web.surface) / length,
        bars_per_metre=float(web.count) / length,
    )
