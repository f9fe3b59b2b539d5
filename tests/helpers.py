import math
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import selector

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
# One small structure, and its lightest profiles in A572-50 under the 2008 edition.
CLEAN = "id,load,length\nP1,1250,4.5\nP2,480.5,3.2\nP3,2300,6\nP4,95,2.75\n"
BY_PROPERTIES = "name,shape,d,bf,A,Ix,Iy,It,Cw,x0,y0,plates\n"
ROWS = [("P1", 1250, 4.5), ("P2", 480.5, 3.2), ("P3", 2300, 6), ("P4", 95, 2.75)]


def assert_is_the_small_structure(result):
    assert list(result.members.profile) == ["W 200x59", "W 150x22.5", "W 310x97", "W 150x13"]
    assert list(result.members.Nc_Rd_kN) == pytest.approx([1373.0, 518.8, 2479.8, 170.6], abs=0.06)
    assert list(result.members.Nd_kN) == pytest.approx([1250, 480.5, 2300, 95], rel=1e-4)


def step(record, symbol, name=""):
    return next(each.value for each in record.steps if each.symbol == symbol and name in each.name)


def refusal(function, *arguments, **options):
    with pytest.raises(selector.InputError) as error:
        function(*arguments, **options)
    return str(error.value)


def random_members(seed, count, loads=(20, 3000), lengths=(1.5, 9)):
    random = np.random.default_rng(seed)
    load = np.exp(random.uniform(*np.log(loads), count))
    return pd.DataFrame(
        {"id": [f"M{n}" for n in range(count)], "load": load, "length": random.uniform(*lengths, count)}
    )


def check_all(members, alternatives, **options):
    """Every member checked as every alternative, each a row of named columns. Nothing is searched."""
    crossed = members.drop(columns="group", errors="ignore").merge(pd.DataFrame(alternatives), how="cross")
    checked = selector.size(crossed.drop(columns="id"), **options).members
    return checked.assign(id=crossed.id)


def worked_out(text):
    """A step's numbers, as a pocket calculator would take them."""
    text = re.sub(r"√([\d.]+)", r"√(\1)", text).replace("°)", "*pi/180)")
    text = text.translate(str.maketrans({"·": "*", "−": "-", "²": "**2", "^": "**", "√": "sqrt", "π": "pi", ";": ","}))
    return eval(text, vars(math).copy())
