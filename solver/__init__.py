"""NBR 8800 as pure functions over numpy arrays, in N, mm and MPa.

Every argument may be a number or an array, and they broadcast. This package is internal: the stable API is `selector`.
"""

__all__: list[str] = []
