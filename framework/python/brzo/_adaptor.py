"""Numbers the values of a lattice that is written in Python, as the library needs them."""

from __future__ import annotations

import inspect
import itertools
import warnings
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ._errors import BrzoWarning, InputError
from ._revision import revision_of

_OPTIONAL = ("meet", "residuum", "divide", "at_most", "cost", "with_cost", "negate")


def require_members(name: str, definition: Any, *members: str) -> None:
    if missing := [member for member in members if not hasattr(definition, member)]:
        raise TypeError(f"the lattice {name!r} lacks {', '.join(missing)}")


def _takes(function: Any, count: int) -> bool:
    """Whether it can be called with so many arguments."""
    try:
        inspect.signature(function).bind(*range(count))
    except TypeError:
        return False
    except ValueError:  # Some built-in functions do not tell.
        pass
    return True


class Adaptor:
    """Several threads may be within it at once. It has no lock, which a fork could inherit."""

    def __init__(
        self, name: str, definition: Any, laws: set[str], exact: Callable[[Any, str], Any] | None
    ):
        """`exact` checks and converts each value, given the member that returned it."""
        self.definition = definition
        self.values: dict[int, Any] = {}
        self._laws = sorted(laws)
        self.first_revision = revision_of(type(definition), self._laws)
        self._exact = exact
        self._numbers: dict[Any, int] = {}
        self._counter = itertools.count()
        require_members(name, definition, "zero", "one")
        if [self._number(self._constant(member), member) for member in ("zero", "one")] != [0, 1]:
            raise InputError(f"the lattice {name!r} needs a one that differs from its zero")
        self.features = laws | {m for m in _OPTIONAL if getattr(definition, m, None) is not None}
        self._add_later_members(name)
        # An infinite zero beside exact numbers, as costs have it, rounds nothing.
        if isinstance(self.values[1], float):
            self.features.add("floating")

    def _add_later_members(self, name: str) -> None:
        """A class may be older than these members, and mean something else by one of their names.

        So each counts only if it takes the right arguments, and is right about zero and one.
        """
        own, zero, one = self.definition, self.values[0], self.values[1]

        def is_star(x: Any, star: Any) -> bool:
            return star is None or bool(star == own.join(one, star if x is one else zero))

        tests: dict[str, tuple[int, str, Callable[[Any], Any]]] = {
            "common_factor": (2, "common_factor(0, 1) is 1", lambda f: f(zero, one) == one),
            "star": (
                1,
                "star(x) is 1 ∨ x ⊗ star(x)",
                lambda f: is_star(zero, f(zero)) and is_star(one, f(one)),
            ),
            "real_cost": (1, "the unit has the real_cost 0", lambda f: f(one) == 0),
            "with_real_cost": (1, "with_real_cost(0) is the unit", lambda f: f(0.0) == one),
        }
        for member, (arity, law, holds) in tests.items():
            function = getattr(own, member, None)
            if not _takes(function, arity):
                continue
            try:
                failure = None if holds(function) else "that fails"
            except Exception as error:
                failure = f"trying that raised {error!r}"
            if failure is None:
                self.features.add(member)
            else:
                text = f"the lattice {name!r} is used without its {member}: the law is that {law}"
                warnings.warn(f"{text}, but {failure}", BrzoWarning)

    def revision(self) -> str:
        """Of its code as it is now, and as it was at first, whose answers are still remembered."""
        return self.first_revision + revision_of(type(self.definition), self._laws)

    def _constant(self, member: str) -> Any:
        given = getattr(self.definition, member, ())
        return given() if callable(given) else given

    def _number(self, value: Any, member: str) -> int:
        if self._exact:
            value = self._exact(value, member)
        elif value is None:
            raise TypeError(f"{member} returned None; does it lack a return?")
        number = self._numbers.get(value)
        if number is None:
            fresh = next(self._counter)
            self.values[fresh] = value  # First, since another thread may see the number at once.
            number = self._numbers.setdefault(value, fresh)
        return number

    def find(self, value: Any) -> int | None:
        """The number of a value that the lattice has given, as opposed to one that equals it."""
        number = self._numbers.get(value)
        return number if number is None or type(self.values[number]) is type(value) else None

    def compute(self, member: str, x: int, y: int) -> int:
        left, right = self.values[x], self.values[y]
        value = getattr(self.definition, member)(left, right)
        if value is left or value is right:  # As is usual in a chain; hashing takes longer.
            return x if value is left else y
        return 0 if value is None and member == "divide" else self._number(value, member)

    def at_most(self, x: int, y: int) -> bool:
        return bool(self.definition.at_most(self.values[x], self.values[y]))

    def negate(self, x: int) -> int:
        return self._number(self.definition.negate(self.values[x]), "negate")

    def star(self, x: int) -> int | None:
        value = self.definition.star(self.values[x])
        return None if value is None else self._number(value, "star")

    def real_cost(self, x: int) -> float:
        return float(self.definition.real_cost(self.values[x]))

    def with_real_cost(self, cost: float) -> int:
        return self._number(self.definition.with_real_cost(cost), "with_real_cost")

    def cost(self, x: int) -> tuple[int, int] | None:
        """Nothing unless it fits in machine integers."""
        cost = self.definition.cost(self.values[x])
        if cost is None:
            return None
        numerator, denominator = Fraction(cost).as_integer_ratio()
        return (numerator, denominator) if max(abs(numerator), denominator) < 2**63 else None

    def with_cost(self, numerator: int, denominator: int) -> int:
        value = self.definition.with_cost(Fraction(numerator, denominator))
        return self._number(value, "with_cost")

    def bits(self, x: int) -> int:
        own = getattr(self.definition, "bits", None)
        return min(max(int(own(self.values[x])) if own else 4 * len(self.print(x)), 0), 2**32 - 1)

    def parse(self, text: str) -> int | str:
        """The degree, or else why there is none."""
        try:
            value = self.definition.parse(text)
        except ValueError as error:
            return str(error) or f"{text!r} is not a degree"
        return self._number(value, "parse")

    def print(self, x: int) -> str:
        text = self.definition.print(self.values[x])
        if not isinstance(text, str):
            raise TypeError(f"print returned {text!r}, which is no str")
        return text

    def same_value(self, x: int, y: int) -> bool:
        return bool(self.values[x] == self.values[y])

    def listed(self, member: str) -> list[int]:
        """The degrees of `elements` or `examples`."""
        return [self._number(value, member) for value in self._constant(member)]
