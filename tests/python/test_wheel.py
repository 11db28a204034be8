"""pip installs the package into an empty environment, where it works without the checkout."""

import os
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

from support import ROOT, manual_blocks, need_module, need_tool, run_script

# What the manual's first two examples say in their comments.
CLAIMS = """
from fractions import Fraction
assert table("color") == Fraction(4, 5)
assert (len(d), d("xx"), d(["x"])) == (3, Fraction(1), Fraction(1, 2))
assert not answer and (answer.word, answer.degrees) == (["x", "x"], [1, Fraction(1, 2)])
assert "<svg" in open("out.svg").read()
assert len(brzo.load("out.yaml")) == 1
assert brzo.check("einstein").passed
print(brzo.__file__, *{row["path"] for row in brzo.plugins().methods})
"""


@pytest.fixture(scope="module")
def place(tmp_path_factory):
    return tmp_path_factory.mktemp("wheel")


@pytest.fixture(scope="module")
def environment(place):
    """The compiler's cache spares the installation a whole build."""
    need_tool("ccache")
    own = {
        "CMAKE_CXX_COMPILER_LAUNCHER": "ccache",
        "CCACHE_BASEDIR": str(place),
        "CCACHE_SLOPPINESS": "pch_defines,time_macros,include_file_mtime,include_file_ctime",
        "TMPDIR": str(place),
        "CMAKE_ARGS": "-DBRZO_WERROR=ON" * bool(os.environ.get("CI")),
    }
    return {**{k: v for k, v in os.environ.items() if k != "PYTHONPATH"}, **own}


def succeed(*command, **settings):
    done = subprocess.run(command, capture_output=True, text=True, **settings)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def python(place, environment):
    """Installed from a repository of the sources as they are now, which is then deleted.

    pip builds its clone as it builds any checkout, so one installation stands for both ways.
    """
    need_tool("git")
    need_module("ensurepip")
    packing = "import backend, sys; print(backend.build_sdist(sys.argv[1]), end='')"
    archive = succeed(sys.executable, "-B", "-c", packing, place, cwd=ROOT / "framework/python")
    with tarfile.open(place / archive) as sources:
        checkout = place / sources.getnames()[0].partition("/")[0]
    succeed("tar", "-xf", archive, cwd=place)
    identity = "-c", "user.name=test", "-c", "user.email=test@example.org"
    for arguments in (["init"], ["add", "."], [*identity, "commit", "--no-gpg-sign", "-m", "All"]):
        succeed("git", *arguments, cwd=checkout)
    succeed(sys.executable, "-m", "venv", place / "an environment", env=environment)
    python = place / "an environment" / "bin/python"
    pip = python, "-m", "pip", "install", "--no-index", "--no-cache-dir", "--no-build-isolation"
    succeed(*pip, "git+" + checkout.as_uri(), env=environment)
    shutil.rmtree(checkout)
    return python


def test_the_manuals_first_examples_run(python, environment):
    need_tool("dot")
    Path("other.yaml").write_text("initial: q\nfinal: q\ntransitions: [[q, a, q]]\n")
    Path("pipeline.yaml").write_text(
        "vars: {input: paper.yaml}\nsteps: [load: '${input}', determinize, save: out.yaml]\n"
    )
    printed = run_script("".join(manual_blocks()[:2]) + CLAIMS, python, env=environment)
    assert printed.count(str(python.parents[1])) == printed.count(".so") + 1 > 10
    assert str(ROOT) not in printed


def test_it_installs_the_command(python, environment):
    command = python.with_name("brzo")
    assert succeed(command, "eval", "paper.yaml", "x", env=environment) == "0.5\tx\n"
    assert subprocess.run([command, "eval"], capture_output=True, env=environment).returncode == 2


def test_it_builds_and_finds_a_plugin_in_cpp(python, environment):
    run_script("import brzo; brzo.new('lattice', 'mine')", python, env=environment)
    succeed("cmake", "-S", "mine", "-B", "mine/build")
    succeed("cmake", "--build", "mine/build")
    use = "a = brzo.load('paper.yaml', lattice='mine'); "
    use += "print(brzo.check('mine').passed, a.algebra.multiply(a('x'), 0.75))"
    for loading, variables in [
        ("brzo.load_plugins('mine/build')", {}),
        ("pass", {"BRZO_PLUGIN_PATH": "mine/build"}),
    ]:
        code = f"import brzo; {loading}; {use}"
        assert run_script(code, python, env={**environment, **variables}) == "True 1/2\n"
    command = python, "-m", "brzo", "run", "mine/pipeline.yaml"
    assert "equivalent to source" in succeed(*command, env=environment)


def test_a_type_checker_sees_its_types(python, environment):
    need_tool("mypy")
    Path("use.py").write_text(
        "import brzo\n"
        "a: brzo.Automaton = brzo.load('a.yaml').determinize('nerode', max_seconds=1)\n"
        "fine: bool = brzo.check('godel').passed\n"
        "a.equivalent('b.yaml')\n"
    )
    command = "mypy", "--strict", "--python-executable", python, "use.py"
    found = subprocess.run(command, capture_output=True, text=True, env=environment).stdout
    assert found.startswith('use.py:4: error: Argument 1 to "equivalent"'), found
    assert "Found 1 error" in found
