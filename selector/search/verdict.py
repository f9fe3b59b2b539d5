"""A verdict is a list of limit states. Utilization, `governs`, the message and the report all follow from it."""

from dataclasses import dataclass, field
from functools import cached_property, reduce

import numpy as np

from selector.model.members import Members
from selector.search.candidates import Candidates
from selector.search.limits import Kind, Limit
from solver.compression import Compression
from solver.constants import Array, Real
from solver.tension import Tension

_RULED_OUT = 1e9


@dataclass(frozen=True)
class LimitState:
    """One check of many members at once, in kN and m. The resistance is NaN where the standard gives none."""

    limit: Limit
    demand: Real
    resistance: Real
    applies: Real = True
    figures: dict[str, Real] = field(default_factory=dict)  # what else the sentence of a failure names

    @cached_property
    def ratio(self) -> Array:
        with np.errstate(divide="ignore", invalid="ignore"):
            ratio: Array = np.divide(self.demand, self.resistance)
        return ratio if self.applies is True else np.where(self.applies, ratio, 0.0)

    @property
    def holds(self) -> Array:
        """A ≤, which NaN never satisfies."""
        within: Array = np.less_equal(self.demand, self.resistance)
        return within if self.applies is True else within | np.logical_not(self.applies)


def greatest_ratio(states: list[LimitState]) -> Array:
    """NaN where any of them is."""
    return reduce(np.maximum, [state.ratio for state in states])


@dataclass(frozen=True)
class Verdict:
    members: Members
    candidates: Candidates
    states: tuple[LimitState, ...]
    compression: Compression
    tension: Tension | None

    def of_kind(self, kind: Kind) -> list[LimitState]:
        return [state for state in self.states if state.limit.kind is kind]

    def state(self, limit: Limit) -> LimitState:
        """One that was not checked has no resistance."""
        unchecked = LimitState(limit, 0.0, np.nan, applies=False)
        return next((state for state in self.states if state.limit is limit), unchecked)

    @cached_property
    def utilization(self) -> Array:
        return greatest_ratio(self.of_kind(Kind.STRENGTH))

    @cached_property
    def passes(self) -> Array:
        passes: Array = self.utilization <= self.members.max_utilization
        for state in self.states:
            if state.limit.kind is not Kind.STRENGTH:
                passes = passes & state.holds
        return passes

    @cached_property
    def worst(self) -> Array:
        """The place, among the states of strength, of the first that gives the utilization."""
        states = self.of_kind(Kind.STRENGTH)
        place = np.full(np.shape(self.utilization), len(states) - 1)
        for each in reversed(range(len(states) - 1)):
            gives_it = np.logical_and(states[each].applies, states[each].ratio >= self.utilization)
            place = np.where(gives_it, each, place)
        return place

    @property
    def pulled(self) -> Array:
        """Tension, not compression, gives the utilization."""
        pulling: Array = np.array([state.limit.in_tension for state in self.of_kind(Kind.STRENGTH)])[self.worst]
        return pulling

    @property
    def Nc_Rd(self) -> Array:
        return np.asarray(self.state(Limit.COMPRESSION).resistance)

    @property
    def weakness(self) -> Array:
        """Orders equally light candidates, the strongest first."""
        return np.where(self.utilization > 0, self.utilization, -self.Nc_Rd)

    @property
    def shortfall(self) -> Array:
        """Orders failing candidates, the closest first: those that could be built there come before the others."""
        excess = np.maximum(
            self.utilization / self.members.max_utilization, greatest_ratio(self.of_kind(Kind.STIFFNESS))
        )
        oversize = greatest_ratio(self.of_kind(Kind.SIZE))
        excess = np.where(oversize <= 1, excess, _RULED_OUT * oversize)
        in_scope = reduce(np.logical_and, [state.holds for state in self.of_kind(Kind.SCOPE)], ~np.isnan(excess))
        return np.where(in_scope, excess, _RULED_OUT**2)
