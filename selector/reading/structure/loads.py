"""Each row's design compression and tension, and the member that it belongs to."""

import numpy as np

from selector.language import fill, listed, number, tr
from selector.model.arrays import all_different, encode, is_repeated
from selector.model.fields import CASE_FIELDS
from selector.model.forces import Cases
from selector.model.notes import Notes
from selector.reading.cells.vocabulary import AXIAL_FORCES
from selector.reading.faults import Faults
from selector.reading.inputs import Inputs
from solver.combinations import GAMMA_G, GAMMA_Q
from solver.constants import Array

_MAY_DIFFER = {*CASE_FIELDS, "station", "node", "step", "envelope", "case_type"}


def _combined(inputs: Inputs, faults: Faults, notes: Notes) -> Array:
    """The design load, with its sign as given."""
    split = inputs.filled("permanent", "variable")
    if not split.any():
        if inputs.filled("gamma_g", "gamma_q").any():
            faults.add(
                "", tr("--gamma-g and --gamma-q apply to --permanent and --variable. --load is already factored.")
            )
        return inputs.number("load", 0.0)
    G, Q = inputs.number("permanent", 0.0), inputs.number("variable", 0.0)
    gamma_g, gamma_q = inputs.number("gamma_g", GAMMA_G), inputs.number("gamma_q", GAMMA_Q)
    problem = tr(
        "the permanent and variable loads oppose each other. Combine them yourself, and give each case's design load."
    )
    faults.add_rows(G * Q < 0, inputs.place, problem)
    load = gamma_g * G + gamma_q * Q
    if inputs.count == 1:
        g, q = (f"{number(gamma[0])} × {number(force[0])}" for gamma, force in ((gamma_g, G), (gamma_q, Q)))
        notes.assume(f"Nd = γg G + γq Q = {g} + {q} = {number(load[0])} kN.")
    else:
        factors = np.unique(np.column_stack([gamma_g, gamma_q])[split], axis=0)
        sums = listed(f"{number(g)} G + {number(q)} Q" for g, q in factors)
        notes.assume(tr("Permanent and variable loads are combined as {sums}; an empty one is zero.", sums=sums))
    return np.where(split, load, inputs.number("load", 0.0))


def design_forces(inputs: Inputs, convention: str | None, faults: Faults, notes: Notes) -> tuple[Array, Array]:
    """Nd and Nt, neither below zero."""
    load, tension = _combined(inputs, faults, notes), inputs.number("tension", 0.0)
    if convention is None:
        problem = (
            tr(
                "{value} kN is negative: tension, or compression in another convention? Pass --compression negative "
                "or --compression positive."
            )
            if inputs.origin
            else tr("{value} kN is negative. Give compression as a positive number, and tension with --tension.")
        )
        for name in (*AXIAL_FORCES, *(name for name in inputs.numbers if name.startswith("action "))):
            values = inputs.number(name)
            if (negative := values < 0).any():
                row = int(negative.argmax())  # one flag mends them all
                faults.add(inputs.place_of(name)(row), fill(problem, value=float(values[row])), row)
        return load, tension
    load = 0.0 - load if convention == "negative" else load
    sign = tr("negative") if convention == "negative" else tr("positive")
    notes.assume(tr("Loads are signed: compression is {sign}, and the other sign is tension.", sign=sign))
    if (load < 0).any() and not (load > 0).any():
        notes.warn(tr("With compression {sign}, no member is compressed. Check the sign convention.", sign=sign))
    return np.maximum(load, 0.0), np.maximum(tension, 0.0 - load)


def first_greatest(values: Array, member_of: Array) -> Array:
    """Each member's first row with its greatest value."""
    greatest, rows = np.full(member_of.max() + 1, -np.inf), np.full(member_of.max() + 1, len(values))
    np.maximum.at(greatest, member_of, values)
    np.minimum.at(rows, member_of, np.where(values < greatest[member_of], len(values), np.arange(len(values))))
    return rows


def members_of_rows(inputs: Inputs, ids: Array | None, stations: bool, faults: Faults) -> tuple[Array, Array]:
    """Each row's member, and each member's first row. With `stations`, one case may have several rows."""
    cases, rows = inputs.text("case"), np.arange(inputs.count)
    if ids is None or all_different(ids):
        return rows, rows
    member_of = encode(ids.tolist()).codes - 1
    first = np.unique(member_of, return_index=True)[1]
    if not stations:
        again = np.ones(inputs.count, dtype=bool)
        again[np.unique(member_of * len(cases.texts) + cases.codes, return_index=True)[1]] = False
        unnamed = np.bincount(member_of, ~cases.filled)[member_of] > 0
        problem = tr(
            "the id {value} is repeated. Give each member its own id, or each of its rows a different case or station."
        )
        repeats = again | (unnamed & (rows != first[member_of]))
        faults.add_values(repeats, inputs.place, problem, ids)
        faults.raise_any()
    compared = {**inputs.numbers, **{name: coded.codes for name, coded in inputs.texts.items()}}
    for name, values in compared.items():
        if name not in _MAY_DIFFER and not is_repeated(values):
            own = values[first[member_of]]
            differs = ~np.isclose(values, own, rtol=1e-12, atol=0, equal_nan=True)
            problem = tr(
                "the rows of member {value} disagree on {field}. Give the same value in each.",
                value="{value}",
                field=name,
            )
            faults.add_values(differs, inputs.place_of(name), problem, ids)
    return member_of, first


def axial_cases(inputs: Inputs, member_of: Array, count: int, Nd: Array, Nt: Array) -> Cases:
    """With axial forces alone each row can stand as a case, since only the two extremes matter."""
    rows = np.arange(inputs.count)
    if count == inputs.count:
        return Cases(inputs.text("case"), rows, rows, rows)
    return Cases(inputs.text("case"), rows, first_greatest(Nd, member_of), first_greatest(Nt, member_of))
