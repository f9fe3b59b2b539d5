"""The calculation report: one HTML page that needs no network."""

from dataclasses import replace
from functools import partial
from itertools import groupby
from pathlib import Path

import jinja2
import numpy as np

from selector.explain.assumptions import not_checked
from selector.explain.bending_notes import limits_of_a_frame
from selector.explain.steps import Calculation, calculation
from selector.language import current_language, listed, tr
from selector.model.arrays import distinct_rows, rows_by_label
from selector.model.record import Record, records
from selector.results.curves import Chart, curve_of
from selector.results.interaction import Interaction, envelope_of
from selector.results.outcome import Outcome
from selector.search.design import as_built
from selector.version import __version__
from selector.writing import charts, tables
from selector.writing.cutting_plan import drawn_bars, like_bars
from selector.writing.drawings import member_drawing, moment_drawings, section_drawing
from selector.writing.harmless import harmless
from selector.writing.interaction_chart import interaction_figure
from selector.writing.laced_drawing import laced_drawing
from solver.constants import Array
from solver.section import take

_EVERY_CALCULATION_UP_TO = 40
_MOST_CALCULATIONS = 150
_MOST_MEMBERS = 2000


def _detailed_rows(outcome: Outcome, worst_first: Array) -> tuple[list[Array], str]:
    """The rows that share each calculation, the one calculated first; and what to say of that choice."""
    design, columns = outcome.design, outcome.columns
    structure, members, picks = design.structure, design.structure.members, design.picks
    checked = [
        values for name, values in vars(members).items() if name not in ("quantity", "most_nx", "most_ny", "bending")
    ]
    if (bending := members.bending) is not None:
        table, forces = bending.table, take(bending.table.forces, outcome.governing)
        checked += [bending.lb_x, bending.lb_y, bending.amplified, bending.stiffness, bending.is_beam]
        checked += [
            forces.Nd,
            forces.Nt,
            forces.Vy,
            forces.Vx,
            forces.T,
            *vars(forces.x).values(),
            *vars(forces.y).values(),
        ]
        checked += [*table.shape_x[outcome.governing].T, *table.shape_y[outcome.governing].T]
    labels, first = distinct_rows([structure.choice_of, picks.candidate, picks.nx, picks.ny, *checked], len(members))
    remark = ""
    if len(first) > _EVERY_CALCULATION_UP_TO:
        lone = ~structure.groups.filled
        names = np.unique(
            [f"{profile}|{steel}" for profile, steel in zip(columns["profile"], columns["steel"], strict=True)],
            return_inverse=True,
        )[1]
        labels = distinct_rows([structure.groups.codes, names * lone], len(members))[0]
        remark = tr("The structure is large, so only the governing member of each group or profile is detailed.")
    ranked = sorted((places for _, places in rows_by_label(labels[worst_first])), key=lambda places: places[0])
    if len(ranked) > _MOST_CALCULATIONS:
        remark += " " + tr("Of those, the {count} most utilized are shown.", count=_MOST_CALCULATIONS)
    shared = [worst_first[places[:1] if remark else places] for places in ranked[:_MOST_CALCULATIONS]]
    return (shared if outcome.command == "size" else sorted(shared, key=min)), remark


def _sheet(title: str, worked: Calculation, record: Record | None) -> Record:
    member, lengths, steel = worked.verdict.members, worked.verdict.compression.lengths, worked.steel
    forces = worked.verdict.forces
    given = [("fy", steel.fy / 10, "kN/cm²"), ("fu", steel.fu / 10, "kN/cm²"), ("L", float(lengths.L) / 10, "cm")]
    given += [
        (f"K{axis} · L{axis}", float(getattr(lengths, f"K{axis}") * getattr(lengths, f"L{axis}")) / 10, "cm")
        for axis in "xyz"
    ]
    given += [(symbol, float(force), "kN") for symbol, force in (("Nd", forces.Nd), ("Nt", forces.Nt)) if force]
    return Record(
        title=title,
        record=record,
        ok=record is None or record.status == "ok",
        section=section_drawing(worked.profile),
        lacing=laced_drawing(worked.profile, float(lengths.L)),
        views=member_drawing(member, bool(worked.verdict.candidates.rotated)),
        diagrams=moment_drawings(worked.verdict),
        axial=bool(forces.Nd or forces.Nt or not worked.verdict.governing),
        pulled=bool(worked.verdict.pulled),
        properties=[each for each in worked.properties if each.value or each.symbol not in ("x0", "y0")],
        given=[Record(symbol=symbol, value=value, unit=unit) for symbol, value, unit in given],
        parts=[(part, list(steps)) for part, steps in groupby(worked.steps, lambda step: step.part)],
    )


def _calculations(outcome: Outcome, shared: list[Array]) -> list[Record]:
    sheets, bars = [], set()
    for rows in shared:
        record, worked = next(records(outcome.columns, rows[:1])), calculation(outcome.design, int(rows[0]))
        title = f"{worked.profile.name}, {worked.steel.name}, NBR 8800:{record.edition}"
        if outcome.command == "size":
            title = f"{listed(outcome.columns['id'][np.sort(rows)], 12)}: {title}"
        elif outcome.command == "compare":
            title = tables.with_bracing(record, title)
        sheets.append(_sheet(title, worked, record))
        if (bar := worked.bar) and (key := (bar.profile.name, str(bar.steps))) not in bars:
            bars.add(key)
            sheets.append(
                _sheet(tr("The brace's bar: {name}, {steel}", name=bar.profile.name, steel=bar.steel.name), bar, None)
            )
    return sheets


def figure_of(outcome: Outcome) -> charts.Drawing | None:
    if outcome.command == "compare":
        return lambda: charts.options_figure(outcome)
    if outcome.command == "size":
        return (lambda: charts.tradeoff_figure(outcome)) if outcome.summary.tradeoff else None
    design, answer = outcome.design, outcome.answer
    if design.pools[0].choice.laced:
        return None
    member = as_built(design, np.zeros(1, dtype=np.intp))
    if answer.get("Mx_kNm") or answer.get("My_kNm"):
        envelope = envelope_of(design.structure, member, design.pools[0], int(design.picks.candidate[0]))
        return partial(interaction_figure, Interaction(design.structure, [envelope])) if envelope else None
    curve = np.isfinite(member.strut_limit[0]) and curve_of(member, design.pools[0], int(design.picks.candidate[0]))
    if not curve or answer.Nc_Rd_kN is None:
        return None
    chart = Chart(
        design.structure, answer.Nd_kN, {}, [[replace(curve, longest=min(curve.longest, 4 * answer.length_m))]], [[]]
    )
    return lambda: charts.curves_figure(chart, (answer.length_m, answer.Nc_Rd_kN))


def _shown(value: object) -> object:
    """Every value on the page passes through here. Our own markup keeps its line breaks."""
    return harmless(value) if isinstance(value, str) and not hasattr(value, "__html__") else value


def write_report(outcome: Outcome, path: Path) -> None:
    worst_first, summary = tables.by_utilization(outcome.columns), outcome.summary
    shown = list(records(outcome.columns, worst_first[:_MOST_MEMBERS]))
    overview, lines = tables.totals_tables(summary), tables.answer_lines(outcome)
    if outcome.command != "compare":
        title = tr("Members, by utilization")
        if len(worst_first) > _MOST_MEMBERS:
            title = tr(
                "The {shown} most utilized of {count} members (-o result.csv writes all)",
                shown=_MOST_MEMBERS,
                count=len(worst_first),
            )
        overview.append(tables.members_table(title, shown))
    if outcome.command == "size":
        overview, lines = overview + tables.detail_tables(shown), tables.member_notes(shown)
    else:
        overview += tables.answer_tables(outcome)
    shared, remark = _detailed_rows(outcome, worst_first)
    figure, bends = figure_of(outcome), outcome.design.structure.members.bending is not None
    limits = [*(limits_of_a_frame() if bends else ()), not_checked(outcome.design.structure)]
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        finalize=_shown,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(tr=tr, result=tables.step_result, cell=tables.cell_text)
    page = environment.get_template("report.html").render(
        lang=current_language(),
        version=__version__,
        outcome=outcome,
        totals=tables.totals_line(summary),
        assumptions=[each for each in outcome.notes.assumptions if each not in limits],
        limits=limits,
        bends=bends,
        overview=overview,
        lines=lines,
        bars=drawn_bars(like_bars(summary.get("cuts", []), most_names=200)),
        chart=figure and charts.inline_svg(figure),
        remark=remark,
        calculations=_calculations(outcome, shared),
    )
    path.write_text(page, encoding="utf-8", errors="replace")
