"""Check and size steel columns, beams and braces under ABNT NBR 8800. What `__all__` names is the stable API."""

from selector.api import Sizing, catalog, chart, check, compare, select, size, template
from selector.errors import InputError
from selector.model.record import Record
from selector.version import __version__

__all__ = [
    "InputError",
    "Record",
    "Sizing",
    "__version__",
    "catalog",
    "chart",
    "check",
    "compare",
    "select",
    "size",
    "template",
]
