"""For a rolled I the 2024 edition is AISC 360-16 chapter E over 1.10, so pyaisc360 is an independent reference."""

import numpy as np
import pandas as pd
import pytest

import selector
from benchmarks.peers import AiscChecker
from catalogs.catalog import BUILT_IN


@pytest.mark.parametrize("fy", [250, 345, 450])
def test_every_profile_at_many_lengths(fy):
    checker, profiles = AiscChecker(fy), BUILT_IN.profiles(["W", "HP"])
    spans = [(L, L / x, L / y, L / z) for L in (0.5, 1.5, 3, 5, 8, 12) for x, y, z in ((1, 1, 1), (1, 3, 1), (1, 6, 6))]
    rows = [(profile, *span) for profile in profiles for span in spans]
    members = pd.DataFrame(
        [(profile.name, *span) for profile, *span in rows], columns=["profile", "length", "lx", "ly", "lz"]
    )
    ours = selector.size(members, load=1, fy=fy, edition=2024).members
    theirs = np.array([checker.resistance(profile, *span[1:]) for profile, *span in rows])
    assert np.abs(ours.Nc_Rd_kN / theirs - 1).max() < 0.0015
    assert {"flexural-x", "flexural-y", "torsional"} <= set(ours.governs)
