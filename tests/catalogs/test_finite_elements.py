"""Two samples of each family here; `python -m benchmarks.section_accuracy` runs eight."""

import pytest

from benchmarks.section_accuracy import deviations, effect_on_resistance, finite_elements, moduli_deviations, samples
from catalogs.catalog import BUILT_IN

# Thin-wall theory is at its worst in the stockiest angles and tees, where twist hardly matters.
WITHIN = {"A": 0.015, "Ix": 0.015, "Iy": 0.02, "It": 0.09, "Cw": 0.17, "shear centre": 0.09}
# The thin-plate It of VS 450x95 gives 2.9% too much resistance.
PROFILES = [each for family in (*BUILT_IN.families, "PS") for each in samples(family, 2)] + [BUILT_IN.find("VS 450x95")]


@pytest.mark.parametrize("profile", PROFILES, ids=lambda profile: profile.name)
def test_properties_and_their_effect(profile):
    reference = finite_elements(profile)
    for name, deviation in deviations(profile.section, reference).items():
        assert abs(deviation) < WITHIN[name], name
    assert effect_on_resistance(profile.section, reference)[1] < 0.02


@pytest.mark.parametrize("profile", PROFILES, ids=lambda profile: profile.name)
def test_elastic_and_plastic_moduli(profile):
    assert max(map(abs, moduli_deviations(profile).values())) < 0.005
