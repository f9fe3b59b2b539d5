"""Each member's best candidate and bracing, taken alone."""

from dataclasses import dataclass, fields

import numpy as np

from selector.model.arrays import as_span
from selector.model.members import Members
from selector.search.braces import arrangements, bracing_objective
from selector.search.pool import Pool
from selector.search.scan import NONE, among, first_fit
from solver.constants import Array
from solver.section import take

TIE = 1e-12  # objectives closer than this share are equal


@dataclass(frozen=True)
class Picks:
    """Per member: a candidate of its pool and its braces. Where none was `found`, they are the closest."""

    candidate: Array
    nx: Array
    ny: Array
    found: Array

    @classmethod
    def empty(cls, count: int) -> "Picks":
        return cls(np.full(count, NONE), np.zeros(count, np.int8), np.zeros(count, np.int8), np.zeros(count, bool))

    def put(self, rows: Array | slice, other: "Picks") -> None:
        for field in fields(self):
            getattr(self, field.name)[rows] = getattr(other, field.name)


def _best_arrangement(members: Members, pool: Pool, options: Array | None, closest: bool) -> Picks:
    picks, least = Picks.empty(len(members)), np.full(len(members), np.inf)
    for rows, braced in arrangements(members):
        if options is None:
            candidate = first_fit(braced, pool)
            shortfall = np.where(candidate == NONE, np.inf, 0.0)
        else:
            candidate, shortfall = among(braced, pool, options[rows] if len(options) > 1 else options)
        braces = bracing_objective(braced, pool)
        if closest:
            # Braces that no bar can give are the last resort, for a member that must have them.
            score = np.where(np.isinf(braces), 1e30 * (1 + shortfall), shortfall)
        else:
            score = np.where(shortfall == 0, pool.rate[candidate] * braced.length + braces, np.inf)
        better = as_span(np.flatnonzero(score < least[rows] * (1 - TIE)))
        improved = as_span(rows[better])
        least[improved] = score[better]
        picks.put(improved, take(Picks(candidate, braced.nx, braced.ny, np.full(len(rows), not closest)), better))
    return picks


def choose(members: Members, pool: Pool, options: Array | None = None) -> Picks:
    """The best of the whole pool, or of each member's own row of `options`."""
    picks = _best_arrangement(members, pool, options, closest=False)
    left = np.flatnonzero(~picks.found)
    if len(left):
        tried = np.arange(len(pool))[None, :] if options is None else options[left]
        picks.put(left, _best_arrangement(take(members, left), pool, tried, closest=True))
    return picks
