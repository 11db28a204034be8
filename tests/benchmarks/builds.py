"""This build beside another one, on the same work."""

import filecmp
import sys
from dataclasses import replace
from pathlib import Path

from measure import Bench, Run, expect, geometric_mean, print_table
from workloads import Workload

# Saving takes another run of each build, which is not worth it for longer ones.
LONGEST_TO_SAVE = 5.0


def has_ended(run: Run) -> bool:
    return not run.timed_out and run.exit == 0


def check_same_bytes(builds: list[Bench], workload: Workload, method: str) -> None:
    files = [build.scratch / f"saved-{at}.json" for at, build in enumerate(builds)]
    for build, file in zip(builds, files):
        build.call(build.determinizing(workload.path, method, *workload.options, "-o", str(file)))
    same = filecmp.cmp(files[0], files[1], shallow=False)
    expect(f"whether both builds save the same for {method} on {workload.name}", same, True)


def compare_method(builds: list[Bench], workloads: list[Workload], method: str) -> None:
    rows = []
    speedups = []
    for workload in workloads:
        print(f"measuring {method} on {workload.name}", file=sys.stderr, flush=True)
        ours, theirs = builds[0].medians(
            [build.determinizing(workload.path, method, *workload.options) for build in builds]
        )
        if not has_ended(ours):
            rows.append([workload.name, "", "no result", theirs, ""])
            continue
        workload.check(method, ours.json())
        speedup = theirs.wall / ours.wall
        if has_ended(theirs):
            speedups.append(speedup)
            expect(f"{method} on {workload.name}", ours.json()["states"], theirs.json()["states"])
            if max(ours.wall, theirs.wall) <= LONGEST_TO_SAVE:
                check_same_bytes(builds, workload, method)
        shown = f"{'' if has_ended(theirs) else '> '}{speedup:.2f}"
        rows.append([workload.name, f"{ours.json()['states']:,}", ours, theirs, shown])
    print_table(
        f"{method} (wall / CPU / peak memory)",
        ["workload", "states", "this build", "the other", "speed-up"],
        rows,
    )
    if speedups:
        print(
            f"Over the {len(speedups)} workloads that both finish: "
            f"geometric mean {geometric_mean(speedups):.2f}, least {min(speedups):.2f}."
        )


def compare_files(builds: list[Bench], states: int) -> None:
    """Jobs that load formats and operations. On a few states that is mostly the start."""
    bench = builds[0]
    shape = ["--states", str(states), "--letters", "4", "--density", "1.25"]
    extensions = ["yaml", "json", "att", "csv", "tsv", "ba", "mata", "vtf", "jff"]
    bench.call([bench.brzo, "generate", *shape, *(f"-oa.{each}" for each in extensions)])
    jobs = [["convert", f"a.{each}", "--to", each, "-o", "-"] for each in extensions]
    jobs += [["info", "a.att", "--dialect", "openfst"], ["union", "a.yaml", "a.json"]]
    rows = []
    for job in jobs:
        ours, theirs = bench.medians([[build.brzo, *job] for build in builds])
        title = " ".join(job)
        expect(f"the exit codes of {title}", (ours.exit, theirs.exit), (0, 0))
        same = ours.output == theirs.output
        expect(f"whether both builds print the same for {title}", same, True)
        rows.append([title, ours, theirs, f"{theirs.wall / ours.wall:.2f}"])
    print_table(
        f"Files of {states:,} states (wall / CPU / peak memory)",
        ["job", "this build", "the other", "speed-up"],
        rows,
    )


def compare(bench: Bench, workloads: list[Workload], other: Path, methods: list[str]) -> None:
    builds = [bench, replace(bench, brzo=other)]
    for states in (10, 100_000):
        compare_files(builds, states)
    for method in methods:
        compare_method(builds, workloads, method)
