"""From parsed inputs to a structure: defaults filled in, and the checks that need more than one value."""

from collections.abc import Mapping

import numpy as np

from selector.language import fill, tr
from selector.model.arrays import filled_with, objects, repeated
from selector.model.fields import FIELDS, MAX_BRACES
from selector.model.members import Members
from selector.model.notes import Notes
from selector.model.structure import Goal, Structure
from selector.reading.faults import Faults
from selector.reading.flags import Flags
from selector.reading.inputs import Inputs
from selector.reading.structure.choices import read_choices, share_in_groups
from selector.reading.structure.loads import FORCES, design_forces, merge_cases
from selector.reading.units import unit_named
from solver.constants import COMPRESSION_SLENDERNESS_LIMIT, TENSION_SLENDERNESS_LIMIT, Array
from solver.section import take

NET_RATIO = 0.75
_SUSPICIOUSLY_SHORT = 0.1  # m


def _require(inputs: Inputs, names: tuple[str, ...], missing: Array, faults: Faults) -> None:
    name = next((name for name in names if name in inputs.columns), names[0])
    if not missing.any():
        return
    if not inputs.origin:
        faults.add("", tr("{flag} is missing. Give it.", flag=FIELDS[name].flag))
    elif name in inputs.columns:
        faults.add_rows(missing, inputs.place_of(name), tr("the cell is empty. Fill it in, or delete the row."))
    else:
        problem = tr(
            'there is no column for "{name}". Add one, or pass {flag} for every row.', name=name, flag=FIELDS[name].flag
        )
        faults.add(inputs.origin, problem)


def _check_stress(inputs: Inputs, faults: Faults) -> None:
    """σ = fy exists in 2008 alone. As a flag it serves the rows of that edition, if there are any."""
    asked, new = inputs.is_word("stress", "fy"), inputs.is_word("edition", "2024")
    if (asked & new).any() and not (asked & ~new).any():
        problem = tr("--stress fy belongs to the 2008 edition, and contradicts --edition 2024. Drop one of the two.")
        faults.add(inputs.place(int(np.argmax(asked))), problem)


def _slenderness_limits(inputs: Inputs, Nd: Array, Nt: Array, loaded: bool, faults: Faults) -> tuple[Array, Array]:
    asked, tie = inputs.number("max_slenderness"), (Nt > 0) & (Nd == 0)
    too_high = (asked > COMPRESSION_SLENDERNESS_LIMIT) & ~tie & ~inputs.is_word("edition", "2024")
    problem = tr(
        "the 2008 edition limits slenderness in compression to 200. Lower --max-slenderness, or use --edition 2024."
    )
    faults.add_rows(too_high, inputs.place, problem)
    column = filled_with(asked, COMPRESSION_SLENDERNESS_LIMIT)
    idle = (Nd == 0) & loaded
    if not (Nt.any() or idle.any()):
        return column, repeated(np.inf, inputs.count)
    as_tie = np.where(tie, filled_with(asked, TENSION_SLENDERNESS_LIMIT), TENSION_SLENDERNESS_LIMIT)
    return np.where(tie, np.inf, column), np.where(Nt > 0, as_tie, np.where(idle, column, np.inf))


def _braces(inputs: Inputs, axis: str, faults: Faults) -> tuple[Array, Array]:
    """The fewest and the most braces about an axis."""
    name, length = f"braces_{axis}", inputs.number("length")
    if not inputs.filled(name, "brace_cost", "brace_length").any():
        return repeated(0, inputs.count), repeated(0, inputs.count)
    own = inputs.number(name)
    possible = (inputs.number(f"k{axis}", 1.0) <= 1) & np.isclose(inputs.number(f"l{axis}", length), length)
    problem = tr(
        "equally spaced braces about {axis} need K up to 1 and no unbraced length of their own. Give the braces, or "
        "--l{axis} and K.",
        axis=axis,
    )
    faults.add_rows((own > 0) & ~possible, inputs.place_of(name), problem)
    tried = inputs.number(*MAX_BRACES[axis]) * (possible & inputs.filled("brace_cost", "brace_length"))
    return filled_with(own, 0.0).astype(int), filled_with(own, tried).astype(int)


def _members(inputs: Inputs, Nd: Array, Nt: Array, loaded: bool, connection_cost: float, faults: Faults) -> Members:
    number = inputs.number
    length, kx, ky = number("length"), number("kx", 1.0), number("ky", 1.0)
    free_end = (kx >= 2) & (ky >= 2)
    (nx, most_nx), (ny, most_ny) = (_braces(inputs, axis, faults) for axis in "xy")
    strut_limit, tie_limit = _slenderness_limits(inputs, Nd, Nt, loaded, faults)
    return Members(
        Nd=Nd,
        Nt=Nt,
        net_ratio=number("net_ratio", NET_RATIO),
        length=length,
        lx=number("lx", length),
        ly=number("ly", length),
        lz=number("lz", length),
        kx=kx,
        ky=ky,
        kz=number("kz", np.where(free_end, 2.0, 1.0) if free_end.any() else 1.0),
        quantity=number("quantity", 1.0),
        max_depth=number("max_depth", np.inf),
        max_width=number("max_width", np.inf),
        min_area=repeated(0.0, inputs.count),
        max_utilization=number("max_utilization", 1.0),
        strut_limit=strut_limit,
        tie_limit=tie_limit,
        nx=nx,
        ny=ny,
        most_nx=most_nx,
        most_ny=most_ny,
        holds_twist=number("brace_holds_twist", 0.0),
        brace_cost=number("brace_cost"),
        brace_length=number("brace_length"),
        brace_angle=number("brace_angle", 0.0),
        connection_cost=number("connection_cost", connection_cost),
    )


def _check_short(inputs: Inputs, faults: Faults, notes: Notes) -> None:
    """Under a header in cm or mm, a tiny length is metres or a misread thousands separator."""
    problem = tr("{value} m is very short. Check the unit.")
    for name in ("length", "lx", "ly", "lz"):
        values, place = inputs.number(name), inputs.place_of(name)
        if (short := (values > 0) & (values < _SUSPICIOUSLY_SHORT)).any():
            if unit_named(inputs.columns[name].unit if name in inputs.columns else "") in ("cm", "mm"):
                faults.add_values(short, place, problem, values)
            row = int(np.argmax(short))
            notes.warn(f"{place(row)}: {fill(problem, value=float(values[row]))}")


def assemble(
    inputs: Inputs,
    flags: Flags,
    faults: Faults,
    ids: Array | None = None,
    *,
    needs_load: bool = True,
    convention: str | None = None,
    stations: bool = False,
    carried: Mapping[str, Array] | None = None,
) -> Structure:
    """Without `ids`, the rows are numbered from 1."""
    _require(inputs, ("length",), ~inputs.filled("length"), faults)
    if needs_load:
        # A tension of zero does not stand in for a load left empty.
        _require(inputs, FORCES, ~inputs.filled(*FORCES[:-1]) & ~(inputs.number("tension") > 0), faults)
    loaded = bool(inputs.filled(*FORCES).any())
    Nd, Nt = design_forces(inputs, convention, faults, flags.notes)
    _check_stress(inputs, faults)
    _check_short(inputs, faults, flags.notes)
    faults.raise_any()
    first, cases = merge_cases(inputs, ids, Nd, Nt, stations, faults)
    if ids is None:
        ids = objects(list(map(str, range(1, inputs.count + 1))))
    elif len(first) < inputs.count:
        inputs, ids, Nd, Nt = inputs.rows(first), ids[first], Nd[cases.compression_row], take(Nt, cases.tension_row)
    members = _members(inputs, Nd, Nt, loaded, flags.prices.connection_cost, faults)
    share_in_groups(inputs, ids, faults)
    choices, choice_of = read_choices(inputs, flags.catalog, faults)
    faults.raise_any()
    return Structure(
        ids=ids,
        members=members,
        choices=choices,
        choice_of=choice_of,
        groups=inputs.text("group"),
        cases=cases,
        numbers=inputs.numbers,
        texts=inputs.texts,
        prices=flags.prices,
        notes=flags.notes,
        loaded=loaded,
        carried=carried or {},
    )


def one_member(flags: Flags, needs_load: bool = True) -> Structure:
    return assemble(flags.inputs, flags, Faults(), needs_load=needs_load)


def check_made_to_measure(structure: Structure, goal: Goal) -> None:
    """Plates are searched for one member or group at a time, which proves no optimum that ties more together."""
    made = np.array([choice.made_to_measure for choice in structure.choices])[structure.choice_of]
    members, faults = structure.members, Faults()
    choosing = (members.most_nx > members.nx) | (members.most_ny > members.ny)
    if made.any() and (goal.couples or (made & choosing & structure.groups.filled).any()):
        faults.add(
            "--family PS",
            tr(
                "made-to-measure sections cannot be optimised with a cap, a charge per profile, a trade-off or braced"
                " groups. Size without those first, then list the sections to choose from in --only."
            ),
        )
    faults.raise_any()
