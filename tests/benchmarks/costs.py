"""brzo beside itself: how its costs grow, and how well it keeps to its limits."""

import json
import statistics
from pathlib import Path

import workloads
from approximation import approximation
from best_words import best
from equivalence import undecided
from measure import Bench, Run, expect, print_table, seconds
from operations import expressions, intersection, operations
from python import python
from routes import hard, routes
from scanning import scanning, start
from stalls import stalls
from sums import sums
from tolerance import log, tolerance
from weighted import weighted_growth
from witnesses import witnesses
from word_lists import spelling, word_lists
from workloads import Workload


def idle(bench: Bench) -> Run:
    return bench.median([bench.brzo, "plugins"])


def growth(bench: Bench, _: list[Workload]) -> None:
    """Time and memory for each state, as automata grow."""
    rows = []
    for n in (20, 22, 24):
        run = bench.determinize(workloads.nth_from_last(bench, n).path, "nerode")
        expect("states", run.json()["states"], 2**n)
        rows.append(
            [
                f"nerode on nth-from-last, 2^{n} states",
                run,
                f"{run.wall / 2**n * 1e9:.0f} ns",
                f"{run.peak_bytes / 2**n:.0f} B",
            ]
        )
    for length in (100_000, 1_000_000):
        path = bench.scratch / "chain.yaml"
        path.write_text(
            f"initial: q0\nfinal: q{length - 1}\ntransitions:\n"
            + "".join(f"  - [q{state}, a, q{state + 1}]\n" for state in range(length - 1))
        )
        for method in ("minimal", "brzozowski"):
            run = bench.determinize(path, method)
            expect("live states", run.json()["live_states"], length)
            rows.append(
                [
                    f"{method} on a chain of {length:,}",
                    run,
                    f"{run.wall / length * 1e9:.0f} ns",
                    f"{run.peak_bytes / length:.0f} B",
                ]
            )
    print_table("Growth", ["run", "wall / CPU / peak", "time a state", "memory a state"], rows)


def reading(bench: Bench, _: list[Workload]) -> None:
    """Loading edge lists of 5 and 50 MB."""
    rows = []
    for form in ("yaml", "json", "yaml-cpp"):
        runs = []
        for states in (46_000, 430_000):
            path = bench.scratch / f"edges.{form[:4]}"
            bench.call(
                [
                    bench.brzo,
                    "generate",
                    "-l",
                    "godel",
                    "--states",
                    str(states),
                    "--letters",
                    "2",
                    "--density",
                    "1.6",
                    "--degrees",
                    workloads.TENTHS,
                    "-o",
                    path,
                ]
            )
            if form == "yaml-cpp":
                path.write_text("---\n" + path.read_text())  # The fast parser declines this.
            runs.append(bench.median([bench.brzo, "info", path], timeout=120))
            expect("the exit code of info", runs[-1].exit, 0)
            size = path.stat().st_size
            rows.append(
                [
                    f"{form}, {size / 1e6:.1f} MB",
                    runs[-1],
                    f"{runs[-1].peak_bytes / size:.1f}",
                    f"{runs[-1].wall / runs[0].wall:.1f}",
                ]
            )
    print_table(
        "Reading", ["edge list", "wall / CPU / peak", "memory / size", "time / the smaller's"], rows
    )


def limits(bench: Bench, _: list[Workload]) -> None:
    """How far a run that is out of reach goes past its limits."""
    doubling = bench.scratch / "doubling.yaml"
    doubling.write_text("lattice: natural\nexpression: (<2>a | <3>b | <5>c | <7>d){1000}")
    base = idle(bench).peak_bytes
    rows = []
    for path in (workloads.nth_from_last(bench, 40).path, doubling):
        for method in ("nerode", "brzozowski", "minimal"):
            command: list[str | Path] = [bench.brzo, "determinize", path, "-m", method]
            timed = bench.once([*command, "--max-seconds", "2"])
            peaks = []
            for mebibytes in (16, 128):
                run = bench.once([*command, "--max-memory", f"{mebibytes}MiB"], timeout=120)
                expect("the exit codes", (timed.exit, run.exit), (3, 3))
                peaks.append(f"{(run.peak_bytes - base) / 2**20 / mebibytes:.2f}")
            rows.append([path.stem, method, seconds(timed.wall - 2), *peaks])
    print_table(
        "Limits", ["automaton", "method", "past 2 s by", "peak / 16 MiB", "peak / 128 MiB"], rows
    )


def methods(bench: Bench, given: list[Workload]) -> None:
    """What merging children costs, and what degrees without a finite closure do."""
    rows = []
    for workload in given:
        if workload.name.startswith(("random-", "godel", "boolean", "lukasiewicz")):
            plain, reduced = (
                bench.determinize(workload.path, method) for method in ("nerode", "reduced-nerode")
            )
            rows.append(
                [f"reduced-nerode / nerode on {workload.name}", f"{reduced.wall / plain.wall:.2f}"]
            )
    keywords = {
        workload.name: workload for workload in given if workload.name.startswith("keywords-")
    }
    if {"keywords-godel", "keywords-product"} <= keywords.keys():
        for method in ("nerode", "minimal"):
            godel, product = (
                bench.determinize(keywords[f"keywords-{name}"].path, method)
                for name in ("godel", "product")
            )
            ratio = product.wall / product.json()["states"] / (godel.wall / godel.json()["states"])
            rows.append(
                [f"keywords-product / keywords-godel for a transition, {method}", f"{ratio:.2f}"]
            )
    print_table("Methods", ["times compared", "ratio"], rows)


def plugins(bench: Bench, _: list[Workload]) -> None:
    """A lattice from outside the tree, and a table, beside the shipped Gödel lattice."""
    bench.call([bench.brzo, "new", "lattice", "outside"])
    bench.call(["sh", "-c", "cmake -S outside -B outside/build && cmake --build outside/build"])
    chain = ["0", *workloads.TENTHS.split(",")]
    (bench.scratch / "chain.json").write_text(
        json.dumps({"name": "table", "elements": chain, "order": list(zip(chain, chain[1:]))})
    )
    path = workloads.random_godel(bench).path
    times: dict[str, list[float]] = {"godel": [], "outside": [], "chain.json": []}
    sizes = set()
    # In turns, so that a drift of the machine hits all alike.
    for _round in range(5 * bench.runs):
        for lattice, walls in times.items():
            run = bench.once(
                [
                    bench.brzo,
                    "determinize",
                    path,
                    "-m",
                    "nerode",
                    "-l",
                    lattice,
                    "--plugins",
                    "outside/build",
                    "--json",
                ]
            )
            walls.append(run.wall)
            sizes.add(run.json()["states"])
    expect("the number of different sizes", len(sizes), 1)
    medians = {lattice: statistics.median(walls) for lattice, walls in times.items()}
    print_table(
        f"Plugins, nerode with {sizes.pop():,} states",
        ["lattice", "time", "ratio"],
        [
            [lattice, seconds(wall), f"{wall / medians['godel']:.2f}"]
            for lattice, wall in medians.items()
        ],
    )


def experiment(bench: Bench, family: str, method_list: str, rest: str = "") -> Path:
    path = bench.scratch / "experiment.yaml"
    path.write_text(
        f"steps:\n- compare: {{random: {{{family}}}, "
        f"methods: [{method_list}], report: cells.json{rest}}}\n"
    )
    return path


def settled(bench: Bench, _: list[Workload]) -> None:
    """The share of random product automata that a method settles within a second each."""
    model = "lattice: product, letters: 2, density: 1.25, degrees: [0.5, 0.8, 1, 1, 1, 1]"
    compared = ("minimal", "brzozowski", "minimal-weighted", "factorization")
    rows = []
    for states in (4, 6, 8):
        family = f"{model}, states: {states}, samples: 1000"
        bench.call(
            [
                bench.brzo,
                "run",
                experiment(bench, family, ", ".join(compared)),
                "--max-seconds",
                "1",
            ]
        )
        cells = json.loads((bench.scratch / "cells.json").read_text())["results"]
        for method in compared:
            own = [cell for cell in cells if cell["method"] == method]
            finite = sum(cell["status"] == "ok" for cell in own)
            endless = sum(cell["status"] == "infinite" for cell in own)
            answered = finite + sum(cell.get("scope") == "every-method" for cell in own)
            rows.append(
                [
                    states,
                    method,
                    finite,
                    endless,
                    len(own) - finite - endless,
                    f"{100 * answered / len(own):.1f}%",
                ]
            )
    print_table(
        "1,000 random product automata",
        ["states", "method", "finite", "proved infinite", "limit", "settled"],
        rows,
    )


def cells(bench: Bench, _: list[Workload]) -> None:
    """What a tiny cell costs, beside a bare start of the command."""
    start = bench.median([bench.brzo, "--version"])
    runs: dict[int, list[Run]] = {1000: [], 10_000: []}
    for turn in range(bench.runs):
        for count, own in runs.items():
            family = f"states: 3, letters: 2, density: 1, samples: {count}"
            path = experiment(bench, family, "nerode", f", journal: journal-{count}-{turn}")
            own.append(bench.once([bench.brzo, "run", path], timeout=300))
            expect("the exit code of the experiment", own[-1].exit, 0)
    middle = {
        count: sorted(own, key=lambda run: run.wall)[len(own) // 2] for count, own in runs.items()
    }
    print_table(
        f"Cells; a bare start takes {seconds(start.wall)}",
        ["cells", "wall / CPU / peak", "a cell", "a cell / a start", "time / the smaller's"],
        [
            [
                f"{count:,}",
                run,
                seconds(run.wall / count),
                f"{run.wall / count / start.wall:.2f}",
                f"{run.wall / middle[1000].wall:.1f}",
            ]
            for count, run in middle.items()
        ],
    )


SECTIONS = {
    section.__name__: section
    for section in (
        *(growth, reading, limits, methods, routes, hard, stalls, plugins, settled, cells),
        *(start, scanning, weighted_growth, witnesses, sums, tolerance, log),
        approximation,
        *(expressions, intersection, operations, best, python, undecided),
        *(word_lists, spelling),
    )
}
