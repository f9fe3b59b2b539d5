"""The coordinates of the report's drawings. The template turns them into SVG."""

import math

import numpy as np

from catalogs.outline import moments, principal
from catalogs.profile import Profile
from selector.explain.combined_steps import section_shapes
from selector.language import number
from selector.model.members import Members
from selector.model.record import Record
from selector.search.candidates import KILO
from selector.search.evaluate import member_lengths
from selector.search.verdict import Verdict
from solver.diagram import PLACES

SECTION_SIZE = 110.0
_MEMBER_HEIGHT = 120.0
_DIAGRAM_WIDTH, _DIAGRAM_HEIGHT = 240.0, 22.0


def section_drawing(profile: Profile) -> Record:
    """Centred on the centroid, with y up."""
    half_depth, half_width = profile.depth / 2, profile.width / 2
    corners = (
        (-half_width, -half_depth),
        (half_width, -half_depth),
        (half_width, half_depth),
        (-half_width, half_depth),
    )
    outline = profile.geometry.outline or (corners,)
    gross = moments(outline)
    xs, ys = zip(*(point for ring in outline for point in ring), strict=True)
    scale = SECTION_SIZE / max(profile.depth, profile.width)
    middle_x, middle_y = (max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2

    def placed(x: float, y: float) -> str:
        return f"{(x - middle_x) * scale:.2f},{(middle_y - y) * scale:.2f}"

    turn = principal(gross.Ix, gross.Iy, gross.Ixy)[2] if profile.section.oblique else 0.0
    return Record(
        path=" ".join(f"M{' L'.join(placed(*point) for point in ring)}Z" for ring in outline),
        known=bool(profile.geometry.outline),
        centroid=placed(gross.x, gross.y),
        turn=round(-math.degrees(turn), 2),
        half_width=round(half_width * scale, 2),
        half_depth=round(half_depth * scale, 2),
        depth=number(profile.depth, ".5g"),
        width=number(profile.width, ".5g"),
    )


def member_drawing(member: Members, rotated: bool) -> list[Record]:
    """One elevation for each of the section's axes, as drawn beside it, with the points at which it is held."""
    lengths, views = member_lengths(member), []
    own = (("x", lengths.Kx, lengths.Lx), ("y", lengths.Ky, lengths.Ly))
    for axis, (member_axis, K, L) in zip("xy", own[::-1] if rotated else own, strict=True):
        spans = float(lengths.L / L) if L else 24.0
        # Restraints are drawn only where their spacing tells their places.
        count = round(spans) if math.isclose(spans, round(spans), rel_tol=1e-2) and spans < 25 else 1
        held = [round(_MEMBER_HEIGHT * place / count, 1) for place in range(1, count)]
        views.append(
            Record(
                axis=axis,
                member_axis=member_axis,
                held=held,
                continuous=not L,
                K=number(float(K), ".3g"),
                L=number(float(L) / KILO, ".4g"),
            )
        )
    return views


def moment_drawings(verdict: Verdict) -> list[Record]:
    """The diagram that was assumed about each of the section's axes. One that is not known is taken as uniform."""
    checked, case, drawings = verdict.beam_column, verdict.governing, []
    if checked is None or case is None:
        return []
    for axis, bent, shape in zip("xy", (case.x, case.y), section_shapes(checked, case), strict=True):
        if bent.M:
            known = not np.isnan(shape).any()
            shares = (shape if known else np.ones(len(PLACES))).tolist()
            points = [
                Record(
                    x=round(_DIAGRAM_WIDTH * place),
                    y=round(_DIAGRAM_HEIGHT * share, 1),
                    M=number(float(bent.M) * share, ".4g"),
                )
                for place, share in zip(PLACES.tolist(), shares, strict=True)
            ]
            factors = {"peak": float(bent.M), "Cb": float(bent.Cb), "Cm": float(bent.Cm)}
            drawings.append(
                Record(
                    axis=axis,
                    known=known,
                    points=points,
                    **{name: number(value, ".4g") for name, value in factors.items()},
                )
            )
    return drawings
