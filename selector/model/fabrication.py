"""How a structure is built and bought: columns in spliced pieces, and steel in bars."""

from dataclasses import dataclass

from catalogs.profile import Profile
from catalogs.steels import Steel
from selector.model.arrays import Coded
from solver.constants import Array

OVERHANG = 10.0  # mm by which a piece may be deeper or wider than the one below it
MAX_PIECE = 12.0  # m
BAR_LENGTHS = (6.0, 12.0)  # m
KERF = 3.0  # mm
USEFUL_OFFCUT = 1.0  # m
OFFCUT_KEYS = ("profile", "steel", "length_m", "quantity")  # which an inventory reads
ROUNDING = 1e-9  # what a sum of lengths in m, or a size in mm, may be over a limit by arithmetic alone
GROUND = -1  # below a member that stands on none


@dataclass(frozen=True)
class Stacks:
    """By member. One in no stack has no name and no level."""

    names: Coded
    level: Array
    below: Array  # the member that it stands on, or GROUND


@dataclass(frozen=True)
class Splicing:
    cost: float
    max_piece: float = MAX_PIECE


@dataclass(frozen=True)
class YardLine:
    """A row of the inventory."""

    profile: Profile
    steel: Steel
    length: float  # m
    quantity: int
    price: float  # per kg


@dataclass(frozen=True)
class Stock:
    lengths: tuple[float, ...] = BAR_LENGTHS  # of new bars, the shortest first
    kerf: float = KERF
    yard: tuple[YardLine, ...] = ()


def is_made_to_length(profile: Profile) -> bool:
    return profile.shape == "welded-i" or profile.assembly is not None


def cut_from(profile: Profile) -> tuple[Profile, int]:
    """The profile of the bars that it comes from, and how many pieces it takes. A cut tee counts as its own bar."""
    if profile.piece is not None and profile.mass > profile.piece.mass:
        return profile.piece, round(profile.mass / profile.piece.mass)
    return profile, 1
