"""The N–M interaction diagram."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from selector.explain.messages import shown_utilization
from selector.language import number, tr
from selector.results.interaction import Envelope, Interaction
from selector.writing.charts import COLOURS, DASHES, MARKERS, PLAIN, basis_of, in_legend, label_axes

_MOST_NAMED_CASES = 6


def _draw_cases(axes: Axes, envelope: Envelope, place: int, named: bool) -> None:
    cases = [case for case in envelope.cases if case.M_kNm is not None]
    for case in cases:
        style = {"marker": MARKERS[place], "markerfacecolor": COLOURS[place] if case.passes else "white"}
        axes.plot(case.M_kNm, case.N_kN, color=COLOURS[place], linestyle="", markersize=6, clip_on=False, **style)  # type: ignore[arg-type]
        if not case.passes:
            axes.plot(case.M_kNm, case.N_kN, color="black", marker="x", markersize=10, clip_on=False)
    worst_first = sorted(cases, key=lambda case: -(case.utilization or 1e9))
    shown: list[tuple[float, float]] = []
    for case in worst_first[:_MOST_NAMED_CASES] if named else ():
        spot = case.M_kNm / envelope.M.max(), case.N_kN / (envelope.N.max() - envelope.N.min())
        if not any(abs(spot[0] - x) < 0.45 and abs(spot[1] - y) < 0.04 for x, y in shown):
            shown.append(spot)
            used = (
                tr("outside the standard")
                if case.utilization is None
                else number(shown_utilization(case.utilization), ".3f")
            )
            text = f"{case.case[:40]}: {used}" if case.case else used
            box = {"facecolor": "white", "edgecolor": "none", "pad": 1, "alpha": 0.8}
            axes.annotate(text, (case.M_kNm, case.N_kN), (8, 5), textcoords="offset points", fontsize=8, bbox=box)


def interaction_figure(chart: Interaction) -> Figure:
    figure = Figure(figsize=(8.5, 5.6), layout="constrained")
    axes, envelopes = figure.add_subplot(), chart.envelopes
    several_steels = len({each.steel for each in envelopes}) > 1
    for place, envelope in enumerate(envelopes):
        name = f"{envelope.profile}, {envelope.steel}" if several_steels else envelope.profile
        style = {"color": COLOURS[place], "linestyle": DASHES[place % len(DASHES)]}
        axes.plot(envelope.M, envelope.N, linewidth=1.5, label=in_legend(name), **style)  # type: ignore[arg-type]
        axes.fill_betweenx(envelope.N, envelope.M, color=COLOURS[place], alpha=0.06, linewidth=0)
        _draw_cases(axes, envelope, place, named=not place)
        if envelope.cases:
            axes.plot([], [], MARKERS[place], color=COLOURS[place], label=tr("its load cases, after B1"))
    if any(not case.passes for each in envelopes for case in each.cases):
        axes.plot([], [], "x", color="black", markersize=10, label=tr("fails"))
    axes.axhline(0, color="0.4", linewidth=0.8)
    label_axes(axes, f"M{envelopes[0].axis} (kN·m)", tr("N (kN), compression positive"))
    axes.xaxis.set_major_formatter(PLAIN)
    axes.set_xlim(0, 1.12 * axes.get_xlim()[1])
    axes.grid(color="0.9")
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False, handlelength=3)
    member = chart.structure.members
    assert member.bending is not None
    Lb = member.bending.lb_x if envelopes[0].axis == "x" else member.bending.lb_y
    lengths = (
        f"L = {number(member.length[0])} m",
        f"Lb = {number(Lb[0])} m",
        f"Ct·An/Ag = {number(member.net_ratio[0])}",
    )
    basis = basis_of(chart.structure, [each.steel for each in envelopes], bool(member.nx[0] + member.ny[0]), *lengths)
    figure.suptitle(f"{tr('Axial force with bending')}\n{basis}")
    return figure
