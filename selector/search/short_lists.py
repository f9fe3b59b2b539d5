"""The candidates that are worth a trial, from bounds worked out once for each cell of like members."""

from dataclasses import dataclass

import numpy as np

from selector.model.arrays import is_repeated
from selector.search.bounds import Ceilings, Needs, close_ceilings_of, may_meet
from selector.search.pool import Pool
from solver.constants import Array
from solver.section import for_each_array

_MEMBERS_PER_CELL, _BENT_MEMBERS_PER_CELL = 192, 48
_MOST_BOUNDS = 500_000  # cells × candidates


@dataclass(frozen=True)
class ShortLists:
    cell: Array  # by member
    listed: Array  # [cell, candidate]: false where the candidate serves none of the cell's members
    ceilings: Ceilings  # [cell, candidate]


def _bins(values: Array, count: int) -> Array:
    """Of equal ratios. The least few values share the first bin, or those near zero would take most of the bins."""
    logs = np.log1p(values)
    sample = np.sort(logs[:: 1 + len(logs) // 512])
    sample = sample[sample > 0]
    low = sample[len(sample) // (2 * count)] if len(sample) else 0.0
    return np.asarray(np.clip((logs - low) * (count / max(logs.max() - low, 1e-9)), 0, count - 1), dtype=np.intp)


def _cells(needs: Needs, most: int) -> Array:
    """A number for each member, shared by those of like length and forces. Any grouping would be safe.

    The length alone sets a cell's ceilings, so it gets as many bins as all the forces together.
    """
    case, forces = needs.loads.case, [np.maximum(needs.loads.Nd, needs.Nt)]
    if case is not None:
        forces.append(case.Mx if case.Mx.any() else case.My)
    cell, side = _bins(needs.KLy, 1 + int(most**0.5)), 1 + int(most ** (0.5 / len(forces)))
    for force in forces:
        cell = cell * side + _bins(force, side)
    if needs.Nt.any():
        cell = 2 * cell + (needs.loads.Nd > needs.Nt)
    numbered: Array = (np.cumsum(np.bincount(cell) > 0) - 1)[cell]
    return numbered


def _least_needs(needs: Needs, cell: Array, cell_count: int) -> Needs:
    """Of each cell. What cannot meet these serves none of its members."""

    def least(need: Array) -> Array:
        minima = np.full(cell_count, need[0] if is_repeated(need) else need.max(), dtype=float)
        if not is_repeated(need) and need.min() != minima[0]:
            np.minimum.at(minima, cell, need)
        return minima

    return for_each_array(needs, least)


def short_lists(needs: Needs, pool: Pool) -> ShortLists:
    per_cell = _MEMBERS_PER_CELL if needs.loads.case is None else _BENT_MEMBERS_PER_CELL
    cell = _cells(needs, min(len(needs.KLy) // per_cell, _MOST_BOUNDS // len(pool)))
    least = for_each_array(_least_needs(needs, cell, cell.max() + 1), lambda need: need[:, None])
    ceilings = close_ceilings_of(least, pool.candidates, pool.choice)
    listed = np.broadcast_to(may_meet(least, pool.candidates, ceilings), (cell.max() + 1, len(pool)))
    return ShortLists(cell, listed, ceilings)
