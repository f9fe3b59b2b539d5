"""The pieces of a design as it is built, checked once more against the rules of splicing."""

from dataclasses import dataclass

import numpy as np

from selector.model.arrays import objects, rows_by_label
from selector.model.fabrication import GROUND, OVERHANG, ROUNDING, Splicing
from selector.optimise.fabrication import Built
from solver.constants import Array


@dataclass(frozen=True)
class BuiltPieces:
    """By member. Of one with no profile, each is None or zero."""

    profile: Array
    steel: Array
    name: Array  # of its piece
    length: Array  # of the piece that starts with it
    splices: int


def _picked(built: Built) -> tuple[Array, Array, Array]:
    design, count = built.design, len(built.foot)
    profile, steel, turned = np.empty(count, dtype=object), np.empty(count, dtype=object), np.zeros(count, dtype=bool)
    for index, every_row in rows_by_label(design.structure.choice_of):
        pool, rows = design.pools[index], every_row[built.foot[every_row] != GROUND]
        picks = design.picks.candidate[rows]
        profile[rows], steel[rows], turned[rows] = pool.profiles[picks], pool.steels[picks], pool.rotated[picks]
    return profile, steel, turned


def require(holds: Array | bool, rule: str) -> None:
    if not np.all(holds):
        raise RuntimeError(f"The optimiser's plan breaks a rule: {rule}.")


def _check_joints(built: Built, profile: Array, steel: Array, turned: Array, upper: Array, lower: Array) -> None:
    joined = built.foot[upper] != upper
    require(built.foot[upper[joined]] == built.foot[lower[joined]], "a piece is a run of members")
    made_of = objects([each and (each.name, own.name) for each, own in zip(profile, steel, strict=True)])
    same = (made_of[upper] == made_of[lower]) & (turned[upper] == turned[lower])
    require(same[joined], "a piece has one profile, steel and orientation")
    sizes = np.array([(each.depth, each.width) if each else (0.0, 0.0) for each in profile])
    sizes[turned] = sizes[turned, ::-1]
    require(sizes[upper] <= sizes[lower] + OVERHANG + ROUNDING, "a piece does not overhang the one below it")


def pieces_of(built: Built, splicing: Splicing | None) -> BuiltPieces:
    structure, foot = built.design.structure, built.foot
    members, ids, stacks = structure.members, structure.ids, structure.stacks
    profile, steel, turned = _picked(built)
    rows, top = np.flatnonzero(foot != GROUND), np.arange(len(foot))
    length, splices = np.bincount(foot[rows], members.length[rows], len(foot)), 0
    if stacks is not None and splicing is not None:
        upper = rows[(stacks.below[rows] != GROUND) & (foot[stacks.below[rows]] != GROUND)]
        _check_joints(built, profile, steel, turned, upper, stacks.below[upper])
        require(length[stacks.names.filled] <= splicing.max_piece + ROUNDING, "a piece is no longer than allowed")
        splices = round(members.quantity[upper[foot[upper] == upper]].sum())
        tops = np.setdiff1d(rows, stacks.below[upper[foot[upper] != upper]])
        top[foot[tops]] = tops
    name = np.empty(len(foot), dtype=object)
    name[rows] = np.where(top[foot[rows]] == foot[rows], ids[rows], ids[foot[rows]] + ".." + ids[top[foot[rows]]])
    return BuiltPieces(profile, steel, name, length, splices)
