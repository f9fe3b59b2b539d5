"""The coordinates of a laced or battened column's elevation, lying down and to scale."""

from catalogs.laced import tie_depth, tie_plate_name, web_name
from catalogs.profile import Profile
from selector.language import tr
from selector.model.record import Record
from selector.writing.drawings import SECTION_SIZE
from solver.laced import cross_brace_nodes

_LENGTH, _GREATEST_HEIGHT = 640.0, 110.0


def _across(profile: Profile, h: float, four: bool) -> str:
    """The lacing as the drawing of the section shows it."""
    assert profile.piece is not None
    scale = SECTION_SIZE / max(profile.depth, profile.width)
    x, y = scale * (h if four else (profile.piece.depth + profile.width) / 2) / 2, scale * h / 2
    sides = f"M{-x:.1f},{-y:.1f}V{y:.1f}M{x:.1f},{-y:.1f}V{y:.1f}"
    return sides + f"M{-x:.1f},{-y:.1f}H{x:.1f}L{-x:.1f},{y:.1f}H{x:.1f}" * four


def laced_drawing(profile: Profile, length: float) -> Record | None:
    """`length` is in mm."""
    if profile.assembly is None or profile.piece is None:
        return None
    lacing, bar = profile.assembly.lacing, profile.assembly.bar
    h, panels, scale = float(lacing.h), int(lacing.panels), min(_LENGTH / length, _GREATEST_HEIGHT / profile.depth)
    a, top, tie = length / panels, (profile.depth - h) / 2, float(tie_depth(lacing, length))

    def box(x: float, y: float, along: float, across: float) -> str:
        return f"M{scale * x:.2f},{scale * y:.2f}h{scale * along:.2f}v{scale * across:.2f}h{-scale * along:.2f}Z"

    chords = [box(0, y, length, profile.piece.width) for y in (0, profile.depth - profile.piece.width)]
    depth = float(lacing.batten_depth)
    plates = [box(x, top, tie, h) for x in (0, length - tie)]
    plates += [box(a * place - depth / 2, top, depth, h) for place in range(1, panels) if depth]
    nodes = [f"{scale * a * node / 2:.2f},{scale * (top + h * (node % 2)):.2f}" for node in range(2 * panels + 1)]
    braced = cross_brace_nodes(panels) if lacing.four else ()
    below = tr("Diagonals: {web}, alike on opposite faces.") if bar else tr("Battens: {web}, on both faces.")
    below = f"{below.format(web=web_name(profile.assembly))} {tr('Tie plates')}: {tie_plate_name(lacing, length)}."
    return Record(
        length=round(scale * length, 2),
        height=round(scale * profile.depth, 2),
        chords="".join(chords),
        plates="".join(plates),
        diagonals="M" + "L".join(nodes) if bar else "",
        bar_width=round(max(scale * bar.depth, 0.6), 2) if bar else 0,
        cross_braces="".join(f"M{scale * a * node / 2:.2f},-2v{scale * profile.depth + 4:.2f}" for node in braced),
        across=_across(profile, h, bool(lacing.four)),
        above=tr("{panels} panels of {a:.0f} mm = {length:.0f} mm; h = {h} mm", panels=panels, a=a, length=length, h=h),
        below=below + f" {tr('Dashed: a bar across the section.')}" * bool(braced),
    )
