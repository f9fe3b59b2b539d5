"""The families of profiles. A new one is a line in `LISTED` or `BUILT_UP`, with its data file or its geometry."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from catalogs import built_up
from catalogs.figures import Figures
from catalogs.outline import extent, perimeter
from catalogs.profile import Profile
from catalogs.shapes import Geometry
from catalogs.steels import Steel, find_steel

DEFAULT_GAP = 9.5  # mm
MADE_TO_MEASURE = "PS"
H_SHAPES = "H"
EVERY_LACED = "laced"


@dataclass(frozen=True)
class Listed:
    file: str
    shape: str
    steel: str = "A36"


@dataclass(frozen=True)
class BuiltUp:
    pieces: tuple[str, ...]
    build: Callable[[Profile, float], Geometry]
    prefix: str  # of the name; {} is the piece's family
    count: float = 2
    closed: bool = False  # welded along its length into a cell, whose inside is not painted
    steel: str = "A36"


@dataclass(frozen=True)
class Laced:
    piece: str
    count: int
    battened: bool = False


LISTED = {
    "W": Listed("w_hp.csv", "rolled-i", "A572-50"),
    "HP": Listed("w_hp.csv", "rolled-i", "A572-50"),
    "CS": Listed("welded.csv", "welded-i"),
    "CVS": Listed("welded.csv", "welded-i"),
    "VS": Listed("welded.csv", "welded-i"),
    "I": Listed("beams.csv", "sloped-i"),
    "U": Listed("channels.csv", "channel"),
    "T": Listed("tees.csv", "tee"),
    "L": Listed("angles.csv", "angle"),
    "TC": Listed("tubes.csv", "round-tube", "VMB300"),
    "TQ": Listed("tubes.csv", "rect-tube", "VMB300"),
    "TR": Listed("tubes.csv", "rect-tube", "VMB300"),
}
BUILT_UP = {
    "WT": BuiltUp(("W",), built_up.cut_tee, "1/2 W", count=0.5, steel="A572-50"),
    "2L": BuiltUp(("L",), built_up.angles_back_to_back, "2L"),
    "2L-star": BuiltUp(("L",), built_up.angles_in_star, "2L-star"),
    "2L-box": BuiltUp(("L",), built_up.angles_in_box, "2L-box", closed=True),
    "2U": BuiltUp(("U",), built_up.channels_back_to_back, "2U"),
    "2U-box": BuiltUp(("U",), built_up.channels_in_box, "2U-box", closed=True),
    "2I": BuiltUp(("I", "W"), built_up.beams_side_by_side, "2{}", closed=True),
}
# Designed for each member, so they have no list of profiles.
LACED = {
    "2U-laced": Laced("U", 2),
    "2W-laced": Laced("W", 2),
    "4L-laced": Laced("L", 4),
    "2U-battened": Laced("U", 2, battened=True),
    "2W-battened": Laced("W", 2, battened=True),
}


@cache
def usual_steel(family: str) -> Steel:
    known = LISTED.get(LACED[family].piece if family in LACED else family) or BUILT_UP.get(family)
    steel = find_steel(known.steel if known else "A36")
    assert steel is not None
    return steel


def build_up(family: str, piece: Profile, gap: float) -> Profile:
    recipe = BUILT_UP[family]
    geometry = recipe.build(piece, gap)
    depth, width = extent(geometry.outline)
    surface = sum(perimeter(ring) for ring in geometry.outline)
    if recipe.closed:
        # Two beams side by side show one outer face each, with its flanges; a box shows its rectangle.
        surface = surface / 2 + width if piece.shape.endswith("-i") else 2 * (depth + width)
    prefix, names = recipe.prefix.format(piece.family), (piece.name, *piece.aliases)
    sizes = [name.removeprefix(piece.family + " ") for name in names]
    aliases = [f"{prefix} {size}" for size in sizes[1:]]
    aliases += [f"{family} {each}" for each in (*sizes, *names)] + [f"{family}{piece.name}"]
    return Profile(
        name=f"{prefix} {sizes[0]}",
        family=family,
        shape=family,
        geometry=geometry,
        figures=Figures(piece.figures.given),
        mass=piece.mass * recipe.count,
        depth=depth,
        width=width,
        surface=surface / 1000,
        on_request=piece.on_request,
        aliases=tuple(aliases),
        piece=piece,
    )
