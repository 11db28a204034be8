"""OpenFst's files, whose labels keep their numbers."""

import copy
import pickle
from pathlib import Path

import pytest

import brzo


def test_symbols_keep_their_numbers_through_jobs_and_pickles(tmp_path: Path) -> None:
    (tmp_path / "a.att").write_text("0 1 b x\n0 2 b x\n1 3 <eps> y\n2 3 a x\n3\n")
    (tmp_path / "a.att.syms").write_text("<eps>\t0\nb\t4\na\t9\n")
    (tmp_path / "a.att.osyms").write_text("<eps>\t0\nx\t4\ny\t70\n")
    for settings in ({}, {"pairs": True}, {"keep_epsilon": True}):
        result = brzo.load(tmp_path / "a.att", **settings).determinize("factorization").trim()
        result.save(tmp_path / "first.fst")
        for again in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result)):
            again.save(tmp_path / "second.fst")
            assert (tmp_path / "second.fst").read_bytes() == (tmp_path / "first.fst").read_bytes()
        brzo.load(tmp_path / "first.fst", **settings).save(tmp_path / "b.att")
        for table in ("att.syms", "att.osyms"):
            assert (tmp_path / f"b.{table}").read_text() == (tmp_path / f"a.{table}").read_text()


def test_symbols_that_are_not_utf8_are_the_same_in_records(tmp_path: Path) -> None:
    (tmp_path / "a.att").write_text("0 1 PP\n0 1 QQ\n1\n")
    path = tmp_path / "a.fst"
    brzo.load(tmp_path / "a.att").save(path)
    path.write_bytes(path.read_bytes().replace(b"PP", b"a\xe8").replace(b"QQ", b"a\xe9"))
    with pytest.warns(Warning, match="not UTF-8"):
        automaton = brzo.load(path)
    assert list(automaton.info().alphabet) == list(automaton.alphabet) == ["a\udce8", "a\udce9"]
    with pytest.raises(brzo.InputError, match="not UTF-8"):
        automaton.save(tmp_path / "a.yaml")
