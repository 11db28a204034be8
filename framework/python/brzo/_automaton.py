"""What an automaton offers besides the jobs: its parts, the degrees of words, and pictures."""

from __future__ import annotations

import functools
import html
import importlib
import sys
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from . import _core, _methods
from ._algebra import Algebra
from ._calls import call, operation
from ._errors import Error, InputError, warn
from ._memory_file import MemoryFile
from ._methods import Methods
from ._record import Result
from ._results import Picture
from ._values import Degree, Word, counted, limits_of, text_of

_State = TypeVar("_State")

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
    #: The operations of its lattice.
    algebra: Algebra

    def __init__(self) -> None:
        raise TypeError("an automaton comes from brzo.load, brzo.from_matrices and their like")

    @staticmethod
    def _made_by(outcome: Result) -> Automaton:
        assert outcome._outcome is not None and outcome._outcome.made is not None
        return Automaton._holding(outcome._outcome.made, outcome)

    @staticmethod
    def _holding(subject: _core.Subject, outcome: Result | None = None) -> Automaton:
        self = object.__new__(Automaton)
        self._subject, self.algebra = subject, Algebra(subject.lattice())
        sizes = {"lattice": subject.lattice().name(), "states": len(self)}
        self.outcome = Result(sizes) if outcome is None else outcome
        return self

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
        name, options = self._subject.lattice().name(), self._subject.lattice().options()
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
        return {self._subject.state(at): self.algebra._value(degree) for at, degree in entries}

    def _dense(self, entries: list[tuple[int, int]]) -> list[Degree]:
        row = [self.algebra.zero] * len(self)
        for state, degree in entries:
            row[state] = self.algebra._value(degree)
        return row

    @functools.cached_property
    def initial_vector(self) -> tuple[Degree, ...]:
        """σ: the initial degree of each of `states`."""
        return tuple(self._dense(self._subject.initial()))

    @functools.cached_property
    def final_vector(self) -> tuple[Degree, ...]:
        """τ: the final degree of each of `states`."""
        return tuple(self._dense(self._subject.final()))

    def step(self, f: Iterable[Degree], x: str) -> tuple[Degree, ...]:
        """f ∘ δx, where f has a degree for each of `states`."""
        return self._step(f, x, is_back=False)

    def step_back(self, x: str, f: Iterable[Degree]) -> tuple[Degree, ...]:
        """δx ∘ f."""
        return self._step(f, x, is_back=True)

    def final_degree(self, f: Iterable[Degree]) -> Degree:
        """f ∘ τ."""
        given, lattice = self._numbers(f), self.algebra._lattice
        products = (lattice.multiply(given[at], degree) for at, degree in self._subject.final())
        return self.algebra._value(functools.reduce(lattice.join, products, 0))

    def _step(self, f: Iterable[Degree], x: str, is_back: bool) -> tuple[Degree, ...]:
        if (letter := self._letters.get(text_of(x))) is None:
            raise InputError(f"{x!r} is not in the alphabet")
        after = self._subject.step(self._numbers(f), letter, is_back)
        return tuple(map(self.algebra._value, after))

    def _numbers(self, f: Iterable[Degree]) -> list[int]:
        numbers = list(map(self.algebra._number, f))
        if len(numbers) != len(self):
            raise InputError(f"a vector needs {counted(len(self), 'degree')}, not {len(numbers)}")
        return numbers

    @functools.cached_property
    def _letters(self) -> dict[str, int]:
        return {letter: number for number, letter in enumerate(self.alphabet)}

    def explore(
        self,
        start: _State,
        step: Callable[[_State, str], _State],
        final: Callable[[_State], Degree],
        key: Callable[[_State], Hashable] | None = None,
        *,
        max_states: float | None = None,
        max_seconds: float | str | None = None,
        max_memory: float | str | None = None,
        max_degree_size: float | None = None,
    ) -> Automaton:
        """The cdfa of all that `step(state, letter)` reaches from `start`, numbered breadth-first.

        `final(state)` is a state's degree. States are any hashable values, and those with the same
        `key(state)` are one. Within a method it keeps that one's limits too.
        """

        def search() -> _core.Subject:
            states, numbers = [start], {key(start) if key else start: 0}
            moves, finals = [], {}
            for source, state in enumerate(states):  # The list grows meanwhile.
                finals[source] = self.algebra._number(final(state))
                for x, letter in self._letters.items():
                    after = step(state, x)
                    target = numbers.setdefault(key(after) if key else after, len(states))
                    if target == len(states):
                        states.append(after)
                    moves.append((source, letter, target, 1))
                    _core.count_states(len(states))
            names, lattice = [f"q{state}" for state in finals], self.algebra._lattice
            return _core.build(lattice, names, self.alphabet, False, {0: 1}, moves, finals)

        limits = limits_of(
            max_states=max_states,
            max_seconds=max_seconds,
            max_memory=max_memory,
            max_degree_size=max_degree_size,
        )
        return self._holding(_core.run_within(limits, search)).renamed(self.name)

    def transitions(self) -> Iterator[Transition]:
        """Go through the transitions, in the order of their sources."""
        states, alphabet, value = self.states, self.alphabet, self.algebra._value
        for number, source in enumerate(states):
            for letter, target, degree in self._subject.transitions(number):
                yield Transition(source, alphabet[letter], states[target], value(degree))

    def to_matrices(self, dtype: Any = None, *, max_memory: float | str | None = None) -> Matrices:
        """The initial vector, a matrix for each letter, and the final vector.

        They are lists, or with a `dtype` NumPy's arrays: `float` rounds, and `object` does not.
        """
        size, copies = len(self), 1 if dtype is None else 2
        needed = min(8 * copies * size * size * len(self.alphabet), 2**62)
        _core.run_within(limits_of(max_memory=max_memory), lambda: _core.reserve(needed))
        matrices = [[self._dense([]) for _ in range(size)] for _ in self.alphabet]
        for source in range(size):
            for letter, target, degree in self._subject.transitions(source):
                matrices[letter][source][target] = self.algebra._value(degree)
        parts = [list(self.initial_vector), list(self.final_vector), *matrices]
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

    if not TYPE_CHECKING:  # Checkers should still find a misspelt name.

        def __getattr__(self, name: str) -> Any:
            if function := operation(name, vars(_methods), is_method=True):
                setattr(Automaton, name, function)
            return object.__getattribute__(self, name)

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
        return self.algebra._value(self._reader.degree_of(letters, limits))

    def _sizes(self) -> dict[str, int]:
        return {
            "state": len(self),
            "letter": len(self.alphabet),
            "transition": self._subject.transition_count(),
        }

    def __repr__(self) -> str:
        sizes = ", ".join(counted(n, noun) for noun, n in self._sizes().items())
        return f"<brzo.Automaton {self.name!r}: {sizes}, over {self._subject.lattice().name()}>"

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
        # JSON cannot hold every letter, so those go beside it.
        stored = self
        if {"ε", "<eps>"} & set(self.alphabet):
            stored = self._with_letters([str(number) for number in range(len(self.alphabet))])
        content = stored.to_text("json").encode()
        more = self.alphabet, self._sample(), self._subject.symbols()
        return _unpickle, (content, self.name, self._revision(), *more)

    def _with_letters(self, alphabet: Sequence[str]) -> Automaton:
        own = self._subject
        moves = [(source, *move) for source in range(len(self)) for move in own.transitions(source)]
        parts = dict(own.initial()), moves, dict(own.final())
        return self._holding(_core.build(own.lattice(), self.states, alphabet, False, *parts))

    def _revision(self) -> str | None:
        adaptor = self._subject.lattice().adaptor()
        return adaptor.first_revision if adaptor else None

    def _sample(self) -> tuple[tuple[int, int], list[str]] | None:
        """Code differs between versions of Python, so some products stand for a lattice there."""
        if self._revision() is None:
            return None
        lattice = self._subject.lattice()
        used = {self.algebra._text(move.degree) for move in self.transitions()}
        degrees = [lattice.parse(text) for text in sorted(used)[:6]]
        operations = lattice.join, lattice.multiply
        table = [lattice.print(f(x, y)) for f in operations for x in degrees for y in degrees]
        return (sys.version_info.major, sys.version_info.minor), table

    def __copy__(self) -> Automaton:
        return self

    def __deepcopy__(self, memo: object) -> Automaton:
        return self


def _unpickle(
    content: bytes,
    name: str,
    revision: str | None,
    alphabet: tuple[str, ...] | None = None,
    sample: tuple[tuple[int, int], list[str]] | None = None,
    symbols: tuple[Any, ...] | None = None,
) -> Automaton:
    """Stored pickles name this function. The first ones end at `revision`."""
    with MemoryFile(content) as file:
        outcome = call(Result, "load", [], {"file": file.path, "format": "json"}, {})
    automaton = Automaton._made_by(outcome)
    if alphabet is not None and alphabet != automaton.alphabet:
        automaton = automaton._with_letters(alphabet)
    if symbols:
        automaton = automaton._holding(automaton._subject.with_symbols(symbols))
    is_same = automaton._revision() == revision
    if not is_same and sample and (now := automaton._sample()) and now[0] != sample[0]:
        is_same = now[1] == sample[1]
    if not is_same:
        lattice = automaton._subject.lattice().name()
        doubt = ", or by another version of Python" * (alphabet is None)
        warn(
            f"{name!r} was pickled over another definition of the lattice {lattice!r}{doubt}, "
            "so its words may now have other degrees"
        )
    return automaton.renamed(name)
