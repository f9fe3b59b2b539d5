"""The `message` of a record: why a member fails, and what was done to it."""

import numpy as np

from selector.language import fill, listed, mark, tr
from selector.model.structure import Members
from selector.search.design import Design
from selector.search.evaluate import Verdict
from solver.angles import GREATEST_LEG_RATIO
from solver.constants import Array
from solver.plates import round_wall_scope
from solver.section import take

# The values of `governs`, and their names for people. The first six follow solver.compression.Mode.
GOVERNS = {
    "flexural-x": mark("flexural buckling about x"),
    "flexural-y": mark("flexural buckling about y"),
    "torsional": mark("torsional buckling"),
    "flexural-torsional": mark("flexural-torsional buckling"),
    "one-leg": mark("buckling of an angle by one leg"),
    "yield": mark("yielding in compression"),
    "tension-yield": mark("yielding in tension"),
    "tension-rupture": mark("rupture in tension"),
    "slenderness": mark("slenderness"),
    "not-covered": mark("outside the standard"),
}
TWISTING = ("torsional", "flexural-torsional")
STATUSES = {"ok": mark("ok"), "fails": mark("fails"), "no_fit": mark("no fit")}


def braces_in_words(nx: int, ny: int) -> str:
    """Always with the axis: the same number of braces about the other one may not do."""
    about = [
        tr("1 brace about {axis}", axis=axis)
        if count == 1
        else tr("{count} braces about {axis}", count=count, axis=axis)
        for axis, count in (("x", nx), ("y", ny))
        if count
    ]
    return tr(" and ").join(about) or tr("no braces")


def shown_utilization(value: float) -> float:
    """To three decimals, a member just over its resistance must not seem to be at it."""
    return max(value, 1.001) if value > 1 else value


def _not_covered(verdict: Verdict, row: int) -> str:
    candidate = take(verdict.candidates, row)
    legs, wall = candidate.section.legs, candidate.section.plates[0]
    if legs.long:
        return tr(
            "the leg ratio {ratio:.2f} is above the {most} up to which the standard covers an angle connected by one "
            "leg (if it is loaded concentrically, pass --angle concentric)",
            ratio=float(legs.long / legs.short),
            most=GREATEST_LEG_RATIO,
        )
    scope = float(round_wall_scope(candidate.fy))
    return tr(
        "D/t = {ratio:.1f} is above 0.45 E/fy = {most:.1f}, beyond which the standard does not cover a tube",
        ratio=float(wall.b / wall.t),
        most=scope,
    )


def reasons(verdict: Verdict, bar_works: Array, row: int) -> str:
    """Everything that one member of the verdict fails on."""

    def at(values: object) -> float:
        return float(values[row] if isinstance(values, np.ndarray) and values.ndim else values)  # type: ignore[arg-type]

    members, found = verdict.members, []
    utilization, allowed = at(verdict.utilization), at(members.max_utilization)
    if np.isnan(utilization):
        found.append(_not_covered(verdict, row))
    elif utilization > allowed:
        pulled = at(members.Nt) / at(verdict.Nt_Rd) >= utilization
        text = (
            tr("it carries {resistance:.1f} kN in tension, for {load:.1f} kN (utilization {used:.3f}, limit {most})")
            if pulled
            else tr("it carries {resistance:.1f} kN, for {load:.1f} kN (utilization {used:.3f}, limit {most})")
        )
        resistance, load = (verdict.Nt_Rd, members.Nt) if pulled else (verdict.Nc_Rd, members.Nd)
        found.append(
            fill(text, resistance=at(resistance), load=at(load), used=shown_utilization(utilization), most=allowed)
        )
    if (slenderness := at(verdict.slenderness)) > (limit := at(verdict.slenderness_limit)):
        found.append(tr("its slenderness {value:.1f} is above {most}", value=slenderness, most=limit))
    if not at(verdict.fits):
        depth, width = at(verdict.candidates.depth), at(verdict.candidates.width)
        found.append(tr("at {depth} × {width} mm it exceeds the limit on depth or width", depth=depth, width=width))
    if not at(verdict.braceable):
        found.append(tr("braces are not counted on a single angle"))
    if not bar_works[row]:
        found.append(tr("no bar offered can be its brace (try a shorter brace, or another --brace-family)"))
    return "; ".join(found)


def clash_message(design: Design, group: int) -> str:
    structure, culprits = design.structure, design.clashes[group]
    names, name = listed(structure.ids[culprits]), structure.groups.texts[group]
    if len(culprits) == 1:
        return tr("Group {group} has no profile, since none passes for {names}.", group=name, names=names)
    return tr(
        "Group {group} has no profile: {names} clash, since none passes for them all. Split the group.",
        group=name,
        names=names,
    )


def bracing_obstacles(members: Members, most_x: Array, most_y: Array) -> list[tuple[Array, str]]:
    """The members that were offered braces about an axis and can have none, with each cause."""
    obstacles = []
    for axis, asked, K, own in (("y", most_y, members.ky, members.ly), ("x", most_x, members.kx, members.lx)):
        asked, same = asked > 0, np.isclose(own, members.length)
        obstacles += [
            (
                asked & (K > 1),
                tr(
                    "No braces are added about {axis}: with K above 1 the member sways, and a brace's far end may "
                    "move with it.",
                    axis=axis,
                ),
            ),
            (
                asked & (K <= 1) & ~same & (own < members.length),
                tr("No braces are added about {axis}: its unbraced length is already below the member's.", axis=axis),
            ),
            (
                asked & (K <= 1) & ~same & (own > members.length),
                tr("No braces are added about {axis}: its unbraced length runs past the member's ends.", axis=axis),
            ),
        ]
    return obstacles
