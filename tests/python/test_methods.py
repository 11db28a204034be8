"""Methods that are written in Python, and the algebra and steps that they are made of."""

import contextlib
import functools
import itertools
import math
import traceback
from fractions import Fraction
from pathlib import Path

import pytest

import brzo
from support import CASES, nth_from_last, words

HALF = Fraction(1, 2)


@pytest.fixture(autouse=True)
def retire_mine():
    """Comparisons run all methods by default, except those that need an option."""
    yield
    brzo.method("mine")(lambda a, retired: a)


def nerode(a):
    return a.explore(a.initial_vector, a.step, a.final_degree)


def children(a):
    def key(f):
        return tuple(a.step(f, x) for x in a.alphabet), a.final_degree(f)

    return a.explore(a.initial_vector, a.step, a.final_degree, key=key)


def cell(automaton, method="mine", **settings):
    return brzo.compare(automaton, method, **settings).results[0]


def algebra_of(lattice):
    return brzo.expression("x", lattice=lattice).algebra


@brzo.lattice("longest", chain=True, no_zero_divisors=True)
class Longest:
    """Words under concatenation, which does not commute. Its values are not their own text."""

    zero, one = "!", ""

    def join(self, x, y):
        return max(x, y, key=lambda word: (word != "!", len(word), word))

    def multiply(self, x, y):
        return "!" if "!" in (x, y) else x + y

    def parse(self, text):
        if not text.startswith("w"):
            raise ValueError("a word starts with w")
        return text[1:]

    def print(self, x):
        return "w" + x


@pytest.mark.parametrize("own, shipped", [(nerode, "nerode"), (children, "reduced-nerode")])
@pytest.mark.parametrize("case", ["random-godel-8", "random-lukasiewicz-16"])
def test_a_construction_gives_what_the_shipped_one_does(own, shipped, case):
    brzo.method("mine")(own)
    automaton = brzo.load(CASES / f"{case}.yaml")
    result, theirs = automaton.determinize("mine"), automaton.determinize(shipped)
    assert result.to_text() == own(automaton).to_text() == theirs.to_text()
    assert (result.outcome.method, result.outcome.states) == ("mine", len(theirs))


def test_the_algebra_is_the_lattices():
    product, tropical, natural = map(algebra_of, ["product", "tropical", "natural"])
    assert repr([product.zero, product.one]) == repr([Fraction(0), Fraction(1)])
    for x, y in itertools.product([0, Fraction(1, 3), HALF, 1], repeat=2):
        assert (product.join(x, y), product.meet(x, y)) == (max(x, y), min(x, y))
        assert (product.multiply(x, y), product.at_most(x, y)) == (x * y, x <= y)
        assert product.residuum(x, y) == (1 if x <= y else y / x)
    assert product.multiply(0.1, "1/3") == Fraction(1, 30)
    assert product.divide(0.25, 0.5) == HALF and algebra_of("godel").divide(1, 0.5) is None
    assert (tropical.zero, tropical.multiply(2, math.inf)) == (math.inf, math.inf)
    assert tropical.at_most(3, 2) and natural.join(2, 3) == 5
    with pytest.raises(brzo.Unsupported, match="needs a residuum"):
        natural.residuum(2, 3)
    with pytest.raises(brzo.InputError, match="outside"):
        product.join(2, 0)


def test_the_algebra_of_a_table_deals_in_names():
    order = [("no", "left"), ("no", "right"), ("left", "yes"), ("right", "yes")]
    table = {"name": "table", "elements": ["no", "left", "right", "yes"], "order": order}
    algebra = algebra_of(table)
    assert (algebra.join("left", "right"), algebra.meet("left", "right")) == ("yes", algebra.zero)


def test_steps_multiply_in_the_order_of_the_word():
    a = brzo.from_transitions({0: "wi"}, [(0, "x", 1, "wd")], {1: "wf"}, lattice=Longest)
    assert (a.initial_vector, a.final_vector, a.algebra.one) == (("i", "!"), ("!", "f"), "")
    assert a.step(a.initial_vector, "x") == ("!", "id")
    assert a.step_back("x", a.final_vector) == ("df", "!")
    assert a.final_degree(("", "id")) == a("x") == nerode(a)("x") == "idf"


def test_steps_follow_the_matrices_into_the_dead_state():
    a = brzo.expression("<0.5>(ab)", lattice="product").determinize()
    size, matrices = len(a), a.to_matrices().matrices
    for x, at in itertools.product(a.alphabet, range(size)):
        unit = [int(state == at) for state in range(size)]
        assert list(a.step(unit, x)) == matrices[x][at]
        assert list(a.step_back(x, unit)) == [row[at] for row in matrices[x]]


@pytest.mark.parametrize(
    "mistake, error, message",
    [
        (lambda a: a.step([1, 0], "x"), brzo.InputError, "needs 3 degrees, not 2"),
        (lambda a: a.step([1, 0, 0], "y"), brzo.InputError, "'y' is not in the alphabet"),
        (lambda a: a.final_degree([1, 0, None]), TypeError, "not NoneType"),
        (lambda a: a.explore([1], a.step, a.final_degree), TypeError, "unhashable"),
        (lambda a: a.explore(0, lambda n, x: n, lambda n: 2), brzo.InputError, "outside"),
        (lambda a: brzo.method(nerode), TypeError, "needs a name"),
        (lambda a: brzo.method("mine")(lambda: a), TypeError, "takes an automaton"),
        (lambda a: brzo.method("mine")(functools.partial(nerode)), TypeError, "a function"),
        (lambda a: brzo.method("nerode")(nerode), brzo.InputError, "'nerode' is already taken"),
        (lambda a: brzo.method("My Own")(nerode), brzo.InputError, "no name for a method"),
    ],
)
def test_a_slip_is_explained(paper, mistake, error, message):
    with pytest.raises(error, match=message):
        mistake(paper)


def test_any_hashable_values_are_states():
    a = nth_from_last(2)
    last_two = a.explore("", lambda seen, x: (seen + x)[-2:], lambda seen: seen in ("aa", "ab"))
    assert len(last_two) == 7 and last_two.equivalent(a)


def test_it_is_listed_and_takes_options_everywhere(paper):
    @brzo.method("mine")
    def scaled(a, by, times: int = 1):
        """Scales the minimal automaton."""
        return a.scale(by**times).determinize()

    listed = next(row for row in brzo.plugins().methods if row["name"] == "mine")
    assert listed["summary"] == "Scales the minimal automaton."
    assert [(row["name"], row["required"]) for row in listed["options"]] == [
        ("by", True),
        ("times", False),
    ]
    assert paper.determinize("mine:by=1/2", times=2)("xx") == HALF**2
    Path("p.yaml").write_text("steps: [load: paper.yaml, determinize: mine:by=0.5, evaluate: xx]")
    assert brzo.run("p.yaml").steps[2]["results"][0]["degree"] == HALF
    with pytest.raises(brzo.InputError, match="needs the option 'by'"):
        paper.determinize("mine")


def test_compare_verifies_it(paper):
    brzo.method("mine")(lambda a: a.determinize("brzozowski"))
    found = cell(paper)
    assert (found["states"], found["verified"], found["minimal"]) == (3, True, True)
    brzo.method("mine")(lambda a: a.scale(0.5))
    with pytest.raises(brzo.CheckFailed, match="mine on paper.yaml is wrong") as caught:
        cell(paper)
    assert caught.value.result.results[0]["degrees"] == [HALF, HALF / 2]


def test_it_may_reverse_or_weigh():
    a = brzo.expression("ab*", lattice="product")

    @brzo.method("mine", reverses=True)
    def backwards(a):
        def final(f):
            return max(map(a.algebra.multiply, a.initial_vector, f))

        return a.explore(a.final_vector, lambda f, x: a.step_back(x, f), final)

    assert cell(a)["verified"] and cell(a)["reversed"]
    assert all(backwards(a)(word) == a(word[::-1]) for word in words("ab", 3))
    brzo.method("mine", weighted=True)(lambda a: a.determinize("minimal-weighted"))
    assert (cell(a)["states"], cell(a)["minimal"]) == (2, True)


@pytest.mark.parametrize("body", [nerode, lambda a: a.determinize("nerode", max_states=10**9)])
@pytest.mark.parametrize("limit, value", [("states", 50), ("seconds", 0.05), ("memory", "4MiB")])
def test_its_searches_and_jobs_keep_its_limits(body, limit, value):
    brzo.method("mine")(body)
    large, limits = nth_from_last(40), {f"max_{limit}": value}
    with pytest.raises(brzo.LimitReached, match=f"^[^R]*Raise it with max_{limit}=$") as caught:
        large.determinize("mine", **limits)
    found = cell(large, **limits)
    assert (caught.value.limit, found["status"], found["limit"]) == (limit, "limit", limit)


def test_a_search_outside_a_method_has_limits_too(paper):
    parts = paper.initial_vector, paper.step, paper.final_degree
    for limits, limit in [({}, "degree-size"), ({"max_states": 9}, "states")]:
        with pytest.raises(brzo.LimitReached) as caught:
            paper.explore(*parts, **limits)
        assert caught.value.limit == limit


def test_it_may_catch_the_errors_of_its_jobs(paper):
    brzo.method("helper")(lambda a, unused: 1 / 0)

    @brzo.method("mine")
    def first_that_works(a):
        for method in ("nerode", "helper:unused", "brzozowski"):
            with contextlib.suppress(brzo.Infinite, ZeroDivisionError):
                return a.determinize(method)

    assert cell(paper)["verified"] and len(paper.determinize("mine")) == 3


def refusing(a):
    raise brzo.Unsupported("needs two letters")


@pytest.mark.parametrize(
    "body, status, error, message",
    [
        (lambda a: None, "error", brzo.Error, "mine failed: it returned NoneType"),
        (lambda a: a.cut(0.5), "error", brzo.Error, "mine failed: .* another lattice"),
        (refusing, "unsupported", brzo.Unsupported, "mine needs two letters"),
        (lambda a: a.determinize("nerode"), "infinite", brzo.Infinite, "this method only"),
    ],
)
def test_a_run_without_a_result_costs_one_cell(paper, body, status, error, message):
    brzo.method("mine")(body)
    rows = brzo.compare(paper, ["mine", "minimal"]).results
    assert [row["status"] for row in rows] == [status, "ok"]
    with pytest.raises(error, match=message):
        paper.determinize("mine")


def test_an_exception_ends_a_comparison_and_the_journal_loses_nothing(paper):
    @brzo.method("mine")
    def dividing(a):
        return 1 / 0

    for run in (paper.determinize, lambda x: cell(paper, ["minimal", x], journal="journal")):
        with pytest.raises(ZeroDivisionError) as caught:
            run("mine")
        assert "in dividing" in "".join(traceback.format_exception(caught.value))
    brzo.method("mine")(lambda a: a.determinize())
    again = brzo.compare(paper, ["minimal", "mine"], journal="journal")
    assert (again.cells_restored, again.cells_run) == (1, 1)


def test_an_exception_whose_class_stays_in_the_cell_is_still_told(paper):
    @brzo.method("mine")
    def raising(a):
        raise type("Late", (Exception,), {})("too late")

    with pytest.raises(brzo.Error, match="too late"):
        cell(paper)


def test_a_journal_runs_a_cell_again_once_the_code_has_changed(paper, monkeypatch):
    def cells_run():
        return brzo.compare(paper, "mine", journal="journal", max_states=9).cells_run

    @brzo.method("helper")
    def first(a, unused):
        return a.determinize()

    brzo.method("mine")(lambda a: a.determinize("helper:unused").scale(2 * HALF))
    assert [cells_run(), cells_run()] == [1, 0]
    brzo.method("helper")(lambda a, unused: a.determinize("learning"))
    assert [cells_run(), cells_run()] == [1, 0]
    brzo.method("mine")(lambda a: children(a))
    assert cells_run() == 1
    monkeypatch.setitem(globals(), "children", nerode)
    assert cells_run() == 1


def test_an_option_cannot_take_a_keyword_of_determinize():
    with pytest.raises(TypeError, match="'threads'"):
        brzo.method("greedy")(lambda a, threads=7: a)


def test_a_journal_sees_a_change_in_a_decorator():
    def states_with(inner):
        def decorate(function):
            return functools.wraps(function)(lambda a: function(a).determinize(inner))

        brzo.method("decorated")(decorate(lambda a: a))
        return brzo.compare(redundant, "decorated", journal="journal").results[0]["states"]

    redundant = brzo.from_transitions("p", [("p", "a", "q"), ("q", "a", "p")], ["p", "q"])
    assert (states_with("nerode"), states_with("minimal")) == (2, 1)
