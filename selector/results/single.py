"""`check` and `select`: one member."""

from dataclasses import replace

import numpy as np

from selector.language import tr
from selector.model.structure import Goal, Structure
from selector.results.assess import assess
from selector.results.assumptions import state_assumptions
from selector.results.messages import GOVERNS
from selector.results.outcome import Outcome, notes_record
from selector.results.record import Record, records
from selector.results.steps import calculation
from selector.results.summary import summarise
from selector.search.choose import Picks
from selector.search.design import Design, design_alone
from selector.search.lengths import greatest_length
from selector.search.scan import try_pairs
from solver.constants import Array

_RUNNERS_UP, _REJECTED = 4, 3


def _verdict(record: Record) -> str:
    if record.status != "ok":
        return str(record.message)
    pulled = record.governs.startswith("tension")
    symbol, resistance = ("Nt,Rd", record.Nt_Rd_kN) if pulled else ("Nc,Rd", record.Nc_Rd_kN)
    values = {"profile": record.profile, "steel": record.steel, "mode": tr(GOVERNS[record.governs])}
    if record.utilization is None:
        text = tr(
            "{profile} in {steel}: Nc,Rd = {resistance:.1f} kN, governed by {mode}.", resistance=resistance, **values
        )
    else:
        text = tr(
            "{profile} in {steel} passes: {symbol} = {resistance:.1f} kN for {load:.1f} kN, utilization {used:.3f}, "
            "governed by {mode}.",
            symbol=symbol,
            resistance=resistance,
            load=record.tension_kN if pulled else record.Nd_kN,
            used=record.utilization,
            **values,
        )
    return f"{text} {record.message}".strip()


def _outcome(command: str, design: Design, goal: Goal, **more: object) -> Outcome:
    assessment = assess(design)
    state_assumptions(design, assessment)
    record = next(records(assessment.columns))
    answer = Record(record, steps=calculation(design, 0).steps, **more, **notes_record(design.structure.notes))
    return Outcome(command, design, assessment.columns, summarise(design, assessment, goal), _verdict(record), answer)


def check_member(structure: Structure, open_choice: Structure | None) -> Outcome:
    """`open_choice` is the same member with no profile named."""
    design = design_alone(structure, by_cost=False)
    longest = lightest = None
    if structure.loaded:
        longest = greatest_length(structure.members, design.pools[0], int(design.picks.candidate[0]))
    if open_choice is not None and not design.picks.found[0]:
        other = next(records(assess(design_alone(open_choice, by_cost=False)).columns))
        lightest = other if other.status == "ok" else None
    return _outcome("check", design, Goal(), max_length_m=longest, lightest=lightest)


def _one_per_profile(design: Design, candidates: Array, count: int) -> list[Record]:
    profiles = design.pools[0].profiles
    first = {profiles[each].name: each for each in candidates[::-1]}
    first.pop(profiles[design.picks.candidate[0]].name if design.picks.found[0] else "", None)
    kept = np.array([each for each in candidates if first.get(profiles[each].name) == each][:count], dtype=np.intp)
    if not len(kept):
        return []
    structure = design.structure.copies(len(kept))
    picks = Picks(kept, structure.members.nx, structure.members.ny, np.ones(len(kept), dtype=bool))
    return list(records(assess(replace(design, structure=structure, picks=picks), named=True).columns))


def select_member(structure: Structure, goal: Goal) -> Outcome:
    design = design_alone(structure, goal.by_cost)
    pool, everything = design.pools[0], np.arange(len(design.pools[0]))
    verdict = try_pairs(structure.members, np.zeros(1, dtype=np.intp), pool, everything)
    passes, weakness, shortfall = (
        np.broadcast_to(each, len(pool)) for each in (verdict.passes, verdict.weakness, verdict.shortfall)
    )
    ranked = np.lexsort((weakness, pool.tier))
    if design.picks.found[0]:
        lighter = np.flatnonzero(pool.rate < pool.rate[design.picks.candidate[0]] * (1 - 1e-9))
        nearest = lighter[np.lexsort((shortfall[lighter], -pool.rate[lighter]))]
    else:
        nearest = np.argsort(shortfall, kind="stable")
    alternatives = _one_per_profile(design, ranked[passes[ranked]], _RUNNERS_UP)
    return _outcome(
        "select", design, goal, alternatives=alternatives, rejected=_one_per_profile(design, nearest, _REJECTED)
    )
