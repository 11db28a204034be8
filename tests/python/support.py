"""What the tests of the Python module share."""

import importlib
import itertools
import json
import os
import re
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

import brzo

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "tests/data/cases"


def lacking(what):
    (pytest.fail if os.environ.get("BRZO_REQUIRE_TOOLS") else pytest.skip)(f"needs {what}")


def need_tool(name):
    if shutil.which(name) is None:
        lacking(name)


def need_module(name):
    try:
        return importlib.import_module(name)
    except ImportError:
        lacking(name)


def command_json(*arguments):
    command = [sys.executable, "-m", "brzo", *arguments, "--json"]
    return json.loads(subprocess.run(command, capture_output=True, text=True).stdout)


def run_script(code, python=sys.executable, **settings):
    """In a process of its own, which a deadlock cannot keep waiting. Gives what it prints."""
    command = [python, "-B", "-c", textwrap.dedent(code)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120, **settings)
    assert (done.returncode, done.stderr) == (0, ""), done.stderr
    return done.stdout


def manual_blocks():
    page = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    return re.findall(r"```python\n(.*?)```", page, re.DOTALL)


def words(alphabet, longest):
    for length in range(longest + 1):
        yield from map("".join, itertools.product(alphabet, repeat=length))


def nth_from_last(n, lattice="boolean"):
    """Every deterministic automaton for it has 2^n states."""
    moves = [(0, "a", 0), (0, "b", 0), (0, "a", 1)]
    moves += [(state, letter, state + 1) for state in range(1, n) for letter in "ab"]
    return brzo.from_transitions(0, moves, n, lattice=lattice)
