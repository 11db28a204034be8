"""The errors and the warning."""

from __future__ import annotations

import os
import sys
import warnings
from typing import Any

from ._memory_file import MemoryFile
from ._record import Result

Place = tuple[str, int, int]


class Error(Exception):
    """The base of brzo's errors. `file`, `line` and `column` give the place, where it has one."""

    file: str | None = None
    line: int | None = None
    column: int | None = None
    #: What a question or a pipeline had found by then, if it got that far.
    result: Result | None = None


class InputError(Error, ValueError):
    """A file, an argument or a degree is wrong."""

    _unknown_name = ""


class _FileError(Error):
    """Hides the attributes of `OSError`, which would change the message and be lost in a pickle."""

    errno: Any = None
    strerror: Any = None
    filename: Any = None


class MissingFile(InputError, _FileError, FileNotFoundError):
    """An input is not there."""


class BrokenLaw(InputError):
    """A lattice breaks one of its laws."""


class Unsupported(InputError):
    """The lattice lacks something that the method or operation needs."""


class OutputError(_FileError, OSError):
    """An output could not be written."""


class LimitReached(Error):
    """A limit was met. This says nothing about whether a finite result exists."""

    #: "states", "seconds", "memory" or "degree-size".
    limit: str | None = None


class Infinite(Error):
    """It is proved that the construction never ends."""

    #: "this-method", where another may still end, or "every-method".
    scope: str
    #: The proof, as a sentence.
    witness: str
    #: Whether the proof holds for results with degrees on their transitions too.
    weighted: bool = False
    #: Where an input of a transducer has two outputs: its letters, and the symbols of both.
    word: list[str] | None = None
    outputs: list[list[str]]


class CheckFailed(Error):
    """A step of a pipeline said no, or a comparison found a wrong result. See `result`."""


class BrzoWarning(UserWarning):
    """Something is accepted, but may not be what was meant."""


def _locate(file: str, line: int, column: int) -> tuple[str, Place]:
    """How a message at this place starts, and the place if that is one in a file or text.

    The library takes an argument for a file, which it calls `<name>`.
    """
    if file in MemoryFile.paths:
        file = "<text>" if line else ""
    if not file:
        return "", (file, 0, 0)
    if file.startswith("<") and file.endswith(">") and not line:
        return f"{file[1:-1]}: ", ("", 0, 0)
    numbers = "".join(f":{number}" for number in (line, column) if number)
    return f"{file}{numbers}: ", (file, line, column)


def rebuild(kind: str, text: str, place: Place, errno: int = 0, **details: Any) -> Error:
    """The error of the class named `kind`, for one of the library's."""
    prefix, (file, line, column) = _locate(*place)
    error: Error = globals()[kind](prefix + text)
    error.file, error.line, error.column = file or None, line or None, column or None
    if isinstance(error, _FileError):
        error.errno, error.filename = errno or None, error.file
        error.strerror = error.errno and os.strerror(errno)
    vars(error).update(details)
    return error


def warn(text: str, place: Place = ("", 0, 0)) -> None:
    """Warns at the line that called into this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(_locate(*place)[0] + text, BrzoWarning, level)
