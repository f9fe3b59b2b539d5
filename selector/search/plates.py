"""Made-to-measure welded sections. The best of the grid of plates join the members' choices as ordinary profiles."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np

from catalogs import made_to_measure as grid
from catalogs.profile import Profile, mass_per_metre
from catalogs.shapes import welded_section
from catalogs.steels import Steel
from selector.model.arrays import blocks, rows_by_label
from selector.model.members import Members
from selector.model.prices import Prices
from selector.model.structure import Choice, Structure
from selector.search.bounds import may_pass, needs_of
from selector.search.braces import arrangements
from selector.search.candidates import Candidates, turned
from selector.search.evaluate import BLOCK, evaluate
from selector.search.pool import cost_per_metre, priced_steels
from solver.constants import Array
from solver.section import take

Sizes = tuple[float, ...]
_RUNNERS_UP = 4


@lru_cache(maxsize=4)
def _grid_by_rate(price: float, paint: float) -> tuple[tuple[Array, ...], Array]:
    d, bf, tf, tw = sizes = grid.plate_grid()
    mass, surface = mass_per_metre(2 * bf * tf + (d - 2 * tf) * tw), (2 * d + 4 * bf - 2 * tw) / 1000
    rate = np.round(cost_per_metre(mass, surface, price, Prices(paint_per_m2=paint)), 9)
    order = np.argsort(rate, kind="stable")
    return take(sizes, order), rate[order]


def _passing(sizes: tuple[Array, ...], steel: Steel, members: Members, choice: Choice) -> Array:
    """Which of the sections carry one member, in any orientation that it allows."""
    section, passes = welded_section(*sizes), np.zeros(len(sizes[0]), dtype=bool)
    for rotated in choice.rotations:
        candidates = Candidates(section, steel.fy, steel.fu, *turned(rotated, sizes[0], sizes[1]), rotated)
        rows = np.flatnonzero(may_pass(needs_of(members), candidates, choice))
        if len(rows):
            passes[rows] |= evaluate(members, take(candidates, rows), choice).passes
    return passes


def _best(sharing: list[tuple[Members, Choice]], steel: Steel, price: float, paint: float) -> list[Sizes]:
    """The first few sections that carry every one of these members, with all that tie with the first."""
    sizes, rate = _grid_by_rate(price if paint else 1.0, paint)
    found: list[int] = []
    for rows in blocks(len(rate), BLOCK):
        if len(found) > _RUNNERS_UP and rate[rows[0]] > rate[found[0]]:
            break
        for member, choice in sharing:
            rows = rows[_passing(take(sizes, rows), steel, member, choice)]
        found += rows.tolist()
    kept = [row for place, row in enumerate(found) if place <= _RUNNERS_UP or rate[row] == rate[found[0]]]
    return [tuple(float(size[row]) for size in sizes) for row in kept]


def _one_step_less(sizes: Sizes) -> Iterator[Sizes]:
    """The neighbours on the grid, whose failure shows why the section can be no smaller."""
    d, bf, tf, tw = sizes
    thinner = dict(zip(grid.THICKNESSES[1:], grid.THICKNESSES, strict=False))
    smaller = (d - grid.STEP, bf, tf, tw), (d, bf - grid.STEP, tf, tw)
    for each in (*smaller, (d, bf, thinner.get(tf, 0), tw), (d, bf, tf, thinner.get(tw, 0))):
        on_grid = each[0] >= grid.DEPTHS[0] and grid.NARROWEST_FLANGE <= each[1] <= each[0] and each[3] <= each[2]
        if on_grid and grid.is_buildable(*each):
            yield each


def _heaviest(member: Members) -> Sizes:
    """The closest section, for a member that none carries."""
    d = max(min(member.max_depth[0], grid.DEPTHS[-1]) // grid.STEP * grid.STEP, grid.DEPTHS[0])
    bf = max(min(member.max_width[0], d) // grid.STEP * grid.STEP, grid.NARROWEST_FLANGE)
    return float(d), float(bf), grid.THICKNESSES[-1], grid.THICKNESSES[-1]


def _short_list(sharing: list[tuple[Members, Choice]], prices: Prices, by_cost: bool) -> set[Sizes]:
    first, choice = sharing[0]
    found: set[Sizes] = set()
    for steel, price, _ in priced_steels(grid.plate_profile(*_heaviest(first)), choice, prices):
        if best := _best(sharing, steel, price, prices.paint_per_m2 if by_cost else 0.0):
            found |= {*best, *_one_step_less(best[0])}
    return found or {_heaviest(first)}


def add_made_to_measure(structure: Structure, by_cost: bool) -> Structure:
    wanted = np.array([choice.made_to_measure for choice in structure.choices])
    if not wanted.any():
        return structure
    rows = np.flatnonzero(wanted[structure.choice_of])
    sizes: set[Sizes] = set()
    for group, places in rows_by_label(structure.groups.codes[rows]):
        sharing = [
            (take(structure.members, np.array([row])), structure.choices[structure.choice_of[row]])
            for row in rows[places]
        ]
        for member, choice in sharing:
            for _, braced in arrangements(member):
                sizes |= _short_list([(braced, choice)], structure.prices, by_cost)
        if group:
            sizes |= _short_list(sharing, structure.prices, by_cost)
    made: tuple[Profile, ...] = tuple(grid.plate_profile(*each) for each in sorted(sizes))
    choices = [
        replace(each, profiles=each.profiles + made) if each.made_to_measure else each for each in structure.choices
    ]
    return replace(structure, choices=choices)
