"""The degrees of any lattice as Python has them, and its operations on those."""

from __future__ import annotations

import functools
import numbers

from . import _core
from ._adaptor import Adaptor
from ._values import Degree, plain, text_of, value_of


class Algebra:
    """The lattice of an automaton, as `a.algebra` gives it.

    An operation that the lattice lacks raises `Unsupported`.
    """

    def __init__(self, lattice: _core.Lattice):
        self._lattice = lattice
        self._adaptor: Adaptor | None = lattice.adaptor()
        # The library numbers degrees. The types count, since the float 0.1 stands for a tenth.
        remembered = functools.lru_cache(1 << 12, typed=True)
        self._value, self._number = remembered(self._value_of), remembered(self._number_of)

    def _value_of(self, number: int) -> Degree:
        if self._adaptor:
            return self._adaptor.values[number]
        return value_of(self._lattice.print(number))

    def _number_of(self, value: Degree) -> int:
        known = self._adaptor.find(value) if self._adaptor else None
        return self._lattice.parse(self._text(value)) if known is None else known

    def _read(self, text: str) -> Degree:
        if self._adaptor is None:
            return value_of(text)
        number = self._adaptor.parse(text)
        return text if isinstance(number, str) else self._adaptor.values[number]

    def _text(self, value: Degree) -> str:
        if self._adaptor and not isinstance(value, str):
            is_own = isinstance(value, type(self._adaptor.values[1]))
            if is_own or not isinstance(value, numbers.Number):
                return str(self._adaptor.definition.print(value))
        return text_of(plain(value))

    @property
    def zero(self) -> Degree:
        """The unit of `join`."""
        return self._value(0)

    @property
    def one(self) -> Degree:
        """The unit of `multiply`."""
        return self._value(1)

    def join(self, x: Degree, y: Degree) -> Degree:
        """x ∨ y."""
        return self._value(self._lattice.join(self._number(x), self._number(y)))

    def multiply(self, x: Degree, y: Degree) -> Degree:
        """x ⊗ y."""
        return self._value(self._lattice.multiply(self._number(x), self._number(y)))

    def meet(self, x: Degree, y: Degree) -> Degree:
        """x ∧ y."""
        return self._value(self._lattice.meet(self._number(x), self._number(y)))

    def residuum(self, x: Degree, y: Degree) -> Degree:
        """x → y, the greatest z with z ⊗ x ≤ y."""
        return self._value(self._lattice.residuum(self._number(x), self._number(y)))

    def divide(self, x: Degree, y: Degree) -> Degree | None:
        """For x ≤ y, or a common factor y: some z with y ⊗ z = x, or else `None`."""
        quotient = self._lattice.divide(self._number(x), self._number(y))
        return None if quotient is None else self._value(quotient)

    def common_factor(self, x: Degree, y: Degree) -> Degree:
        """What to divide both by; by default x ∨ y. For a vector, fold it from `zero`."""
        return self._value(self._lattice.common_factor(self._number(x), self._number(y)))

    def at_most(self, x: Degree, y: Degree) -> bool:
        """x ≤ y in the lattice's order, in which a lower cost is greater."""
        return self._lattice.at_most(self._number(x), self._number(y))
