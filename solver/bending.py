"""The bending resistance of the cross-section: yielding and local buckling (5.4.2; Annexes G and H; 2024 D and E).

Moments are nominal, in N·mm, until `design_moment`. A moment's sign is never relied on: both senses are checked.
"""

from collections.abc import Callable
from functools import reduce

import numpy as np

from solver.beam import Buckling, Flexure, Rule, by_range, straight_line
from solver.constants import GAMMA_A1, E, Real
from solver.editions.nbr2008 import effective_width
from solver.editions.protocol import Edition
from solver.plates import LIMIT_FACTOR, kc, round_wall_scope
from solver.section import Group, Plate

SLENDER_WEB = 5.70  # h/tw over √(E/fy)
SMALL_MOMENT = 0.5  # of W fy, where the standard has no MRd
SMALL_SHARE = 0.2  # the most of it that may be used


def has_slender_web(flexure: Flexure, fy: Real) -> Real:
    return np.equal(flexure.rule, Rule.WELDED) & (flexure.h / flexure.tw > SLENDER_WEB * np.sqrt(E / fy))


def web_to_flange_ratio(flexure: Flexure) -> Real:
    """ar, the web's area over one flange's."""
    return flexure.h * flexure.tw / (2 * flexure.b * flexure.t)


def slender_web_factor(flexure: Flexure, fy: Real) -> Real:
    """kpg of a welded I; NaN past the limits of Annex H (2024: E) on ar and on an unstiffened web."""
    ratio, ar = flexure.h / flexure.tw, web_to_flange_ratio(flexure)
    kpg = 1 - ar * (ratio - SLENDER_WEB * np.sqrt(E / fy)) / (1200 + 300 * ar)
    return np.where((ar <= 10) & (ratio <= np.minimum(260, 0.42 * E / fy)), kpg, np.nan)


def cut_modulus(flexure: Flexure, fy: Real) -> Real:
    """Wef: the least modulus, about the shifted axis, with the compressed plate cut to its bef at σ = fy."""
    s, is_channel = np.sqrt(E / fy), np.equal(flexure.rule, Rule.CHANNEL_MINOR)
    b, t = np.where(is_channel, flexure.h, flexure.b), np.where(is_channel, flexure.tw, flexure.t)
    group = np.where(np.equal(flexure.rule, Rule.TUBE), Group.TUBE_WALL, Group.WEB)
    bef = np.where(b / t > LIMIT_FACTOR[group] * s, effective_width(Plate(group, b, t, 1), s), b)
    lost, to_face = (b - bef) * t, flexure.inertia / flexure.Wc
    arm, left = to_face - t / 2, flexure.A - lost
    shift = lost * arm / left
    inertia = flexure.inertia - lost * (arm**2 + t**2 / 12) - left * shift**2
    Wef = inertia / np.maximum(to_face + shift, flexure.depth - to_face - shift)
    return np.where(lost > 0, np.minimum(Wef, flexure.W), flexure.W)


def rolled_flange(flexure: Flexure, fy: Real) -> Buckling:
    """FLM."""
    s, ratio, W = np.sqrt(E / fy), flexure.b / flexure.t, flexure.W
    return straight_line(
        ratio, 0.38 * s, 0.83 * s / np.sqrt(0.7), flexure.Z * fy, 0.7 * fy * W, 0.69 * E * W / ratio**2
    )


def welded_flange(flexure: Flexure, fy: Real) -> Buckling:
    """FLM. Beside a slender web, kpg W stands for both Z and W."""
    s, ratio, restraint = np.sqrt(E / fy), flexure.b / flexure.t, kc(flexure.h / flexure.tw)
    slender, reduced = has_slender_web(flexure, fy), slender_web_factor(flexure, fy) * flexure.W
    Z, W = np.where(slender, reduced, flexure.Z), np.where(slender, reduced, flexure.W)
    lambda_r, Mcr = 0.95 * s * np.sqrt(restraint / 0.7), 0.90 * E * restraint * W / ratio**2
    return straight_line(ratio, 0.38 * s, lambda_r, Z * fy, 0.7 * fy * W, Mcr)


def web(flexure: Flexure, fy: Real) -> Buckling:
    """FLA of an I or a U about x. Only a welded I may have a slender web."""
    s, yielding = np.sqrt(E / fy), fy * flexure.W
    slender = np.where(np.equal(flexure.rule, Rule.WELDED), slender_web_factor(flexure, fy) * yielding, np.nan)
    return straight_line(flexure.h / flexure.tw, 3.76 * s, SLENDER_WEB * s, flexure.Z * fy, yielding, slender)


def channel_web(flexure: Flexure, fy: Real) -> Buckling:
    """FLA of a U about y, with its web compressed."""
    s, Wef = np.sqrt(E / fy), cut_modulus(flexure, fy)
    return straight_line(flexure.h / flexure.tw, 1.12 * s, 1.40 * s, flexure.Z * fy, fy * Wef, fy * Wef**2 / flexure.W)


def round_wall(flexure: Flexure, fy: Real) -> Buckling:
    """G.2.7; 2024 D.2.6."""
    ratio, W = flexure.b / flexure.t, flexure.W
    elastic = np.where(ratio <= round_wall_scope(fy), 0.33 * E * W / ratio, np.nan)
    return by_range(ratio, 0.07 * E / fy, 0.31 * E / fy, flexure.Z * fy, (0.021 * E / ratio + fy) * W, elastic)


def tee_stem(flexure: Flexure, fy: Real) -> Buckling:
    """With its tip compressed (2024 D.2.3). It is taken in 2008 too, which has no such check."""
    s, ratio, W = np.sqrt(E / fy), flexure.h / flexure.tw, flexure.W
    return by_range(ratio, 0.84 * s, 1.52 * s, fy * W, (1.43 - 0.515 * ratio / s) * fy * W, 1.52 * E * W / ratio**2)


def compressed_legs(ratio: Real, Wc: Real, fy: Real) -> Buckling:
    """Of two angles back to back (2024 D.2.4). It is taken in 2008 too, which has no such check."""
    s = np.sqrt(E / fy)
    middle = (2.43 - 1.72 * ratio / s) * fy * Wc
    return by_range(ratio, 0.54 * s, 0.91 * s, 1.5 * fy * Wc, middle, 0.70 * E * Wc / ratio**2)


def _walls(flexure: Flexure, fy: Real, edition: Edition, box: bool) -> tuple[Buckling, ...]:
    return edition.compressed_wall(flexure, fy, cut_modulus(flexure, fy), box), edition.side_walls(flexure, fy, box)


# The states of local buckling under each rule: the flange's, then the web's.
LOCAL_STATES: dict[Rule, Callable[[Flexure, Real, Edition], tuple[Buckling, ...]]] = {
    Rule.ROLLED: lambda flexure, fy, _: (rolled_flange(flexure, fy), web(flexure, fy)),
    Rule.WELDED: lambda flexure, fy, _: (welded_flange(flexure, fy), web(flexure, fy)),
    Rule.ROLLED_MINOR: lambda flexure, fy, _: (rolled_flange(flexure, fy),),
    Rule.WELDED_MINOR: lambda flexure, fy, _: (welded_flange(flexure, fy),),
    Rule.CHANNEL_MINOR: lambda flexure, fy, _: (rolled_flange(flexure, fy), channel_web(flexure, fy)),
    Rule.TUBE: lambda flexure, fy, edition: _walls(flexure, fy, edition, box=False),
    Rule.BOX: lambda flexure, fy, edition: _walls(flexure, fy, edition, box=True),
    Rule.ROUND: lambda flexure, fy, _: (round_wall(flexure, fy),),
    Rule.TEE: lambda flexure, fy, edition: (edition.tee_flange(flexure, fy), tee_stem(flexure, fy)),
    Rule.DOUBLE_ANGLE: lambda flexure, fy, _: (
        compressed_legs(flexure.b / flexure.t, flexure.Wc, fy),
        compressed_legs(flexure.h / flexure.tw, flexure.W, fy),
    ),
}


def section_moment(flexure: Flexure, fy: Real, edition: Edition) -> Real:
    """The least of Mpl, 1.5 W fy (5.4.2.2) and each state of local buckling."""
    moment: Real = SMALL_MOMENT * flexure.W * fy
    # A table mixes kinds of section: each kind's formulas run on every row, and np.where keeps those that apply.
    with np.errstate(divide="ignore", invalid="ignore"):
        for rule, states_of in LOCAL_STATES.items():
            if np.any(applies := np.equal(flexure.rule, rule)):
                yielding = np.minimum(flexure.Z, 1.5 * flexure.W) * fy
                least = reduce(np.minimum, [state.M for state in states_of(flexure, fy, edition)], yielding)
                moment = np.where(applies, least, moment)
    return moment


def design_moment(flexure: Flexure, of_section: Real, of_member: Real) -> Real:
    """MRd, from `section_moment` and the moment of lateral-torsional buckling."""
    MRd: Real = flexure.pieces * np.minimum(of_section, of_member) / GAMMA_A1
    return MRd
