"""The Python module beside the command, and a lattice in Python beside its plugin."""

import json
import statistics
import sys
from pathlib import Path

from measure import Bench, expect, print_table, seconds
from workloads import Workload

# A fresh process for each run, as the command has.
SCRIPT = """
import json, sys, time
package, path, method, lattice, options = sys.argv[1:]
sys.path.insert(0, package)
import brzo

if lattice:
    @brzo.lattice(lattice, commutative=True, no_zero_divisors=True)
    class Godel(brzo.UnitInterval):
        def multiply(self, x, y):
            return min(x, y)

        def residuum(self, x, y):
            return 1 if x <= y else y

automaton = brzo.load(path, lattice=lattice or None, ignore_weights=bool(options))
start = time.perf_counter()
result = automaton.determinize(method)
call = time.perf_counter() - start
print(json.dumps({"call": call, **result.outcome.to_dict()}))
"""


def calling(bench: Bench, workload: Workload, method: str, lattice: str = "") -> list[str | Path]:
    package = bench.brzo.parents[1] / "python"
    options = "".join(workload.options)
    return [sys.executable, "-c", SCRIPT, package, workload.path, method, lattice, options]


def row(bench: Bench, workload: Workload, method: str, lattice: str = "") -> list[str]:
    print(f"measuring {method} on {workload.name}", file=sys.stderr, flush=True)
    commands = [
        bench.determinizing(workload.path, method, *workload.options),
        calling(bench, workload, method, lattice),
    ]
    times: list[list[float]] = [[], [], []]
    # In turns, so that a drift of the machine hits both alike.
    for _round in range(5 * bench.runs):
        runs = [bench.once(command) for command in commands]
        if runs[0].exit != 0 or any(run.timed_out for run in runs):
            return [workload.name, method, "no result", "", "", "", ""]
        expect("the exit code of Python", runs[1].exit, 0)
        ours, theirs = runs[1].json(), runs[0].json()
        expect(f"states of {workload.name}", ours["states"], theirs["states"])
        for own, time in zip(times, (theirs["seconds"], ours["seconds"], ours["call"])):
            own.append(time)
        if sum(times[0]) > bench.runs:
            break
    # A shared machine has a fast and a slow pace, and a median jumps between the two.
    base, *others = (statistics.fmean(own) for own in times)
    figures = [text for time in others for text in (seconds(time), f"{time / base:.2f}")]
    return [workload.name, method, seconds(base), *figures]


def lattice_of(bench: Bench, workload: Workload) -> object:
    info = bench.call([bench.brzo, "info", workload.path, "--json", *workload.options])
    return json.loads(info)["lattice"]


def python(bench: Bench, chosen: list[Workload]) -> None:
    methods = ["nerode", "minimal"]
    print_table(
        "determinize from Python, beside the command",
        ["workload", "method", "C++", "Python", "ratio", "whole call", "ratio"],
        [row(bench, workload, method) for workload in chosen for method in methods],
    )
    fuzzy = [each for each in chosen if lattice_of(bench, each) == "godel"]
    print_table(
        "Gödel's lattice as a Python class, beside the plugin",
        ["workload", "method", "plugin", "class", "ratio", "whole call", "ratio"],
        [row(bench, workload, method, "in-python") for workload in fuzzy for method in methods],
    )
    print(
        "The first two times are the method's. The whole call also counts the result's live "
        "states,\nwhich the command does after it has stopped its clock."
    )
