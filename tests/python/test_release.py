"""What users wrote for a release, or pickled with it, keeps working."""

import errno
import inspect
import json
import pickle
import shutil
from fractions import Fraction
from pathlib import Path

import brzo
from support import ROOT, need_tool, run_script

RELEASED = ROOT / "tests/data/release-2/python"
HALF = Fraction(1, 2)


def parameters_of(member):
    """Each with its default, and with its position if it has one."""
    found = inspect.signature(member).parameters.values() if inspect.isfunction(member) else []
    return [
        f"{at}:" * (each.kind < each.KEYWORD_ONLY) + str(each.replace(annotation=each.empty))
        for at, each in enumerate(found)
    ]


def members_of(name):
    """The parameters of a function of `brzo`. For a class, its bases and those of its members."""
    item = getattr(brzo, name)
    if not isinstance(item, type):
        return {name: parameters_of(item)}
    own = [base for base in item.__mro__ if base.__module__.startswith("brzo")]
    keys = {key for base in own for key in vars(base) if key[0] != "_" or key == "__call__"}
    return {
        name: [base.__name__ for base in item.__mro__ if base.__module__ in ("brzo", "builtins")],
        **{f"{name}.{key}": parameters_of(getattr(item, key)) for key in sorted(keys)},
    }


def test_names_keep_their_parameters_and_classes_their_bases():
    now = {key: set(parts) for name in brzo.__all__ for key, parts in members_of(name).items()}
    for key, parts in json.loads((RELEASED / "names.json").read_text()).items():
        assert now[key] >= set(parts), key


def test_the_manuals_code_runs():
    need_tool("dot")
    shutil.copy("paper.yaml", "other.yaml")
    Path("pipeline.yaml").write_text("vars: {input: paper.yaml}\nsteps: [load: '${input}']\n")
    run_script((RELEASED / "manual.py").read_text(encoding="utf-8"))


def test_pickles_open(paper):
    old = pickle.loads((RELEASED / "objects.pickle").read_bytes())
    assert (old["automaton"].name, old["automaton"]("x")) == ("paper.yaml", HALF)
    assert old["automaton"].to_matrices() == old["matrices"] == paper.to_matrices()
    assert (old["transition"].target, old["transition"].degree) == ("q1", HALF)
    assert not old["verdict"] and old["verdict"].degrees == [HALF, HALF / 2]
    assert list(old["words"]) == [("x", HALF), ("xx", 1)]
    assert old["trace"].states[1]["vector"] == [0, HALF, 1]
    assert old["comparison"].results[0]["verified"] and old["check"].passed
    assert old["info"].states == 3 and "product" in str(old["info"])
    assert (type(old["infinite"]), old["infinite"].scope) == (brzo.Infinite, "this-method")
    assert (type(old["limit"]), old["limit"].limit) == (brzo.LimitReached, "states")
    assert (old["missing"].errno, old["missing"].filename) == (errno.ENOENT, "none.yaml")
