"""The geometry of sections made from other profiles: pairs, boxes and cut tees. `gap` is in mm."""

import math
from dataclasses import replace

from catalogs import shapes
from catalogs.figures import Figures
from catalogs.outline import placed, principal
from catalogs.profile import Profile
from catalogs.shapes import Geometry, cell_warping, flanged, section_of, taper
from solver.constants import Real
from solver.section import Group, Pair, Plate, Section


def _doubled(piece: Section, Ix: float, Iy: float, Ki: tuple[float, float], **more: float) -> Section:
    """Two pieces on spacers. Each twists and warps by itself, which is the least that the pair can give."""
    plates = (replace(plate, count=2 * plate.count) for plate in piece.plates)
    pair = Pair(min(float(piece.rx), float(piece.ry)), *Ki)
    return section_of(2 * piece.A, Ix, Iy, 2 * piece.It, 2 * piece.Cw, *plates, pair=pair, **more)


def _about(inertia: Real, piece: Section, distance: float) -> float:
    """The inertia of two pieces, each at a distance from the axis."""
    return float(2 * (inertia + piece.A * distance**2))


def _back_to_back(piece: Profile, gap: float, Ix: Real, Iy: Real, Ki: float, y0: float = 0.0) -> Geometry:
    one, ring = piece.section, piece.geometry.outline[0]
    section = _doubled(one, _about(Ix, one, 0), _about(Iy, one, piece.geometry.xg + gap / 2), (0.0, Ki), y0=y0)
    return Geometry(section, (placed(ring, gap / 2), placed(ring, -gap / 2, flip_x=True)))


def angles_back_to_back(piece: Profile, gap: float) -> Geometry:
    """The long legs are back to back."""
    legs = piece.section.legs
    return _back_to_back(piece, gap, legs.I_short, legs.I_long, 0.50, y0=piece.figures["t"] / 2 - piece.geometry.yg)


def channels_back_to_back(piece: Profile, gap: float) -> Geometry:
    return _back_to_back(piece, gap, piece.section.Ix, piece.section.Iy, 0.75)


def angles_in_star(piece: Profile, gap: float) -> Geometry:
    """Heel to heel, with the gap in both directions."""
    one, ring = piece.section, piece.geometry.outline[0]
    x, y = piece.geometry.xg + gap / 2, piece.geometry.yg + gap / 2
    own_product = -math.sqrt((one.legs.I_short - one.Iy) * (one.legs.I_long - one.Iy))
    product = 2 * (own_product + float(one.A) * x * y)
    I_max, I_min, _ = principal(_about(one.legs.I_short, one, y), _about(one.legs.I_long, one, x), product)
    # The weak axis of equal angles runs through both centroids, so it does not shear the spacers.
    equal = one.legs.long == one.legs.short
    I_min = min(I_min, 2 * float(one.Ix)) if equal else I_min
    section = _doubled(one, I_max, I_min, (0.86, 0.0 if equal else 0.86), oblique=True)
    return Geometry(section, (placed(ring, gap / 2, gap / 2), placed(ring, -gap / 2, -gap / 2, True, True)))


def angles_in_box(piece: Profile, gap: float) -> Geometry:
    """Each long leg's toe is welded to the inner face of the other's short leg: a (d + t) × bf box with no overlap."""
    d, bf, t = piece.figures["d"], piece.figures["bf"], piece.figures["t"]
    box = shapes.box(Figures({"d": d + t, "bf": bf, "t": t, "A": 2 * float(piece.section.A)}))
    ring = piece.geometry.outline[0]
    turned = placed(ring, bf, d + t, flip_x=True, flip_y=True)
    return replace(box, outline=(ring, turned))


def _cell_torsion(piece: Profile, b: float, outstand: float) -> float:
    """It of the cell between two webs that are b apart (Bredt), whose flanges are two outstands each."""
    d, _, tf, tw = flanged(piece.figures)
    per_thickness = 1 / tf
    if piece.shape != "rolled-i":
        root, tip = taper(tf, outstand)
        per_thickness = math.log(root / tip) / (root - tip)
    return 4 * (b * (d - tf)) ** 2 / (2 * (d - tf) / tw + 2 * b * per_thickness)


def channels_in_box(piece: Profile, gap: float) -> Geometry:
    one, ring = piece.section, piece.geometry.outline[0]
    d, bf, tf, tw = flanged(piece.figures)
    It, Cw = _cell_torsion(piece, 2 * bf - tw, bf - tw), cell_warping(d - tf, 2 * bf - tw, tw, tf)
    plates = Plate(Group.WEB, 2 * (bf - tw), tf, 2), Plate(Group.WEB, d - 2 * tf, tw, 2)
    section = section_of(2 * one.A, 2 * one.Ix, _about(one.Iy, one, bf - piece.geometry.xg), It, Cw, *plates)
    return Geometry(section, (placed(ring, -bf), placed(ring, bf, flip_x=True)))


def beams_side_by_side(piece: Profile, gap: float) -> Geometry:
    """The flange tips are welded. Only the closed cell counts in It and Cw."""
    one, ring = piece.section, piece.geometry.outline[0]
    d, bf, tf, tw = flanged(piece.figures)
    It, Cw = _cell_torsion(piece, bf, (bf - tw) / 2), cell_warping(d - tf, bf, tw, tf)
    outer_flanges, web = one.plates
    plates = outer_flanges, replace(web, count=2), Plate(Group.WEB, bf - tw, tf, 2)
    section = section_of(2 * one.A, 2 * one.Ix, _about(one.Iy, one, bf / 2), It, Cw, *plates)
    return Geometry(section, (placed(ring, -bf / 2), placed(ring, bf / 2)))


def cut_tee(piece: Profile, gap: float) -> Geometry:
    whole = piece.section
    d, bf, tf, tw = flanged(piece.figures)
    half = {"d": d / 2, "bf": bf, "tf": tf, "tw": tw, "A": float(whole.A) / 2, "Iy": float(whole.Iy) / 2}
    return shapes.tee(Figures(half), shapes.fillet_radius(piece.figures))
