"""Long work says what it is doing. Whoever started it may listen."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Progress = Callable[[str], None]
_listener: ContextVar[Progress | None] = ContextVar("progress", default=None)


def say(text: str) -> None:
    if listener := _listener.get():
        listener(text)


@contextmanager
def listening(listener: Progress) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
