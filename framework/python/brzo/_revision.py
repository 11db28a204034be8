"""A journal must not give back cells that earlier code of a lattice or method has computed."""

from __future__ import annotations

import contextlib
import dis
import hashlib
import numbers
from collections.abc import Iterator, Mapping, Sequence
from types import CodeType, FunctionType
from typing import Any

_NO_MATHEMATICS = ("__doc__", "__firstlineno__", "__module__", "_brzo_name")


def _globals_in(code: CodeType) -> Iterator[str]:
    for instruction in dis.get_instructions(code):
        if instruction.opname in ("LOAD_GLOBAL", "LOAD_NAME"):
            yield instruction.argval
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _globals_in(constant)


def _used_by(function: FunctionType) -> Iterator[Any]:
    yield from (function.__code__, function.__defaults__, function.__kwdefaults__)
    yield from (function.__globals__.get(name) for name in _globals_in(function.__code__))
    if hasattr(function, "__wrapped__"):
        yield function.__wrapped__
    for cell in function.__closure__ or ():
        with contextlib.suppress(ValueError):  # It is not yet filled.
            yield cell.cell_contents


def revision_of(definition: Any, claims: Sequence[object], methods: Mapping[str, Any] = {}) -> str:
    """A digest of its code, and of the constants and functions of its module that this names.

    Text that is the name of one of `methods` brings in that one's code too.
    """
    bases = getattr(definition, "__mro__", [definition])
    modules = {base.__module__ for base in bases} - {"builtins", __package__}
    entered: set[int] = set()

    def spell(part: Any) -> str:
        if not isinstance(part, FunctionType):  # Static methods and caches.
            part = getattr(part, "__wrapped__", part)
        if isinstance(part, numbers.Rational):  # Python refuses to print long decimals.
            return f"{part.numerator:x}/{part.denominator:x}"
        if isinstance(part, str) and (called := methods.get(part.partition(":")[0])):
            modules.add(called.__module__)
            return repr(part) + spell(called)
        if isinstance(part, (str, bytes, numbers.Number)):
            return repr(part)
        if isinstance(part, CodeType):
            return spell((part.co_code, part.co_consts, part.co_names))
        if isinstance(part, (set, frozenset)):
            return ",".join(sorted(map(spell, part)))
        if isinstance(part, tuple):
            return f"({','.join(map(spell, part))})"
        is_code = isinstance(part, (type, FunctionType)) and part.__module__ in modules
        if id(part) in entered or not (is_code or isinstance(part, (list, dict))):
            return str(getattr(part, "__name__", type(part).__name__))
        entered.add(id(part))
        if isinstance(part, FunctionType):
            return spell(tuple(_used_by(part)))
        if isinstance(part, type):
            own = [item for item in vars(part).items() if item[0] not in _NO_MATHEMATICS]
            return spell((part.__bases__, *own))
        return spell(tuple(part.items() if isinstance(part, dict) else part))

    return hashlib.sha256(spell((definition, *claims)).encode()).hexdigest()
