"""Whether a user's section can exist, and whether its properties agree with its dimensions."""

import math
from collections.abc import Mapping

from catalogs.figures import MODULI, UNITS
from catalogs.profile import BY_PROPERTIES, BY_PROPERTIES_NEEDS, Profile, from_dimensions
from catalogs.shapes import SHAPES, taper
from selector.language import number, tr

# A given figure over the computed one. The widest spreads in the makers' own tables fit within these.
_AGREEMENT = {
    "It": (0.6, 1.7),
    "Cw": (0.85, 1.15),
    "mass": (0.94, 1.2),
    "u": (0.8, 1.2),
    "rx": (0.96, 1.04),
    "ry": (0.96, 1.04),
}
USUAL = (0.93, 1.07)
_TUBE_AREA = (0.93, 1.2)


class Misfit(Exception):
    def __init__(self, figure: str, problem: str) -> None:
        self.figure, self.problem = figure, problem


def check_dimensions(shape: str, given: Mapping[str, float]) -> None:
    d, bf = given["d"], given.get("bf", given["d"])
    if not 10 <= d <= 10_000:
        raise Misfit("d", tr("a depth of {value} mm is not believable. Check the unit.", value=d))
    if "tf" in SHAPES[shape].dimensions:
        tf, tw = given["tf"], given["tw"]
        if shape in ("rolled-i", "welded-i") and tw > 1.05 * tf:
            raise Misfit(
                "tw",
                tr("the web (tw = {tw} mm) is thicker than the flange (tf = {tf} mm). Are they swapped?", tw=tw, tf=tf),
            )
        root, tip = (
            taper(tf, (bf - tw) / (1 if shape == "channel" else 2)) if shape in ("sloped-i", "channel") else (tf, tf)
        )
        if tip <= 0:
            raise Misfit(
                "tf",
                tr(
                    "the flanges of this shape slope 1:6, and {value} mm is too thin for that. Cold-formed sections "
                    "are not covered.",
                    value=tf,
                ),
            )
        fits = {"tf": 2 * root < d and 2 * tf <= bf, "tw": 2 * tw <= bf}
        clear = d - 2 * tf
        fits["dprime"] = (
            max(clear - (bf - tw), clear - 4 * tf - 30, clear / 2) <= given.get("dprime", clear) <= clear + 1
        )
    else:
        fits = {"t": 2 * given["t"] < min(d, bf), "bf": shape != "angle" or bf <= d}
        fits["r_out"] = 2 * given.get("r_out", 0) <= min(d, bf)
        fits["t"] &= shape != "rect-tube" or 4 * given["t"] < min(d, bf)
    for name, possible in fits.items():
        if not possible:
            raise Misfit(
                name,
                tr(
                    "{name} = {value} mm does not fit the other dimensions. Check it, and the columns' order.",
                    name=name,
                    value=given.get(name, 0.0),
                ),
            )


def agrees(name: str, ratio: float) -> bool:
    """Whether a figure can be this many times what the dimensions give."""
    low, high = _AGREEMENT.get(name, USUAL)
    return low <= ratio <= high


def _misfits(profile: Profile) -> dict[str, float]:
    """The given figures that geometry contradicts, each with its ratio to the computed one."""
    given, ratios = profile.figures.given, {}
    for name, computed in profile.figures.computed.items():
        low, high = _TUBE_AREA if (name, profile.shape) == ("A", "rect-tube") else _AGREEMENT.get(name, USUAL)
        negligible = name == "Cw" and given.get(name) == 0 and not profile.shape.endswith(("-i", "channel"))
        if name in given and not negligible and not low * computed <= given[name] <= high * computed:
            ratios[name] = given[name] / computed if computed else math.inf
    return ratios


def _check_within_outline(profile: Profile) -> None:
    """With no dimensions to compute from, properties must still fit in the depth and width."""
    given = profile.figures.given
    d, bf, A = given["d"], given["bf"], given["A"]
    polar, reach = given["Ix"] + given["Iy"], math.hypot(d, bf)
    plates = sum(float(each.b * each.t * each.count) for each in profile.section.plates)
    most = {"A": d * bf, "Ix": A * d**2 / 4, "Iy": A * bf**2 / 4, "It": polar, "Cw": polar * reach**2 / 4}
    most |= {"x0": reach, "y0": reach}
    for name, limit in most.items():
        if abs(given[name]) > 1.01 * limit:
            raise Misfit(
                name,
                tr(
                    "{name} is too large for a section of {d} × {bf} mm with this area. Check its unit.",
                    name=name,
                    d=d,
                    bf=bf,
                ),
            )
    if plates > 1.25 * A:
        raise Misfit("plates", tr("the plates have more area than the section. Give b and t in mm."))


def _needed(shape: str) -> tuple[str, ...]:
    return BY_PROPERTIES_NEEDS if shape == BY_PROPERTIES else SHAPES[shape].dimensions + SHAPES[shape].optional


def unused_figures(profile: Profile) -> list[str]:
    used = (*_needed(profile.shape), *MODULI, *profile.figures.computed)
    return [name for name in profile.figures.given if name not in used]


def check_properties(profile: Profile) -> None:
    figures, shape = profile.figures, profile.shape
    if shape == BY_PROPERTIES:
        _check_within_outline(profile)
    if unused := unused_figures(profile):
        raise Misfit(unused[0], tr("the shape {shape} does not use this. Empty the cell.", shape=shape))
    misfits = _misfits(profile)
    if not misfits:
        return
    if "tf" in _needed(shape):
        swapped = {**figures.given, "tf": figures["tw"], "tw": figures["tf"]}
        if not _misfits(from_dimensions(profile.name, profile.family, shape, swapped)):
            raise Misfit("tf", tr("the properties fit only with tf and tw the other way round. Swap them."))
    name, ratio = next(iter(misfits.items()))
    unit, factor = UNITS[name]
    power = math.log10(ratio) if 0 < ratio < math.inf else 0
    cure = tr("Check it and the dimensions, or empty the cell to have it computed.")
    if round(power) and abs(power - round(power)) < 0.1:
        cure = tr(
            "It is off by a factor of {factor}: check its unit and its thousands separator.",
            factor=10 ** abs(round(power)),
        )
    values = {"given": number(figures.given[name] / factor), "computed": number(figures.computed[name] / factor, ".5g")}
    problem = tr(
        "{name} is {given} {unit}, but the dimensions give {computed}.",
        name=name,
        unit=unit.replace("_", "/"),
        **values,
    )
    raise Misfit(name, f"{problem} {cure}")
