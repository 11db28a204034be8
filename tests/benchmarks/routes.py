"""What the race of `minimal` costs, and what it gains on hard inputs."""

import json
import sys

from measure import Bench, Command, Run, expect, geometric_mean, print_table, seconds
from workloads import Workload


def pipeline(bench: Bench, workload: Workload, name: str, *steps: object) -> Command:
    load = {"file": str(workload.path), "ignore-weights": bool(workload.options)}
    path = bench.scratch / f"{name}.yaml"
    path.write_text(json.dumps({"steps": [{"load": load, "as": "input"}, *steps]}))
    return [bench.brzo, "run", path, "--json"]


def routes(bench: Bench, workloads: list[Workload]) -> None:
    rows = []
    ratios = []
    for workload in workloads:
        print(f"measuring the routes on {workload.name}", file=sys.stderr, flush=True)
        minimal = bench.determinizing(workload.path, "minimal", *workload.options)
        first = bench.once(minimal)
        if first.timed_out or first.exit != 0:
            continue
        forward = pipeline(bench, workload, "forward", {"determinize": "nerode"}, "minimize")
        alone = {"nerode, minimize": forward}
        for method in ("brzozowski", "learning:direction=forward", "learning:direction=backward"):
            alone[method] = bench.determinizing(workload.path, method, *workload.options)
        # A route that takes far longer than the race cannot be the best, so it is not waited for.
        patience = 0.05 + 2 * first.wall
        tried = {name: bench.once(command, patience) for name, command in alone.items()}
        ended = [name for name, run in tried.items() if not run.timed_out and run.exit == 0]
        ours, *runs = bench.medians([minimal, *(alone[name] for name in ended)])
        workload.check("minimal", ours.json())
        # Only `minimal` reduces its input, so it can be faster than all of them.
        best, name = min(zip((run.wall for run in runs), ended), default=(patience, "none"))
        ratios.append(ours.wall / best)
        route = ours.json()["route"]
        rows.append([workload.name, ours, route, name, seconds(best), f"{ratios[-1]:.2f}"])
    print_table(
        "minimal beside its best route alone, on all threads",
        ["workload", "wall / CPU / peak", "won by", "best alone", "its time", "ratio"],
        rows,
    )
    if ratios:
        print(f"Geometric mean {geometric_mean(ratios):.2f}, greatest {max(ratios):.2f}.")


def unless_stopped(run: Run, shown: object) -> object:
    return shown if run.timed_out or run.exit == 0 else "limit"


def hard(bench: Bench, workloads: list[Workload]) -> None:
    rows = []
    for workload in workloads:
        print(f"measuring {workload.name} in little memory", file=sys.stderr, flush=True)
        memory = "4GiB" if (workload.minimal_states or 0) > 1_000_000 else "2GiB"
        limit = ["--max-memory", memory]
        ours = bench.determinize(workload.path, "minimal", *workload.options, *limit)
        if ours.timed_out or ours.exit != 0:
            rows.append([workload.name, memory, "", unless_stopped(ours, ours), "", ""])
            continue
        workload.check("minimal", ours.json())
        verifying = pipeline(bench, workload, "verify", "determinize", {"verify": "input"})
        verified = bench.once([*verifying, *limit], 3 * bench.timeout)
        expect(f"whether the result on {workload.name} is wrong", verified.exit == 1, False)
        size, route = f"{ours.json()['states']:,}", ours.json()["route"]
        checked = unless_stopped(verified, verified)
        rows.append([workload.name, memory, size, ours, route, checked])
    print_table(
        "minimal in little memory (wall / CPU / peak memory)",
        ["workload", "limit", "states", "minimal", "won by", "and verify"],
        rows,
    )
