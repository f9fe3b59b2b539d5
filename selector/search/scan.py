"""The first candidate of a pool that passes, for each of many members.

Resistance does not grow with mass, so there is no bisection. Members are sorted into cells of like force and
length; bounds give each cell a short list; and each member walks its cell's list until a candidate passes.
"""

from dataclasses import fields

import numpy as np

from selector.model.arrays import blocks, is_repeated
from selector.model.members import Members
from selector.search.bounds import Needs, may_pass, needs_of
from selector.search.candidates import BLOCK
from selector.search.evaluate import evaluate, trial
from selector.search.pool import Pool
from selector.search.verdict import Verdict
from solver.constants import Array
from solver.section import take

NONE = -1
_MEMBERS_PER_CELL, _BENT_MEMBERS_PER_CELL = 128, 16
_MOST_BOUNDS = 4_000_000  # cells × candidates


def try_pairs(members: Members, rows: Array, pool: Pool, picks: Array) -> Verdict:
    """Each row with its pick. A column of rows and a row of picks give every pair."""
    return evaluate(take(members, rows), take(pool.candidates, picks), pool.choice)


def _bins(values: Array, count: int) -> Array:
    logs = np.log1p(values)
    low = logs[logs > 0].min(initial=logs.max())
    return np.asarray(np.clip((logs - low) * (count / max(logs.max() - low, 1e-9)), 0, count - 1), dtype=np.intp)


def _cells(needs: Needs, most: int) -> Array:
    """A number for each member, shared by those of like forces and length. Any grouping would be safe."""
    measures = [np.maximum(needs.Nd, needs.Nt), needs.KLy, *(M for M in (needs.Mx, needs.My) if M.any())]
    side = 1 + int(most ** (1 / len(measures)))
    cell = _bins(measures[0], side)
    for measure in measures[1:]:
        cell = cell * side + _bins(measure, side)
    if needs.Nt.any():
        cell = 2 * cell + (needs.Nd > needs.Nt)
    numbered: Array = (np.cumsum(np.bincount(cell) > 0) - 1)[cell]
    return numbered


def _least_needs(needs: Needs, cell: Array) -> Needs:
    """Of each cell. What cannot meet these serves none of its members."""
    least = np.full((len(fields(needs)), cell.max() + 1), np.inf)
    for minima, need in zip(least, vars(needs).values(), strict=True):
        if is_repeated(need) or need.min() == need.max():
            minima[:] = need[0]
        else:
            np.minimum.at(minima, cell, need)
    return Needs(*least)


def _short_lists(members: Members, pool: Pool) -> tuple[Array, Array, Array]:
    """All cells' lists in one array, and where each member's starts and ends."""
    needs = needs_of(members)
    per_cell = _MEMBERS_PER_CELL if members.bending is None else _BENT_MEMBERS_PER_CELL
    cell = _cells(needs, min(len(members) // per_cell, _MOST_BOUNDS // len(pool)))
    least = _least_needs(needs, cell)
    possible = np.empty((len(least.Nd), len(pool)), dtype=bool)
    for rows in blocks(len(possible), 4 * BLOCK // len(pool)):
        possible[rows] = may_pass(take(least, rows[:, None]), pool.candidates, pool.choice)
    counts = possible.sum(axis=1)
    ends = np.cumsum(counts)
    return np.nonzero(possible)[1], (ends - counts)[cell], ends[cell]


def _at_least(values: Array, keys: Array) -> Array:
    """Each row's value where its key is least."""
    return values[:, 0] if keys.shape[1] == 1 else values[np.arange(len(keys)), keys.argmin(axis=1)]


def first_fit(members: Members, pool: Pool) -> Array:
    """Each member's lightest or cheapest candidate that passes, the strongest among equals; or NONE."""
    lists, position, end = _short_lists(members, pool)
    best, weakness = np.full(len(members), NONE), np.full(len(members), np.inf)
    pending = np.flatnonzero(position < end)
    while len(pending):
        # The fewer members are left, the more candidates each one tries in a round.
        stride = int(min(max(BLOCK // len(pending), 1), len(pool)))
        unsettled = []
        for start in range(0, len(pending), BLOCK):
            rows = pending[start : start + BLOCK]
            at, last, held = position[rows], end[rows] - 1, best[rows]
            picks = lists[np.minimum(at[:, None] + np.arange(stride), last[:, None])]
            passes, how_weak = trial(take(members, rows[:, None]), take(pool.candidates, picks), pool.choice)
            passes = np.broadcast_to(passes, picks.shape)
            first = np.where(held == NONE, _at_least(picks, ~passes), held)
            tried = np.where(passes & (pool.tier[picks] == pool.tier[first, None]), how_weak, np.inf)
            least, before = _at_least(tried, tried), weakness[rows]
            best[rows] = held = np.where(least < before, _at_least(picks, tried), held)
            weakness[rows], position[rows] = np.minimum(least, before), at + stride
            following = lists[np.minimum(at + stride, last)]
            unsettled.append(rows[(at + stride <= last) & ((held == NONE) | (pool.tier[following] == pool.tier[held]))])
        pending = np.concatenate(unsettled)
    return best


def among(members: Members, pool: Pool, options: Array) -> tuple[Array, Array]:
    """Of each member's own row of candidates, the first that passes or else the closest; and its shortfall, or 0."""
    best, shortfall = np.empty(len(members), dtype=np.intp), np.empty(len(members))
    for rows in blocks(len(members), BLOCK // options.shape[1]):
        picks = options[rows] if len(options) > 1 else options
        verdict = try_pairs(members, rows[:, None], pool, picks)
        shape = len(rows), options.shape[1]
        tried = np.broadcast_to(np.where(verdict.passes, 0.0, verdict.shortfall), shape)
        best[rows], shortfall[rows] = _at_least(np.broadcast_to(picks, shape), tried), tried.min(axis=1)
    return best, shortfall
