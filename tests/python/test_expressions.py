"""The settings of expressions, and their files."""

from __future__ import annotations

from pathlib import Path

import pytest

import brzo


def test_an_open_alphabet_reads_unknown_letters_as_any_other() -> None:
    automaton = brzo.expression(r"\d[^x]", open=True)
    assert [automaton(word) for word in ("1é", "1 ", "1x", ["1", "word"])] == [1, 1, 0, 1]
    assert [degree for _, degree in automaton.eval(["1é", ["1", "word"], "1ab"])] == [1, 1, 0]


def test_warnings_advise_keywords() -> None:
    with pytest.warns(Warning, match="syntax='textbook'"):
        brzo.expression("(a+b)")
    with pytest.warns(Warning, match="open=True"):
        brzo.expression("a.")


def test_the_textbooks_expression_comes_back(tmp_path: Path) -> None:
    automaton = brzo.expression("(a+b)*abb", syntax="textbook")
    automaton.determinize().save(tmp_path / "a.re", syntax="textbook")
    assert (tmp_path / "a.re").read_text() == "(a + b)*abb\n"
    assert brzo.load(tmp_path / "a.re", syntax="textbook").equivalent(automaton)
