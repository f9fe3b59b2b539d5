"""One member's calculation, step by step."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from catalogs.profile import Profile
from catalogs.steels import Steel
from selector.explain.combined_steps import force_steps, interaction_steps
from selector.explain.local_steps import resistance_steps
from selector.explain.worksheet import Worksheet
from selector.language import tr
from selector.model.members import Members
from selector.model.record import Record
from selector.model.structure import Choice
from selector.search.beam_column import BeamColumn
from selector.search.braces import bars_of, needs_depend_on_profile, size_braces, steadied_forces
from selector.search.candidates import KILO
from selector.search.design import Design, as_built, steels_of
from selector.search.evaluate import evaluate
from selector.search.limits import Kind, Limit
from selector.search.pool import Pool
from selector.search.scan import NONE
from selector.search.verdict import Verdict
from solver import bracing
from solver.angles import OneLeg, Truss
from solver.compression import Compression
from solver.constants import GAMMA_A1, GAMMA_A2, GAMMA_R, E, G, Real
from solver.editions.nbr2008 import Edition2008
from solver.pairs import Spacers
from solver.section import Section, take
from solver.tension import Tension

_ELASTIC = "E.1.1|5.3.5.1"
_ONE_LEG = "E.1.4|5.3.5.4"
_PAIR = "5.3.4.2|5.3.6"
_BRACE, _BEAM_BRACE = "4.11.2|4.12.2", "4.11.3.4|4.12.3.3"


@dataclass(frozen=True)
class Calculation:
    profile: Profile
    steel: Steel
    verdict: Verdict  # of one member, so numbers and not arrays
    properties: list[Record]
    steps: list[Record]
    bar: "Calculation | None" = None


def properties_of(profile: Profile) -> list[Record]:
    section, sheet = profile.section, Worksheet(0)
    listed = [
        ("Ag", tr("Gross area"), section.A, "cm²"),
        ("Ix", tr("Inertia about x"), section.Ix, "cm⁴"),
        ("Iy", tr("Inertia about y"), section.Iy, "cm⁴"),
        ("rx", tr("Radius of gyration about x"), section.rx, "cm"),
        ("ry", tr("Radius of gyration about y"), section.ry, "cm"),
        ("It", tr("Torsion constant"), section.It, "cm⁴"),
        ("Cw", tr("Warping constant"), section.Cw, "cm⁶"),
        ("x0", tr("Shear centre along x"), section.x0, "cm"),
        ("y0", tr("Shear centre along y"), section.y0, "cm"),
    ]
    for symbol, name, value, unit in listed:
        sheet.step(symbol, name, "", value, unit)
    return sheet.steps


def _spacer_steps(sheet: Worksheet, section: Section, spacers: Spacers, share: float) -> None:
    sheet.part = tr("Spacers")
    sheet.know("rmin", section.pair.r_min, "cm")
    sheet.step("λmax", tr("Slenderness of the pair"), "", spacers.whole_slenderness, "", _PAIR)
    sheet.step("amax", tr("Limit on the spacing"), f"{share} · {{λmax}} · {{rmin}}", spacers.limit, "cm", _PAIR)
    sheet.step("n", tr("Spacers between the ends"), "max(2; ceil({L} / {amax}) − 1)", spacers.count, "", _PAIR)
    if sheet.year == 2024:
        sheet.step("a", tr("Greatest spacing"), "{L} / ({n} + 1)", spacers.spacing, "cm", _PAIR)


def _elastic_steps(sheet: Worksheet, section: Section, check: Compression) -> str:
    """Gives the loads of which Ne is the least."""
    sheet.part, elastic = tr("Elastic buckling"), check.elastic
    spacers = check.spacers if section.pair.r_min else None
    for axis, KL, Ne, Ki in (
        ("x", elastic.KLx, elastic.Nex, section.pair.Ki_x),
        ("y", elastic.KLy, elastic.Ney, section.pair.Ki_y),
    ):
        length = f"({{K{axis}}} · {{L{axis}}})"
        if spacers and (spacers.added_x if axis == "x" else spacers.added_y):
            sheet.know("Ki", Ki)
            added = "{Ki} · {a} / {rmin}" + (f" · {{K{axis}}}" if sheet.values[f"K{axis}"] > 1 else "")
            name = tr("Buckling length about {axis}, with the spacers' shear", axis=axis)
            sheet.step(f"Lm{axis}", name, f"√({length}² + ({{r{axis}}} · {added})²)", KL, "cm", _PAIR)
            length = f"{{Lm{axis}}}"
        sheet.step(
            f"Ne{axis}",
            tr("Flexure about {axis}", axis=axis),
            f"π² · {{E}} · {{I{axis}}} / {length}²",
            Ne,
            "kN",
            _ELASTIC,
        )
    offsets = "".join(f" + {{{name}}}²" for name in ("x0", "y0") if sheet.values[name])
    sheet.step(
        "r0", tr("Polar radius of gyration"), f"√(({{Ix}} + {{Iy}}) / {{Ag}}{offsets})", elastic.r0, "cm", _ELASTIC
    )
    formula = "(π² · {E} · {Cw} / ({Kz} · {Lz})² + {G} · {It}) / {r0}²"
    sheet.step("Nez", tr("Torsion"), formula, elastic.Nez, "kN", _ELASTIC)
    if section.x0 and section.y0:
        cubic = (
            "(N − {Nex})·(N − {Ney})·(N − {Nez}) − N²·(N − {Ney})·({x0} / {r0})² − N²·(N − {Nex})·({y0} / {r0})² = 0"
        )
        sheet.step(
            "Nexyz", tr("Flexure with torsion: the least root N"), cubic, elastic.Ne_coupled, "kN", "E.1.3|5.3.5.3"
        )
        return "{Nexyz}"
    if not offsets:
        return "{Nex}; {Ney}; {Nez}"
    axis, other = ("x", "y") if section.x0 else ("y", "x")
    sheet.step("H", tr("Flexural constant"), f"1 − ({{{axis}0}} / {{r0}})²", elastic.H, "", "E.1.2|5.3.5.2")
    total = f"({{Ne{axis}}} + {{Nez}})"
    formula = f"{total} / (2 · {{H}}) · (1 − √(1 − 4 · {{Ne{axis}}} · {{Nez}} · {{H}} / {total}²))"
    if math.isinf(sheet.values[f"Ne{axis}"] + sheet.values["Nez"]):
        formula = f"min({{Ne{axis}}}; {{Nez}})"
    sheet.step(f"Ne{axis}z", tr("Flexure with torsion"), formula, elastic.Ne_coupled, "kN", "E.1.2|5.3.5.2")
    return f"{{Ne{other}}}; {{Ne{axis}z}}"


def _one_leg_steps(sheet: Worksheet, section: Section, angle: OneLeg, truss: Truss) -> None:
    sheet.part = tr("Angle connected by one leg")
    sheet.step("Lx1", tr("Length between work points, with K of at least 1"), "", angle.L, "cm", _ONE_LEG)
    name = (
        tr("Inertia about the axis parallel to the short leg")
        if angle.by_short_leg
        else tr("Inertia about the axis parallel to the long leg")
    )
    sheet.step("Ix1", name, "", angle.Ix1, "cm⁴", _ONE_LEG)
    sheet.step("rx1", tr("Its radius of gyration"), "√({Ix1} / {Ag})", angle.rx1, "cm", _ONE_LEG)
    a, b = truss.stocky if truss.turn * angle.rx1 >= angle.L else truss.slender
    formula = f"{a} · {{rx1}} + {b} · {{Lx1}}"
    if angle.by_short_leg:
        sheet.know("be", section.legs.long, "cm")
        sheet.know("bs", section.legs.short, "cm")
        added = f"{truss.short_leg_addition} · (({{be}} / {{bs}})² − 1) · {{rx1}}"
        formula = f"max({formula} + {added}; {truss.short_leg_floor} · {{Lx1}} · {{rx1}} / {{ry}})"
    sheet.step("Leq", tr("Equivalent length"), formula, angle.Leq, "cm", _ONE_LEG)
    sheet.step("Ne1", tr("Elastic load by one leg"), "π² · {E} · {Ix1} / {Leq}²", angle.Ne, "kN", _ONE_LEG)


def _compression_steps(sheet: Worksheet, verdict: Verdict, choice: Choice) -> str:
    """Gives the formula of the slenderness."""
    section, check = verdict.candidates.section, verdict.compression
    slenderness = (
        "max({Kx} · {Lx} / {rx}; {Ky} · {Ly} / {ry})" if sheet.year == 2008 else "max({Lx} / {rx}; {Ly} / {ry})"
    )
    if check.by_one_leg and check.one_leg and choice.truss:
        slenderness, loads = "max({Leq} / {rx1}; {Lx1} / {ry})", "{Ne1}"
        if check.twists:
            loads += "; " + _elastic_steps(sheet, section, check).split("; ")[-1]
        _one_leg_steps(sheet, section, check.one_leg, choice.truss)
    else:
        loads = _elastic_steps(sheet, section, check)
    if not math.isnan(check.Ne):
        formula = f"min({loads})" if ";" in loads else loads
        sheet.step("Ne", tr("Elastic buckling load"), formula, check.Ne, "kN", "E.1|5.3.5")
    stress_is_fy = isinstance(choice.edition, Edition2008) and choice.edition.stress_is_fy
    resistance_steps(sheet, section, check.reductions, stress_is_fy)
    return slenderness


def _tension_steps(sheet: Worksheet, tension: Tension) -> None:
    sheet.part = tr("Resistance in tension")
    sheet.step("Nt,y", tr("Yielding of the gross section"), "{Ag} · {fy} / {γa1}", tension.yielding, "kN", "5.2.2")
    rupture = "{(Ct An/Ag)} · {Ag} · {fu} / {γa2}"
    sheet.step("Nt,u", tr("Rupture of the net section"), rupture, tension.rupture, "kN", "5.2.2")
    sheet.step("Nt,Rd", tr("Design resistance in tension"), "min({Nt,y}; {Nt,u})", tension.Nt_Rd, "kN", "5.2.2")


def _slenderness_step(sheet: Worksheet, verdict: Verdict, formula: str) -> None:
    """`formula` is the strut's, or empty where there is none."""
    state, clauses = verdict.state(Limit.SLENDERNESS), "5.3.4.1|5.3.7.1"
    if state.demand != verdict.compression.slenderness or not formula:
        formula, clauses = "max({Lx} / {rx}; {Ly} / {ry})", "5.2.8"
        if verdict.governing and state.demand == verdict.compression.slenderness and not verdict.members.Nt:
            formula, clauses = "", "5.3.4.1|5.3.7.1"
    name = tr("Slenderness, at most {most}", most=float(state.resistance))
    if math.isinf(state.resistance):
        name, clauses = tr("Slenderness, which has no limit in a beam"), ""
    sheet.step("λ", name, formula, state.demand, "", clauses)


def _utilization_step(sheet: Worksheet, verdict: Verdict) -> None:
    states = verdict.of_kind(Kind.STRENGTH)
    ratios = [state.limit.ratio for state in states if state.applies]
    name = tr("Utilization, at most {most}", most=float(verdict.members.max_utilization))
    formula = f"max({'; '.join(ratios)})" if len(ratios) > 1 else "".join(ratios)
    sheet.step("η", name, formula, verdict.utilization, "", states[int(verdict.worst)].limit.clauses)


def _steadied(sheet: Worksheet, checked: BeamColumn, need: Callable[[Real, Real], Real]) -> None:
    """The forces of the case that asks most of a brace, where they are not yet the ones shown."""
    Nd, Nf = (KILO * float(np.ravel(force)[0]) for force in steadied_forces(checked, need))
    if (sheet.values["Nd"], sheet.values.get("Nf")) != (Nd / KILO, Nf / KILO):
        sheet.step("Nd", tr("Compression in the case that asks most of a brace"), "", Nd, "kN")
        sheet.step("Nf", tr("Its flange force, MSd Cd/h0"), "", Nf, "kN", _BEAM_BRACE)


def _brace_steps(sheet: Worksheet, member: Members, pool: Pool, checked: BeamColumn | None) -> Calculation | None:
    needs, one = size_braces(member, pool, checked), take(member, 0)
    braces, steadies = take(needs, 0), checked if needs_depend_on_profile(member)[0] else None
    sheet.part, n = tr("Each brace"), max(int(one.nx), int(one.ny))
    sheet.know("nb", n)
    sheet.values["Nd"] = float(one.Nd)
    spacing = bracing.brace_spacing(KILO * one.length, n)
    sheet.step("Lbc", tr("Distance between braces"), "{L} / ({nb} + 1)", spacing, "cm", _BRACE)
    if steadies:
        _steadied(sheet, steadies, bracing.brace_force)
    formula = "0.01 · {Nd}" + " + 0.02 · {Nf}" * bool(steadies)
    sheet.step("Fbr,Sd", tr("Force required"), formula, KILO * braces.force, "kN", _BRACE)
    if steadies:
        _steadied(sheet, steadies, lambda Nd, Nf: bracing.brace_stiffness(Nd, one.length, n, Nf))
    formula = "2 · (4 − 2 / {nb}) · {γr} · {Nd} / {Lbc}" + " + 10 · {γr} · {Nf} / {Lbc}" * bool(steadies)
    sheet.step("Sbr,Sd", tr("Stiffness required"), formula, braces.stiffness, "kN/cm", _BRACE)
    if pool.bars is None or braces.bar == NONE:
        return None
    bar = _calculate(bars_of(member, needs.force, needs.stiffness), pool.bars, int(braces.bar), loaded=True)
    area, length = bar.profile.section.A, KILO * one.brace_length
    for symbol, value, unit in (("θ", one.brace_angle, "°"), ("Abr", area, "cm²"), ("Lbr", length, "cm")):
        sheet.know(symbol, value, unit)
    force, stiffness = KILO * bar.verdict.members.Nd, bracing.bar_stiffness(area, length, one.brace_angle)
    sheet.step("Nbr", tr("Force in the bar {name}", name=bar.profile.name), "{Fbr,Sd} / cos({θ}°)", force, "kN", _BRACE)
    sheet.step(
        "Sbr", tr("Stiffness that the bar gives"), "{E} · {Abr} · cos({θ}°)² / {Lbr}", stiffness, "kN/cm", _BRACE
    )
    return bar


def _calculate(member: Members, pool: Pool, candidate: int, loaded: bool) -> Calculation:
    profile, steel, choice = pool.profiles[candidate], pool.steels[candidate], pool.choice
    of_row = evaluate(member, take(pool.candidates, candidate), choice)
    verdict = take(of_row, 0)
    one, lengths, properties = verdict.members, verdict.compression.lengths, properties_of(profile)
    sheet = Worksheet(choice.edition.year)
    sheet.values |= {step.symbol: step.value for step in properties}
    sheet.values |= {"γa1": GAMMA_A1, "γa2": GAMMA_A2, "γr": GAMMA_R, "(Ct An/Ag)": float(one.net_ratio)}
    forces = verdict.governing.forces if verdict.governing else one
    sheet.values |= {"Nd": float(forces.Nd), "Nt": float(forces.Nt)}
    for symbol, stress in (("E", E), ("G", G), ("fy", steel.fy), ("fu", steel.fu)):
        sheet.know(symbol, stress, "kN/cm²")
    for symbol, value in vars(lengths).items():
        sheet.know(symbol, value, "cm" if symbol.startswith("L") else "")
    if verdict.compression.spacers and profile.section.pair.r_min:
        _spacer_steps(sheet, profile.section, verdict.compression.spacers, choice.edition.spacer_share)
    bends = one.bending is not None and not one.bending.axial_only
    is_tie = math.isinf(one.strut_limit) or (bends and not one.Nd)
    slenderness = "" if is_tie else _compression_steps(sheet, verdict, choice)
    if one.Nt and verdict.tension:
        _tension_steps(sheet, verdict.tension)
    if verdict.governing:
        force_steps(sheet, verdict)
        if not math.isnan(verdict.utilization):
            interaction_steps(sheet, verdict)
    sheet.part = tr("Checks")
    _slenderness_step(sheet, verdict, slenderness)
    if loaded and not math.isnan(verdict.utilization):
        _utilization_step(sheet, verdict)
    bar = _brace_steps(sheet, member, pool, of_row.beam_column) if loaded and one.nx + one.ny else None
    return Calculation(profile, steel, verdict, properties, sheet.steps, bar)


def calculation(design: Design, row: int) -> Calculation:
    structure = design.structure
    pool = design.pools[structure.choice_of[row]]
    if pool.choice.own_steel:
        pool = replace(pool, steels=steels_of(design, pool, np.array([row])).repeat(len(pool)))
    return _calculate(as_built(design, np.array([row])), pool, int(design.picks.candidate[row]), structure.loaded)
