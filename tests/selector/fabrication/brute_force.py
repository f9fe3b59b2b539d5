"""Every way to build and buy a small structure. It takes from the product only whether a profile passes."""

import itertools
import math
from collections import defaultdict
from functools import cache

import numpy as np
import pandas as pd

import selector
from tests.helpers import check_all

PROFILES = ["W 150x13", "W 150x22.5", "W 200x19.3", "W 200x35.9", "W 250x32.7"]
PRICE = 10


def small_structure(seed, groups=False, named=False):
    """Two stacks, and perhaps a lone member. Loads do not always fall with height."""
    random = np.random.default_rng(seed)
    stack = [["A", "A", "A", "B", "B"], ["A", "A", "A", "A", None], ["A", "A", "B", "B", None]][seed % 3]
    members = pd.DataFrame({"id": list("pqrst"), "stack": stack, "level": [1, 2, 3, 4, 5]})
    members["load"] = np.exp(random.uniform(np.log(30), np.log(520), 5))
    members["length"] = random.choice([1.5, 2, 2.75, 3, 3.4, 4], 5)
    if groups:
        members["group"] = random.permutation(["g", "g", None, None, None])
    if named:
        members["profile"] = ["W 200x35.9", None, None, None, None]
    if seed % 3 and seed % 2:
        members["quantity"] = [1, 1, 1, 1, 2]
    return members.sample(frac=1, random_state=seed).reset_index(drop=True)


def small_yard(seed):
    random = np.random.default_rng(seed + 1000)
    yard = {"profile": random.choice(PROFILES, 3), "steel": "A572-50", "length": random.choice([2, 3.5, 5, 7], 3)}
    return pd.DataFrame(yard | {"quantity": random.integers(1, 3, 3), "price": random.choice([0, 4, 12], 3)})


@cache
def _packing(pieces, bars, yard, kerf):
    """The least cost to cut these lengths. `bars` and `yard` are pairs of a length and a cost."""
    if not pieces:
        return 0.0
    first, rest, best = pieces[0], pieces[1:], math.inf
    for taken in itertools.product((True, False), repeat=len(rest)):
        used = first + sum(length + kerf for length in itertools.compress(rest, taken))
        left = tuple(length for length, each in zip(rest, taken, strict=True) if not each)
        offers = [(*bar, yard) for bar in bars] + [(*bar, yard[:n] + yard[n + 1 :]) for n, bar in enumerate(yard)]
        for length, cost, then in offers:
            if used <= length + 1e-9:
                best = min(best, cost + _packing(left, bars, then, kerf))
    return best


def _ways(members, rotate):
    """By member, each (profile, turned) that passes."""
    alternatives = [{"profile": name, "rotated": turned} for name in PROFILES for turned in {False, rotate}]
    checked = check_all(members.drop(columns=["stack", "level", "profile"], errors="ignore"), alternatives)
    passing = checked[checked.status == "ok"]
    named = dict(zip(members.id, members.get("profile", [None] * len(members)), strict=True))
    return [
        [
            (row.profile, row.rotated)
            for row in passing[passing.id == name].itertuples()
            if pd.isna(named[name]) or named[name] == row.profile
        ]
        for name in members.id
    ]


def _splicings(rows, chosen, sizes, max_piece):
    """Each valid way to part the members, which come in order up each stack, into pieces; with its splices."""
    joints = [
        n for n in range(1, len(rows)) if max_piece and pd.notna(rows[n].stack) and rows[n].stack == rows[n - 1].stack
    ]
    if any(
        above > below + 10 for n in joints for above, below in zip(sizes[chosen[n]], sizes[chosen[n - 1]], strict=True)
    ):
        return
    for spliced in itertools.product(*((True, False) if chosen[n] == chosen[n - 1] else (True,) for n in joints)):
        continues, pieces = {n for n, each in zip(joints, spliced, strict=True) if not each}, []
        for n, row in enumerate(rows):
            below = pieces.pop()[1] if n in continues else 0
            pieces.append((chosen[n][0], below + row.length, getattr(row, "quantity", 1)))
        if all(length <= (max_piece or math.inf) + 1e-9 for _, length, _ in pieces):
            yield pieces, sum(spliced)


def optimum(members, splice_cost=None, max_piece=12, stock=False, bars=(6, 12), kerf=3, inventory=None, **options):
    """The least cost, or the least mass; inf where nothing can be built."""
    members = members.sort_values(["stack", "level"])
    catalog, rows = selector.catalog(*PROFILES).set_index("name"), list(members.itertuples())
    by_cost = options.get("objective", "mass" if splice_cost is None else "cost") == "cost"
    mass, rate = dict(catalog.mass_kg_m), PRICE if by_cost else 1
    sizes = {(name, False): (row.depth_mm, row.width_mm) for name, row in catalog.iterrows()}
    sizes |= {(name, True): size[::-1] for (name, _), size in sizes.items()}
    yard = defaultdict(tuple)
    for line in () if inventory is None else inventory.itertuples():
        yard[line.profile] += ((line.length, by_cost * line.price * line.length * mass[line.profile]),) * line.quantity

    def steel(name, pieces):
        lengths = tuple(sorted(length for each, length, count in pieces if each == name for _ in range(count)))
        new = tuple((length, length * mass[name] * rate) for length in bars)
        return _packing(lengths, new, yard[name], kerf / 1000) if stock else sum(lengths) * mass[name] * rate

    best = math.inf
    for chosen in itertools.product(*_ways(members, options.get("rotate", False))):
        names = {name for name, _ in chosen}
        in_group = {way[0] for way, row in zip(chosen, rows, strict=True) if getattr(row, "group", None) == "g"}
        if len(in_group) > 1 or len(names) > options.get("max_profiles", 99):
            continue
        for pieces, splices in _splicings(rows, chosen, sizes, None if splice_cost is None else max_piece):
            charges = splices * (splice_cost or 0) + len(names) * options.get("profile_cost", 0)
            best = min(best, sum(steel(name, pieces) for name in names) + by_cost * charges)
    return best
