"""What a record gains where a column is laced or battened: its parts, and the best solid section beside it."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from catalogs.laced import tie_plate_name, web_made_for, web_name
from catalogs.profile import Profile
from selector.errors import InputError
from selector.model.arrays import objects
from selector.model.fields import LACED_KEYS, SOLID_KEYS
from selector.model.prices import Prices
from selector.model.structure import Choice
from selector.search.braces import size_braces
from selector.search.candidates import KILO
from selector.search.choose import choose
from selector.search.design import Design
from selector.search.evaluate import evaluate
from selector.search.pool import build_pool, priced_steels
from solver.constants import Array
from solver.section import take


def _parts(profile: Profile, length: float) -> tuple[object, ...]:
    """As in LACED_KEYS, for one column."""
    assembly, piece = profile.assembly, profile.piece
    assert assembly is not None and piece is not None
    lacing, web = assembly.lacing, web_made_for(assembly, length)
    plates = tie_plate_name(lacing, length)
    return piece.name, float(lacing.h), int(lacing.panels), web_name(assembly), plates, int(web.count), float(web.mass)


def _has_a_price(profile: Profile, choice: Choice, prices: Prices) -> bool:
    try:
        return bool(priced_steels(profile, choice, prices))
    except InputError:
        return False


def _best_solid(design: Design, rows: Array, choice: Choice, by_cost: bool) -> tuple[Array, Array, Array]:
    """The name, mass and cost of each member's, taken alone; None and NaN where none passes."""
    members, prices = take(design.structure.members, rows), design.structure.prices
    pool = build_pool(choice, prices, by_cost)
    picks = choose(members, pool)
    built, pick = members.with_braces(picks.nx, picks.ny), picks.candidate
    braces = size_braces(built, pool, evaluate(built, take(pool.candidates, pick), choice).beam_column)
    count = np.where(picks.found, members.quantity, np.nan)
    names = objects(
        [each.name if found else None for each, found in zip(pool.profiles[pick], picks.found, strict=True)]
    )
    cost = pool.cost[pick] * members.length + prices.member_charge + braces.cost
    return names, count * (pool.mass[pick] * members.length + braces.mass), count * cost


def _solid_columns(design: Design, rows: Array, bars: Array, cost: Array) -> dict[str, Array]:
    """`bars` is what each of these rows has in all, and `cost` is of every row."""
    structure, count = design.structure, len(cost)
    columns = {key: np.full(count, np.nan) for key in SOLID_KEYS}
    columns |= {key: np.empty(count, dtype=object) for key in ("solid_profile", "cheapest_solid")}
    by_choice = defaultdict(list)
    for row in rows.tolist():
        choice = structure.choices[structure.choice_of[row]]
        assert choice.laced is not None
        by_choice[replace(choice, profiles=choice.laced.solids, laced=None, fixed=False)].append(row)
    for choice, own in by_choice.items():
        if priced := tuple(each for each in choice.profiles if _has_a_price(each, choice, structure.prices)):
            solids = design, np.array(own), replace(choice, profiles=priced)
            cheapest = _best_solid(*solids, by_cost=True)
            best = cheapest if design.pools[0].by_cost else _best_solid(*solids, by_cost=False)
            for key, values in zip(SOLID_KEYS, (*best, cheapest[0], cheapest[2]), strict=False):
                columns[key][own] = values
    saved = columns["cheapest_solid_cost"][rows] - cost[rows]
    columns["break_even_bar_cost"][rows] = structure.prices.per_lacing_bar + saved / bars
    return columns


def laced_columns(design: Design, columns: dict[str, Array], with_solids: bool) -> dict[str, Array]:
    structure = design.structure
    laced = np.array([choice.laced is not None for choice in structure.choices])
    if not laced.any():
        return {}
    rows = np.flatnonzero(laced[structure.choice_of] & (columns["status"] != "no_fit"))
    parts = np.empty((len(LACED_KEYS), len(structure.ids)), dtype=object)
    for row in rows.tolist():
        profile = design.pools[structure.choice_of[row]].profiles[design.picks.candidate[row]]
        parts[:, row] = _parts(profile, KILO * float(structure.members.length[row]))
    gained = dict(zip(LACED_KEYS, parts, strict=True))
    gained |= {key: gained[key].astype(float) for key in ("laced_spacing_mm", "laced_web_kg")}
    if with_solids and structure.loaded:
        rows = rows[columns["status"][rows] == "ok"]
        bars = gained["laced_bars"][rows].astype(float) * structure.members.quantity[rows]
        gained |= _solid_columns(design, rows, bars, columns["cost"])
    return gained
