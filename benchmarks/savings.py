"""What the optimiser is worth beside the usual habit: band the members by load, and size each band for its worst."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import selector
from benchmarks.members import seeded_members

EXAMPLES = Path(__file__).parent.parent / "examples"


def banded_designs(members: pd.DataFrame, bands: int, **options: Any) -> list[selector.Record]:
    """With bands of equal count, of equal width and of equal ratio. Groups stay whole, and so do families."""
    force = members.filter(["Nd_kN", "tension_kN"]).max(axis=1)
    force = force.groupby(members.group.fillna(members.id)).transform("max").clip(lower=1)
    family = members.get("family", pd.Series("", members.index))
    each = max(bands // family.nunique(), 1)
    scales = (force.groupby(family).rank(method="dense"), force, np.log(force))
    labels = (scale.groupby(family).transform(lambda part: pd.cut(part, each, labels=False)) for scale in scales)
    return [selector.size(members.assign(group=family + label.astype(str)), **options).summary for label in labels]


def as_members(source: Any, **options: Any) -> pd.DataFrame:
    """One row per member, with its design forces."""
    keys = ["id", "Nd_kN", "tension_kN", "length_m", "ly_m", "lz_m", "quantity", "group", "family"]
    return selector.size(source, **options).members.filter(keys)


def main() -> None:
    structures = {
        "examples/building.csv": as_members(EXAMPLES / "building.csv"),
        "examples/roof_truss.csv": as_members(EXAMPLES / "roof_truss.csv", compression="negative"),
        **{f"{count} seeded members": as_members(seeded_members(count)) for count in (100, 1000)},
    }
    print("| structure | mass saved, 4 bands | 6 bands | 8 bands | cost saved by bracing |\n|---|---|---|---|---|")
    for name, members in structures.items():
        cells = []
        for bands in (4, 6, 8):
            habit = min(
                (each for each in banded_designs(members, bands) if each.feasible), key=lambda each: each.mass_kg
            )
            best = selector.size(members, max_profiles=habit.profiles).summary
            cells.append(f"{1 - best.mass_kg / habit.mass_kg:.1%}")
        unbraced, braced = (
            selector.size(members, objective="cost", **more).summary.cost for more in ({}, {"brace_cost": 300})
        )
        print(f"| {name} | {' | '.join(cells)} | {1 - braced / unbraced:.1%} |", flush=True)


if __name__ == "__main__":
    main()
