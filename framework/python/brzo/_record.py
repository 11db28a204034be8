"""What every job leaves, and an error may carry."""

from __future__ import annotations

from typing import Any, ClassVar

from . import _core


class Result:
    """What a job has found.

    Its attributes are the keys of the command's `--json`, and it prints as the command does.
    """

    _may_say_no: ClassVar[bool] = False

    def __init__(
        self, record: dict[str, Any], text: str = "", outcome: _core.Outcome | None = None
    ):
        self._record, self._text, self._outcome = record, text, outcome

    def to_dict(self) -> dict[str, Any]:
        """All of its keys."""
        return dict(self._record)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._record:
            raise AttributeError(f"this result has no {name!r}, only {', '.join(self._record)}")
        return self._record[name]

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self._record})

    def __repr__(self) -> str:
        return self._text.rstrip("\n") or repr(self._record)

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_outcome": None}
