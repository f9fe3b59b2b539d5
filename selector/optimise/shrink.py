"""Exact reductions of a table of costs: a row per thing to serve, a column per product, inf where it fails."""

import numpy as np

from solver.constants import Array


def merge_rows(costs: Array) -> Array:
    """Sums the rows that are proportional: whatever is on offer, they choose alike."""
    least = costs.min(axis=1, keepdims=True)
    shapes = np.round(costs / np.where(least > 0, least, 1.0), 11)
    labels: dict[bytes, int] = {}
    label = np.array([labels.setdefault(shape.tobytes(), len(labels)) for shape in shapes], dtype=np.intp)
    order = np.argsort(label, kind="stable")
    return np.add.reduceat(costs[order], np.searchsorted(label[order], np.arange(len(labels))))


def undominated_products(costs: Array) -> Array:
    """The products that no other one matches or beats in every row. Of equal ones, the first stays."""
    finite = np.isfinite(costs)
    # In this order a product comes after any that dominates it.
    order = np.lexsort((np.where(finite, costs, 0).sum(axis=0), -finite.sum(axis=0)))
    sample = costs[:: max(len(costs) // 64, 1)]
    kept = np.empty(0, dtype=np.intp)
    for product in order[finite.sum(axis=0)[order] > 0]:
        rivals = kept[(sample[:, kept] <= sample[:, [product]]).all(axis=0)]
        if not any((costs[:, rival] <= costs[:, product]).all() for rival in rivals):
            kept = np.append(kept, product)
    return np.sort(kept)
