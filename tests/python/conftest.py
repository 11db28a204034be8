import shutil

import pytest

import brzo
from support import ROOT


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Each test works in a folder of its own, beside the paper's automaton."""
    shutil.copy(ROOT / "configs/automata/paper.yaml", tmp_path)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def paper(folder):
    return brzo.load("paper.yaml")
