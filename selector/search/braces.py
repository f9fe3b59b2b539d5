"""The ways to brace members, and what each brace must do and costs."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from selector.model.arrays import repeated
from selector.model.members import Members
from selector.search.evaluate import KILO
from selector.search.pool import Pool
from selector.search.scan import NONE, first_fit
from solver import bracing
from solver.constants import COMPRESSION_SLENDERNESS_LIMIT, TENSION_SLENDERNESS_LIMIT, Array
from solver.section import take


@dataclass(frozen=True)
class Braces:
    """Per member. A brace's requirement is NaN where there is none; mass and cost are those of all its braces."""

    force: Array  # kN
    stiffness: Array  # kN/m
    bar: Array  # in the pool of bars, or NONE
    works: Array
    mass: Array
    cost: Array


def requirement(members: Members) -> tuple[Array, Array]:
    """The force and stiffness of each brace. One bar serves both axes, so the axis with more braces sets them."""
    n = np.maximum(members.nx, members.ny)
    n = np.where(n > 0, n, np.nan)
    stiffness = np.asarray(bracing.brace_stiffness(members.Nd, members.length, n))
    return np.where(n > 0, bracing.brace_force(members.Nd), np.nan), stiffness


def bars_of(members: Members) -> Members:
    """Each braced member's bar, as a pinned member of its own."""
    force, stiffness = requirement(members)
    force, length = np.asarray(bracing.bar_force(force, members.brace_angle)), members.brace_length
    # kN/m and N/mm are the same.
    min_area = stiffness / bracing.bar_stiffness(1.0, KILO * length, members.brace_angle)
    constants = dict.fromkeys(("kx", "ky", "kz"), 1.0) | dict.fromkeys(("nx", "ny", "most_nx", "most_ny"), 0)
    constants |= {"max_depth": np.inf, "max_width": np.inf}
    constants |= {"strut_limit": COMPRESSION_SLENDERNESS_LIMIT, "tie_limit": TENSION_SLENDERNESS_LIMIT}
    pinned = replace(members, **{name: repeated(value, len(members)) for name, value in constants.items()})
    return replace(pinned, Nd=force, Nt=force, length=length, lx=length, ly=length, lz=length, min_area=min_area)


def size_braces(members: Members, pool: Pool) -> Braces:
    count, size = members.nx + members.ny, len(members)
    if not count.any():
        nothing, zero = repeated(np.nan, size), repeated(0.0, size)
        return Braces(nothing, nothing, repeated(NONE, size), repeated(True, size), zero, zero)
    bar, works = np.full(size, NONE), np.ones(size, dtype=bool)
    mass, cost = np.zeros(size), np.nan_to_num(members.brace_cost)
    rows = np.flatnonzero((count > 0) & ~np.isnan(members.brace_length))
    if len(rows):
        assert pool.bars is not None
        braced = take(members, rows)
        bar[rows] = picks = first_fit(bars_of(braced), pool.bars)
        works[rows] = found = picks != NONE
        mass[rows] = found * pool.bars.mass[picks] * braced.brace_length
        cost[rows] = found * (pool.bars.cost[picks] * braced.brace_length + braced.connection_cost)
    return Braces(*requirement(members), bar, works, count * mass, count * cost)


def arrangements(members: Members) -> Iterator[tuple[Array, Members]]:
    """Each way to brace, the fewest braces first: the rows that allow it, and those members so braced."""
    about_x = range(int(members.nx.min()), int(members.most_nx.max()) + 1)
    about_y = range(int(members.ny.min()), int(members.most_ny.max()) + 1)
    for nx, ny in sorted(product(about_x, about_y), key=sum):
        allowed = (members.nx <= nx) & (nx <= members.most_nx) & (members.ny <= ny) & (ny <= members.most_ny)
        rows = np.flatnonzero(allowed)
        if len(rows):
            yield rows, (members if allowed.all() else take(members, rows)).with_braces(nx, ny)


def bracing_objective(members: Members, pool: Pool) -> Array:
    """What the members' braces add to the objective; infinite where no bar will do."""
    braces = size_braces(members, pool)
    return np.where(braces.works, braces.cost if pool.by_cost else braces.mass, np.inf)
