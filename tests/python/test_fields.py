"""Fields, common factors and the other members for sums, in lattices written in Python."""

import math
from fractions import Fraction

import pytest

import brzo
from support import CASES

FIBONACCI = ("p", [("p", "a", "p"), ("p", "a", "q"), ("q", "a", "p")], "q")


class Adding(brzo.Rationals):
    zero, one = 0, 1

    def join(self, x, y):
        return x + y

    def multiply(self, x, y):
        return x * y


@brzo.lattice("py-rational", field=True, numeric=True, method="minimal-weighted")
class Field(Adding):
    def negate(self, x):
        return -x

    def divide(self, x, y):
        return x / y

    def star(self, x):
        return 1 / (1 - x) if abs(x) < 1 else None


@brzo.lattice("py-modular", field=True)
class Modular:
    zero, one, print = 0, 1, str

    def __init__(self, p: int):
        self.p = p

    def join(self, x, y):
        return (x + y) % self.p

    def multiply(self, x, y):
        return x * y % self.p

    def negate(self, x):
        return -x % self.p

    def divide(self, x, y):
        return x * pow(y, self.p - 2, self.p) % self.p

    def parse(self, text):
        return int(text) % self.p


@brzo.lattice("py-whole", numeric=True)
class Whole(Modular):
    __init__ = object.__init__
    join, multiply = staticmethod(int.__add__), staticmethod(int.__mul__)
    common_factor, divide = math.gcd, staticmethod(int.__floordiv__)

    def parse(self, text):
        return abs(int(text))


def broken(choice):
    laws = brzo.check(choice).laws
    return [law["law"].split(":")[0] for law in laws if law["status"] == "broken"]


def test_a_field_of_rationals_gets_the_results_and_witnesses_of_the_shipped_one():
    assert broken("py-rational") == []
    own, shipped = (
        brzo.load(CASES / "sums/hidden-5.yaml", lattice=name).determinize()
        for name in ("py-rational", "rational")
    )
    assert own.outcome.method == "minimal-weighted"
    assert list(own.transitions()) == list(shipped.transitions())
    with pytest.raises(brzo.Infinite, match=r"a\^n"):
        brzo.from_transitions(*FIBONACCI, lattice="py-rational").determinize()


def test_star_sums_a_cycle_on_the_empty_word():
    assert brzo.expression("(<0.5>a?)*", lattice="py-rational")("") == 2


def test_a_finite_field_always_has_a_result():
    assert broken("py-modular:p=7") == [] and "field" in broken("py-modular:p=6")
    a = brzo.from_transitions(*FIBONACCI, lattice="py-modular:p=7")
    assert len(a.determinize()) == 16 and len(a.determinize("minimal-weighted")) == 8
    assert len(a.determinize().reduce()) == 2 and a.determinize().equivalent(a)


def test_factorization_divides_by_the_common_factor():
    assert broken("py-whole") == []
    a = brzo.load(CASES / "sums/sum-weights.yaml", lattice="py-whole")
    assert a.algebra.common_factor(12, 18) == 6
    assert a.determinize("factorization").equivalent(a)
    assert brzo.expression("a", lattice="rational").algebra.common_factor(0.5, 2) == Fraction(5, 2)


def test_check_finds_a_wrong_member_and_a_default_method_that_does_not_exist():
    @brzo.lattice("py-wrong", commutative=True, method="no-such")
    class Wrong(Whole):
        common_factor = max

    assert broken("py-wrong") == ["common factor", "method"]


def test_a_field_names_the_members_that_it_lacks():
    with pytest.raises(TypeError, match="lacks negate, divide"):
        brzo.lattice("py-lacking", field=True)(Adding)


@pytest.mark.filterwarnings("error")
def test_an_inexact_lattice_is_checked_up_to_rounding_and_gets_a_tolerance():
    @brzo.lattice("py-floats", commutative=True, no_zero_divisors=True)
    class Floats:
        zero, one, print = 0.0, 1.0, repr
        join, multiply = staticmethod(float.__add__), staticmethod(float.__mul__)
        divide = staticmethod(float.__truediv__)

        def real_cost(self, x):
            return -math.log(x)

        def with_real_cost(self, cost):
            return math.exp(-cost)

        def parse(self, text):
            return abs(float(text))

    check = brzo.check("py-floats")
    assert check.passed and check.laws[-1]["law"].startswith("rounding")
    result = brzo.load(CASES / "sums/sum-weights.yaml", lattice="py-floats").determinize(
        "factorization"
    )
    assert result("ab") == pytest.approx(27) and result.outcome.guarantee


def test_a_class_may_mean_something_else_by_a_later_name():
    @brzo.lattice("py-older", commutative=True)
    class Older(brzo.UnitInterval):
        real_cost = common_factor = 3

        def star(self, x, y):
            return min(x, y)

        def multiply(self, x, y):
            return self.star(x, y)

        def negate(self, x):
            return 1 - x

    @brzo.lattice("py-involution", commutative=True)
    class Involution(brzo.UnitInterval):
        multiply = staticmethod(min)

        def star(self, x):
            return 1 - x

    assert broken("py-older") == []
    with pytest.warns(brzo.BrzoWarning, match="without its star"):
        assert broken("py-involution") == []
