"""Long work says what it is doing. Whoever started it may listen."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

Item = TypeVar("Item")
Progress = Callable[[str], None]
_listener: ContextVar[Progress | None] = ContextVar("progress", default=None)


def say(text: str) -> None:
    if listener := _listener.get():
        listener(text)


def counted(items: Sequence[Item], text: str) -> Iterator[Item]:
    """`text` has a {done} and a {count}."""
    for done, item in enumerate(items, 1):
        say(text.format(done=done, count=len(items)))
        yield item


@contextmanager
def listening(listener: Progress) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
