"""The profiles on offer: the built-in tables, what can be built up from them, and a user's own."""

import csv
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache, lru_cache

from catalogs import made_to_measure
from catalogs.families import BUILT_UP, DEFAULT_GAP, EVERY_LACED, H_SHAPES, LACED, LISTED, MADE_TO_MEASURE, build_up
from catalogs.figures import COLUMNS, UNITS
from catalogs.names import nearest, profile_key
from catalogs.profile import Profile, from_dimensions
from catalogs.steels import DATA


def _other_names(profile: Profile) -> Iterator[str]:
    """Angles with both legs written or in mm, and square tubes with one side."""
    given = profile.figures.given
    if profile.shape == "angle":
        d, bf, t = given["d"], given["bf"], given["t"]
        in_mm = [[f"{size:g}" for size in (d, bf, thickness)] for thickness in (t, round(t + 1e-6, 1))]
        written = profile.name.removeprefix("L ").split("x")
        for long, short, thickness in [written[:1] * (3 - len(written)) + written, *in_mm]:
            yield f"L {long}x{short}x{thickness}"
            if d == bf:
                yield f"L {long}x{thickness}"
    elif profile.family == "TQ":
        yield f"TQ {given['d']:g}x{given['t']:g}"


@cache
def _listed(family: str) -> tuple[Profile, ...]:
    listed, profiles = LISTED[family], []
    with (DATA / listed.file).open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            if row["name"].startswith(family + " "):
                given = {key: float(row[column]) * UNITS[key][1] for key, column in COLUMNS.items() if row.get(column)}
                profile = from_dimensions(row["name"], family, listed.shape, given)
                aliases = tuple(filter(None, (row.get("old_name"), *_other_names(profile))))
                on_request, h_shape = row.get("on_request") == "1", row.get("h_shape") == "1"
                profiles.append(replace(profile, on_request=on_request, h_shape=h_shape, aliases=aliases))
    return tuple(profiles)


def _index(profiles: Iterable[Profile]) -> dict[str, Profile]:
    """By key. A profile's own name wins over another's alias."""
    profiles = list(profiles)
    by_alias = {profile_key(alias): profile for profile in profiles for alias in profile.aliases}
    return by_alias | {profile_key(profile.name): profile for profile in profiles}


def _families_named(key: str) -> list[str]:
    """The built-in families whose names may begin as this one does, so that a look-up loads no others."""
    start = re.match(r"(1/2|2)?[A-Z]*", key)
    prefix = start[0] if start else ""
    built_up = [
        family
        for family, recipe in BUILT_UP.items()
        for piece in recipe.pieces
        if prefix.startswith((profile_key(family), profile_key(recipe.prefix.format(piece))))
    ]
    return [family for family in LISTED if family == prefix] + built_up


class Catalog:
    def __init__(self, own: Iterable[Profile] = ()) -> None:
        self.own = tuple(own)
        self._own_by_key = _index(self.own)
        self.family = lru_cache(maxsize=256)(self._family)
        self._by_key = lru_cache(maxsize=256)(lambda family, gap: _index(self.family(family, gap)))

    @property
    def families(self) -> tuple[str, ...]:
        """Every family with a list of profiles, each profile in one of them."""
        return tuple(dict.fromkeys([*LISTED, *BUILT_UP, *(profile.family for profile in self.own)]))

    @property
    def family_names(self) -> tuple[str, ...]:
        """All that --family takes, but for `all`."""
        return (*self.families, H_SHAPES, MADE_TO_MEASURE, EVERY_LACED, *LACED)

    def find_family(self, name: str) -> str | None:
        return next((family for family in self.family_names if profile_key(family) == profile_key(name)), None)

    def _family(self, family: str, gap: float = DEFAULT_GAP) -> tuple[Profile, ...]:
        if family == H_SHAPES:
            return tuple(profile for each in ("W", "HP") for profile in self.family(each) if profile.h_shape)
        own = tuple(profile for profile in self.own if profile.family == family)
        if family in BUILT_UP:
            pieces = (
                piece
                for each in BUILT_UP[family].pieces
                for piece in self.family(each)
                if piece.shape == LISTED[each].shape
            )
            return tuple(build_up(family, piece, gap) for piece in pieces) + own
        return (_listed(family) if family in LISTED else ()) + own

    def profiles(self, families: Iterable[str], gap: float = DEFAULT_GAP) -> list[Profile]:
        listed = (profile for family in families for profile in self.family(family, gap))
        return list({profile.name: profile for profile in listed}.values())

    def find(self, name: str, gap: float = DEFAULT_GAP) -> Profile | None:
        key = profile_key(name)
        if key in self._own_by_key:
            return self._own_by_key[key]
        if sizes := made_to_measure.plate_sizes(key):
            return made_to_measure.plate_profile(*sizes) if made_to_measure.is_buildable(*sizes) else None
        found = (self._by_key(family, gap).get(key) for family in _families_named(key))
        return next(filter(None, found), None)

    def nearest(self, name: str) -> list[str]:
        """Names to suggest: of the same nominal size, those closest in the last figure; else those most alike."""
        key = profile_key(name)
        profiles = self.profiles(_families_named(key) or self.families) + list(self.own)
        names = {profile_key(profile.name): profile.name for profile in profiles}
        if typed := re.fullmatch(r"(.*X)(\d+(?:\.\d+)?)", key):
            siblings = (re.fullmatch(re.escape(typed[1]) + r"(\d+(?:\.\d+)?)(BF\d+)?", known) for known in names)
            ranked = sorted(filter(None, siblings), key=lambda known: abs(float(known[1]) - float(typed[2])))
            if ranked:
                return [names[known[0]] for known in ranked[:3]]
        return nearest(key, names)


BUILT_IN = Catalog()
