"""The catalog's sections beside sectionproperties' finite elements, and what the difference does to Nc,Rd.

python -m benchmarks.section_accuracy
"""

import math
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np
from sectionproperties.analysis import Section as Analysis
from sectionproperties.pre import CompoundGeometry, Geometry, library
from shapely import affinity, box, union_all

from catalogs.beams import moduli_of
from catalogs.catalog import BUILT_IN
from catalogs.families import DEFAULT_GAP
from catalogs.profile import Profile
from solver.compression import compression
from solver.editions.nbr2008 import Edition2008
from solver.editions.nbr2024 import Edition2024
from solver.section import Lengths, Section

PROPERTIES = ("A", "Ix", "Iy", "It", "Cw", "shear centre")
SAMPLES_PER_FAMILY = 8
PLATE_SECTIONS = ("PS 280x210x8x6.3", "PS 416x300x8x8", "PS 150x100x25x25", "PS 150x100x50x50", "PS 1000x300x12.5x4.75")
SLOPE = math.degrees(math.atan(1 / 6))


def _polygon(profile: Profile) -> Any:
    """From the dimensions alone, by sectionproperties' own builders."""
    size, shape = profile.figures.given, profile.shape
    d, bf, tf, tw, t = (size.get(name, 0.0) for name in ("d", "bf", "tf", "tw", "t"))
    if shape in ("rolled-i", "welded-i"):
        return library.i_section(d, bf, tf, tw, (d - 2 * tf - size.get("dprime", d - 2 * tf)) / 2, 8).geom
    if shape == "sloped-i":
        return library.tapered_flange_i_section(d, bf, tf, tw, 0, 0, SLOPE, 1).geom
    if shape == "channel":
        return library.tapered_flange_channel(d, bf, tf, tw, 0, 0, SLOPE, 1).geom
    if shape == "tee":
        return library.tee_section(d, bf, tf, tw, 0, 1).geom
    if shape == "angle":
        return library.angle_section(d, bf, t, 0, 0, 1).geom
    if shape == "round-tube":
        return library.circular_hollow_section(d, t, 128).geom
    if shape == "rect-tube":
        return library.rectangular_hollow_section(d, bf, t, size["r_out"], 12).geom
    assert profile.piece is not None
    one = _polygon(profile.piece)
    if shape == "WT":
        return one.intersection(box(-1, d / 2, bf + 1, d + 1))
    if shape == "2L-box":
        other = affinity.rotate(one, 180, origin=(bf / 2, (d + t) / 2))
    elif shape == "2L-star":
        other = affinity.rotate(one, 180, origin=(-DEFAULT_GAP / 2, -DEFAULT_GAP / 2))
    else:
        other = affinity.scale(one, -1, 1, origin=(-DEFAULT_GAP / 2 if shape in ("2L", "2U") else bf, 0))
    return union_all([one, other], grid_size=1e-6).simplify(1e-5)


def _analysed(polygon: Any) -> Any:
    geometry = Geometry(polygon)
    geometry.create_mesh([polygon.area / 250])
    analysis = Analysis(geometry)
    analysis.calculate_geometric_properties()
    analysis.calculate_warping_properties()
    return analysis


def finite_elements(profile: Profile) -> Section:
    """The pieces of a pair on spacers are meshed apart, so its It and Cw are their sums."""
    polygon = _polygon(profile)
    parts = [_analysed(part) for part in getattr(polygon, "geoms", [polygon])]
    A, centroid = sum(part.get_area() for part in parts), np.array(polygon.centroid.coords[0])
    tensor, centre = np.zeros((2, 2)), np.zeros(2)
    for part in parts:
        (Ix, Iy, Ixy), (x, y) = part.get_ic(), np.array(part.get_c()) - centroid
        tensor += np.array([[Ix, -Ixy], [-Ixy, Iy]]) + part.get_area() * np.array([[y * y, -x * y], [-x * y, x * x]])
        centre += (np.array(part.get_sc_t()) - centroid) / len(parts)
    Ix, Iy = np.diag(tensor)
    if profile.section.oblique:
        (Iy, Ix), axes = np.linalg.eigh(tensor)
        centre = centre @ axes[:, ::-1]
    rx, ry = math.sqrt(Ix / A), math.sqrt(Iy / A)
    x0, y0 = np.where(np.abs(centre) < 2e-3 * math.hypot(rx, ry), 0.0, centre)
    It, Cw = sum(part.get_j() for part in parts), sum(part.get_gamma() for part in parts)
    return replace(profile.section, A=A, Ix=Ix, Iy=Iy, rx=rx, ry=ry, It=It, Cw=Cw, x0=x0, y0=y0)


def moduli_deviations(profile: Profile) -> dict[str, float]:
    """Our W and Z over sectionproperties', less one. Inclined sections are compared about their principal axes."""
    polygon = _polygon(profile)
    parts = [Geometry(part) for part in getattr(polygon, "geoms", [polygon])]
    geometry = parts[0] if len(parts) == 1 else CompoundGeometry(parts)
    geometry.create_mesh([polygon.area / 50])
    analysis = Analysis(geometry)
    analysis.calculate_geometric_properties()
    analysis.calculate_plastic_properties()
    elastic, plastic = (
        (analysis.get_zp(), analysis.get_sp()) if profile.section.oblique else (analysis.get_z(), analysis.get_s())
    )
    x, y = moduli_of(profile)
    pairs = {
        "Wx": (x.W, min(elastic[:2])),
        "Wy": (y.W, min(elastic[2:])),
        "Zx": (x.Z, plastic[0]),
        "Zy": (y.Z, plastic[1]),
    }
    return {name: ours / theirs - 1 for name, (ours, theirs) in pairs.items()}


def deviations(ours: Section, reference: Section) -> dict[str, float]:
    """Ours over the reference, less one. The shear centre's is a share of the polar radius."""
    found = {name: float(getattr(ours, name) / getattr(reference, name) - 1) for name in PROPERTIES[:-1]}
    # In closed sections Cw is next to nothing beside It, and its relative error means nothing.
    if reference.It > 0.1 * (reference.Ix + reference.Iy):
        found["Cw"] = 0.0
    apart = math.hypot(ours.x0, ours.y0) - math.hypot(reference.x0, reference.y0)
    return found | {"shear centre": apart / math.hypot(reference.rx, reference.ry, reference.x0, reference.y0)}


def effect_on_resistance(ours: Section, reference: Section) -> tuple[float, float]:
    """The least and greatest change of Nc,Rd, unbraced and with three braces on each axis that do not hold twist."""
    changes = []
    # In 2024 a pair's resistance steps with its number of spacers, which would hide the effect of its properties.
    editions = (Edition2008(),) if ours.pair.r_min else (Edition2008(), Edition2024())
    for edition, fy, (x, y) in product(editions, (250.0, 345.0), ((1, 1), (1, 4), (4, 4))):
        L = np.linspace(0.05, 1, 40) * min(200 * ours.rx * x, 200 * ours.ry * y)
        one, other = (
            compression(each, fy, Lengths(L, L / x, L / y, L), edition, None).Nc_Rd for each in (ours, reference)
        )
        changes.append(one / other - 1)
    return float(np.nanmin(changes)), float(np.nanmax(changes))


def samples(family: str, count: int) -> list[Profile]:
    """Evenly spread from the stockiest to the most slender plates."""
    if family == "PS":
        return [profile for name in PLATE_SECTIONS[:count] if (profile := BUILT_IN.find(name))]
    ranked = sorted(BUILT_IN.family(family), key=lambda each: each.section.plates[0].b / each.section.plates[0].t)
    return [ranked[round(place)] for place in np.linspace(0, len(ranked) - 1, count)]


def main() -> None:
    print(f"| family | {' | '.join(PROPERTIES)} | Nc,Rd, safe side | Nc,Rd, unsafe side |\n" + "|---" * 9 + "|")
    for family in (*BUILT_IN.families, "PS"):
        pairs = [(profile.section, finite_elements(profile)) for profile in samples(family, SAMPLES_PER_FAMILY)]
        worst = [max((deviations(*pair)[name] for pair in pairs), key=abs) for name in PROPERTIES]
        effects = np.array([effect_on_resistance(*pair) for pair in pairs])
        cells = (f"{value:+.1%}" for value in (*worst, min(effects.min(), 0), max(effects.max(), 0)))
        print(f"| {family} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
