"""Methods that are written as Python functions, their options, and plugins in C++."""

from __future__ import annotations

import inspect
import sys
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any, TypeVar

from . import _core
from ._automaton import Automaton
from ._errors import InputError, warn
from ._functions import plugins
from ._revision import revision_of
from ._values import Path, number_of, text_of, value_of
from ._write_jobs import LIMITS, identifier

_Function = TypeVar("_Function", bound=Callable[..., Automaton])

#: The function that each name of a method stands for now.
_functions: dict[str, Callable[..., Automaton]] = {}


def _with_numbers(option: Any) -> Any:
    if isinstance(option, list):
        return [_with_numbers(item) for item in option]
    if isinstance(option, dict):
        return {key: _with_numbers(item) for key, item in option.items()}
    try:
        return number_of(option)
    except InputError:
        return value_of(option)


def _read_option(parameter: inspect.Parameter, option: Any) -> Any:
    """As the parameter's annotation says, and without one a number where it is one."""
    if not isinstance(option, str):
        return _with_numbers(option) if parameter.annotation is parameter.empty else option
    kind = getattr(parameter.annotation, "__name__", parameter.annotation)
    value = _with_numbers(option)
    if kind == "bool" and option in ("true", "false"):
        return option == "true"
    if kind == "int" and isinstance(value, Fraction) and value.denominator == 1:
        return int(value)
    if kind in ("bool", "int"):
        raise InputError(f"the option {parameter.name} takes a value of {kind}, not {option!r}")
    if kind == "Fraction":
        return number_of(option)
    return option if kind == "str" else value


class Parameters:
    """The parameters that are the options of a lattice or method."""

    def __init__(self, given: Iterable[inspect.Parameter]):
        self._by_name = {
            each.name: each
            for each in given
            if each.kind in (each.POSITIONAL_OR_KEYWORD, each.KEYWORD_ONLY)
        }

    def read(self, options: dict[str, Any]) -> dict[str, Any]:
        return {key: _read_option(self._by_name[key], options[key]) for key in options}

    def declare(self, name: str, definition: Any) -> _core._Declaration:
        return (
            name,
            inspect.cleandoc(definition.__doc__ or "").partition("\n")[0],
            [(key, given.default is given.empty) for key, given in self._by_name.items()],
            getattr(sys.modules.get(definition.__module__), "__file__", None) or "",
        )


def method(
    name: str, *, reverses: bool = False, weighted: bool = False
) -> Callable[[_Function], _Function]:
    """Make the function below a method, in place of any function that had this name.

    It takes an automaton and returns one over the same lattice. Its further parameters are its
    options. The jobs and searches that it runs keep its limits.

    Args:
        name: Lower-case letters, digits, - and _.
        reverses: The result recognizes the reversed language.
        weighted: The result is deterministic, with degrees on its transitions.
    """
    if not isinstance(name, str):
        raise TypeError('a method needs a name, as in @brzo.method("children")')

    def add(function: _Function) -> _Function:
        # A journal could not tell whether the code of any other callable has changed.
        is_function = inspect.isfunction(function)
        given = list(inspect.signature(function).parameters.values()) if is_function else []
        if not given:
            raise TypeError(f"the method {name!r} must be a function that takes an automaton")
        for taken in {each.name for each in given[1:]} & {"trim", *LIMITS}:
            raise TypeError(f"the option {taken!r} of {name!r} is a keyword of determinize itself")
        parameters = Parameters(given[1:])

        def run(subject: _core.Subject, options: dict[str, Any]) -> _core.Subject | str:
            result: object = function(Automaton._holding(subject), **parameters.read(options))
            if isinstance(result, Automaton):
                return result._subject
            return f"it returned {type(result).__name__}, and no automaton"

        def revision() -> str:
            return revision_of(function, [reverses, weighted], _functions)

        _core.add_method(parameters.declare(name, function), reverses, weighted, run, revision)
        _functions[name] = function
        return function

    return add


def load_plugins(path: Path) -> None:
    """Load a C++ plugin, or all in a folder. That runs their code.

    Those in the folders of `BRZO_PLUGIN_PATH` are loaded without this.
    """
    known = plugins().operations
    _core.load_plugins(text_of(path))
    for operation in plugins().operations:
        owner = sys.modules[str(__package__)] if operation["operands"] == "none" else Automaton
        if operation not in known and (name := identifier(operation["name"])) in dir(owner):
            warn(f"the operation {operation['name']!r} works only in pipelines: {name} is brzo's")
