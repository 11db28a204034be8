"""Python in the forked process of a cell, and its exceptions on their way back to `compare`."""

from __future__ import annotations

import io
import pickle
import sys
import traceback
from collections.abc import Iterator
from typing import Any

from ._errors import Error

_inherited_streams: list[object] = []


def prepare() -> None:
    """Runs in a cell, right after the fork."""
    # No thread is left to release the lock of a module that is being imported. Pickle, which
    # imports the module of each class, would wait for it.
    getattr(sys.modules.get("_frozen_importlib"), "_module_locks", {}).clear()
    # A cell ends without flushing. The old streams hold the parent's text, so they must not close.
    _inherited_streams.extend((sys.stdout, sys.stderr))
    sys.stdout = sys.stderr = io.TextIOWrapper(
        io.FileIO(2, "w", closefd=False), "utf-8", "backslashreplace", write_through=True
    )


class InCell(Exception):
    """The cause of such an exception. It shows the traceback that stayed behind."""


def _survives(value: Any) -> bool:
    try:
        pickle.loads(pickle.dumps(value))
    except Exception:
        return False
    return True


def _subclasses(base: type[BaseException]) -> Iterator[type[BaseException]]:
    yield base
    for kind in base.__subclasses__():
        yield from _subclasses(kind)


def _in_parts(error: BaseException) -> tuple[Any, ...]:
    """For one that pickle cannot rebuild. A fork leaves each class at its address."""
    arguments = tuple(item if _survives(item) else repr(item) for item in error.args)
    attributes = {name: item for name, item in vars(error).items() if _survives(item)}
    return id(type(error)), arguments, attributes


def _from_parts(address: int, arguments: tuple[Any, ...], attributes: Any) -> BaseException:
    kind = next((kind for kind in _subclasses(BaseException) if id(kind) == address), Error)
    error = kind.__new__(kind)
    error.args = arguments
    vars(error).update(attributes)
    return error


def pack(error: BaseException, where: Any) -> bytes:
    is_whole = _survives(error) and pickle.loads(pickle.dumps(error)).args == error.args
    lines = traceback.format_exception(type(error), error, where)
    return pickle.dumps((error if is_whole else _in_parts(error), "".join(lines)))


def raise_packed(packed: bytes) -> None:
    """Raises the first exception in `packed`, unless that is still being written."""
    try:
        error, lines = pickle.loads(packed)
    except (EOFError, pickle.UnpicklingError):
        return
    raise (_from_parts(*error) if isinstance(error, tuple) else error) from InCell("\n" + lines)
