"""A cutting plan as records, verified piece by piece: the bars, what to buy and the off-cuts."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from selector.model.arrays import rows_by_label
from selector.model.fabrication import (
    GROUND,
    OFFCUT_KEYS,
    ROUNDING,
    USEFUL_OFFCUT,
    Stock,
    cut_from,
    is_made_to_length,
)
from selector.model.record import Record
from selector.optimise.bars import Cut
from selector.optimise.fabrication import Built
from selector.results.pieces import BuiltPieces, require

_DIGITS = 6  # of a length in m


@dataclass(frozen=True)
class Cutting:
    cuts: list[Record]
    purchase: list[Record]
    offcuts: list[Record]
    inventory_kg: float
    added_kg: float  # to the mass built, to give the mass bought
    added_cost: float


def _verify(built: Built, pieces: BuiltPieces, stock: Stock) -> None:
    quantity, needed = built.design.structure.members.quantity, Counter[tuple[int, str, str]]()
    for foot in np.flatnonzero(pieces.length).tolist():
        if not is_made_to_length(pieces.profile[foot]):
            profile, takes = cut_from(pieces.profile[foot])
            needed[foot, profile.name, pieces.steel[foot].name] = takes * round(quantity[foot])
    planned, taken = Counter[tuple[int, str, str]](), Counter[int]()
    for cut in built.cuts:
        bar, material = cut.bar, built.materials[cut.bar.material]
        names = material.profile.name, material.steel.name
        planned.update((foot, *names) for foot in cut.pieces)
        used = pieces.length[list(cut.pieces)].sum() + (len(cut.pieces) - 1) * stock.kerf / 1000
        require(used <= bar.length + ROUNDING, "a bar holds its pieces and their kerfs")
        if bar.in_yard:
            line, taken[bar.line] = stock.yard[bar.line], taken[bar.line] + 1
            is_there = (line.profile.name, line.steel.name, line.length) == (*names, bar.length)
            require(is_there and taken[bar.line] <= line.quantity, "each piece in the yard serves once")
        else:
            is_special = len(cut.pieces) == 1 and used > stock.lengths[-1]
            require(bar.length in stock.lengths or is_special, "a new bar has a length on sale")
    require(planned == needed, "each piece is cut once, from its own profile and steel")


def _record(cut: Cut, built: Built, pieces: BuiltPieces, stock: Stock) -> Record:
    material = built.materials[cut.bar.material]
    feet = sorted(cut.pieces, key=lambda foot: (-pieces.length[foot], foot))
    own = [Record(id=pieces.name[foot], length_m=round(float(pieces.length[foot]), _DIGITS)) for foot in feet]
    left = cut.bar.length - sum(piece.length_m + stock.kerf / 1000 for piece in own)
    return Record(
        profile=material.profile.name,
        steel=material.steel.name,
        length_m=cut.bar.length,
        source="inventory" if cut.bar.in_yard else "new",
        pieces=own,
        offcut_m=round(max(left, 0.0), _DIGITS),
    )


def _by_the_metre(built: Built) -> tuple[float, float, list[Record]]:
    """The mass and the price of the steel that is cut from bars; and the purchase of what is made to length."""
    design, mass, cost = built.design, 0.0, 0.0
    members, made = design.structure.members, list[Record]()
    for index, every_row in rows_by_label(design.structure.choice_of):
        pool, sized = design.pools[index], every_row[built.foot[every_row] != GROUND]
        for pick, places in rows_by_label(design.picks.candidate[sized]):
            profile, rows = pool.profiles[pick], sized[places]
            price = pool.steel_cost[pick]
            metres = float(members.quantity[rows] @ members.length[rows])
            if is_made_to_length(profile):
                count = round(members.quantity[rows[built.foot[rows] == rows]].sum())
                made.append(
                    _line(profile.name, pool.steels[pick].name, None, count, metres * profile.mass, metres * price)
                )
            else:
                mass, cost = mass + metres * profile.mass, cost + metres * price
    return mass, float(cost), made


def _line(profile: str, steel: str, length: float | None, bars: int, mass: float, cost: float) -> Record:
    return Record(profile=profile, steel=steel, length_m=length, bars=bars, mass_kg=float(mass), cost=float(cost))


def _merged(lines: list[Record]) -> list[Record]:
    merged: dict[tuple[object, ...], Record] = {}
    for line in lines:
        if (first := merged.setdefault((line.profile, line.steel, line.length_m), line)) is not line:
            first.update({key: first[key] + line[key] for key in ("bars", "mass_kg", "cost")})
    return list(merged.values())


def cutting_of(built: Built, pieces: BuiltPieces, stock: Stock) -> Cutting:
    _verify(built, pieces, stock)

    def order(cut: Cut) -> tuple[object, ...]:
        material, lengths = built.materials[cut.bar.material], sorted(-pieces.length[list(cut.pieces)])
        names = material.profile.name, material.steel.name
        return -material.profile.mass, names, cut.bar.in_yard, -cut.bar.length, lengths

    cuts, new, yard_kg, yard_cost = [], [], 0.0, 0.0
    for cut in sorted(built.cuts, key=order):
        cuts.append(record := _record(cut, built, pieces, stock))
        material = built.materials[cut.bar.material]
        mass = material.profile.mass * cut.bar.length
        if cut.bar.in_yard:
            yard_kg, yard_cost = yard_kg + mass, yard_cost + mass * stock.yard[cut.bar.line].price
        else:
            new.append(_line(record.profile, record.steel, record.length_m, 1, mass, mass * material.price))
    cut_kg, cut_cost, made = _by_the_metre(built)
    added_kg = sum(line.mass_kg for line in new) - cut_kg
    added_cost = sum(line.cost for line in new) + yard_cost - cut_cost
    # Down to the millimetre, so that the next job never counts on more than there is.
    left = Counter((cut.profile, cut.steel, int(cut.offcut_m * 1000 + 1e-6) / 1000) for cut in cuts)
    offcuts = [Record(zip(OFFCUT_KEYS, (*key, left[key]), strict=True)) for key in left if key[2] >= USEFUL_OFFCUT]
    return Cutting(cuts, _merged(new + made), offcuts, yard_kg, added_kg, added_cost)
