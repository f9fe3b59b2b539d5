"""A row named like a section that we already have: is it that section?"""

import math
from collections.abc import Mapping

from catalogs.beams import moduli_of
from catalogs.catalog import BUILT_IN
from catalogs.figures import MODULI, UNITS
from catalogs.names import profile_key
from catalogs.profile import BY_PROPERTIES, Profile
from catalogs.shapes import SHAPES
from selector.language import tr
from selector.reading.sections.checks import Misfit
from selector.reading.sections.remarks import Remarks
from selector.reading.sections.rows import Row

_OUTER = ("d", "bf")
_SIZES = (*_OUTER, "tf", "tw", "t")
_MAIN = ("A", "Ix", "Iy")
# How far two honest tables of one section may be apart, beyond their last digit.
_SPREAD = {"It": 0.1, "u": 0.05, "r_out": 0.1}
_USUAL_SPREAD = 0.03


def namesake(row: Row, own: Mapping[str, Profile]) -> Profile | None:
    """Where a series uses a name twice, ours carry their flange width."""
    with_width = f"{row.name} bf{row.given.get('bf', 0):g}"
    return own.get(profile_key(row.name)) or BUILT_IN.find(row.name) or BUILT_IN.find(with_width)


def _same_size(name: str, size: float, ours: float | None) -> bool:
    whole_mm = name in _OUTER and size.is_integer()
    return ours is not None and abs(size - ours) <= (0.5 if whole_mm else 0.051)


def _last_digit(name: str, value: float) -> float:
    factor = UNITS[name][1]
    decimals = format(value / factor, ".6f").rstrip("0").partition(".")[2]
    return factor * 10.0 ** -len(decimals)


def _figures(known: Profile) -> dict[str, list[float]]:
    """Each figure as published and as computed: a table may repeat either."""
    x, y = moduli_of(known)
    moduli = {} if known.shape in ("angle", BY_PROPERTIES) else dict(zip(MODULI, (x.W, y.W, x.Z, y.Z), strict=True))
    sources = (known.figures.given, known.figures.computed, moduli)
    return {name: values for name in UNITS if (values := [each[name] for each in sources if name in each])}


def _differences(row: Row, known: Profile) -> dict[str, float]:
    """The row's figures that are not ours within rounding, each with its ratio to ours."""
    ratios = {}
    for name, ours in _figures(known).items():
        if name in row.given and name not in _SIZES:
            value, spread = row.given[name], _SPREAD.get(name, _USUAL_SPREAD)
            if all(abs(value - each) > spread * abs(each) + _last_digit(name, value) / 2 for each in ours):
                ratios[name] = value / ours[0] if ours[0] else math.inf
    return ratios


def _is_weaker(ratio: float) -> bool:
    """Lower than ours, and not by a slip of the decimal mark: its author may mean it."""
    power = math.log10(ratio)
    return ratio < 1 and not (round(power) and abs(power - round(power)) < 0.02)


def _is_the_same(row: Row, known: Profile, differences: Mapping[str, float]) -> bool:
    if known.piece or row.texts.get("shape", known.shape).lower() != known.shape:
        return False
    ours = {"bf": known.width, **known.figures.given}
    sizes = [name for name in _SIZES if name in row.given]
    if not all(_same_size(name, row.given[name], ours.get(name)) for name in sizes):
        return False
    if known.shape == BY_PROPERTIES or not set(SHAPES[known.shape].dimensions) <= set(sizes):
        return differences.keys() <= set(MODULI)
    if any(differences.get(name, 1) > 1 for name in ("dprime", "r_out")):  # a more slender web, or less area
        return False
    return not any(_is_weaker(differences[name]) for name in _MAIN if name in differences)


def check_repeat(row: Row, known: Profile, remarks: Remarks) -> None:
    """With the same dimensions it is the same section, and a figure that differs is a misprint."""
    differences = _differences(row, known)
    if not _is_the_same(row, known, differences):
        raise Misfit(
            "name",
            tr("{name} is already in the catalog, with other figures. Give yours another name.", name=known.name),
        )
    if differences:
        sentence = tr("these rows repeat a section of the catalog, whose figures are used where they differ")
        remarks.warn(sentence, f"{known.name} ({', '.join(differences)})")
    if row.switches.get("on_request", known.on_request) != known.on_request:
        remarks.warn(tr("on_request does not change a section that is already in the catalog"), known.name)
