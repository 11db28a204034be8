"""Lets the jobs that read and write files work on text."""

from __future__ import annotations

from typing import ClassVar

from . import _core


class MemoryFile:
    """A file without a name, which is at `path` within a `with` block."""

    #: The paths of those that are open, which would mean nothing in a message.
    paths: ClassVar[set[str]] = set()

    def __init__(self, content: bytes = b""):
        self._file = open(_core.memory_file(), "w+b")
        self._file.write(content)
        self._file.seek(0)
        self.path = f"/dev/fd/{self._file.fileno()}"

    def __enter__(self) -> MemoryFile:
        self.paths.add(self.path)
        return self

    def __exit__(self, *exception: object) -> None:
        self.paths.remove(self.path)
        self._file.close()

    def text(self) -> str:
        self._file.seek(0)
        return self._file.read().decode(errors="surrogateescape")
