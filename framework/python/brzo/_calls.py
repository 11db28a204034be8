"""Calls of jobs: arguments become settings, and what comes back becomes a result or an error."""

from __future__ import annotations

import difflib
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from . import _core
from ._errors import InputError, rebuild
from ._results import Result
from ._values import Degrees, as_list, options_of, text_of

_R = TypeVar("_R", bound=Result)


class Operand:
    """An automaton, as far as a job needs it."""

    _subject: _core.Subject
    _degrees: Degrees


_SETTINGS = {
    job["name"]: {setting["name"]: setting for setting in job["settings"]} for job in _core.jobs()
}
_LIMITS = ("max_states", "max_seconds", "max_memory", "max_degree_size", "threads")


def _one_value(setting: _core._Setting, value: Any, degrees: Degrees) -> Any:
    if setting["type"] == "degree":
        return degrees.text(value)
    if not setting["keys"] or not isinstance(value, Mapping):
        return options_of(value)
    entries = {text_of(key).replace("_", "-"): options_of(item) for key, item in value.items()}
    for key in entries.keys() - setting["keys"]:
        valid = ", ".join(setting["keys"])
        raise InputError(f"{setting['name']}: unknown key {key!r}; valid keys: {valid}")
    return entries


def _read_setting(setting: _core._Setting, value: Any, degrees: Degrees) -> Any:
    try:
        if setting["count"] == "one":
            return _one_value(setting, value, degrees)
        if setting["count"] == "commas" and isinstance(value, str):
            value = value.split(",")
        return [_one_value(setting, item, degrees) for item in as_list(value)]
    except TypeError as error:
        raise TypeError(f"{setting['name']}: {error}") from None


def _subjects_of(operands: Sequence[Operand]) -> list[_core.Subject]:
    """With names that differ, so that tables and messages can tell them apart."""
    subjects = []
    seen: Counter[str] = Counter()
    for operand in operands:
        if not isinstance(operand, Operand):
            raise TypeError(f"expected an automaton, not {type(operand).__name__}")
        subject, name = operand._subject, operand._subject.name()
        seen[name] += 1
        subjects.append(subject.renamed(f"{name} ({seen[name]})") if seen[name] > 1 else subject)
    return subjects


def with_options(method: Any, options: Mapping[str, Any]) -> Any:
    """A method with the options that were given as keywords."""
    if not options:
        return method
    if isinstance(method, str):
        name, *parts = method.split(":")
        entries = [("method", name)]
        for key, equals, value in (part.partition("=") for part in parts):
            entries.append((key.strip(), value.strip() if equals else "true"))
    else:
        entries = list(method.items()) if isinstance(method, Mapping) else [("method", method)]
    entries += options.items()
    for key, count in Counter(key for key, _ in entries).items():
        if count > 1:
            raise InputError(f"method: the option {key!r} is given twice")
    return dict(entries)


def assignments(*variables: Mapping[str, Any] | None) -> list[str]:
    """A pipeline's variables, as `--set` takes them."""
    return [
        f"{name}={','.join(options_of(as_list(value)))}"
        for given in variables
        for name, value in (given or {}).items()
    ]


def _suggest_keyword(error: InputError, job: str) -> None:
    """A misspelt keyword reaches the library as a method's option or a pipeline's variable."""
    unknown = re.search(r"unknown (?:option|variable) '(\w+)'(?!; did you mean)", str(error))
    keywords = [*(name.replace("-", "_") for name in _SETTINGS[job]), *_LIMITS]
    if unknown and (near := difflib.get_close_matches(unknown[1], keywords, 1, 0.8)):
        error.args = (f"{error}. Did you mean the keyword {near[0]}=?",)


def call(
    kind: type[_R],
    job: str,
    operands: Sequence[Operand],
    arguments: Mapping[str, Any],
    limits: dict[str, str],
) -> _R:
    """Runs a job. Arguments that are `None` are not given."""
    given = {name: value for name, value in arguments.items() if value is not None}
    if "automata" in given:  # Files are a setting, and the others are operands.
        mixed = as_list(given.pop("automata"))
        operands = [item for item in mixed if isinstance(item, Operand)]
        if files := [item for item in mixed if not isinstance(item, Operand)]:
            given["automata"] = files
    subjects = _subjects_of(operands)
    degrees = operands[0]._degrees if operands and "automata" not in arguments else Degrees()
    known = _SETTINGS[job]
    settings = {name: _read_setting(known[name], value, degrees) for name, value in given.items()}
    for name, setting in known.items():
        if setting["required"] and name not in settings:
            raise TypeError(f"{name} must be given, and not None")
        if setting["required"] and settings[name] == []:
            raise InputError(f"{name}: the list is empty")
    try:
        outcome = _core.run(job, subjects, settings, limits)
    except InputError as error:
        _suggest_keyword(error, job)
        raise
    result = kind(outcome, degrees)
    if outcome.failure is None:
        return result
    cause, place, is_undecided = outcome.failure
    if is_undecided:
        raise rebuild("LimitReached", cause, place, result=result, limit=result._limit())
    if not kind._may_say_no:
        raise rebuild("CheckFailed", cause, place, result=result)
    return result
