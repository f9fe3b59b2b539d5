"""The seeded members that every benchmark uses."""

import numpy as np
import pandas as pd


def seeded_members(count: int, seed: int = 8800) -> pd.DataFrame:
    """Loads log-uniform from 50 to 3000 kN, and lengths uniform from 2 to 8 m."""
    random = np.random.default_rng(seed)
    load, length = np.exp(random.uniform(np.log(50), np.log(3000), count)), random.uniform(2, 8, count)
    return pd.DataFrame({"id": [f"P{number}" for number in range(count)], "load": load, "length": length})


def with_moments(members: pd.DataFrame, seed: int = 8801) -> pd.DataFrame:
    """The load acts up to 0.15 m off one axis, and up to 0.03 m off the other."""
    random, count = np.random.default_rng(seed), len(members)
    return members.assign(
        mx=members.load * random.uniform(0, 0.15, count), my=members.load * random.uniform(0, 0.03, count)
    )


def in_combinations(members: pd.DataFrame, count: int, seed: int = 8802) -> pd.DataFrame:
    """A row for each combination, in which each force is, on its own, from 30 to 100% of the member's."""
    random, rows = np.random.default_rng(seed), members.loc[members.index.repeat(count)].reset_index(drop=True)
    forces = {name: rows[name] * random.uniform(0.3, 1, len(rows)) for name in ("load", "mx", "my")}
    return rows.assign(case=[f"ELU{number}" for number in range(count)] * len(members), **forces)
