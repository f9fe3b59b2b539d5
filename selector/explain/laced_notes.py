"""What a result with laced or battened columns rests on."""

import numpy as np

from selector.language import listed, money, number, tr
from selector.model.fields import FIELDS
from selector.model.structure import Structure
from selector.search.design import Design
from selector.search.laced_grid import USUAL_WIDEST
from solver.constants import Array
from solver.laced import WEB_FY


def laced_method() -> str:
    """Said by each such record, which may travel without the assumptions."""
    return tr("NBR 8800 has no rule for lacing: the method is that of EN 1993-1-1 6.4, with NBR 8800 resistances.")


def wider_spacings() -> str:
    return tr(
        "Chords up to {most} mm apart were tried. With --max-depth, they go as far as it allows.", most=USUAL_WIDEST
    )


def _state_moments(structure: Structure, rows: Array) -> None:
    bending, notes = structure.members.bending, structure.notes
    if bending is None or bending.axial_only[rows].all():
        return
    notes.assume(
        tr(
            "In a laced column a moment is taken as uniform, and is always amplified. Out of the lacing's plane, each "
            "of two chords is free over the longest of KyLy, KzLz and Lb, and equally spaced braces do not shorten Lb."
        )
    )
    ratios = listed(map(number, np.unique(structure.members.net_ratio[rows])), separator="; ")
    notes.assume(tr("In tension, Ct·An/Ag = {ratios}. Confirm it against the connections.", ratios=ratios))
    for name in ("cb", "cmx", "cmy", "amplified"):
        if structure.number(name, 0.0)[rows].any():
            cause = tr("laced columns do not use it")
            notes.warn(tr("{flag} has no effect: {cause}.", flag=FIELDS[name].flag, cause=cause))


def state_laced(design: Design) -> None:
    structure, notes = design.structure, design.structure.notes
    laced = np.array([choice.laced is not None for choice in structure.choices])
    if not laced.any():
        return
    rows = np.flatnonzero(laced[structure.choice_of])
    notes.assume(laced_method())
    notes.assume(
        tr(
            "In a laced column x is the free axis, so Mx and Vy lie in the lacing's plane. Channels and angles have "
            "their toes inwards. Opposite faces are alike, each end has tie plates, and the load reaches every chord. "
            "The web is welded, in steel of fy = {fy} MPa or the chords' if that is less. Welds are not designed.",
            fy=WEB_FY,
        )
    )
    picked = (design.pools[structure.choice_of[row]].profiles[design.picks.candidate[row]] for row in rows)
    if any(profile.assembly.lacing.four for profile in picked):
        notes.assume(
            tr(
                "Four angles need a lacing bar across the section at each end and near each third point, to stay "
                "square. They are then a closed box, on which Kz, Lz and Lb have no effect."
            )
        )
    _state_moments(structure, rows)
    cost = money(structure.prices.per_lacing_bar)
    notes.assume(
        tr(
            "Fitting a lacing bar, batten or tie plate costs {cost}, an example. Set lacing_bar_cost in --prices.",
            cost=cost,
        )
        if structure.prices.lacing_bar_cost is None
        else tr("Fitting a lacing bar, batten or tie plate costs {cost}, as given.", cost=cost)
    )
    if structure.loaded:
        notes.assume(
            tr("The solid section beside a laced one is the best of every listed family, for that member alone.")
        )
