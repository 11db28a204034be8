"""Lattices that are written in Python, held to the shipped ones."""

import math
import traceback
from fractions import Fraction
from pathlib import Path

import pytest

import brzo
from support import CASES, words

HALF = Fraction(1, 2)
METHODS = [
    method["name"] + ":epsilon=0.25" * (method["name"] == "approximate")
    for method in brzo.plugins().methods
]


@brzo.lattice("py-godel", commutative=True, no_zero_divisors=True)
class Godel(brzo.UnitInterval):
    """Gödel's, once more."""

    multiply = staticmethod(min)

    def residuum(self, x, y):
        return 1 if x <= y else y


@brzo.lattice("py-product", commutative=True, strict=True)
class Product(brzo.UnitInterval):
    def multiply(self, x, y):
        return x * y

    def residuum(self, x, y):
        return 1 if x <= y else y / x


@brzo.lattice("py-tropical", commutative=True, strict=True)
class Tropical:
    zero, one = math.inf, Fraction(0)
    join = staticmethod(min)

    def multiply(self, x, y):
        return x + y

    def divide(self, x, y):
        return x if x == math.inf else x - y

    def cost(self, x):
        return None if x == math.inf else x

    def with_cost(self, cost):
        return cost

    def parse(self, text):
        return math.inf if text == "inf" else brzo.Rationals.parse(text)

    def print(self, x):
        return "inf" if x == math.inf else brzo.Rationals.print(x)


@brzo.lattice("py-natural", commutative=True, no_zero_divisors=True)
class Natural(brzo.Rationals):
    zero, one = 0, 1

    def join(self, x, y):
        return x + y

    def multiply(self, x, y):
        return x * y

    def at_most(self, x, y):
        return x <= y

    def parse(self, text):
        if not text.isdigit():
            raise ValueError("expected a natural number")
        return int(text)


@brzo.lattice("subsets", commutative=True, idempotent=True)
class Subsets:
    def __init__(self, of: str = "ab"):
        self.zero, self.one = frozenset(), frozenset(of)

    join = staticmethod(frozenset.union)
    multiply = meet = staticmethod(frozenset.intersection)

    def residuum(self, x, y):
        return (self.one - x) | y

    def elements(self):
        return {frozenset(word) for word in words(self.one, len(self.one))}

    def parse(self, text):
        if not set(text) <= self.one | {"-"}:
            raise ValueError(f"{text} is no subset")
        return frozenset(text) & self.one

    def print(self, x):
        return "".join(sorted(x)) or "-"


def outcome(automaton, method):
    try:
        return automaton.determinize(method, max_states=4000).to_matrices()
    except (brzo.Infinite, brzo.LimitReached, brzo.Unsupported) as error:
        return type(error)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "shipped, case", [("godel", "random-godel-9"), ("product", "paper"), ("tropical", "geometric")]
)
def test_every_method_gives_what_it_does_over_the_shipped_lattice(method, shipped, case):
    own, theirs = (brzo.load(CASES / f"{case}.yaml", lattice=x) for x in ("py-" + shipped, shipped))
    assert outcome(own, method) == outcome(theirs, method)


def test_compare_verifies_every_method():
    def verdicts(lattice):
        rows = brzo.compare(CASES / "random-godel-8.yaml", lattice=lattice).results
        return [(row["method"], row["status"], row.get("verified")) for row in rows]

    assert verdicts(Godel) == verdicts("godel")
    assert ("minimal", "ok", True) in verdicts(Godel)


def test_a_small_table_is_computed_once():
    calls = []

    @brzo.lattice("counted", commutative=True)
    class Counted(brzo.UnitInterval):
        def multiply(self, x, y):
            calls.append((x, y))
            return min(x, y)

    automaton = brzo.generate(60, 2, 1.75, degrees=[0.25, 0.5, 0.75, 1], lattice="counted")
    assert len(automaton.determinize("nerode")) > 2000
    assert len(calls) < 100


@pytest.mark.parametrize("lattice", [Godel, Product, Tropical, Natural, Subsets])
def test_check_passes_a_lattice(lattice):
    assert brzo.check(lattice).passed, brzo.check(lattice)


def test_check_and_runs_find_a_broken_law():
    @brzo.lattice("mean")
    class Mean(brzo.UnitInterval):
        def multiply(self, x, y):
            return (x + y) / 2

    check = brzo.check("mean")
    assert not check and not check.passed
    assert "broken" in {law["status"] for law in check.laws}
    with pytest.raises(brzo.BrokenLaw, match="brzo.check lists"):
        brzo.load("paper.yaml", lattice="mean").determinize()


def test_values_of_its_own_go_in_and_come_out():
    a, b = frozenset("a"), frozenset("b")
    moves = [(0, "x", 1, a), (0, "x", 1, "b"), (1, "y", 1, b)]
    automaton = brzo.from_transitions(0, moves, 1, lattice="subsets:of=abc")
    assert (automaton("x"), automaton.eval("xy")[0][1]) == (a | b, b)
    assert automaton.determinize()("xyy") == b
    assert brzo.check("subsets:of=abc").exhaustive
    with pytest.raises(brzo.InputError, match=r"^initial\['0'\]: z is no subset"):
        brzo.from_transitions({0: "z"}, [], 0, lattice=Subsets)


def test_an_order_serves_inclusion_without_an_idempotent_join():
    once, twice = (brzo.from_matrices([1], {"x": [[n]]}, [1], lattice=Natural) for n in (1, 2))
    assert repr(twice.included(once).degrees) == repr([twice("x"), Fraction(1)])
    assert repr(twice("x")) == repr(Fraction(2))


def test_options_follow_their_annotations():
    seen = {}

    @brzo.lattice("optional")
    class Optional(Godel):
        def __init__(self, gamma, steps: int = 1, word: str = "", flag: bool = False):
            seen.update(gamma=gamma, steps=steps, word=word, flag=flag)

    brzo.load("paper.yaml", lattice="optional:gamma=0.5:steps=4:word=7:flag")
    assert repr(seen) == repr({"gamma": HALF, "steps": 4, "word": "7", "flag": True})
    for choice, message in [("", "needs the option 'gamma'"), (":gamma=1:steps=0.5", "of int")]:
        with pytest.raises(brzo.InputError, match=message):
            brzo.load("paper.yaml", lattice="optional" + choice)


@pytest.mark.parametrize("spelling", [".5", "5e-1", "0.50", "1/2", "+0.5"])
def test_each_spelling_of_a_number_names_one_lattice(spelling):
    seen = []

    @brzo.lattice("spelt")
    class Spelt(Godel):
        def __init__(self, gamma):
            seen.append(gamma)

    choices = [f"spelt:gamma={spelling}", *({"name": Spelt, "gamma": x} for x in (0.5, HALF))]
    first, *others = (brzo.expression("x", lattice=choice) for choice in choices)
    assert first.union(others)("x") == 1
    brzo.expression("x", lattice={"name": Spelt, "gamma": [spelling, "word", "inf"]})
    assert repr(seen) == repr([HALF, [HALF, "word", math.inf]])


def test_it_is_listed_and_serves_files_and_pipelines():
    assert {"name": "py-godel", "summary": "Gödel's, once more."}.items() < next(
        row for row in brzo.plugins().lattices if row["name"] == "py-godel"
    ).items()
    brzo.load("paper.yaml", lattice=Product).save("own.yaml")
    Path("p.yaml").write_text("steps: [load: own.yaml, determinize, expect: {states: 3}]")
    assert brzo.run("p.yaml").steps[0]["lattice"] == "py-product"


class Awkward(Exception):
    """Pickle cannot rebuild it."""

    def __init__(self, left, right):
        super().__init__(f"{left} and {right}")
        self.left = left


ACTIONS = {
    "determinize": lambda a: a.determinize(),
    "nerode": lambda a: a.determinize("nerode", threads=2),
    "word": lambda a: a("xxx"),
    "equivalent": lambda a: a.equivalent(a.reverse()),
    "check": lambda a: brzo.check(a.lattice),
    "compare": lambda a: brzo.compare(a, jobs=2),
}


@pytest.mark.parametrize("action", ACTIONS)
@pytest.mark.parametrize("error", [ZeroDivisionError("no"), ValueError("no"), Awkward("no", 2)])
def test_an_exception_comes_back_as_itself(action, error):
    @brzo.lattice("raising", commutative=True)
    class Raising(brzo.UnitInterval):
        def multiply(self, x, y):
            raise error

    with pytest.raises(type(error)) as caught:
        ACTIONS[action](brzo.load("paper.yaml", lattice="raising"))
    assert caught.value is error or action == "compare"
    assert (caught.value.args, vars(caught.value)) == (error.args, vars(error))
    assert "in multiply" in "".join(traceback.format_exception(caught.value))


@pytest.mark.parametrize("method", ["nerode", "minimal"])
def test_an_exception_comes_back_from_deep_in_a_search(method):
    class Late(Exception):
        pass

    @brzo.lattice("late", commutative=True)
    class Lattice(brzo.UnitInterval):
        def multiply(self, x, y):
            if (x * y).denominator > 2**40:
                raise Late
            return x * y

    automaton = brzo.generate(12, 2, 2, degrees=[0.5, "1/3"], lattice="late")
    for run in (automaton.determinize, lambda method: brzo.compare(automaton, method)):
        with pytest.raises(Late):
            run(method)


@pytest.mark.parametrize(
    "multiply, error, message",
    [
        (lambda x, y: x * y * 1.0, TypeError, "multiply returned the float"),
        (lambda x, y: None, TypeError, "multiply returned None"),
        (lambda x, y: brzo.plugins(), brzo.Error, "cannot run brzo's jobs"),
    ],
)
def test_a_slip_in_a_member_is_explained(multiply, error, message):
    brzo.lattice("slip")(type("Slip", (brzo.UnitInterval,), {"multiply": staticmethod(multiply)}))
    with pytest.raises(error, match=message):
        brzo.load("paper.yaml", lattice="slip").determinize("nerode")


def test_a_slip_in_a_definition_is_explained():
    with pytest.raises(TypeError, match="lacks multiply"):
        brzo.lattice("lacking")(brzo.UnitInterval)
    with pytest.raises(TypeError, match="needs a name"):
        brzo.lattice(Godel)
    for name, message in [("godel", "'godel'"), ("My Own", "no name for a lattice")]:
        with pytest.raises(brzo.InputError, match=message):
            brzo.lattice(name)(type("Own", (Godel,), {}))


def test_floating_values_are_warned_of_even_from_a_cell():
    @brzo.lattice("floating", chain=True, commutative=True)
    class Floating:
        zero, one, join, parse, print = 0.0, 1.0, max, float, repr

        def multiply(self, x, y):
            return x * y

    automaton = brzo.load("paper.yaml", lattice=Floating)
    for run in (automaton.determinize, lambda method: brzo.compare(automaton, method)):
        with pytest.warns(brzo.BrzoWarning, match="fractions.Fraction"):
            run("brzozowski")
