import pytest

from catalogs.catalog import BUILT_IN
from catalogs.names import split_names
from catalogs.steels import all_steels, find_steel


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("W 360x32.9", ["W 360 x 32,9", "w360x32.9", "W360×32,90", " W-360x32.9 kg/m"]),
        ("HP 310x79", ["HP 310 X 79,0 (H)"]),
        ("W 360x44.6", ["W 360x44"]),
        ("W 360x58", ["W 360x57.8"]),
        ("L 2.1/2x1/4", ['L 2 1/2" x 1/4"', "L 63,5x6,35", "L2½x¼", "L 2-1/2x2-1/2x1/4", "L 63.5x63.5x6.4"]),
        ("L 50x5", ["L 50x50x5"]),
        ("2L-star 2.1/2x1/4", ["2l star 63,5x6,35"]),
        ("1/2 W 250x32.7", ["1/2W250x32,7", "½ W 250x32.7", "WT 250x32.7"]),
        ("2W 250x32.7", ["2I W 250x32.7", "2I 250x32.7"]),
        ("U 6x12.2", ['U 6" x 12,20']),
        ("VS 300x28 bf140", ["vs300x28 BF140"]),
        ("PS 416x300x8x8", ["ps 416 x 300 x 8,0 x 8,0"]),
    ],
)
def test_names_as_people_type_them(name, spellings):
    assert {BUILT_IN.find(each).name for each in spellings} == {name}


def test_every_name_finds_its_own_profile():
    profiles = [profile for family in BUILT_IN.families for profile in BUILT_IN.family(family)]
    assert len({profile.name for profile in profiles}) == len(profiles)
    assert all(BUILT_IN.find(profile.name).name == profile.name for profile in profiles)


@pytest.mark.parametrize("name", ["VS 300x28", "W 360x33", "L 21/2x1/4", "PS 100x100x60x5", "PS 1500x300x8x4.75", ""])
def test_no_name_is_guessed(name):
    assert BUILT_IN.find(name) is None


def test_suggestions():
    assert BUILT_IN.nearest("W 360x33")[0] == "W 360x32.9"
    assert set(BUILT_IN.nearest("VS 300x28")[:2]) == {"VS 300x28 bf140", "VS 300x28 bf120"}


def test_lists_keep_their_decimal_commas():
    assert split_names("W 360x32,9,W 250*, L 2x1/4,2L 2x1/4") == ["W 360x32,9", "W 250*", "L 2x1/4", "2L 2x1/4"]


def test_steels():
    assert all(find_steel(steel.name) == steel for steel in all_steels())
    assert {find_steel(name).name for name in ("ASTM A572 Grau 50", "a572 gr.50", "A572 G50", "Aço A-572-50")} == {
        "A572-50"
    }
    assert find_steel("A572") is find_steel("A500 Gr B") is None
