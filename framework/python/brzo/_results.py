"""The results that have more than a record."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from . import _core
from ._errors import Error
from ._memory_file import MemoryFile
from ._record import Result
from ._values import Degree, OneOrMany, Path, as_list, text_of


class Verdict(Result):
    """The answer of `equivalent` or `included`, which is true or false in an `if`."""

    _may_say_no = True

    def __bool__(self) -> bool:
        return self._record.get("equivalent", self._record.get("included")) is True

    @property
    def word(self) -> list[str] | None:
        """Where the answer is no: the letters of a word that shows it."""
        return self._record.get("word")

    @property
    def degrees(self) -> list[Degree] | None:
        """Where the answer is no: that word's degree in each automaton."""
        return self._record.get("degrees")


class Check(Result):
    """The answer of `check`, which is true or false in an `if`. `laws` has each law."""

    _may_say_no = True

    def __bool__(self) -> bool:
        return self.passed

    @property
    def passed(self) -> bool:
        """Whether no law was found broken."""
        return bool(self._record["passed"])


class Count(Result):
    """The answer of `count`, which `int` takes unless it is infinite."""

    @property
    def words(self) -> int | float:
        """How many words have a degree other than zero: a whole number, or `math.inf`."""
        text = self._record["words"]
        # `int` refuses a text of many digits.
        return math.inf if text == "infinite" else int(Decimal(text))

    def __int__(self) -> int:
        return int(self.words)

    def __bool__(self) -> bool:
        return self.words != 0


class Words(Result):
    """The answer of `eval` or `best`: a sequence of pairs of a word and its degree."""

    @property
    def results(self) -> list[dict[str, Any]]:
        """The same, as dicts with `word` and `degree`, and from `best` with `letters`."""
        return list(self._record["results"])

    def __len__(self) -> int:
        return len(self._record["results"])

    def __getitem__(self, position: int | slice) -> Any:
        if isinstance(position, slice):
            return list(self)[position]
        row = self._record["results"][position]
        return row["word"], row["degree"]

    def __iter__(self) -> Iterator[tuple[str, Degree]]:
        return (self[position] for position in range(len(self)))

    def __repr__(self) -> str:
        return repr(list(self))

    def __str__(self) -> str:
        return self._text.rstrip("\n")


class Picture:
    """A drawing, which a notebook shows. `svg` is its text."""

    def __init__(self, svg: str):
        self.svg = svg

    def _repr_svg_(self) -> str:
        # Within a page, the prolog would show as text.
        return re.sub(r"\A.*?(?=<svg)", "", self.svg, flags=re.DOTALL)

    def __repr__(self) -> str:
        return "<brzo.Picture>"


class _Exhibited(Result):
    """A result that a notebook shows as a table, and that can be saved later."""

    def _exhibit(self) -> _core.Exhibit:
        if self._outcome is None or self._outcome.exhibit is None:
            raise Error("a copy or a pickle holds only the figures; save the original")
        return self._outcome.exhibit

    def _save(self, files: OneOrMany[Path], **settings: str | None) -> None:
        given = {name: text_of(value) for name, value in settings.items() if value is not None}
        self._exhibit().save([text_of(file) for file in as_list(files)], given)

    def _repr_html_(self) -> str | None:
        return self._exhibit().to_html() if self._outcome else None


class Comparison(_Exhibited):
    """The answer of `compare` or `report`."""

    @property
    def results(self) -> list[dict[str, Any]]:
        """A dict for each automaton and method, as `pandas.DataFrame` takes them."""
        return list(self._record["results"])

    def save(self, file: OneOrMany[Path]) -> None:
        """Write .md, .csv, .json, .tex, .html or .svg reports."""
        self._save(file)


class Simulation(_Exhibited):
    """A fuzzy relation between states, with `norm`, `rounds` and `stable`."""

    @property
    def relation(self) -> list[list[Degree]]:
        """A row for each state of the first automaton."""
        return list(self._record["relation"])

    def save(self, file: OneOrMany[Path], *, format: str | None = None) -> None:
        """Write the table, as the extensions or `format` say."""
        self._save(file, format=format)


class Trace(_Exhibited):
    """The first states of a construction."""

    @property
    def states(self) -> list[dict[str, Any]]:
        """A dict for each, with `word`, `vector`, `final` and `next`."""
        return list(self._record["states"])

    @property
    def complete(self) -> bool:
        """Whether there are no others."""
        return bool(self._record["complete"])

    def save(
        self, file: OneOrMany[Path], *, format: str | None = None, label: str = "name"
    ) -> None:
        """Write tables or pictures, as the extensions or `format` say."""
        self._save(file, format=format, label=label)

    def draw(self, label: str = "name") -> Picture:
        """Draw the states, each with its "name", "word" or "vector". Needs Graphviz."""
        with MemoryFile() as file:
            self.save(file.path, format="svg", label=label)
            return Picture(file.text())
