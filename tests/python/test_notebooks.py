"""What a notebook shows, and the manual's own code."""

import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest

import brzo
from support import ROOT, manual_blocks, need_module, need_tool, nth_from_last, run_script

MARKUP = "<script>&"


def texts_of(markup):
    root = ElementTree.fromstring(f"<page>{markup}</page>")
    assert root.find(".//script") is None
    return [text.strip() for text in root.itertext() if text.strip()]


def test_a_small_automaton_draws_itself(paper):
    need_tool("dot")
    assert {"a0", "a1", "a2"} < set(texts_of(paper._repr_svg_()))
    assert paper._repr_html_() is None
    assert "[0, 0.5, 1]" in texts_of(paper.determinize().draw("vector")._repr_svg_())


def test_a_large_automaton_shows_a_summary():
    large = nth_from_last(16).determinize("nerode").renamed(MARKUP)
    assert large._repr_svg_() is None
    name, summary, note = texts_of(large._repr_html_())
    assert name == MARKUP and "65,536" in summary and "too large" in note


def test_a_boolean_automaton_is_drawn_as_in_a_textbook():
    need_tool("dot")
    nfa = brzo.from_transitions("p", [("p", "a", "p"), ("p", "a", "q")], "q")
    # One circle for p, and two for q.
    assert nfa._repr_svg_().count("<ellipse") == 3
    assert {"{p}", "{p, q}"} < set(texts_of(nfa.determinize("nerode").draw("vector")._repr_svg_()))
    assert {"set", "{p, q}", "yes"} < set(texts_of(nfa.trace()._repr_html_()))


def test_a_comparison_says_what_measured_it(paper):
    comparison = brzo.compare(paper, "minimal")
    assert comparison.setups[0]["version"] == comparison.results[0]["version"]
    assert "1 of 1 result was verified." in comparison._repr_html_()


def test_without_graphviz_the_summary_says_so(paper, monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert paper._repr_svg_() is None
    assert "Graphviz" in texts_of(paper._repr_html_())[-1]


def test_a_trace_shows_its_table_and_draws(paper):
    trace = paper.trace(states=3)
    assert not trace.complete
    assert [state["vector"] for state in trace.states] == [[1, 0, 0], [0, 0.5, 1], [0, 1, 0.5]]
    assert {"xx", "0.5"} < set(texts_of(trace._repr_html_()))
    assert str(trace).startswith("nerode over product")
    trace.save("trace.csv")
    paper.trace(states=3, file="direct.csv")
    assert Path("trace.csv").read_text() == Path("direct.csv").read_text()
    assert paper.trace("brzozowski", pass_=2).complete
    need_tool("dot")
    assert "xx" in texts_of(trace.draw("word")._repr_svg_())


@pytest.mark.parametrize("count", [1, 3])
def test_a_comparison_shows_its_table_and_with_several_automata_a_plot(paper, count):
    page = brzo.compare([paper.renamed(MARKUP)] * count, "nerode,minimal")._repr_html_()
    assert {"nerode", "minimal"} < set(texts_of(page))
    assert ("<svg" in page) == (count > 1)


def test_users_text_stays_text_in_pictures_and_traces():
    need_tool("dot")
    automaton = brzo.from_transitions(MARKUP, [(MARKUP, MARKUP, MARKUP)], MARKUP)
    assert MARKUP in texts_of(automaton._repr_svg_())
    assert {"{" + MARKUP + "}", "on " + MARKUP} < set(texts_of(automaton.trace()._repr_html_()))


def test_the_manuals_code_runs():
    need_tool("dot")
    shutil.copy("paper.yaml", "other.yaml")
    Path("pipeline.yaml").write_text("vars: {input: paper.yaml}\nsteps: [load: '${input}']\n")
    run_script("\n".join(manual_blocks()))
    assert Path("out/report.html").exists()


def test_the_notebook_runs_and_shows_what_is_saved_in_it(folder, monkeypatch):
    need_tool("dot")
    need_module("ipykernel")
    for variable in ("IPYTHONDIR", "JUPYTER_DATA_DIR"):
        monkeypatch.setenv(variable, str(folder))
    notebook = need_module("nbformat").read(ROOT / "docs/paper.ipynb", 4)

    def shown():
        """Times and the layout of pictures vary, so for rich outputs only the kinds."""
        return [
            output.get("text") or (sorted(data) if len(data := output.data) > 1 else data)
            for cell in notebook.cells
            for output in cell.get("outputs", [])
        ]

    saved = shown()
    need_module("nbclient").execute(notebook, cwd=folder, timeout=120)
    assert shown() == saved
    assert ["image/svg+xml", "text/plain"] in saved and ["text/html", "text/plain"] in saved
