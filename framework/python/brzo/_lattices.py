"""Lattices that are written as Python classes, and plugins that are written in C++."""

from __future__ import annotations

import copy
import inspect
from collections.abc import Callable
from fractions import Fraction
from typing import Any, TypeVar

from . import _core
from ._adaptor import Adaptor, require_members
from ._plugins import Parameters
from ._values import lattice_classes, number_of, text_of

_Class = TypeVar("_Class", bound=type)


class Rationals:
    """A base for lattices whose values are `Fraction`s. It brings their text and size."""

    @staticmethod
    def parse(text: str) -> Fraction:
        """Read 0.1, 1/3, 1e-200 and the like, exactly."""
        return number_of(text)

    @staticmethod
    def print(x: Fraction) -> str:
        """A decimal where one ends, else a reduced fraction."""
        return text_of(x)

    @staticmethod
    def bits(x: Fraction) -> int:
        """The size that `max_degree_size` limits."""
        return x.numerator.bit_length() + x.denominator.bit_length()


class UnitInterval(Rationals):
    """A base for lattices on the rationals of [0, 1] in their usual order. Add `multiply`."""

    @staticmethod
    def zero() -> Fraction:
        """The least degree."""
        return Fraction(0)

    @staticmethod
    def one() -> Fraction:
        """The unit of `multiply`."""
        return Fraction(1)

    @staticmethod
    def join(x: Fraction, y: Fraction) -> Fraction:
        """The greater. With this join, the lattice is a chain whatever it declares."""
        return max(x, y)

    @staticmethod
    def parse(text: str) -> Fraction:
        """Read a number of [0, 1], exactly."""
        x = Rationals.parse(text)
        if not 0 <= x <= 1:
            raise ValueError(f"the degree {text!r} lies outside [0, 1]")
        return x


def _exact(value: Any, member: str) -> Fraction:
    """Makes an `int` a `Fraction`, since dividing two of them would round."""
    if type(value) is Fraction:
        return value
    if isinstance(value, float) and not value.is_integer():
        raise TypeError(
            f"{member} returned the float {value!r}, which may be rounded; "
            "compute with Fraction and int alone, as in Fraction('0.1') or x / 2"
        )
    if not hasattr(value, "as_integer_ratio") and not hasattr(value, "denominator"):
        raise TypeError(f"{member} returned {value!r}, which is no rational number")
    return Fraction(value)


def lattice(
    name: str,
    *,
    commutative: bool = False,
    idempotent: bool = False,
    chain: bool = False,
    no_zero_divisors: bool = False,
    strict: bool = False,
    field: bool = False,
    numeric: bool = False,
    method: str | None = None,
) -> Callable[[_Class], _Class]:
    """Make the class below a lattice, in place of any class that had this name.

    It needs `zero`, `one`, `join`, `multiply`, `parse` and `print`, most of which `UnitInterval`
    brings. `residuum`, `divide`, `meet`, `at_most`, `elements`, `examples`, `bits`,
    `common_factor`, `star`, `real_cost`, `with_real_cost`, and `cost` with `with_cost` are
    optional. The parameters of its `__init__` are its options.

    Methods and proofs rest on what is declared here, so test it with `check`.

    Args:
        name: Lower-case letters, digits, - and _.
        commutative: x ⊗ y = y ⊗ x.
        idempotent: x ∨ x = x.
        chain: x ∨ y is x or y.
        no_zero_divisors: x ⊗ y = 0 only where x or y is 0.
        strict: A chain without zero divisors, in which the powers of every x < 1 tend to 0.
        field: A commutative field, with the members `negate` and `divide`.
        numeric: Its degrees are rationals, written as such, with + as join and · as ⊗.
        method: The method where the user names none, in place of `minimal`.
    """
    if not isinstance(name, str):
        raise TypeError('a lattice needs a name, as in @brzo.lattice("einstein")')
    if method is not None and not isinstance(method, str):
        raise TypeError('a default method is given by its name, as in method="minimal-weighted"')

    def add(definition: _Class) -> _Class:
        require_members(name, definition, "join", "multiply", "parse", "print")
        if field:
            require_members(name, definition, "negate", "divide")
        declared = {
            "commutative": commutative,
            "idempotent": idempotent,
            "chain": chain or getattr(definition, "join") is UnitInterval.join,
            "no_zero_divisors": no_zero_divisors,
            "strict": strict,
            "field": field,
            "numeric": numeric,
        }
        laws = {law for law, holds in declared.items() if holds}
        parameters = Parameters(inspect.signature(definition).parameters.values())
        made: list[tuple[dict[str, Any], Adaptor]] = []

        def make(options: dict[str, Any]) -> Adaptor:
            arguments = parameters.read(options)
            for known, adaptor in made:
                if known == arguments:
                    return adaptor
            exact = _exact if issubclass(definition, Rationals) else None
            adaptor = Adaptor(name, definition(**copy.deepcopy(arguments)), laws, exact)
            made.append((arguments, adaptor))
            return adaptor

        _core.add_lattice(parameters.declare(name, definition), method, make)
        setattr(definition, "_brzo_name", name)
        lattice_classes[name] = definition
        return definition

    return add
