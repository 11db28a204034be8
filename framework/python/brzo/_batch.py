"""`eval` on many words, without a record of each until one is asked for."""

from __future__ import annotations

import functools
from collections.abc import Iterator
from typing import Any

from . import _core
from ._algebra import Algebra
from ._results import Words
from ._values import Degree


class Batch(Words):
    """The same answer as the job's."""

    _outcome = None

    def __init__(self, words: list[str], numbers: list[int], algebra: Algebra):
        self._words, self._numbers = words, numbers
        self._values = {number: algebra._value(number) for number in set(numbers)}
        self._lattice = algebra._lattice

    @functools.cached_property
    def _record(self) -> dict[str, Any]:  # type: ignore[override]
        return {"results": [{"word": word, "degree": degree} for word, degree in self]}

    @functools.cached_property
    def _text(self) -> str:  # type: ignore[override]
        texts = {number: _core.printable(self._lattice.print(number)) for number in self._values}
        rows = zip(self._numbers, map(_core.printable, self._words))
        return "".join(f"{texts[number]}\t{word}\n" for number, word in rows)

    def __len__(self) -> int:
        return len(self._words)

    def __getitem__(self, position: int | slice) -> Any:
        if isinstance(position, slice):
            return list(self)[position]
        return self._words[position], self._values[self._numbers[position]]

    def __iter__(self) -> Iterator[tuple[str, Degree]]:
        return zip(self._words, map(self._values.__getitem__, self._numbers))

    def __reduce__(self) -> tuple[Any, ...]:
        return Words, (self._record, self._text)


def batch(
    subject: _core.Subject, algebra: Algebra, words: list[Any], limits: dict[str, str]
) -> Words | None:
    """`None` unless there are words, and each is plain text."""
    if set(map(type, words)) != {str} or "\0" in "".join(words):
        return None
    return Batch(words, _core.degrees_of_words(subject, words, limits), algebra)
