"""What an automaton offers besides the jobs: its parts, the degrees of words, and pictures."""

from __future__ import annotations

import functools
import html
import importlib
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from . import _core
from ._calls import call
from ._errors import Error, warn
from ._memory_file import MemoryFile
from ._methods import Methods
from ._results import Picture, Result
from ._values import Degree, Degrees, Word, limits_of, text_of

# A notebook shows a summary of anything larger, whose picture could not be read.
_MOST_STATES_DRAWN = 40
_MOST_TRANSITIONS_DRAWN = 160


class Transition(NamedTuple):
    """A transition whose degree is not zero."""

    source: str
    letter: str
    target: str
    degree: Degree


class Matrices(NamedTuple):
    """An automaton as the arguments of `from_matrices`."""

    initial: Any
    matrices: dict[str, Any]
    final: Any


class Automaton(Methods):
    """A fuzzy automaton, which never changes.

    Get one from `load`, `expression`, `generate`, `from_matrices`, `from_transitions` or
    `from_text`. `len(a)` counts its states, and `a(word)` is the degree of a word.
    """

    #: What the job that made it had to say, such as the `route` and `seconds` of `determinize`.
    outcome: Result

    def __init__(self) -> None:
        raise TypeError("an automaton comes from brzo.load, brzo.from_matrices and their like")

    @staticmethod
    def _made_by(outcome: Result) -> Automaton:
        assert outcome._outcome is not None and outcome._outcome.made is not None
        return Automaton._holding(outcome._outcome.made, outcome)

    @staticmethod
    def _holding(subject: _core.Subject, outcome: Result) -> Automaton:
        self = object.__new__(Automaton)
        self._subject, self.outcome = subject, outcome
        self._degrees = Degrees(subject.lattice()[2])
        return self

    @functools.cached_property
    def _degree(self) -> Callable[[int], Degree]:
        """The value behind a degree's number."""
        subject, degrees = self._subject, self._degrees  # A cycle would keep a large one alive.

        @functools.lru_cache(1 << 12)
        def degree(number: int) -> Degree:
            return degrees.numbered(subject, number)

        return degree

    @functools.cached_property
    def _reader(self) -> _core.Reader:
        return _core.Reader(self._subject)

    @property
    def name(self) -> str:
        """What tables and messages call it."""
        return self._subject.name()

    def renamed(self, name: str) -> Automaton:
        """The same automaton under another name."""
        return self._holding(self._subject.renamed(text_of(name)), self.outcome)

    @property
    def lattice(self) -> str | dict[str, Any]:
        """Its lattice, as `lattice=` takes it: a name, or a dict where it has options."""
        name, options, _ = self._subject.lattice()
        return {"name": name, **options} if options else name

    @functools.cached_property
    def alphabet(self) -> tuple[str, ...]:
        """Its letters, in order."""
        return tuple(self._subject.alphabet())

    @functools.cached_property
    def states(self) -> tuple[str, ...]:
        """The names of its states, in order."""
        return tuple(map(self._subject.state, range(len(self))))

    @property
    def initial(self) -> dict[str, Degree]:
        """The initial degrees that are not zero, by state."""
        return self._by_state(self._subject.initial())

    @property
    def final(self) -> dict[str, Degree]:
        """The final degrees that are not zero, by state."""
        return self._by_state(self._subject.final())

    def _by_state(self, entries: list[tuple[int, int]]) -> dict[str, Degree]:
        return {self._subject.state(state): self._degree(degree) for state, degree in entries}

    def transitions(self) -> Iterator[Transition]:
        """Go through the transitions, in the order of their sources."""
        states, alphabet = self.states, self.alphabet
        for number, source in enumerate(states):
            for letter, target, degree in self._subject.transitions(number):
                yield Transition(source, alphabet[letter], states[target], self._degree(degree))

    def to_matrices(self, dtype: Any = None, *, max_memory: float | str | None = None) -> Matrices:
        """The initial vector, a matrix for each letter, and the final vector.

        They are lists, or with a `dtype` NumPy's arrays: `float` rounds, and `object` does not.
        """
        size, copies = len(self), 1 if dtype is None else 2
        needed = 8 * copies * size * size * len(self.alphabet)
        _core.reserve(min(needed, 2**62), limits_of(max_memory=max_memory))
        zero = self._degree(0)

        def vector(entries: list[tuple[int, int]]) -> list[Degree]:
            row = [zero] * size
            for state, degree in entries:
                row[state] = self._degree(degree)
            return row

        matrices = [[vector([]) for _ in range(size)] for _ in self.alphabet]
        for source in range(size):
            for letter, target, degree in self._subject.transitions(source):
                matrices[letter][source][target] = self._degree(degree)
        parts = [vector(self._subject.initial()), vector(self._subject.final()), *matrices]
        if dtype is not None:
            array = importlib.import_module("numpy").array
            parts = [array(part, dtype) for part in parts]
        return Matrices(parts[0], dict(zip(self.alphabet, parts[2:])), parts[1])

    def to_text(self, format: str = "yaml", **settings: Any) -> str:
        """What `save` would write, with the same settings."""
        with MemoryFile() as file:
            self.save(file.path, format=format, **settings)
            return file.text()

    def draw(self, label: str = "name") -> Picture:
        """Draw the states, each with its "name", "word" or "vector". Needs Graphviz."""
        return Picture(self.to_text("svg", label=label))

    def __len__(self) -> int:
        return self._subject.state_count()

    def __call__(
        self,
        word: Word,
        *,
        max_seconds: float | str | None = None,
        max_memory: float | str | None = None,
        max_degree_size: float | None = None,
    ) -> Degree:
        """The degree of a word, which is text as for `eval`, or a list of letters."""
        limits = limits_of(
            max_seconds=max_seconds, max_memory=max_memory, max_degree_size=max_degree_size
        )
        letters = text_of(word) if isinstance(word, (str, bytes)) else list(map(text_of, word))
        return self._degree(self._reader.degree_of(letters, limits))

    def _sizes(self) -> dict[str, int]:
        return {
            "state": len(self),
            "letter": len(self.alphabet),
            "transition": self._subject.transition_count(),
        }

    def __repr__(self) -> str:
        sizes = ", ".join(f"{n:,} {noun}{'s' * (n != 1)}" for noun, n in self._sizes().items())
        return f"<brzo.Automaton {self.name!r}: {sizes}, over {self._subject.lattice()[0]}>"

    @functools.cached_property
    def _picture(self) -> Picture | str:
        """What a notebook draws, or else why it does not."""
        sizes = self._sizes()
        if sizes["state"] > _MOST_STATES_DRAWN or sizes["transition"] > _MOST_TRANSITIONS_DRAWN:
            return "It is too large to be drawn unasked; see draw()."
        try:
            return self.draw()
        except Error as error:
            return f"It is not drawn: {error}"

    def _repr_svg_(self) -> str | None:
        return self._picture._repr_svg_() if isinstance(self._picture, Picture) else None

    def _repr_html_(self) -> str | None:
        if isinstance(self._picture, Picture):
            return None
        name, summary, note = (html.escape(str(x)) for x in (self.name, self.info(), self._picture))
        return f"<p><strong>{name}</strong></p><pre>{summary}</pre><p>{note}</p>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (self.to_text("json").encode(), self.name, self._revision())

    def _revision(self) -> str | None:
        adaptor = self._subject.lattice()[2]
        return adaptor.first_revision if adaptor else None

    def __copy__(self) -> Automaton:
        return self

    def __deepcopy__(self, memo: object) -> Automaton:
        return self


def read(
    content: bytes,
    name: str,
    settings: dict[str, Any],
    limits: dict[str, str],
    argument_at: Callable[[int], str] | None = None,
) -> Automaton:
    """The automaton that a file with this content holds."""
    with MemoryFile(content, argument_at) as file:
        outcome = call(Result, "load", [], {"file": file.path, **settings}, limits)
    return Automaton._made_by(outcome).renamed(name)


def _unpickle(content: bytes, name: str, revision: str | None) -> Automaton:
    automaton = read(content, name, {"format": "json"}, {})
    if automaton._revision() != revision:
        warn(
            f"{name!r} was pickled over another definition of the lattice "
            f"{automaton._subject.lattice()[0]!r}, so its words may now have other degrees",
            ("", 0, 0),
        )
    return automaton
