"""Automata and degrees on their way in and out."""

import copy
import gc
import math
import pickle
import random
import weakref
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

import brzo
from support import ROOT, need_module, nth_from_last, run_script, words

HALF = Fraction(1, 2)
PAPER = [1, 0, 0], {"x": [[0, 0.5, 1], [0, 1, 0], [0, 1, 0.5]]}, [0, 1, 0]


def with_degree(degree, lattice="product"):
    return brzo.from_transitions({"q": degree}, [], "q", lattice=lattice)


def test_the_parts_are_those_of_the_file(paper):
    assert (paper.name, paper.lattice, paper.alphabet) == ("paper.yaml", "product", ("x",))
    assert (paper.states, paper.initial, paper.final) == (("a0", "a1", "a2"), {"a0": 1}, {"a1": 1})
    assert list(paper.transitions())[:2] == [("a0", "x", "a1", HALF), ("a0", "x", "a2", 1)]
    assert paper.to_matrices() == PAPER
    assert repr(paper) == (
        "<brzo.Automaton 'paper.yaml': 3 states, 1 letter, 5 transitions, over product>"
    )


def test_a_result_shows_its_dead_state():
    result = brzo.from_transitions(0, [(0, "a", 1)], 1).determinize()
    assert result.to_matrices().matrices == {"a": [[0, 1, 0], [0, 0, 1], [0, 0, 1]]}
    assert (result.outcome.states, result.outcome.live_states) == (3, 2)


@pytest.mark.parametrize("seed", range(5))
def test_degrees_are_those_of_multiplying_the_matrices(seed):
    draw = random.Random(seed)

    def row():
        return [draw.choice([0, 0, 1, HALF, Fraction(2, 3)]) for _ in range(4)]

    parts = row(), {letter: [row() for _ in range(4)] for letter in "ab"}, row()
    automaton = brzo.from_matrices(*parts, lattice="product")
    assert automaton.to_matrices() == parts
    again = brzo.from_transitions(
        automaton.initial,
        automaton.transitions(),
        automaton.final,
        lattice=automaton.lattice,
        states=automaton.states,
    )
    for word in words("ab", 4):
        vector = parts[0]
        for letter in word:
            vector = [max(vector[p] * parts[1][letter][p][q] for p in range(4)) for q in range(4)]
        wanted = max(x * y for x, y in zip(vector, parts[2]))
        assert automaton(word) == automaton(list(word)) == again(word) == wanted


@pytest.mark.parametrize(
    "given, lattice, wanted",
    [
        (0.1, "product", Fraction(1, 10)),
        (1e-30, "product", Fraction(1, 10**30)),
        (Decimal("0.25"), "product", Fraction(1, 4)),
        ("1/3", "product", Fraction(1, 3)),
        (True, "boolean", Fraction(1)),
        (1.0, "natural", Fraction(1)),
        (10**400, "natural", Fraction(10**400)),
        (-2.5, "tropical", Fraction(-5, 2)),
        (math.inf, "tropical", math.inf),
        (0.5, "chain:n=4", HALF),
        ("a3", {"name": "chain", "n": 4}, Fraction(3, 4)),
    ],
    ids=lambda value: str(value)[:12],
)
def test_numbers_pass_exactly(given, lattice, wanted):
    degree = with_degree(given, lattice)("")
    assert (degree, type(degree)) == (wanted, type(wanted))


def test_numbers_may_be_longer_than_python_will_print():
    small = Fraction(1, 3**10_000)
    assert with_degree(small)("", max_degree_size=100_000) == small


def test_elements_of_a_table_are_names():
    table = {"name": "table", "elements": ["no", "maybe", "yes"]}
    table["order"] = [("no", "maybe"), ("maybe", "yes")]
    automaton = with_degree("maybe", table)
    assert automaton("") == "maybe"
    assert automaton.equivalent(with_degree("maybe", automaton.lattice))
    assert brzo.load(ROOT / "configs/automata/release-process.yaml").lattice["name"] == "table"


def test_letters_may_be_numbers_or_hold_spaces():
    automaton = brzo.from_transitions(0, [(0, 7, 1), (1, "a b", 2)], 2)
    assert (automaton([7, "a b"]), automaton(["7"])) == (1, 0)
    assert nth_from_last(2)(b"ab") == 1


def test_a_long_word_is_read_to_its_end():
    assert nth_from_last(20)("ab" * 200_000) == 1
    halving = brzo.from_matrices([1], {"x": [[0.5]]}, [1], lattice="product")
    with pytest.raises(brzo.LimitReached, match="max_degree_size="):
        halving("x" * 5000, max_degree_size=4096)
    assert halving("x" * 5000) == HALF**5000


@pytest.mark.parametrize("dtype", ["float64", "float32", "float16", "object"])
def test_arrays_go_in_as_they_print(dtype):
    numpy = need_module("numpy")
    matrix = numpy.array([[0, 0.1], [0, 1]], dtype)
    automaton = brzo.from_matrices(
        numpy.array([[1, 0]]), {"x": matrix}, numpy.array([[False], [True]]), lattice="product"
    )
    assert automaton("x") == with_degree(matrix[0, 1])("") == Fraction(1, 10)
    assert len(automaton.determinize(max_states=numpy.int64(9), trim=numpy.True_)) == 2


def test_arrays_come_out_on_request(paper):
    need_module("numpy")
    rounded, exact = paper.to_matrices(float), paper.to_matrices(object)
    assert (rounded.initial @ rounded.matrices["x"]).tolist() == [0, 0.5, 1]
    assert type(exact.matrices["x"][0, 1]) is Fraction
    assert brzo.from_matrices(*rounded, lattice="product").equivalent(paper)


def test_numpy_is_not_imported_unasked():
    code = "import brzo, sys; brzo.load('paper.yaml').to_matrices(); print('numpy' in sys.modules)"
    assert run_script(code) == "False\n"


def test_matrices_that_would_not_fit_are_refused():
    with pytest.raises(brzo.LimitReached, match="max_memory="):
        nth_from_last(12).determinize("nerode").to_matrices(max_memory="100MiB")


@pytest.mark.parametrize(
    "parts, error, message",
    [
        (([1, 0], {"x": [[0, 2], [0, 1]]}, [0, 1]), ValueError, r"^matrices\['x'\]\[0\]\[1\]: "),
        (([1, 0], {"é": [[0, 1], [0]]}, [0, 1]), ValueError, r"^matrices\['é'\]\[1\]: .*1 degree"),
        (([1, 0], {"x": [[0, 1], [0, 1]]}, [0]), ValueError, "^final: .*1 degree"),
        (([math.nan], {}, [1]), ValueError, r"^initial\[0\]: 'nan' is not a number"),
        (([1], {1: [[1]], "1": [[0]]}, [1]), ValueError, "the same text"),
        (([1], [[1]], [1]), TypeError, "a matrix for each letter"),
        (([1], {"x": [1]}, [1]), TypeError, "each row of"),
        (({0, 1}, {}, [0, 1]), TypeError, "not set"),
        (([None], {}, [1]), TypeError, r"^initial\[0\]: .*not NoneType"),
        (([1], {"x": [[None]]}, [1]), TypeError, r"^matrices\['x'\]\[0\]\[0\]: .*not NoneType"),
    ],
)
def test_a_mistake_in_matrices_is_named(parts, error, message):
    with pytest.raises(error, match=message):
        brzo.from_matrices(*parts, lattice="product")


def test_a_mistake_in_a_transition_is_named():
    with pytest.raises(brzo.InputError, match=r"^transitions\[1\]\[3\]: "):
        brzo.from_transitions("p", [("p", "a", "q"), ("q", "a", "p", 0.5)], "q")
    for parts, place in [
        (("p", [("p", None, "q")], "q"), r"transitions\[0\]\[1\]"),
        (({"p": None}, [], "q"), r"initial\['p'\]"),
        (("p", [], ["q", None]), r"final\[1\]"),
    ]:
        with pytest.raises(TypeError, match=f"^{place}: "):
            brzo.from_transitions(*parts)


@pytest.mark.parametrize(
    "initial, transition, names, message",
    [
        ("p", "pq", {}, r"^transitions\[0\]: a transition is"),
        ("p", ["p", "", "q"], {}, r"^transitions\[0\]\[1\]: a letter needs a name"),
        ("p", "paq", {"states": ["p"]}, r"^transitions\[0\]\[2\]: the state 'q' is not declared"),
        ("p", "paq", {"alphabet": ["b"]}, "the letter 'a' is not declared"),
        ("p", "paq", {"states": list("pqp")}, r"^states\[2\]: the state 'p' is listed twice"),
        ([1, 0], "paq", {}, "^initial: this looks like a vector"),
        ("\udcff", "paq", {}, "not Unicode"),
    ],
)
def test_transitions_get_the_checks_of_a_file(initial, transition, names, message):
    with pytest.raises(brzo.InputError, match=message):
        brzo.from_transitions(initial, [list(transition)], "q", **names)


def test_a_likely_slip_in_transitions_is_warned_of():
    with pytest.warns(brzo.BrzoWarning, match=r"^final\[0\]: the state 'r' is named only here"):
        brzo.from_transitions("p", [("p", "a", "p")], "r")
    with pytest.warns(brzo.BrzoWarning, match="'eps' is read as a letter"):
        brzo.from_transitions("p", [("p", "eps", "p")], "p")


def test_transitions_give_what_the_same_file_does():
    moves = [["p", "b", "q", 0.5], ["q", "ε", "r", 0.5], ["r", "a", "p"], ["p", "b", "q", 0.75]]
    text = f"{{lattice: product, initial: p, final: r, transitions: {moves}}}"
    built = brzo.from_transitions("p", moves, "r", lattice="product")
    assert built.to_text() == brzo.from_text(text).to_text()
    assert built.outcome.to_dict() == brzo.from_text(text).outcome.to_dict()


@pytest.mark.parametrize("form", ["yaml", "json", "csv"])
def test_text_is_what_a_file_holds(paper, form):
    paper.save(Path("a." + form), matrices=True)
    text = paper.to_text(form, matrices=True)
    assert text == Path("a." + form).read_text()
    assert brzo.from_text(text, lattice="product", format=form).to_matrices() == PAPER


def test_a_mistake_in_text_has_its_line():
    with pytest.raises(brzo.InputError, match="^<text>:2:1: unknown key") as caught:
        brzo.from_text("initial: q\nfinall: q\n")
    assert (caught.value.line, caught.value.column) == (2, 1)


def test_automata_and_results_can_be_pickled(paper):
    again = pickle.loads(pickle.dumps(paper))
    assert (again.name, again.states, again.to_matrices()) == (paper.name, paper.states, PAPER)
    assert copy.deepcopy(paper) is paper
    comparison = brzo.compare(paper, "minimal")
    assert pickle.loads(pickle.dumps(comparison)).results == comparison.results


def test_an_automaton_is_freed_without_the_collector(paper):
    result = paper.determinize()
    assert result("x") == HALF
    watch = weakref.ref(result)
    gc.disable()
    del result
    is_gone = watch() is None
    gc.enable()
    assert is_gone


def test_a_dict_of_transitions_keeps_its_degrees():
    a = brzo.from_transitions("p", {("p", "a", "q"): 0.5}, "q", lattice="product")
    assert a("a") == Fraction(1, 2)
    with pytest.raises(TypeError, match="keys of a dict"):
        brzo.from_transitions("p", {("p", "q"): 0.5}, "q", lattice="product")


def test_a_decimal_beyond_a_floats_range_is_exact():
    def cost(degree):
        return brzo.from_transitions("p", [("p", "a", "q", degree)], "q", lattice="tropical")("a")

    assert cost(Decimal("1e400")) == 10**400
    assert cost(Decimal("Infinity")) == math.inf


def test_a_pickle_holds_letters_that_json_cannot():
    again = pickle.loads(pickle.dumps(brzo.expression(r"\ε a")))
    assert (again.alphabet, again(["ε", "a"]), again("a")) == (("a", "ε"), 1, 0)
