"""The jobs as methods and functions, with their results, errors and warnings."""

import errno
import inspect
import io
import json
import math
import os
import pickle
import typing
import warnings
from fractions import Fraction
from pathlib import Path

import pytest

import brzo
from support import CASES, ROOT, command_json, nth_from_last, run_script, words

HALF = Fraction(1, 2)
EXPECTED = json.loads((CASES / "expected.json").read_text())


def test_each_job_is_a_documented_function_or_method():
    for job in brzo._core.shipped_jobs():
        if job["name"] == "expect":
            continue
        owner = brzo if job["operands"] == "none" else brzo.Automaton
        function = getattr(owner, {"convert": "save"}.get(job["name"], job["name"]))
        assert function.__doc__.startswith(job["summary"])
        for name, parameter in inspect.signature(function).parameters.items():
            if name != "self":
                assert f"{name}: " in function.__doc__, job["name"]
                assert parameter.annotation is not parameter.empty
        assert "return" in typing.get_type_hints(function, localns=vars(brzo))


def test_all_that_is_public_is_documented():
    for name in brzo.__all__:
        item = getattr(brzo, name)
        assert item.__doc__, name
        members = inspect.getmembers(item, inspect.isfunction) if isinstance(item, type) else []
        assert [key for key, member in members if key[0] != "_" and not member.__doc__] == []


@pytest.mark.parametrize("case", ["paper", "random-godel-8", "random-lukasiewicz-16"])
def test_methods_give_the_known_sizes_and_degrees(case):
    automaton = brzo.load(CASES / f"{case}.yaml")
    sizes = {m: n for m, n in EXPECTED[case]["states"].items() if isinstance(n, int)}
    assert {method: len(automaton.determinize(method)) for method in sizes} == sizes
    degrees = {word: Fraction(text) for word, text in EXPECTED[case]["degrees"].items()}
    assert dict(automaton.determinize().eval(list(degrees))) == degrees


def test_a_batch_of_words_gets_the_answer_that_a_file_of_them_does(tmp_path):
    automaton = brzo.expression(r"<0.5>(a\x09b*) | <1/3>(é*)", lattice="product")
    words = ["", "a\tbb", "éé", "ab", "a\tbb"]
    (tmp_path / "words").write_text("\n".join(words) + "\n", encoding="utf-8")
    batch, job = automaton.eval(iter(words)), automaton.eval(file=tmp_path / "words")
    third, half = Fraction(1, 3), Fraction(1, 2)
    assert list(batch) == list(zip(words, [third, half, third, 0, half]))
    for answer in batch, pickle.loads(pickle.dumps(batch)):
        assert (str(answer), repr(answer), len(answer)) == (str(job), repr(job), len(job))
        assert (answer.to_dict(), answer.results) == (job.to_dict(), job.results)
        assert (answer[-1], answer[1:3]) == (job[-1], job[1:3])
    assert b"_batch" not in pickle.dumps(batch)
    with pytest.warns(UserWarning, match="not in the alphabet"):
        assert automaton.eval(["\udcff"]).results == automaton.eval([b"\xff"]).results


def test_a_batch_of_words_keeps_the_limits_and_warns_each_time():
    halving = brzo.from_matrices([1], {"x": [[0.5]]}, [1], lattice="product")
    with pytest.raises(brzo.LimitReached):
        halving.eval(["x", "x" * 500], max_degree_size=100)
    for _ in range(2):
        with pytest.warns(UserWarning, match="not in the alphabet"):
            assert list(halving.eval(["xy"])) == [("xy", 0)]


def test_a_methods_options_are_keywords():
    halving = brzo.from_matrices([1], {"x": [[0.5]]}, [1], lattice="product")
    for result in [
        halving.determinize("approximate", epsilon=0.25),
        halving.determinize("approximate:epsilon=1/4"),
        halving.determinize({"method": "approximate", "epsilon": Fraction(1, 4)}),
    ]:
        assert [result("x" * n) for n in range(4)] == [1, HALF, HALF / 2, 0]
        assert "0.25" in result.outcome.guarantee


def test_measures_and_simulations_give_degrees(tmp_path):
    slow, fast = (brzo.from_matrices([1], {"x": [[d]]}, [1], lattice="product") for d in (1, 0.5))
    near = fast.determinize("approximate", within=0.25)
    assert near.outcome.at_least == len(near) == 2
    assert near.distance(fast).high <= Fraction(1, 4)
    assert (slow.similarity(fast).second_in_first, slow.similarity(fast).word) == (1, None)
    assert fast.simulation().relation == [[1]]
    found = slow.simulation(fast, rounds=1)
    assert (found.relation, found.norm, found.stable) == ([[HALF]], HALF, False)
    found.save(tmp_path / "table.csv")
    assert (tmp_path / "table.csv").read_text().endswith(",0.5\n")
    with pytest.raises(brzo.LimitReached, match="rounds="):
        slow.simulation(fast)


def test_a_verdict_is_a_truth_value_with_a_witness(paper):
    lower = brzo.from_matrices([1, 0], {"x": [[0, 0.5], [0, 1]]}, [0, 1], lattice="product")
    no = paper.equivalent(lower)
    assert (bool(no), no.equivalent, no.word, no.degrees) == (False, False, ["x", "x"], [1, HALF])
    assert str(no).startswith("not equivalent: the word 'xx' has degree 1 in paper.yaml and 0.5")
    yes = lower.included(paper)
    assert (bool(yes), yes.word, yes.degrees, str(yes)) == (True, None, None, "included")
    assert not paper.included(lower)


def test_an_undecided_question_is_never_an_answer():
    first, second = (brzo.load(CASES / "both-diverge.yaml") for _ in range(2))
    with pytest.raises(brzo.LimitReached, match="undecided") as caught:
        first.equivalent(second, max_seconds=1e-9)
    assert (caught.value.limit, caught.value.result.equivalent) == ("seconds", None)


def test_results_have_the_commands_keys(paper):
    assert paper.info().to_dict() == {**command_json("info", "paper.yaml"), "degrees": [1, HALF]}
    assert "live_states" in dir(paper.info())
    with pytest.raises(AttributeError, match="no 'nothing', only lattice"):
        paper.info().nothing

    def steady(rows):
        return [{**row, "seconds": 0, "peak_bytes": 0} for row in rows]

    assert steady(brzo.compare([paper], ["nerode", "minimal"]).results) == steady(
        command_json("compare", "paper.yaml", "-m", "nerode,minimal")["results"]
    )


def test_only_degrees_become_numbers():
    a = brzo.from_transitions("p", [("p", 1, "p", 0.5)], "p", lattice="product")
    assert (a.info().alphabet, a.info().degrees) == (["1"], [1, HALF])
    trace = a.trace("factorization")
    assert (trace.initial, trace.states[0]["degrees"], trace.states[0]["final"]) == (1, [HALF], 1)
    assert brzo.check("boolean").values == [0, 1]


def test_compare_takes_automata_files_and_families(paper):
    family = {"states": [3, 4], "letters": 2, "density": 1.5, "final_density": 0.5, "samples": 2}
    comparison = brzo.compare(
        [Path("paper.yaml"), paper.trim().renamed("b"), paper.renamed("b")],
        "nerode,minimal",
        random=family,
        jobs=2,
        journal="journal",
    )
    names = [row["automaton"] for row in comparison.results]
    assert len(names) == 2 * len(set(names)) == 14
    assert {"paper.yaml", "b", "b (2)"} < set(names)
    assert brzo.report("journal").results == comparison.results
    comparison.save(["a.csv", Path("a.html")])
    assert len(Path("a.csv").read_text().splitlines()) == 15
    with pytest.raises(brzo.InputError, match="unknown key 'sample'"):
        brzo.compare(random={"sample": 2})
    with pytest.raises(brzo.InputError, match="automata"):
        brzo.compare([])


def test_a_pipeline_takes_its_variables():
    result = brzo.run(ROOT / "configs/paper.yaml", method="minimal")
    assert (result.status, result.steps[1]["method"]) == ("ok", "minimal")
    assert result.steps[3]["results"][1] == {"word": "x", "degree": HALF}
    assert "\n0.5\tx\n" in str(result)
    assert len(brzo.load("out/paper.yaml")) == 3
    Path("p.yaml").write_text("vars: {jobs: [x]}\nsteps: [load: paper.yaml, evaluate: '${jobs}']")
    assert len(brzo.run("p.yaml", set={"jobs": ["x", "xx"]}).steps[1]["results"]) == 2


def test_a_failed_step_raises_with_what_came_before():
    Path("p.yaml").write_text("steps:\n  - load: paper.yaml\n  - expect: {states: 4}\n")
    with pytest.raises(brzo.CheckFailed, match="^p.yaml:3:.* found 3") as caught:
        brzo.run("p.yaml")
    assert caught.value.result.steps[0]["states"] == 3


@pytest.mark.parametrize(
    "limit, value",
    [("states", 100), ("seconds", 0.05), ("seconds", "50ms"), ("memory", "8M"), ("memory", 2**23)],
)
def test_each_limit_is_honoured_and_named_as_a_keyword(limit, value):
    with pytest.raises(brzo.LimitReached, match=f"Raise it with max_{limit}=$") as caught:
        nth_from_last(40).determinize("nerode", **{f"max_{limit}": value})
    assert caught.value.limit == limit


def test_infinity_lifts_a_limit(paper):
    lifted = {f"max_{limit}": math.inf for limit in ("states", "seconds", "memory", "degree_size")}
    assert len(paper.determinize(**lifted)) == 3
    row = brzo.compare(paper, "minimal", **lifted).results[0]
    assert (row["states"], row["max_states"], row["max_seconds"]) == (3, 2 * 10**9, 10**9)


def test_the_limit_on_memory_leaves_out_what_the_program_holds():
    held = b"x" * 200_000_000
    assert len(nth_from_last(16).determinize("nerode", max_memory="64MiB")) == 2**16
    del held


def test_a_proof_of_infinity_is_an_error_that_can_be_pickled(paper):
    with pytest.raises(brzo.Infinite) as caught:
        paper.determinize("nerode")
    again = pickle.loads(pickle.dumps(caught.value))
    assert (type(again), again.scope, again.weighted) == (brzo.Infinite, "this-method", False)
    assert again.witness in str(again) == str(caught.value)


def test_a_proof_of_infinity_says_whether_it_covers_weighted_results():
    rivals = brzo.expression("(<0.5>a|b)* | (a|<0.5>b)*", lattice="product")
    with pytest.raises(brzo.Infinite) as caught:
        rivals.determinize("minimal-weighted", max_seconds=10)
    assert caught.value.weighted is True


@pytest.mark.parametrize(
    "action, path, number",
    [
        (lambda a, path: brzo.load(path), "none.yaml", errno.ENOENT),
        (lambda a, path: brzo.load_plugins(path), "none.so", errno.ENOENT),
        (brzo.Automaton.save, "paper.yaml/a.yaml", errno.ENOTDIR),
        (brzo.Automaton.save, "folder.yaml", errno.EISDIR),
        (lambda a, path: a.save(path, format="yaml"), "/dev/full", errno.ENOSPC),
    ],
)
def test_an_error_of_the_system_has_its_number_and_file(paper, action, path, number):
    os.mkdir("folder.yaml")
    with pytest.raises(OSError, match=f"^{path}: cannot") as caught:
        action(paper, path)
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert (error.errno, error.strerror, error.filename) == (number, os.strerror(number), path)


@pytest.mark.parametrize(
    "mistake, kinds, message",
    [
        (lambda a: brzo.load("none.yaml"), [brzo.InputError, FileNotFoundError], "^none.yaml: "),
        (lambda a: brzo.load("a\0b"), [brzo.InputError], "null character"),
        (lambda a: brzo.load("paper.yaml", lattice="godl"), [ValueError], "^lattice: .*godel"),
        (lambda a: brzo.load(None), [TypeError], "file"),
        (lambda a: a.determinize("nerod"), [brzo.InputError], "^method: .*brzo.load_plugins$"),
        (lambda a: a.determinize(max_second=1), [brzo.InputError], "keyword max_seconds=\\?$"),
        (lambda a: brzo.run(ROOT / "configs/paper.yaml", thread=1), [ValueError], "threads="),
        (lambda a: a.determinize("approximate:epsilon=0.1", epsilon=0.2), [ValueError], "twice"),
        (lambda a: a.determinize(max_states=-1), [brzo.InputError], "^max_states: "),
        (lambda a: a.determinize(object()), [TypeError], "^method: .*not object"),
        (lambda a: a.equivalent("paper.yaml"), [TypeError], "expected an automaton"),
        (lambda a: a.equivalent(nth_from_last(2, "godel")), [ValueError], "one, with lattice=$"),
        (lambda a: a.save("a.unknown"), [brzo.InputError], "or use format=$"),
        (lambda a: a.save("paper.yaml/a.yaml"), [brzo.OutputError, OSError], "paper.yaml"),
        (lambda a: a.save(io.StringIO("a.yaml")), [TypeError], "not StringIO"),
        (lambda a: brzo.run(ROOT / "configs/paper.yaml", way=1), [ValueError], ": set: .*'way'"),
        (lambda a: brzo.expression("<0.5>a"), [ValueError], "another with lattice=$"),
        (lambda a: brzo.run("paper.yaml"), [ValueError], "not a pipeline; use brzo.load$"),
        (lambda a: a.save([]), [brzo.InputError], "file"),
        (lambda a: brzo.from_text("0 1 a 0.5\n1\n"), [brzo.InputError], "lattice='tropical'"),
        (lambda a: brzo.load("paper.yaml", format="--from"), [ValueError], "'--from'"),
        (
            lambda a: nth_from_last(2, "natural").determinize("right-invariant"),
            [brzo.Unsupported, ValueError],
            "needs a residuum",
        ),
        (lambda a: brzo.Automaton(), [TypeError], "brzo.load"),
    ],
)
def test_errors_are_pythons_and_speak_of_arguments(paper, mistake, kinds, message):
    with pytest.raises(kinds[0], match=message) as caught:
        mistake(paper)
    assert all(isinstance(caught.value, kind) for kind in kinds)


def test_an_error_in_a_file_has_its_place():
    Path("bad.yaml").write_text("lattice: godel\ninitial: {q: 2}\nfinal: q\n")
    with pytest.raises(brzo.InputError, match="^bad.yaml:2:14: ") as caught:
        brzo.load("bad.yaml")
    assert (caught.value.file, caught.value.line, caught.value.column) == ("bad.yaml", 2, 14)


def test_a_path_need_not_be_utf8(paper):
    paper.save(b"\xff.yaml")
    assert b"\xff.yaml" in os.listdir(b".")
    assert brzo.load(os.fsdecode(b"\xff.yaml")).equivalent(paper)


def test_warnings_are_pythons_and_point_at_the_caller(paper, capfd):
    Path("lone.yaml").write_text("initial: p\nfinal: q\ntransitions: [[p, a, p]]\n")
    for _ in range(2):
        with pytest.warns(brzo.BrzoWarning, match="^lone.yaml:2:8: .* named only here") as seen:
            brzo.load("lone.yaml")
        assert [warning.filename for warning in seen] == [__file__]
    with warnings.catch_warnings(), pytest.raises(brzo.BrzoWarning, match="'y' is not in the"):
        warnings.simplefilter("error")
        paper("y")
    assert capfd.readouterr() == ("", "")


def test_the_operations_follow_their_definitions():
    f = brzo.expression("<0.5>a*b | <0.8>(ab)", lattice="product", alphabet="a,b")
    g = brzo.expression("<0.25>a | b*", lattice="product", alphabet=["a", "b"])
    definitions = [
        (f.union(g, g), lambda w: max(f(w), g(w))),
        (f.union([f, g]), lambda w: max(f(w), g(w))),
        (f.intersect([g, g]), lambda w: f(w) * g(w) ** 2),
        (f.concatenate([]), f),
        (f.intersect(g), lambda w: f(w) * g(w)),
        (f.concatenate(g), lambda w: max(f(w[:i]) * g(w[i:]) for i in range(len(w) + 1))),
        (g.star(), lambda w: Fraction(1, 4) ** w.count("a")),
        (f.scale(0.1), lambda w: f(w) / 10),
        (f.cut(at=Fraction(4, 5)), lambda w: w == "ab"),
        (f.complement(), lambda w: f(w) == 0),
        (f.reverse(), lambda w: f(w[::-1])),
        (f.reduce().trim().determinize().minimize(), f),
    ]
    for automaton, degree in definitions:
        assert [automaton(w) for w in words("ab", 4)] == [degree(w) for w in words("ab", 4)]
    assert (f.count().words, f.cut(at=0.8).count().words) == (float("inf"), 1)
    assert not f.difference(f).count()
    assert f.edits(1, by=HALF, alphabet=["x"])("abx") == Fraction(2, 5)
    assert int(brzo.expression("[0-9]{5000}").count()) == 10**5000
    assert list(f.best(2)) == [("ab", Fraction(4, 5)), ("b", HALF)]
    assert (f.best(2)[1:], str(f.best())) == ([("b", HALF)], "0.8\tab")
    with pytest.raises(brzo.InputError, match="^by: .* outside"):
        f.scale(2)


@pytest.mark.parametrize(
    "method", ["factorization", "brzozowski-factorization", "minimal-weighted"]
)
def test_weighted_methods_end_where_no_crisp_automaton_exists(method):
    halving = brzo.from_matrices([1], {"x": [[0.5]]}, [1], lattice="product")
    result = halving.union(halving).determinize(method, max_seconds=math.inf)
    assert list(result.transitions()) == [("q0", "x", "q0", HALF)]


def test_the_default_limit_on_memory_follows_what_is_left():
    script = """
        import resource, time, brzo
        moves = [(0, "a", 0), (0, "b", 0), (0, "a", 1)]
        moves += [(q, x, q + 1) for q in range(1, 30) for x in "ab"]
        a = brzo.from_transitions(0, moves, 30)
        a.trim()
        size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (size + 2**28, resource.RLIM_INFINITY))
        time.sleep(0.2)
        try:
            a.determinize("nerode", threads=1)
        except brzo.LimitReached as error:
            print(error.limit, "Raise it" in str(error))
    """
    assert run_script(script) == "memory True\n"


def test_a_boolean_operand_takes_the_others_lattice():
    crisp, costs = brzo.expression("a"), brzo.expression("<3>a", lattice="tropical")
    assert crisp.equivalent(costs).degrees == [0, 3]
    assert crisp.intersect(costs)("a") == 3
