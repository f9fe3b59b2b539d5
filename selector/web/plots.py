"""The coordinates of the page's own charts, whose parts can be clicked. The templates turn them into SVG."""

from selector.explain.messages import braces_in_words
from selector.language import money, number
from selector.model.record import Record

_LEFT, _WIDTH, _TOP, _HEIGHT = 40.0, 600.0, 30.0, 150.0
_MOST_LABELS = 12


def cost_bars(options: list[Record]) -> list[Record]:
    """In percent of the dearest."""
    scale = 100 / (max(each.cost or 0.0 for each in options) or 1.0)
    return [
        Record(
            option=each,
            braces=braces_in_words(each.braces_x, each.braces_y),
            column=round(scale * (each.column_cost or 0), 2),
            bracing=round(scale * (each.bracing_cost or 0), 2),
        )
        for each in options
    ]


def tradeoff_points(summary: Record) -> list[Record]:
    by_cost, rows = summary.objective == "cost", summary.tradeoff
    values = [row.cost if by_cost else row.mass_kg for row in rows]
    low, spread = min(values, default=0.0), max(values, default=0.0) - min(values, default=0.0)
    every = -(-len(rows) // _MOST_LABELS)
    return [
        Record(
            cap=row.max_profiles,
            x=round(_LEFT + _WIDTH * (place + 0.5) / len(rows), 1),
            y=round(_TOP + _HEIGHT * (1 - (value - low) / (spread or 1.0)), 1),
            total=money(value) if by_cost else f"{number(value, ',.1f')} kg",
            excess=number(value / low - 1, "+.1%") if low else "",
            labelled=place % every == 0,
            proven=row.optimal,
            taken=row.max_profiles == (summary.max_profiles or summary.profiles),
        )
        for place, (row, value) in enumerate(zip(rows, values, strict=True))
    ]
