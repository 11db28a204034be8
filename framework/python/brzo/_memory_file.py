"""Lets the jobs that read and write files work on text."""

from __future__ import annotations

from collections.abc import Callable
from typing import ClassVar

from . import _core


class MemoryFile:
    """A file without a name, which is at `path` within a `with` block."""

    _open: ClassVar[dict[str, MemoryFile]] = {}

    def __init__(self, content: bytes = b"", argument_at: Callable[[int], str] | None = None):
        """`argument_at` is for one line made from arguments, and names the one at an offset."""
        self._argument_at = argument_at
        self._file = open(_core.memory_file(), "w+b")
        self._file.write(content)
        self._file.seek(0)
        self.path = f"/dev/fd/{self._file.fileno()}"

    def __enter__(self) -> MemoryFile:
        self._open[self.path] = self
        return self

    def __exit__(self, *exception: object) -> None:
        del self._open[self.path]
        self._file.close()

    def text(self) -> str:
        self._file.seek(0)
        return self._file.read().decode(errors="surrogateescape")

    @classmethod
    def relocate(cls, file: str, line: int, column: int) -> tuple[str, int, int]:
        """The same place, as the user knows it."""
        own = cls._open.get(file)
        if own is None:
            return file, line, column
        if not line:
            return "", 0, 0
        if own._argument_at is None:
            return "<text>", line, column
        return f"<{own._argument_at(column - 1)}>", 0, 0
