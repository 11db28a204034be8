"""Automata from Python's values. They pass through the reader of JSON, and so get its checks."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Mapping, Set
from typing import Any

from . import _core
from ._automaton import Automaton, read
from ._functions import load
from ._memory_file import MemoryFile
from ._values import Choice, Degrees, as_list, by_name, is_collection, options_of, plain, text_of


def _dump(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"))


def _subscripts(value: Any, offset: int) -> list[str | int]:
    """The way to the innermost part of `value` that holds `offset` in its JSON."""
    if isinstance(value, str) or offset == 0:
        return []
    start = 1
    for key, item in value.items() if isinstance(value, dict) else enumerate(value):
        start += len(_dump(key)) + 1 if isinstance(key, str) else 0
        end = start + len(_dump(item))
        if offset < end:
            return [key, *_subscripts(item, max(0, offset - start))]
        start = end + 1
    return []


def _place(argument: object, *subscripts: object) -> str:
    return f"{argument}{''.join(f'[{key!r}]' for key in subscripts)}"


def _text_at(convert: Callable[[Any], str], value: Any, *place: object) -> str:
    try:
        return convert(value)
    except TypeError as error:
        raise TypeError(f"{_place(*place)}: {error}") from error


def _names(given: Any, what: str) -> list[str]:
    return [_text_at(text_of, item, what, at) for at, item in enumerate(as_list(given))]


def _build(
    parts: dict[str, Any], lattice: Choice, name: str, **names: Iterable[object] | None
) -> Automaton:
    for key, given in names.items():
        if given is not None:
            parts[key] = _names(given, key)

    def argument_at(offset: int) -> str:
        return _place(*_subscripts(parts, offset) or ["automaton"])

    settings = {"format": "json", "lattice": lattice}
    return read(_dump(parts).encode(), name, settings, {}, argument_at)


def _degrees_of(lattice: Choice) -> Degrees:
    return Degrees(_core.find_lattice(options_of(lattice))[2])


def _in_order(items: Any, what: str) -> list[Any]:
    items = plain(items)
    if not is_collection(items) or isinstance(items, Set):
        raise TypeError(f"{what} must be a list or an array, not {type(items).__name__}")
    return list(items)


def _texts_of(row: list[Any], degrees: Degrees, *place: object) -> list[str]:
    if not set(map(type, row)) <= {int, float}:
        return [_text_at(degrees.text, value, *place, at) for at, value in enumerate(row)]
    # Large matrices hold few distinct numbers.
    texts = {value: degrees.text(value) for value in set(row)}
    return [texts[value] for value in row]


def _vector(vector: Any, what: str, degrees: Degrees) -> list[str]:
    """It may be a matrix of one row or of one column, as papers print it."""
    items = _in_order(vector, what)
    if all(isinstance(item, list) and 1 in (len(item), len(items)) for item in items):
        items = [value for item in items for value in item]
    return _texts_of(items, degrees, what)


def _matrix(matrix: Any, what: str, degrees: Degrees) -> list[list[str]]:
    return [
        _texts_of(_in_order(row, f"each row of {what}"), degrees, what, at)
        for at, row in enumerate(_in_order(matrix, what))
    ]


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
    degrees = _degrees_of(lattice)
    parts = {
        "initial": _vector(initial, "initial", degrees),
        "final": _vector(final, "final", degrees),
        "matrices": {
            letter: _matrix(matrix, _place("matrices", letter), degrees)
            for letter, matrix in by_name(matrices).items()
        },
    }
    return _build(parts, lattice, name, states=states)


def from_transitions(
    initial: Any,
    transitions: Iterable[Iterable[Any]],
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
        transitions: Each is (source, letter, target), or has a degree as well.
        final: As `initial`.
        lattice: A name, NAME:OPTION=VALUE or a file.
        states: All states in order, in place of those that are mentioned.
        alphabet: All letters in order, in place of those that are mentioned.
        name: What tables and messages call it.
    """
    degrees = _degrees_of(lattice)

    def ends(given: Any, what: str) -> Any:
        if not isinstance(given, Mapping):
            return _names(given, what)
        entries = by_name(given).items()
        return {state: _text_at(degrees.text, degree, what, state) for state, degree in entries}

    def row(transition: Any, number: int) -> list[str]:
        return [
            _text_at(text_of if at < 3 else degrees.text, item, "transitions", number, at)
            for at, item in enumerate(_in_order(transition, "each transition"))
        ]

    parts = {
        "initial": ends(initial, "initial"),
        "final": ends(final, "final"),
        "transitions": [row(transition, number) for number, transition in enumerate(transitions)],
    }
    return _build(parts, lattice, name, states=states, alphabet=alphabet)


def from_text(text: str | bytes, *, name: str = "automaton", **settings: Any) -> Automaton:
    """Read an automaton from what a file would hold, with the settings of `load`."""
    with MemoryFile(text.encode() if isinstance(text, str) else text) as file:
        return load(file.path, **settings).renamed(name)
