"""The errors and the warning, and how the library's messages become them."""

from __future__ import annotations

import errno
import os
import sys
import warnings
from typing import TYPE_CHECKING, Any

from ._wording import Place, locate, reword

if TYPE_CHECKING:
    from ._results import Result


class Error(Exception):
    """The base of brzo's errors. `file`, `line` and `column` give the place, where it has one."""

    file: str | None = None
    line: int | None = None
    column: int | None = None
    #: What a question or a pipeline had found by then, if it got that far.
    result: Result | None = None


class InputError(Error, ValueError):
    """A file, an argument or a degree is wrong."""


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


class CheckFailed(Error):
    """A step of a pipeline said no, or a comparison found a wrong result. See `result`."""


class BrzoWarning(UserWarning):
    """Something is accepted, but may not be what was meant."""


def _errno_of(cause: str) -> int | None:
    """The library's messages end in the system's words, or in its own for what it foresees."""
    endings = {f": {os.strerror(number)}": number for number in errno.errorcode}
    endings |= {" is a folder": errno.EISDIR, " is not a folder": errno.ENOTDIR}
    return next((number for ending, number in endings.items() if cause.endswith(ending)), None)


def rebuild(kind: str, cause: str, place: Place, **details: Any) -> Error:
    """The error of the class named `kind`, for one of the library's."""
    if kind == "InputError" and cause.endswith(os.strerror(errno.ENOENT)):
        kind = "MissingFile"
    prefix, (file, line, column) = locate(place)
    error: Error = globals()[kind](prefix + reword(cause))
    error.file, error.line, error.column = file or None, line or None, column or None
    if isinstance(error, _FileError):
        error.errno, error.filename = _errno_of(cause), error.file
        error.strerror = error.errno and os.strerror(error.errno)
    vars(error).update(details)
    return error


def warn(text: str, place: Place) -> None:
    """Warns at the line that called into this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(locate(place)[0] + reword(text), BrzoWarning, level)
