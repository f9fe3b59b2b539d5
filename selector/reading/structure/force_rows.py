"""The forces of each row, before a case's stations are reduced to its extremes. kN and m; compression is positive."""

import re
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from selector.language import tr
from selector.model.arrays import Coded, distinct_rows
from selector.model.fields import BENDING
from selector.reading.faults import Faults, quoted
from selector.reading.inputs import Inputs
from selector.reading.numbers import readings
from solver.constants import Array
from solver.diagram import PLACES

NOISE = 0.005  # kN and kN·m: what rounds to 0.00
_START = re.compile(r"origin|origem|start|in[ií]cio|bottom|base|i\[|i$", re.IGNORECASE)
_END = re.compile(r"end|fim|final|extremidade|top|j\[|j$", re.IGNORECASE)
_FRACTION = re.compile(r"(\d)/([1-9])")
_DISTANCE = re.compile(r"(?:.*x ?= ?)([\d.,]+)|(\d+[.,]\d+)", re.IGNORECASE)


@dataclass(frozen=True)
class ForceRows:
    member: Array
    case: Coded
    step: Coded  # of a case with several loadings, or the side of an envelope
    input_row: Array
    station: Array  # from the member's start; NaN where it is not known
    envelope: Array
    free_end: Array  # the member may be a cantilever, whose diagram gives no Cb
    Nd: Array
    Nt: Array
    bending: dict[str, Array]  # signed, by field; NaN where not given
    shapes: dict[str, Array]  # of the diagrams that rows state, by the field of their moment
    slope: float = 0.0  # dM/dx over the shear, or 0 where its sign is not known

    def at(self, rows: Array) -> "ForceRows":
        arrays: dict[str, Any] = {
            name: values[rows] for name, values in vars(self).items() if isinstance(values, np.ndarray)
        }
        bending, shapes = (
            {name: values[rows] for name, values in each.items()} for each in (self.bending, self.shapes)
        )
        return replace(
            self, case=self.case.rows(rows), step=self.step.rows(rows), bending=bending, shapes=shapes, **arrays
        )


def has_bending(inputs: Inputs) -> bool:
    """A file's columns count only above rounding noise."""
    given = [inputs.numbers[name] for name in BENDING if name in inputs.numbers]
    return any((np.abs(values) > NOISE).any() for values in given) if inputs.origin else bool(given)


def _named_place(name: str | None) -> tuple[float, float]:
    """A share of the length and a distance, of which one is zero; NaN for a name that tells no place."""
    name = name or ""
    if _START.match(name) or _END.match(name):
        return (0.0 if _START.match(name) else 1.0), 0.0
    if fraction := _FRACTION.fullmatch(name):
        return int(fraction[1]) / int(fraction[2]), 0.0
    if distance := _DISTANCE.fullmatch(name):
        return 0.0, min(readings(distance[1] or distance[2])[0].values(), default=np.nan)
    return np.nan, np.nan


def stations_of(inputs: Inputs, member: Array) -> Array:
    """Two rows of a case that name two nodes are the member's ends."""
    stations, nodes, length = inputs.number("station"), inputs.text("node"), inputs.number("length")
    if not nodes.filled.any() or not np.isnan(stations).any():
        return stations
    share, distance = np.array([_named_place(name) for name in nodes.texts])[nodes.codes].T
    stations = np.where(np.isnan(stations), share * length + distance, stations)
    labels, first = distinct_rows((member, inputs.text("case").codes, inputs.text("step").codes), inputs.count)
    other_node = nodes.codes != nodes.codes[first[labels]]
    are_ends = (np.bincount(labels) == 2) & (np.bincount(labels, other_node) == 1)
    are_ends &= np.bincount(labels, np.isnan(stations)) == 2
    return np.where(are_ends[labels], other_node * length, stations)


def _shape(text: str | None) -> list[float] | None:
    if text is None:
        return [np.nan] * len(PLACES)
    try:
        shares = [float(word) for word in text.strip("[]").replace(",", ".").split()]
    except ValueError:
        return None
    return (
        shares if len(shares) == len(PLACES) and 0 < max(map(abs, shares)) <= 2 and np.isfinite(shares).all() else None
    )


def _stated_shapes(inputs: Inputs, name: str, faults: Faults) -> Array:
    coded = inputs.text(f"{name}_diagram")
    shapes = [_shape(text) for text in coded.texts]

    def problem(row: int) -> str:
        return tr(
            "{value} is not five shares of the moment. Write them as [0 0.75 1 0.75 0], or empty the cell.",
            value=quoted(coded.texts[coded.codes[row]]),
        )

    faults.add_rows(
        np.array([shape is None for shape in shapes])[coded.codes], inputs.place_of(f"{name}_diagram"), problem
    )
    stated: Array = np.array([shape or _shape(None) for shape in shapes])[coded.codes]
    return stated


def force_rows(inputs: Inputs, member: Array, Nd: Array, Nt: Array, slope: float, faults: Faults) -> ForceRows:
    for name in ("mx", "my"):
        start, end = f"{name}_start", f"{name}_end"
        problem = tr("{one} and {other} go together. Give both, with 0 for a pinned end.", one=start, other=end)
        faults.add_rows(inputs.filled(start) != inputs.filled(end), inputs.place, problem)
    return ForceRows(
        member=member,
        case=inputs.text("case"),
        step=inputs.text("step"),
        input_row=np.arange(inputs.count),
        station=stations_of(inputs, member),
        envelope=inputs.number("envelope", 0.0) > 0,
        free_end=inputs.number("free_end", 0.0) > 0,
        Nd=Nd,
        Nt=Nt,
        bending={name: inputs.numbers[name] for name in BENDING if name in inputs.numbers},
        shapes={
            name: _stated_shapes(inputs, name, faults) for name in ("mx", "my") if f"{name}_diagram" in inputs.texts
        },
        slope=slope,
    )
