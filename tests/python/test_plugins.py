"""Formats and operations from C++ plugins."""

import os
import subprocess
from pathlib import Path

import pytest

import brzo
from support import ROOT, need_tool, run_script


@pytest.fixture(scope="module")
def outsider(tmp_path_factory):
    """The C++ tests' plugin with formats and operations, built against this package."""
    need_tool("c++")
    library = tmp_path_factory.mktemp("plugins") / "outsider.so"
    own = Path(brzo.plugins().formats[0]["path"])
    source, headers = ROOT / "tests/fixtures/outsider.cpp", ROOT / "framework/include"
    flags = "-std=c++20", "-shared", "-fPIC", f"-I{headers}"
    subprocess.run(["c++", *flags, source, own, "-o", library], check=True)
    return library


def test_an_operation_is_a_method_or_a_function(outsider):
    script = f"""
        import brzo, inspect
        a = brzo.load("paper.yaml")
        assert not hasattr(a, "second") and not hasattr(brzo, "repeat_word")
        brzo.load_plugins({str(outsider)!r})
        word = brzo.repeat_word("xy", times=3, lattice="product")
        print(a.second(word).best()[0], len(brzo.repeat_word("x")))
        print(list(inspect.signature(a.second).parameters)[:2], brzo.repeat_word.__doc__[:14])
        assert len(a.pick(a, word, call=2)) == 7
        assert not hasattr(a, "repeat_word") and not hasattr(brzo, "second")
        try:
            a.stumble()
        except brzo.Error as error:
            print("the operation stumble failed" in str(error))
    """
    assert run_script(script).splitlines() == [
        "('xyxyxy', Fraction(1, 1)) 3",
        "['other', 'max_states'] Make one word.",
        "True",
    ]


def test_a_format_and_its_flags_work_in_load_and_save(outsider):
    Path("ab.pk").write_bytes(b"\0\1\r\n\xffab")
    script = """
        import brzo
        a = brzo.load("ab.pk", lead="x")
        a.save("b.pk", lead="y")
        print(a("xab"), brzo.load("b.pk", format="packed:lead=x")("xy4"))
    """
    assert run_script(script, env={**os.environ, "BRZO_PLUGIN_PATH": str(outsider)}) == "1 1\n"


def test_an_operation_that_a_member_hides_gets_a_warning(outsider):
    script = f"""
        import warnings, brzo
        with warnings.catch_warnings(record=True) as caught:
            brzo.load_plugins({str(outsider)!r})
        print(*(warning.message for warning in caught))
    """
    printed = run_script(script, env={**os.environ, "CLASH": "draw"})
    assert "'draw' works only in pipelines" in printed


def test_a_keyword_that_no_format_has_is_refused(paper):
    with pytest.raises(TypeError, match="dialekt"):
        paper.save("a.att", dialekt="foma")
    with pytest.raises(AttributeError, match="determinise"):
        paper.determinise()


def test_a_formats_advice_names_keywords():
    with pytest.warns(brzo.BrzoWarning, match="dialect='openfst' or dialect='foma'"):
        brzo.from_text("1 2 a\n2\n", format="att")
