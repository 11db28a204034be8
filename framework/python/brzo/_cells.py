"""Python in the forked process of a cell, and its exceptions on their way back to `compare`."""

from __future__ import annotations

import contextlib
import importlib
import io
import operator
import pickle
import sys
import traceback
from collections.abc import Iterator
from types import FunctionType
from typing import Any

from ._errors import Error

_inherited_streams: list[object] = []


def prepare() -> None:
    """Runs in a cell, right after the fork."""
    # A cell ends without flushing. The old streams hold the parent's text, so they must not close.
    _inherited_streams.extend((sys.stdout, sys.stderr))
    sys.stdout = sys.stderr = io.TextIOWrapper(
        io.FileIO(2, "w", closefd=False), "utf-8", "backslashreplace", write_through=True
    )


class InCell(Exception):
    """The cause of such an exception. It shows the traceback that stayed behind."""


def _subclasses(base: type) -> Iterator[type]:
    yield base
    for kind in type.__subclasses__(base):
        yield from _subclasses(kind)


class _Pickler(pickle.Pickler):
    """Names classes and functions without importing their modules. A cell could wait for that
    forever, since the thread that was importing one is not there to finish."""

    def persistent_id(self, item: Any) -> tuple[str, str, int] | None:
        is_code = isinstance(item, (type, FunctionType))
        return (item.__module__, item.__qualname__, id(item)) if is_code else None


class _Unpickler(pickle.Unpickler):
    def persistent_load(self, key: tuple[str, str, int]) -> Any:
        module, name, address = key
        for kind in _subclasses(object):  # A fork leaves each class at its address, local ones too.
            if id(kind) == address and kind.__qualname__ == name:
                return kind
        return operator.attrgetter(name)(sys.modules.get(module) or importlib.import_module(module))


def _dump(value: Any) -> bytes:
    _Pickler(file := io.BytesIO()).dump(value)
    return file.getvalue()


def _load(content: bytes) -> Any:
    """`None` where that fails."""
    with contextlib.suppress(Exception):
        return _Unpickler(io.BytesIO(content)).load()


def _survives(value: Any) -> bool:
    with contextlib.suppress(Exception):
        return _load(_dump([value])) is not None
    return False


def pack(error: BaseException, where: Any) -> bytes:
    """Whole where pickle can rebuild it, and else as its class, arguments and attributes."""
    arguments = tuple(item if _survives(item) else repr(item) for item in error.args)
    attributes = {name: item for name, item in vars(error).items() if _survives(item)}
    is_whole = _survives(error) and _load(_dump(error)).args == error.args
    content = _dump(error if is_whole else (type(error), arguments, attributes))
    lines = traceback.format_exception(type(error), error, where)
    return pickle.dumps((content, str(error), "".join(lines)))


def raise_packed(packed: bytes) -> None:
    """Raises the first exception in `packed`, unless that is still being written."""
    try:
        content, text, lines = pickle.loads(packed)
    except (EOFError, pickle.UnpicklingError):
        return
    error = _load(content)
    if isinstance(error, tuple):
        kind, arguments, attributes = error
        error = kind.__new__(kind, *arguments)
        error.args = arguments
        vars(error).update(attributes)
    # A class that the cell itself defined is gone.
    raise (Error(text) if error is None else error) from InCell("\n" + lines)
