"""OpenFst's files, whose labels keep their numbers."""

import copy
import pickle
from pathlib import Path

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
