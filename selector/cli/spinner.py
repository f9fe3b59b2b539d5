"""What a terminal shows while a job works."""

import sys
import threading
from collections.abc import Callable
from contextlib import ExitStack
from typing import ParamSpec, TypeVar

from rich.console import Console
from rich.status import Status
from rich.text import Text

from selector.language import tr
from selector.progress import listening

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")
_QUIET_FOR = 0.7  # s


def watched(job: Callable[Arguments, Answer], *arguments: Arguments.args, **keywords: Arguments.kwargs) -> Answer:
    """A quick job shows nothing, and neither does one whose errors go to a file."""
    if not sys.stderr.isatty():
        return job(*arguments, **keywords)
    status = Status(Text(tr("Working")), console=Console(stderr=True), spinner="line")
    timer = threading.Timer(_QUIET_FOR, status.start)
    with ExitStack() as finish, listening(lambda text: status.update(Text(text))):
        for step in (status.stop, timer.join, timer.cancel):  # the last is called first
            finish.callback(step)
        timer.start()
        return job(*arguments, **keywords)
