"""Python's values as the text that the library reads, and back."""

from __future__ import annotations

import io
import math
import numbers
import os
import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeVar, Union

from . import _core
from ._errors import InputError

_T = TypeVar("_T")

#: A `Fraction`, `math.inf`, an element's name, or a value of a lattice that is written in Python.
Degree = Any
Path = Union[str, bytes, os.PathLike[str], os.PathLike[bytes]]
Text = Union[Path, float, Fraction, Decimal]
#: A lattice or a method: a name, NAME:OPTION=VALUE, or a dict as in a YAML file.
Choice = Union[Path, Mapping[str, Any], type]
#: Letters that run together or are separated by spaces, or a list of letters.
Word = Union[str, Iterable[Union[str, int]]]
OneOrMany = Union[_T, Iterable[_T]]

#: The class that each name of a lattice stands for now.
lattice_classes: dict[str, type] = {}

_OUT_OF_REACH = {
    "max_states": "1e18",
    "max_seconds": "1e9",
    "max_memory": "1e18",
    "max_degree_size": "1e18",
}
_NUMBER = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]+|/[1-9][0-9]*)?")


def text_of(value: object) -> str:
    """A name, a path or a number, as one would type it."""
    if isinstance(value, (str, bytes, os.PathLike)):
        text = os.fsdecode(value)
        if "\0" in text:
            raise InputError(f"{text!r} holds a null character")
        return text
    if isinstance(value, numbers.Rational):
        return _core.print_number(int(value.numerator), int(value.denominator))
    if isinstance(value, (numbers.Real, Decimal)):
        # The decimal that it prints as: 0.1 is a tenth, and 1.0 is 1.
        # It may lie beyond the range of a float, so only its text tells whether it is finite.
        text = str(value)
        return str(float(value)) if "n" in text.lower() else text_of(number_of(text))
    raise TypeError(f"expected text or a number, not {type(value).__name__}")


def number_of(text: str) -> Fraction:
    return Fraction(*_core.parse_number(text))


def value_of(text: str) -> Degree:
    """The number that `text` is, if it is one."""
    if _NUMBER.fullmatch(text):
        return number_of(text)
    return float(text) if text in ("inf", "-inf") else text


def plain(value: Any) -> Any:
    """An array as lists, and a scalar of NumPy's as Python's. All else stays as it is."""
    if not hasattr(value, "__array__"):
        return value
    array = value.__array__()
    if array.dtype.kind == "f" and array.dtype.itemsize != 8:
        array = array.astype(str).astype(float)  # Else a float32's 0.1 would become 0.100000001…
    return array.tolist()


def by_name(mapping: Mapping[Any, _T]) -> dict[str, _T]:
    """With keys as text."""
    named = {text_of(key): item for key, item in mapping.items()}
    if len(named) < len(mapping):
        raise InputError("two keys of a dict have the same text, as 1 and '1' do")
    return named


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def is_collection(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes, Mapping, io.IOBase))


def as_list(value: Any) -> list[Any]:
    """The items of a collection, or else `value` alone."""
    value = plain(value)
    return list(value) if is_collection(value) else [value]


def options_of(value: Any) -> Any:
    """Texts within lists and dicts."""
    value = plain(value)
    if isinstance(value, type) and "_brzo_name" in vars(value):
        name = vars(value)["_brzo_name"]
        if lattice_classes.get(name) is not value:
            raise InputError(
                f"a later class has replaced {value.__name__} as the lattice {name!r}; "
                "to use both, give each a name of its own"
            )
        return name
    if isinstance(value, Mapping):
        return {key: options_of(item) for key, item in by_name(value).items()}
    if is_collection(value):
        return [options_of(item) for item in value]
    return str(value).lower() if isinstance(value, bool) else text_of(value)


def limits_of(**limits: object) -> dict[str, str]:
    """Those that are given. Infinity is a value out of reach, so that it overrides a default."""
    return {
        name: _OUT_OF_REACH.get(name, "inf") if value == math.inf else text_of(value)
        for name, value in limits.items()
        if value is not None
    }
