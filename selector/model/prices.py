"""What steel costs. A new cost term is a field of `Prices`, a key of the price file, and a term in search/pool.py."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, Literal

from catalogs.families import usual_steel
from catalogs.profile import Profile
from catalogs.steels import Steel
from selector.errors import InputError
from selector.language import tr

Basis = Literal["given", "example", "assumed"]
# (profile, family, steel), with None where the price holds for any.
Scope = tuple[str | None, str | None, str | None]


@cache
def examples() -> dict[str, Any]:
    return tomllib.loads((Path(__file__).parent / "example_prices.toml").read_text(encoding="utf-8"))


def _is_priced_angle(profile: Profile) -> bool:
    sizes = profile.figures.given
    return profile.shape == "angle" and sizes["d"] == sizes["bf"] and 3.17 <= sizes["t"] <= 6.35


def example_price(profile: Profile, steel: Steel) -> tuple[float, Basis]:
    table, piece = examples(), profile.piece or profile
    published = table["published"]
    price = published.get(piece.family) or table["assumed"].get(piece.family, table["assumed"]["other"])
    if steel.fy > usual_steel(piece.family).fy:
        return round(price + table["stronger_steel"], 2), "assumed"
    listed = profile.family in published and (profile.family != "L" or _is_priced_angle(profile))
    return price, "example" if listed else "assumed"


@dataclass(frozen=True)
class Prices:
    source: str = ""
    per_kg: Mapping[Scope, float] = field(default_factory=dict)
    paint_per_m2: float = 0.0
    member_charge: float = 0.0
    connection_cost: float = 0.0
    profile_cost: float = 0.0
    lacing_bar_cost: float | None = None

    @property
    def per_lacing_bar(self) -> float:
        """The labour on one lacing bar, batten or tie plate."""
        return float(examples()["lacing_bar_cost"]) if self.lacing_bar_cost is None else self.lacing_bar_cost

    def of(self, profile: Profile, steel: Steel) -> tuple[float, Basis]:
        """The price per kg under the narrowest scope that has one. A user's prices are never mixed with examples."""
        if not self.per_kg:
            return example_price(profile, steel)
        for scope in (
            (profile.name, None, steel.name),
            (profile.name, None, None),
            (None, profile.family, steel.name),
            (None, None, steel.name),
            (None, profile.family, None),
            (None, None, None),
        ):
            if scope in self.per_kg:
                return self.per_kg[scope], "given"
        raise InputError(
            tr(
                "{file}: no price covers {profile} in {steel}. Add {family} under [family], or set per_kg at the top.",
                file=self.source,
                profile=profile.name,
                steel=steel.name,
                family=profile.family,
            )
        )
