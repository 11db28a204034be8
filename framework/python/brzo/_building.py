"""Automata from Python's values, with the checks that a file gets."""

from __future__ import annotations

import functools
import re
from collections.abc import Callable, Iterable, Mapping, Set
from typing import Any, TypeVar

from . import _core
from ._algebra import Algebra
from ._automaton import Automaton
from ._errors import InputError, warn
from ._functions import load
from ._memory_file import MemoryFile
from ._values import Choice, as_list, by_name, counted, is_collection, options_of, plain, text_of

_T = TypeVar("_T")
#: An argument, and the subscripts that lead to a part of it.
_Place = tuple[object, ...]


def _at(place: _Place, text: object) -> str:
    return f"{place[0]}{''.join(f'[{key!r}]' for key in place[1:])}: {text}"


def _read(convert: Callable[[Any], _T], value: Any, place: _Place) -> _T:
    try:
        return convert(value)
    except (TypeError, InputError) as error:
        error.args = (_at(place, error),)
        raise


def _in_order(items: Any, what: str) -> list[Any]:
    items = plain(items)
    if not is_collection(items) or isinstance(items, Set):
        raise TypeError(f"{what} must be a list or an array, not {type(items).__name__}")
    return list(items)


class _Names(dict[str, int]):
    """Numbers states or letters: those that are declared, or else all as they come."""

    def __init__(self, noun: str, keyword: str):
        self._noun, self._keyword, self.is_declared = noun, keyword, False
        #: Those that are named only once, and where.
        self.lone: dict[str, _Place] = {}

    def declare(self, given: Any, add: Callable[[Any, _Place], int | None]) -> None:
        for at, name in enumerate(as_list(given)):
            count = len(self)
            if add(name, (self._keyword, at)) not in (count, None):
                self.refuse(name, (self._keyword, at), "is listed twice")
        self.is_declared, self.lone = True, {}

    def number(self, given: Any, place: _Place) -> int:
        name = _read(text_of, given, place)
        if name in self:
            self.lone.pop(name, None)
        elif self.is_declared:
            self.refuse(name, place, f"is not declared under {self._keyword!r}")
        elif name.encode(errors="ignore").decode() != name:
            self.refuse(name, place, "is not Unicode")
        else:
            self[name], self.lone[name] = len(self), place
        return self[name]

    def refuse(self, name: Any, place: _Place, cause: str) -> None:
        raise InputError(_at(place, f"the {self._noun} {text_of(name)!r} {cause}"))


class _Draft:
    """An automaton whose parts are being checked and numbered."""

    def __init__(self, lattice: Choice, states: Any, alphabet: Any = None):
        self.algebra = algebra = Algebra(_core.Lattice(options_of(lattice)))
        self._number = functools.cache(lambda x: algebra._lattice.parse(algebra._text(x)))
        self.states, self.letters = _Names("state", "states"), _Names("letter", "alphabet")
        self.moves: list[tuple[int, int | None, int, int]] = []
        if alphabet is not None:
            self.letters.declare(alphabet, self.letter)
        if states is not None:
            self.states.declare(states, self.states.number)

    def degree(self, given: Any, place: _Place) -> int:
        if type(given) not in (int, float):  # Only these are surely hashable, and most are.
            given = _read(self.algebra._text, given, place)
        return _read(self._number, given, place)

    def letter(self, given: Any, place: _Place) -> int | None:
        """`None` for the empty word."""
        name = _read(text_of, given, place)
        if not name:
            raise InputError(_at(place, "a letter needs a name; the empty word is ε or <eps>"))
        if name in ("ε", "<eps>"):
            return None
        if name not in self.letters and place[0] != "alphabet":
            _question_letter(name, place)
        return self.letters.number(name, place)

    def row(self, items: list[Any], what: str, place: _Place) -> dict[int, int]:
        """The degrees that are not zero, by state."""
        self.check_length(items, what, "degree", place)
        degrees = (self.degree(item, (*place, at)) for at, item in enumerate(items))
        return {state: degree for state, degree in enumerate(degrees) if degree}

    def check_length(self, items: list[Any], what: str, noun: str, place: _Place) -> None:
        if len(items) != len(self.states):
            sizes = f"{counted(len(items), noun)}, but the automaton has "
            raise InputError(_at(place, f"{what} has {sizes}{counted(len(self.states), 'state')}"))

    def build(self, initial: dict[int, int], final: dict[int, int], name: str) -> Automaton:
        for state, place in list(self.states.lone.items())[:1]:
            doubt = f"the state {state!r} is named only here, so it adds to no word"
            warn(_at(place, f"{doubt}; if that is meant, list the states under 'states'"))
        names = list(self.states), list(self.letters), not self.letters.is_declared
        subject = _core.build(self.algebra._lattice, *names, initial, self.moves, final)
        return Automaton._holding(subject).renamed(name)


def _question_letter(name: str, place: _Place) -> None:
    for is_doubtful, advice in [
        (name.isprintable() and _core.looks_like_empty_word(name), "the empty word is ε or <eps>"),
        (re.search(r"/0\.\d+$", name), "a degree comes last, as in [p, x, q, 0.5]"),
    ]:
        if is_doubtful:
            doubt = f"{name!r} is read as a letter, and {advice}"
            warn(_at(place, f"{doubt}; if it is one, list it under 'alphabet'"))


def _vector(vector: Any, what: str) -> list[Any]:
    """It may be a matrix of one row or of one column, as papers print it."""
    items = _in_order(vector, what)
    if all(isinstance(item, list) and 1 in (len(item), len(items)) for item in items):
        return [value for item in items for value in item]
    return items


def from_matrices(
    initial: Any,
    matrices: Mapping[Any, Any],
    final: Any,
    *,
    lattice: Choice = "boolean",
    states: Iterable[object] | None = None,
    name: str = "automaton",
) -> Automaton:
    """Make an automaton from vectors and matrices, which are lists or NumPy's arrays.

    Args:
        initial: The initial degree of each state.
        matrices: For each letter a matrix, with a row for each source. "ε" is the empty word.
        final: The final degree of each state.
        lattice: A name, NAME:OPTION=VALUE or a file.
        states: The names of the states, in place of q0, q1 and so on.
        name: What tables and messages call it.
    """
    if not isinstance(matrices, Mapping):
        raise TypeError("matrices must be a dict with a matrix for each letter, as in {'x': …}")
    start, end = _vector(initial, "initial"), _vector(final, "final")
    named = {x: _in_order(rows, f"matrices[{x!r}]") for x, rows in by_name(matrices).items()}
    if states is None:
        states = [f"q{at}" for at in range(len(next(iter(named.values()), start)))]
    draft = _Draft(lattice, states)
    for x, rows in named.items():
        letter = draft.letter(x, ("matrices", x))
        draft.check_length(rows, "the matrix", "row", ("matrices", x))
        for source, row in enumerate(rows):
            items = _in_order(row, f"each row of matrices[{x!r}]")
            targets = draft.row(items, "this row", ("matrices", x, source))
            draft.moves += [(source, letter, *entry) for entry in targets.items()]
    first = draft.row(start, "the initial vector", ("initial",))
    return draft.build(first, draft.row(end, "the final vector", ("final",)), name)


def from_transitions(
    initial: Any,
    transitions: Iterable[Iterable[Any]] | Mapping[Any, Any],
    final: Any,
    *,
    lattice: Choice = "boolean",
    states: Iterable[object] | None = None,
    alphabet: Iterable[object] | None = None,
    name: str = "automaton",
) -> Automaton:
    """Make an automaton from a list of its transitions.

    Args:
        initial: A state, a list of states, or a dict with a degree for each.
        transitions: Each is (source, letter, target), or has a degree as well. Or a dict from
            such triples to degrees.
        final: As `initial`.
        lattice: A name, NAME:OPTION=VALUE or a file.
        states: All states in order, in place of those that are mentioned.
        alphabet: All letters in order, in place of those that are mentioned.
        name: What tables and messages call it.
    """
    draft = _Draft(lattice, states, alphabet)
    if isinstance(transitions, Mapping):
        if not all(isinstance(key, tuple) and len(key) == 3 for key in transitions):
            raise TypeError("transitions: the keys of a dict must be (source, letter, target)")
        transitions = [(*key, degree) for key, degree in transitions.items()]
    for at, transition in enumerate(transitions):
        parts, place = _in_order(transition, "each transition"), ("transitions", at)
        if len(parts) not in (3, 4):
            shapes = "[from, letter, to] or [from, letter, to, degree]"
            raise InputError(_at(place, f"a transition is {shapes}"))
        source, target = (draft.states.number(parts[end], (*place, end)) for end in (0, 2))
        degree = draft.degree(parts[3], (*place, 3)) if len(parts) == 4 else 1
        draft.moves.append((source, draft.letter(parts[1], (*place, 1)), target, degree))
    known = set(draft.states)

    def ends(given: Any, what: str) -> dict[int, int]:
        if isinstance(given, Mapping):
            return {
                draft.states.number(state, (what, state)): draft.degree(degree, (what, state))
                for state, degree in by_name(given).items()
            }
        names = [_read(text_of, state, (what, at)) for at, state in enumerate(as_list(given))]
        are_numbers = all(re.fullmatch(r"[-+.]?\d[-+./\deE]*", state) for state in names)
        are_strange = not known.issuperset(names) and (known or len(names) > 1)
        if are_numbers and (are_strange or len(set(names)) < len(names)):
            advice = "here a list holds states; write a dict, such as {'q0': 1, 'q2': 0.5}"
            raise InputError(f"{what}: this looks like a vector, but {advice}")
        return {draft.states.number(state, (what, at)): 1 for at, state in enumerate(names)}

    return draft.build(ends(initial, "initial"), ends(final, "final"), name)


def from_text(text: str | bytes, *, name: str = "automaton", **settings: Any) -> Automaton:
    """Read an automaton from what a file would hold, with the settings of `load`."""
    with MemoryFile(text.encode() if isinstance(text, str) else text) as file:
        return load(file.path, **settings).renamed(name)
