"""The steps from Ne to Nc,Rd: local buckling and the buckling curve."""

import math

from selector.explain.worksheet import Worksheet
from selector.language import mark, tr
from solver.buckling import INELASTIC_LIMIT
from solver.constants import Real
from solver.editions import nbr2008, nbr2024
from solver.plates import LIMIT_FACTOR, PlateCheck, Reductions, kc
from solver.section import Group, Plate, Section

_PLATE_NAMES = {
    Group.TUBE_WALL: mark("Tube wall"),
    Group.WEB: mark("Web or wall"),
    Group.ANGLE_LEG: mark("Angle leg"),
    Group.ROLLED_FLANGE: mark("Flange"),
    Group.WELDED_FLANGE: mark("Welded flange"),
    Group.TEE_STEM: mark("Tee stem"),
}
_TABLE = "Tab. F.1|Tab. 4"


def _curve(sheet: Worksheet, lambda_0: Real, chi: Real, load: str, gross: bool = False) -> None:
    slenderness, reduction = ("λ0,g", "χg") if gross else ("λ0", "χ")
    name = tr("Reduced slenderness, for Q = 1") if gross else tr("Reduced slenderness")
    sheet.step(slenderness, name, f"√({load} / {{Ne}})", lambda_0, "", "5.3.3.2")
    formula = f"0.658^({{{slenderness}}}²)" if lambda_0 <= INELASTIC_LIMIT else f"0.877 / {{{slenderness}}}²"
    sheet.step(
        reduction, tr("Reduction factor, for Q = 1") if gross else tr("Reduction factor"), formula, chi, "", "5.3.3.1"
    )


def _round_wall(sheet: Worksheet, plate: Plate, check: PlateCheck, factor: Real) -> None:
    sheet.know("D", plate.b, "cm")
    sheet.know("t", plate.t, "cm")
    sheet.step("D/t", tr("Wall slenderness"), "{D} / {t}", check.ratio, "", "F.4|5.3.4.3")
    sheet.step("(D/t)lim", tr("Limit"), "0.11 · {E} / {fy}", check.limit, "", "F.4|5.3.4.3")
    formula = "min(1; 0.038 · {E} / ({fy} · {D/t}) + 2/3)" if check.ratio > check.limit else ""
    sheet.step("Qt", tr("Factor of the tube's wall"), formula, factor, "", "F.4|5.3.4.3")


def _plate(sheet: Worksheet, section: Section, plate: Plate, check: PlateCheck, tag: str) -> str:
    """Gives the plate's term of the lost area, or "" where it loses none."""
    group = Group(int(plate.group))

    def named(what: str) -> str:
        return f"{tr(_PLATE_NAMES[group])}: {what}"

    for symbol, size in (("b", plate.b), ("t", plate.t), (f"b{tag}", plate.b), (f"t{tag}", plate.t)):
        sheet.know(symbol, size, "cm")
    root = "√({E} / {fy})"
    if group == Group.WELDED_FLANGE:
        sheet.know("h/tw", section.h_tw)
        sheet.step(
            "kc", named(tr("restraint")), "min(max(4 / √{h/tw}; 0.35); 0.76)", kc(section.h_tw), "", "F.2|Tab. 4"
        )
        root = "√({kc} · {E} / {fy})"
    sheet.step("b/t", named(tr("slenderness")), "{b} / {t}", check.ratio, "", _TABLE)
    sheet.step("(b/t)lim", named(tr("limit")), f"{LIMIT_FACTOR[group]:.2f} · {root}", check.limit, "", _TABLE)
    if sheet.year == 2024:
        sheet.step("(b/t)χ", named(tr("limit at χ fy")), "{(b/t)lim} / √{χ}", check.reduced_limit, "", "5.3.4.2")
        if check.ratio <= check.reduced_limit:
            return ""
        sheet.step("k", named(tr("stress ratio")), f"{nbr2024.C2[group]} · {{(b/t)χ}} / {{b/t}}", check.k, "", "Tab. 5")
        formula = f"min({{b}}; {{b}} · (1 − {nbr2024.C1[group]} · {{k}}) · {{k}})"
    elif check.ratio <= check.limit:
        return ""
    elif group > Group.WEB:
        sheet.step("z", named(tr("relative slenderness")), f"{{b/t}} / {root}", check.z, "", "F.2")
        linear = f"min(1; {nbr2008.QS_INTERCEPT[group]} − {nbr2008.QS_SLOPE[group]} · {{z}})"
        formula = linear if check.z <= nbr2008.QS_ELASTIC_FROM[group] else f"{nbr2008.QS_ELASTIC[group]} / {{z}}²"
        sheet.step("Qs", named(tr("local buckling factor")), formula, check.Qs, "", "F.2")
        return ""
    else:
        ca = nbr2008.CA[group]
        sheet.step("q", named(tr("stress ratio")), f"min(√({{E}} / {{σ}}); {{b/t}} / (2 · {ca}))", check.q, "", "F.3.2")
        formula = f"min({{b}}; 1.92 · {{t}} · {{q}} · (1 − {ca} · {{q}} / {{b/t}}))"
    sheet.step("bef", named(tr("effective width")), formula, check.bef, "cm", "F.3.2|5.3.4.2")
    sheet.know(f"bef{tag}", check.bef, "cm")
    times = "" if plate.count == 1 else f"{float(plate.count):g} · "
    return f" − {times}({{b{tag}}} − {{bef{tag}}}) · {{t{tag}}}"


def _plates(sheet: Worksheet, section: Section, reductions: Reductions) -> tuple[str, bool]:
    """The formula of Aef, and whether there is a round wall."""
    sheet.part, area, round_wall = tr("Local buckling"), "{Ag}", False
    for place, (plate, check) in enumerate(zip(section.plates, reductions.plates, strict=True), 1):
        if plate.group == Group.ROUND_WALL:
            _round_wall(sheet, plate, check, reductions.Q_tube)
            round_wall = True
        elif plate.group != Group.NONE:
            area += _plate(sheet, section, plate, check, "₀₁₂₃₄₅₆₇₈₉"[place] if place < 10 else f"_{place}")
    return area, round_wall


def resistance_steps(sheet: Worksheet, section: Section, reductions: Reductions, stress_is_fy: bool) -> None:
    if math.isnan(reductions.Nc_Rd):
        return
    if sheet.year == 2024:
        _curve(sheet, reductions.lambda_0, reductions.chi, "{Ag} · {fy}")
        area, round_wall = _plates(sheet, section, reductions)
        sheet.step(
            "Aef", tr("Effective area"), f"{{Qt}} · ({area})" if round_wall else area, reductions.Aef, "cm²", "5.3.4"
        )
        sheet.part, formula = tr("Resistance in compression"), "{χ} · {Aef} · {fy} / {γa1}"
    else:
        pairs = zip(section.plates, reductions.plates, strict=True)
        if any(plate.group <= Group.WEB and check.ratio > check.limit for plate, check in pairs):
            sheet.part = tr("Local buckling")
            if not stress_is_fy:
                _curve(sheet, reductions.lambda_0_gross, reductions.chi_gross, "{Ag} · {fy}", gross=True)
            stress = "{fy}" if stress_is_fy else "{χg} · {fy}"
            sheet.step("σ", tr("Stress in the effective width"), stress, reductions.sigma, "kN/cm²", "F.3.2")
        area, round_wall = _plates(sheet, section, reductions)
        sheet.know("Qs", reductions.Qs)
        sheet.know("Qa", reductions.Qa)
        if area != "{Ag}":
            sheet.step("Aef", tr("Effective area"), area, reductions.Aef, "cm²", "F.3.1")
            sheet.step("Qa", tr("Factor of the plates held on both edges"), "{Aef} / {Ag}", reductions.Qa, "", "F.3.1")
        sheet.step("Q", tr("Local buckling factor"), "{Qs} · {Qa}" + " · {Qt}" * round_wall, reductions.Q, "", "F.1")
        sheet.part, formula = tr("Resistance in compression"), "{χ} · {Q} · {Ag} · {fy} / {γa1}"
        _curve(sheet, reductions.lambda_0, reductions.chi, "{Q} · {Ag} · {fy}")
    sheet.step("Nc,Rd", tr("Design resistance in compression"), formula, reductions.Nc_Rd, "kN", "5.3.2")
