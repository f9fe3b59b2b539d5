"""`--actions`: the standard's combinations, from unfactored cases or from columns of axial force."""

import re
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from selector.errors import InputError
from selector.language import listed, tr
from selector.model.arrays import Coded, distinct_rows, encode, repeated
from selector.model.fields import BENDING, FIELDS, Field
from selector.reading.cells.headers import word_key
from selector.reading.cells.vocabulary import AXIAL_FORCES
from selector.reading.faults import Faults, quoted
from selector.reading.flags import Flags
from selector.reading.inputs import Inputs
from selector.reading.structure.force_rows import ForceRows
from solver.combinations import GAMMA_G, GAMMA_Q, PSI_0, TEMPERATURE, WIND, Action, combinations, most_combinations
from solver.constants import Array

MOST_COMBINATIONS = 20_000
MOST_COMBINED_ROWS = 30_000_000
_KINDS = {"permanent": "permanent", "permanente": "permanent", "variable": "variable", "variavel": "variable"}
_KINDS |= {"wind": "wind", "vento": "wind", "temperature": "temperature", "temperatura": "temperature"}
_KINDS |= {"unused": "unused", "ignorar": "unused", "": "unused"}


@dataclass(frozen=True)
class Actions:
    kinds: dict[str, str]  # by the name of a case or of a column
    are_columns: bool
    flags: Flags

    def factors(self, kind: str, rivals: str = "") -> Action:
        number = self.flags.number
        return {
            "permanent": Action(number("gamma_g", GAMMA_G), None, rivals),
            "variable": Action(number("gamma_q", GAMMA_Q), number("psi0", PSI_0), rivals),
            "wind": Action(*WIND, "wind"),
            "temperature": Action(*TEMPERATURE, rivals),
        }[kind]

    @property
    def used(self) -> dict[str, str]:
        return {name: kind for name, kind in self.kinds.items() if kind != "unused"}


def action_field(name: str) -> Field:
    """Of the column that holds an action's axial force."""
    return replace(FIELDS["load"], name=f"action {name}")


def action_kinds(flags: Flags) -> dict[str, str] | None:
    """By name, as typed."""
    if (text := flags.text("actions")) is None:
        if flags.given("psi0"):
            flags.notes.warn(tr("{flag} has no effect: {cause}.", flag="--psi0", cause=tr("there are no --actions")))
        return None
    kinds: dict[str, str] = {}
    # A comma ends an action only after its kind, so that a name may hold one.
    for part in filter(str.strip, re.findall(r"[,;]?([^=]*=[^,;]*|[^=]+)", text)):
        name, equals, kind = (each.strip() for each in part.rpartition("="))
        if not (name and equals) or word_key(kind) not in _KINDS or (kind and not word_key(kind)):
            problem = tr("--actions: {value} is not NAME=permanent, variable, wind, temperature or unused.")
            raise InputError(problem.format(value=quoted(part)))
        if kinds.setdefault(name, _KINDS[word_key(kind)]) != _KINDS[word_key(kind)]:
            raise InputError(tr("--actions gives {name} two kinds. Keep one.", name=quoted(name)))
    if set(kinds.values()) <= {"unused"}:
        raise InputError(tr("--actions names nothing to combine. Write, for instance, Dead=permanent,Live=variable."))
    if forces := [FIELDS[name].flag for name in (*AXIAL_FORCES, *BENDING) if flags.given(name)]:
        raise InputError(
            tr("{flag} cannot be combined by --actions. Put that force in the file.", flag=", ".join(forces))
        )
    for name, kind in (("gamma_g", "permanent"), ("gamma_q", "variable"), ("psi0", "variable")):
        if flags.given(name) and kind not in kinds.values():
            cause = tr("no action is {kind}", kind=kind)
            flags.notes.warn(tr("{flag} has no effect: {cause}.", flag=FIELDS[name].flag, cause=cause))
    return kinds


def _combine(names: list[str], factors: list[Action], points: int, actions: Actions) -> tuple[Array, list[str]]:
    """The factors and the name of each combination."""
    if (
        most_combinations(factors) > MOST_COMBINATIONS
        or len(table := combinations(factors)) * points > MOST_COMBINED_ROWS
    ):
        raise InputError(
            tr(
                "--actions gives too many combinations for this file. Add up like actions first, or combine them in "
                "the model."
            )
        )
    texts = [
        " + ".join(f"{factor:g} {name}" for factor, name in zip(row, names, strict=True) if factor) for row in table
    ]
    notes = actions.flags.notes
    notes.assume(
        tr("Normal ultimate combinations ({count}): {names}.", count=len(texts), names=listed(texts, 100, "; "))
    )
    if "wind" in actions.kinds.values():
        notes.assume(
            tr("Wind cases exclude each other, and none is reversed: give each direction as a case of its own.")
        )
    notes.assume(tr("Combinations add the forces of linear cases: they hold no sway or notional load that those lack."))
    return table, texts


def _in_each(rows: ForceRows, points: Array, texts: list[str], axial: Array) -> ForceRows:
    """The rows at these points once for each combination, with its axial force."""
    repeated_rows = rows.at(np.tile(points, len(texts)))
    case = Coded(np.arange(1, len(texts) + 1).repeat(len(points)), [None, *texts])
    Nd, Nt = np.maximum(axial.ravel(), 0.0), np.maximum(0.0 - axial.ravel(), 0.0)
    return replace(repeated_rows, case=case, step=Coded(repeated(0, len(Nd)), [None]), Nd=Nd, Nt=Nt)


def combine_columns(rows: ForceRows, inputs: Inputs, actions: Actions, sign: float) -> tuple[ForceRows, list[str]]:
    """`sign` is that of compression in the columns."""
    used = actions.used
    table, texts = _combine(list(used), [actions.factors(kind) for kind in used.values()], inputs.count, actions)
    loads = np.array([sign * inputs.number(action_field(name).name, 0.0) for name in used])
    actions.flags.notes.assume(tr("An empty cell in the column of an action is zero."))
    if rows.bending:
        actions.flags.notes.warn(tr("The moments, shears and torques given are design values, in every combination."))
    return _in_each(rows, np.arange(inputs.count), texts, table @ loads), texts


def _points(rows: ForceRows, loading: Array) -> tuple[Array, Array]:
    """A label for each place on a member, which the rows of different cases there share; and one row of each.

    Rows at one station, or at none, are matched in the order in which they come.
    """
    station = np.round(np.nan_to_num(rows.station, nan=-1.0), 4)
    order = np.lexsort((station, loading, rows.member))
    new = np.any([np.diff(each[order], prepend=-2) != 0 for each in (rows.member, loading, station)], axis=0)
    occurrence = np.empty(len(order), dtype=np.intp)
    occurrence[order] = np.arange(len(order)) - np.flatnonzero(new)[np.cumsum(new) - 1]
    return distinct_rows((rows.member, station, occurrence), len(order))


def _check_alike(rows: ForceRows, loading: Array, first: Array, ids: Array, actions: Actions, faults: Faults) -> None:
    """Cases add up only where each has the same stations."""
    present = np.zeros((len(ids), loading.max() + 1), dtype=np.intp)
    np.add.at(present, (rows.member, loading), 1)
    points = np.bincount(rows.member[first], minlength=len(ids))[:, None]
    if (unlike := ((present > 0) & (present != points)).any(axis=1)).any():
        problem = tr(
            "the cases of {names} are not at the same stations. Export them together.", names=listed(ids[unlike])
        )
        faults.add("--actions", problem)
    if (lacking := ((present == 0) & (points > 0)).any(axis=1)).any():
        warning = tr(
            "These members lack some of the actions, which count as zero there: {names}.", names=listed(ids[lacking])
        )
        actions.flags.notes.warn(warning)


def _stacked(one: ForceRows, other: ForceRows) -> ForceRows:
    both: dict[str, Any] = {
        name: np.concatenate([values, vars(other)[name]])
        for name, values in vars(one).items()
        if isinstance(values, np.ndarray)
    }
    case, step = (
        encode(np.concatenate([vars(each)[name].decoded() for each in (one, other)])) for name in ("case", "step")
    )
    bending = {name: np.concatenate([values, other.bending[name]]) for name, values in one.bending.items()}
    return replace(one, case=case, step=step, bending=bending, shapes={}, **both)


def combine_cases(rows: ForceRows, ids: Array, actions: Actions, faults: Faults) -> tuple[ForceRows, list[str]]:
    """Station by station. The rows of cases that are factored already stay as they are."""
    is_action = np.array([name in actions.used for name in rows.case.texts])[rows.case.codes]
    factored, rows = rows.at(np.flatnonzero(~is_action)), rows.at(np.flatnonzero(is_action))
    if (extremes := rows.envelope | ((rows.Nd > 0) & (rows.Nt > 0))).any():
        problem = tr(
            "{names} holds extremes, which do not add up as one loading does. Combine it in the model, or call it "
            "unused.",
            names=listed(dict.fromkeys(rows.case.decoded()[extremes])),
        )
        raise InputError(f"--actions: {problem}")
    # Each step of a case, such as a direction of the wind, is a loading that excludes the others.
    loading, examples = distinct_rows((rows.case.codes, rows.step.codes), len(rows.member))
    cases, steps = rows.case.decoded()[examples].tolist(), rows.step.decoded()[examples]
    names = [f"{case} ({step})" if cases.count(case) > 1 else case for case, step in zip(cases, steps, strict=True)]
    point, first = _points(rows, loading)
    _check_alike(rows, loading, first, ids, actions, faults)
    faults.raise_any()
    table, texts = _combine(
        names, [actions.factors(actions.used[case], f"of {case}") for case in cases], len(first), actions
    )

    def combined(values: Array) -> Array:
        by_loading = np.zeros((len(names), len(first)))
        by_loading[loading, point] = np.nan_to_num(values)
        given = np.bincount(point, ~np.isnan(values)) > 0
        return np.where(given, table @ by_loading, np.nan)

    combined_rows = _in_each(rows, first, texts, combined(rows.Nd - rows.Nt))
    bending = {name: combined(values).ravel() for name, values in rows.bending.items()}
    combined_rows = replace(combined_rows, bending=bending, shapes={})
    return (_stacked(combined_rows, factored) if len(factored.member) else combined_rows), texts
