"""Hard automata with a few degrees: `minimal` beside going through the cuts by hand."""

import csv
import gzip
import json
import sys
from dataclasses import replace
from pathlib import Path

import workloads
from builds import has_ended
from measure import Bench, Command, expect, print_table
from workloads import Workload

MEMORY = ["--max-memory", "2GiB"]


def listed(bench: Bench, folder: Path) -> list[Workload]:
    """The files of a graded.tsv in `folder`, unpacked, since an older build may not read gzip."""
    if not (table := folder / "graded.tsv").exists():
        return []
    found = []
    lines = [line for line in table.read_text().splitlines() if not line.startswith("#")]
    for row in csv.DictReader(lines, delimiter="\t"):
        source = folder / row["file"]
        path = bench.scratch / source.name.removesuffix(".gz")
        content = source.read_bytes()
        path.write_bytes(gzip.decompress(content) if source.suffix == ".gz" else content)
        size = row["minimal_states"]
        found.append(Workload(path, minimal_states=int(size) if size.isdigit() else None))
    return found


def with_degrees(bench: Bench, workload: Workload) -> Workload:
    """A classical automaton over `godel`, with the degrees 0.7 and 0.4 on two of its letters."""
    automaton = json.loads(
        bench.call([bench.brzo, "convert", workload.path, "--to", "json", "-o", "-"])
    )
    degrees = dict(zip(automaton["alphabet"], ("0.7", "0.4")))
    automaton["lattice"] = "godel"
    automaton["transitions"] = [
        [*move[:3], degrees.get(move[1], "1")] for move in automaton["transitions"]
    ]
    path = bench.scratch / f"{workload.name}.json"
    path.write_text(json.dumps(automaton))
    return Workload(path)


def by_hand(bench: Bench, path: Path) -> Command:
    """One pipeline that minimizes each cut, and then builds the product."""
    levels = json.loads(bench.call([bench.brzo, "info", path, "--json"]))["degrees"]
    steps: list[object] = [{"load": str(path), "as": "input"}]
    for at, level in enumerate(levels):
        steps += [
            {"cut": {"at": level}, "from": "input"},
            "determinize",
            {"save": f"cut-{at}.json"},
            {"load": {"file": f"cut-{at}.json", "lattice": "godel"}},
            {"scale": {"by": level}, "as": f"cut{at}"},
        ]
    steps += [{"union": [f"cut{at}" for at in range(len(levels) - 1)]}, {"determinize": "nerode"}]
    pipeline = bench.scratch / "by-hand.yaml"
    pipeline.write_text(json.dumps({"steps": steps}))
    return [bench.brzo, "run", pipeline, "--json"]


def row(bench: Bench, other: Bench, workload: Workload) -> list[object]:
    print(f"measuring {workload.name}", file=sys.stderr, flush=True)
    ours = bench.determinizing(workload.path, "minimal", *MEMORY)
    first = bench.once(ours)
    if not has_ended(first):
        return [workload.name, "", first if first.timed_out else "limit", "", "", "", ""]
    workload.check("minimal", first.json())
    states = first.json()["states"]
    ways = [other.determinizing(workload.path, "minimal"), by_hand(other, workload.path)]
    # A way that takes far longer than ours does not count, so it is not waited for.
    tried = [bench.once(way, 0.1 + 2 * first.wall) for way in ways]
    expect("the exit codes", {run.exit for run in tried} - {3}, {0})
    ended = [at for at, run in enumerate(tried) if has_ended(run)]
    for at in ended:
        last = tried[at].json().get("steps", [tried[at].json()])[-1]
        expect(f"the states of the other way on {workload.name}", last["states"], states)
    # A race may go otherwise the next time, so these runs too get only so long.
    brief = replace(bench, timeout=1 + 4 * first.wall)
    own, *runs = brief.medians([ours, *(ways[at] for at in ended)])
    expect(f"whether minimal ends on {workload.name}", has_ended(own), True)
    for at, run in zip(ended, runs):
        tried[at] = run
    ratio = f"{'' if ended else '< '}{own.wall / min(run.wall for run in tried):.2f}"
    return [workload.name, f"{states:,}", own, own.json()["route"], *tried, ratio]


def compare(bench: Bench, folders: list[Path], other: Path | None) -> None:
    """The two other ways run on the build `other`, or else on this one."""
    chosen = [workload for folder in folders for workload in listed(bench, folder)]
    if not folders:
        shapes = ((2, 7), (5, 3), (7, 3))
        chosen = [with_degrees(bench, workloads.unequal_factors(bench, *each)) for each in shapes]
    print_table(
        "minimal with three degrees, in 2 GiB (wall / CPU / peak memory)",
        ["workload", "states", "minimal", "won by", "the other's minimal", "its cuts by hand"]
        + ["time / the better"],
        [row(bench, replace(bench, brzo=other or bench.brzo), each) for each in chosen],
    )
