"""A lattice whose code changes is never taken for what it was."""

import pickle
import warnings
from fractions import Fraction

import pytest

import brzo
from support import run_script


def define(multiply):
    @brzo.lattice("edited", commutative=True)
    class Edited(brzo.UnitInterval):
        def multiply(self, x, y):
            return multiply(x, y)

    return Edited


def lukasiewicz(x, y):
    return max(x + y - 1, 0)


def loop(lattice):
    return brzo.expression("(<0.9>x)*", lattice=lattice)


def journalled(automaton):
    comparison = brzo.compare(automaton, "minimal", journal="journal")
    return comparison.results[0]["states"], comparison.cells_run


def test_a_journal_serves_a_new_definition_only_if_it_is_the_same():
    found = [journalled(loop(define(multiply))) for multiply in (min, min, lukasiewicz)]
    assert found == [(2, 1), (2, 0), (11, 1)]


def test_a_journal_tells_automata_over_two_definitions_apart():
    old, new = loop(define(min)), loop(define(lukasiewicz))
    assert [journalled(automaton) for automaton in (old, new)] == [(2, 1), (11, 1)]


def test_a_journal_sees_a_helper_that_is_defined_last():
    script = """
        import brzo

        @brzo.lattice("mine", commutative=True)
        class Mine(brzo.UnitInterval):
            def multiply(self, x, y):
                return helper(x, y)

        loop = brzo.from_matrices([1], {"x": [[0.9]]}, [1], lattice="mine")

        def helper(x, y):
            return BODY

        comparison = brzo.compare(loop, "minimal", journal="journal")
        print(comparison.results[0]["states"], comparison.cells_run)
    """
    bodies = ["min(x, y)", "min(x, y)", "max(x + y - 1, 0)"]
    found = [run_script(script.replace("BODY", body)) for body in bodies]
    assert found == ["2 1\n", "2 0\n", "11 1\n"]


def test_a_replaced_class_is_refused():
    old, new = define(min), define(lukasiewicz)
    assert loop(new)("xx") == Fraction(4, 5)
    with pytest.raises(brzo.InputError, match="has replaced Edited as the lattice 'edited'"):
        loop(old)


def test_a_pickle_warns_of_another_definition():
    old = loop(define(min))
    pickled = pickle.dumps(old)
    define(min)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert pickle.loads(pickled)("xx") == old("xx")
    define(lukasiewicz)
    for content in (pickled, pickle.dumps(old)):
        with pytest.warns(brzo.BrzoWarning, match="another definition of the lattice 'edited'"):
            pickle.loads(content)


def test_a_pickle_from_another_python_is_judged_by_its_products():
    def as_if_from_elsewhere(automaton):
        restore, (content, name, _, alphabet, (_, products), *_) = automaton.__reduce__()
        return lambda: restore(content, name, "other code", alphabet, ((3, 0), products))

    load = as_if_from_elsewhere(loop(define(min)))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        load()
    define(lukasiewicz)
    with pytest.warns(brzo.BrzoWarning, match="another definition"):
        load()
