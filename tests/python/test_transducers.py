import pickle

import pytest

import brzo


def test_a_transducer_gives_its_outputs_as_text():
    spell = brzo.expression("<:cat>(kat) | <0.5:cut>(kut)", lattice="transducer")
    result = pickle.loads(pickle.dumps(spell.determinize()))
    assert (len(result), result("kat"), result("kut")) == (4, ":cat", "0.5:cut")
    assert result.equivalent(spell)


def test_two_outputs_come_with_their_input():
    with pytest.raises(brzo.Infinite) as caught:
        brzo.expression("<:x y>(ab) | <:z>(ab)", lattice="transducer").determinize()
    assert (caught.value.word, caught.value.outputs) == (["a", "b"], [["z"], ["x", "y"]])
