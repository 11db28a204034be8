"""Calls of jobs: arguments become settings, and what comes back becomes a result or an error."""

from __future__ import annotations

import difflib
import json
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeVar

from . import _core
from ._algebra import Algebra
from ._batch import batch
from ._errors import InputError, rebuild
from ._record import Result
from ._values import Degree, as_list, options_of, text_of, value_of
from ._write_jobs import LIMITS, NAMES, function_for, identifier

_R = TypeVar("_R", bound=Result)


class Operand:
    """An automaton, as far as a job needs it."""

    _subject: _core.Subject
    algebra: Algebra


_SETTINGS: dict[str, dict[str, _core._Setting]] = {}


def _settings_of(job: str, keywords: Iterable[str]) -> dict[str, _core._Setting]:
    """By name and by keyword. It asks anew at one that it lacks, which a new format may have."""
    if job not in _SETTINGS or not _SETTINGS[job].keys() >= set(keywords):
        entry = _core.job(job)
        assert entry is not None
        settings = entry["settings"]
        _SETTINGS[job] = {key: s for s in settings for key in (s["name"], identifier(s["name"]))}
    for unknown in set(keywords) - _SETTINGS[job].keys():
        raise TypeError(f"{NAMES.get(job, job)}() got an unexpected keyword argument {unknown!r}")
    return _SETTINGS[job]


def _one_value(setting: _core._Setting, value: Any, operands: Sequence[Operand]) -> Any:
    if setting["type"] == "degree" and operands:
        return operands[0].algebra._text(value)
    if not setting["keys"] or not isinstance(value, Mapping):
        return options_of(value)
    entries = {text_of(key).replace("_", "-"): options_of(item) for key, item in value.items()}
    for key in entries.keys() - setting["keys"]:
        valid = ", ".join(setting["keys"])
        raise InputError(f"{setting['name']}: unknown key {key!r}; valid keys: {valid}")
    return entries


def _read_setting(setting: _core._Setting, value: Any, operands: Sequence[Operand]) -> Any:
    try:
        if setting["count"] == "one":
            return _one_value(setting, value, operands)
        if setting["count"] == "commas" and isinstance(value, str):
            value = value.split(",")
        return [_one_value(setting, item, operands) for item in as_list(value)]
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


def operation(name: str, scope: Mapping[str, Any], is_method: bool) -> Any:
    """The function of a plugin's operation, written as those in `scope` were; else `None`."""
    for spelling in () if name.startswith("_") else {name, name.rstrip("_").replace("_", "-")}:
        job = _core.job(spelling)
        if job and job["makes"] and is_method == (job["operands"] != "none"):
            written: dict[str, Any] = {}
            exec(function_for(job), dict(scope), written)
            return written.get(name)
    return None


class _UsualMethod(str):
    """Stands for the method that the lattice names, and shows as the one that most do."""


USUAL_METHOD = _UsualMethod("minimal")


def with_options(method: Any, options: Mapping[str, Any]) -> Any:
    """A method with the options that were given as keywords."""
    if not options:
        return None if method is USUAL_METHOD else method
    given = method if isinstance(method, Mapping) else {"method": method}
    for key in given.keys() & options.keys():
        raise InputError(f"method: {key!r} is given twice")
    return {**given, **options}


def assignments(*variables: Mapping[str, Any] | None) -> list[str]:
    """A pipeline's variables, as `--set` takes them."""
    return [
        f"{name}={','.join(options_of(as_list(value)))}"
        for given in variables
        for name, value in (given or {}).items()
    ]


def _record_of(outcome: _core.Outcome, read: Callable[[str], Degree]) -> Any:
    def with_degrees(entries: dict[str, Any]) -> Any:
        texts = entries.get("$degrees")
        if texts is None:
            return entries
        return read(texts) if isinstance(texts, str) else list(map(read, texts))

    return json.loads(outcome.record, object_hook=with_degrees)


def call(
    kind: type[_R],
    job: str,
    operands: Sequence[Operand],
    arguments: Mapping[str, Any],
    limits: dict[str, str],
) -> _R:
    """Runs a job. Arguments that are `None` are not given."""
    given = {name: value for name, value in arguments.items() if value is not None}
    if job == "eval" and given.keys() == {"words"}:
        given["words"] = as_list(given["words"])
        answer = batch(operands[0]._subject, operands[0].algebra, given["words"], limits)
        if isinstance(answer, kind):
            return answer
    if "automata" in given:  # Files are a setting, and the others are operands.
        mixed = as_list(given.pop("automata"))
        operands = [item for item in mixed if isinstance(item, Operand)]
        if files := [item for item in mixed if not isinstance(item, Operand)]:
            given["automata"] = files
    subjects = _subjects_of(operands)
    known = _settings_of(job, arguments)
    settings = {
        known[key]["name"]: _read_setting(known[key], item, operands) for key, item in given.items()
    }
    for setting in known.values():
        name = setting["name"]
        if setting["required"] and name not in settings:
            raise TypeError(f"{name} must be given, and not None")
        if setting["required"] and settings[name] == []:
            raise InputError(f"{name}: the list is empty")
    try:
        outcome = _core.run(job, subjects, settings, limits)
    except InputError as error:
        # A misspelt keyword reaches the library as a method's option or a pipeline's variable.
        keywords = [*map(identifier, known), *LIMITS]
        for near in difflib.get_close_matches(error._unknown_name, keywords, 1, 0.8):
            error.args = (f"{error}. Did you mean the keyword {near}=?",)
        raise
    read: Callable[[str], Degree] = value_of
    if operands and "automata" not in arguments:  # A boolean operand takes the others' lattice.
        read = min(operands, key=lambda a: a._subject.lattice().name() == "boolean").algebra._read
    record = _record_of(outcome, read)
    if outcome.failure is None:
        return kind(record, outcome.text, outcome)
    cause, place, is_undecided = outcome.failure
    result = kind(record, outcome.text + cause, outcome)
    if is_undecided:
        limit = record.get("steps", [record])[-1].get("limit")
        raise rebuild("LimitReached", cause, place, result=result, limit=limit, _cause="undecided")
    if not kind._may_say_no:
        raise rebuild("CheckFailed", cause, place, result=result)
    return result
