"""The parsed rows of a file: one for each member, or for each of its cases and stations."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from selector.model.arrays import objects
from selector.reading.inputs import Inputs, joined
from solver.constants import Array


@dataclass
class Rows:
    inputs: Inputs
    ids: Array | None = None  # None where each row is a member, numbered from 1
    carried: dict[str, Array] = field(default_factory=dict)  # the user's other columns

    @property
    def has_stations(self) -> bool:
        """One case may have several rows."""
        return bool({"station", "node", "envelope"} & self.inputs.columns.keys())

    def keeping(self, kept: Array) -> "Rows":
        if kept.all():
            return self
        return self.at(np.flatnonzero(kept))

    def at(self, rows: Array) -> "Rows":
        ids = objects([str(row + 1) for row in rows.tolist()]) if self.ids is None else self.ids[rows]
        return Rows(self.inputs.rows(rows), ids, {name: cells[rows] for name, cells in self.carried.items()})


def one_below_another(parts: Sequence[Rows]) -> Rows:
    """Of parts that all have ids."""
    if len(parts) == 1:
        return parts[0]
    names = dict.fromkeys(name for part in parts for name in part.carried)
    carried = {
        name: np.concatenate([part.carried.get(name, objects([""]).repeat(part.inputs.count)) for part in parts])
        for name in names
    }
    ids = np.concatenate([part.ids for part in parts if part.ids is not None])
    return Rows(joined([part.inputs for part in parts]), ids, carried)
