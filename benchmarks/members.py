"""The seeded members that every benchmark uses."""

import numpy as np
import pandas as pd


def seeded_members(count: int, seed: int = 8800) -> pd.DataFrame:
    """Loads log-uniform from 50 to 3000 kN, and lengths uniform from 2 to 8 m."""
    random = np.random.default_rng(seed)
    load, length = np.exp(random.uniform(np.log(50), np.log(3000), count)), random.uniform(2, 8, count)
    return pd.DataFrame({"id": [f"P{number}" for number in range(count)], "load": load, "length": length})
