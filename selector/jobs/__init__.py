"""Each command, from its options to its files. The functions and the command line both come through here."""

from selector.jobs.catalog import catalog
from selector.jobs.chart import chart
from selector.jobs.check import check
from selector.jobs.compare import compare
from selector.jobs.select import select
from selector.jobs.size import size
from selector.jobs.template import template

__all__ = ["catalog", "chart", "check", "compare", "select", "size", "template"]
