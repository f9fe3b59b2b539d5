"""Products (a profile in a steel) and what each costs to the units that must share one: groups and lone members."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from selector.model.arrays import blocks, rows_by_label
from selector.model.members import Members
from selector.model.structure import Structure
from selector.search.braces import arrangements, bars_depend_on_profile, bracing_objective, bracing_of_pairs
from selector.search.candidates import BLOCK
from selector.search.choose import TIE, Picks, choose
from selector.search.evaluate import trial
from selector.search.pool import Pool
from selector.search.scan import NONE
from solver.constants import Array
from solver.section import take

_CELLS_AT_A_TIME = 2_000_000


@dataclass(frozen=True)
class UnitCosts:
    units: Array
    costs: Array  # inf where a member of the unit fails
    weakness: Array  # of the unit's weakest member


def option_costs(members: Members, pool: Pool, options: Array) -> tuple[Array, Array]:
    """The objective of each member in each product, at its best bracing and orientation."""
    shape = len(members), len(options)
    costs, weakness = np.full(shape, np.inf), np.zeros(shape)
    for allowed, braced in arrangements(members):
        braces, depends = bracing_objective(braced, pool), bars_depend_on_profile(braced)
        for block in blocks(len(allowed), 4 * BLOCK // len(options)):
            rows = allowed[block]
            some = take(braced, block[:, None])
            for picks in options.T:
                candidates, added = take(pool.candidates, picks), braces[block, None]
                passes, how_weak = trial(some, candidates, pool.choice)
                if depends[block].any():
                    added = bracing_of_pairs(some, candidates, pool, passes)
                tried = pool.rate[picks] * some.length + added
                better = passes & (tried < costs[rows] * (1 - TIE))
                costs[rows] = np.where(better, tried, costs[rows])
                weakness[rows] = np.where(better, how_weak, weakness[rows])
    return costs * members.quantity[:, None], weakness


class Products:
    def __init__(self, structure: Structure, pools: list[Pool]) -> None:
        self.structure, self.pools = structure, pools
        numbers: dict[tuple[str, str], int] = {}
        self.of_candidate = [
            np.array(
                [
                    numbers.setdefault((profile.name, steel.name), len(numbers))
                    for profile, steel in zip(pool.profiles, pool.steels, strict=True)
                ]
            )
            for pool in pools
        ]
        self.all = np.arange(len(numbers))
        self.steel_rank, self.fy = np.zeros(len(numbers)), np.zeros(len(numbers))
        self.options = []  # per pool: each product's candidates, the unturned one first
        for pool, products in zip(pools, self.of_candidate, strict=True):
            self.steel_rank[products], self.fy[products] = pool.steel_rank, pool.candidates.fy
            options = np.full((len(numbers), len(pool.choice.rotations)), NONE)
            options[products, pool.rotated * (options.shape[1] - 1)] = np.arange(len(pool))
            self.options.append(options)

    def _by_pool(self, rows: Array) -> Iterator[tuple[int, Array, Members]]:
        for index, places in rows_by_label(take(self.structure.choice_of, rows)):
            yield index, places, take(self.structure.members, rows[places])

    def of_picks(self, picks: Picks) -> Array:
        products = np.empty(len(picks.found), dtype=np.intp)
        for index, rows in rows_by_label(self.structure.choice_of):
            products[rows] = self.of_candidate[index][picks.candidate[rows]]
        return products

    def member_costs(self, rows: Array, products: Array) -> tuple[Array, Array]:
        shape = len(rows), len(products)
        costs, weakness = np.full(shape, np.inf), np.zeros(shape)
        for index, places, members in self._by_pool(rows):
            options = self.options[index][products]
            offered = np.flatnonzero(options[:, 0] != NONE)
            if len(offered):
                cells = np.ix_(places, offered)
                costs[cells], weakness[cells] = option_costs(members, self.pools[index], options[offered])
        return costs, weakness

    def unit_costs(self, rows: Array, unit_of: Array, products: Array) -> Iterator[UnitCosts]:
        """Some whole units at a time, so that memory does not grow with the structure."""
        rows = rows[np.argsort(unit_of[rows], kind="stable")]
        unfinished: UnitCosts | None = None
        for block in blocks(len(rows), _CELLS_AT_A_TIME // len(products)):
            units, (costs, weakness) = unit_of[rows[block]], self.member_costs(rows[block], products)
            starts = np.flatnonzero(np.diff(units, prepend=-1))
            units, costs, weakness = (
                units[starts],
                np.add.reduceat(costs, starts),
                np.maximum.reduceat(weakness, starts),
            )
            if unfinished is not None:
                costs[0] += unfinished.costs
                weakness[0] = np.maximum(weakness[0], unfinished.weakness)
            table = UnitCosts(units, costs, weakness)
            goes_on = block[-1] + 1 < len(rows) and unit_of[rows[block[-1] + 1]] == units[-1]
            unfinished = take(table, -1) if goes_on else None
            if len(units) > goes_on:
                yield take(table, np.arange(len(units) - goes_on))

    def best_for_units(self, rows: Array, unit_of: Array, products: Array) -> Array:
        """For each row, its unit's best product, or NONE. Among equals: the cheaper steel, then the stronger."""
        best = np.full(unit_of.max() + 1, NONE)
        for table in self.unit_costs(rows, unit_of, products):
            least = table.costs.min(axis=1, keepdims=True)
            rank = np.where(table.costs <= least * (1 + TIE), self.steel_rank[products], np.inf)
            place = np.where(rank == rank.min(axis=1, keepdims=True), table.weakness, np.inf).argmin(axis=1)
            best[table.units] = np.where(np.isfinite(least[:, 0]), products[place], NONE)
        chosen: Array = best[unit_of[rows]]
        return chosen

    def assign(self, picks: Picks, rows: Array, products: Array) -> None:
        """Gives each row its product, with the best bracing and orientation for it."""
        for index, places, members in self._by_pool(rows):
            picks.put(rows[places], choose(members, self.pools[index], self.options[index][products[places]]))

    def clashing(self, rows: Array) -> Array:
        """Of a group with no product in common, a few members that have none, each of them needed for that."""
        parts = blocks(len(rows), _CELLS_AT_A_TIME // len(self.all))
        passes = np.concatenate([np.isfinite(self.member_costs(rows[part], self.all)[0]) for part in parts])
        culprits: list[int] = []
        while (common := passes[culprits].all(axis=0)).any():
            culprits.append(int((passes & common).sum(axis=1).argmin()))
        for culprit in culprits.copy():
            others = [each for each in culprits if each != culprit]
            if not passes[others].all(axis=0).any():
                culprits = others
        return np.sort(rows[culprits])
