"""brzo beside foma and OpenFst, on the same work: OpenFst's tools always save, so beside them
brzo does too."""

import json
import re
import sys
from dataclasses import dataclass, field
from pathlib import Path

import classical
import plot
from measure import Bench, Run, WrongResult, expect, geometric_mean, print_table
from workloads import Workload

# Below this a peer's time is mostly that of starting and reading, so it stays out of the means.
SLOW_ENOUGH = 0.2

REVERSE = "fstreverse | fstrmepsilon | fstdeterminize"
ROUTES = {
    "foma determinize": ["set minimal OFF", "read att in.att", "determinize net"],
    "foma minimize": ["read att in.att", "minimize net"],
    "foma reverse twice": ["read att in.att", "reverse net", "reverse net"],
    "OpenFst determinize": ["fstdeterminize in.fst out.fst"],
    "OpenFst minimize": ["fstdeterminize in.fst | fstminimize - out.fst"],
    "OpenFst reverse twice": [f"< in.fst {REVERSE} | {REVERSE} > out.fst"],
}
RIVALS = {
    "nerode": ["foma determinize", "OpenFst determinize"],
    "minimal": ["foma reverse twice", "foma minimize", "OpenFst reverse twice", "OpenFst minimize"],
    "brzozowski": ["OpenFst reverse twice"],
}


@dataclass
class Row:
    name: str
    states: int
    ours: Run
    one_thread: Run
    peers: dict[str, Run] = field(default_factory=dict)

    @property
    def best(self) -> tuple[str, Run] | None:
        ranked = sorted(self.peers.items(), key=lambda peer: (peer[1].timed_out, peer[1].wall))
        return ranked[0] if ranked else None

    @property
    def counted_seconds(self) -> float | None:
        """The peer's best time, if this row counts towards the means."""
        best = self.best
        return (
            best[1].wall if best and not best[1].timed_out and best[1].wall >= SLOW_ENOUGH else None
        )


def methods_beside(tool: str) -> list[str]:
    return [name for name, routes in RIVALS.items() if any(tool in route for route in routes)]


def prepare(bench: Bench, workload: Workload, tool: str) -> classical.Classical | None:
    """Converts the workload for the peers, outside the measured time."""
    text = bench.call(
        [bench.brzo, "convert", workload.path, *workload.options, "--to", "json", "-o", "-"]
    )
    encoded = classical.encode(json.loads(text))
    if encoded:
        (bench.scratch / "in.att").write_text(
            encoded.att(lambda label: f"x{label}" if label else "@0@")
        )
        (bench.scratch / "in.txt").write_text(encoded.att(str))
        if tool == "OpenFst":
            bench.call(["sh", "-c", "fstcompile in.txt | fstrmepsilon --connect=false > in.fst"])
    return encoded


def run_peer(bench: Bench, route: str, states: int, timeout: float) -> Run:
    """Runs one route, and checks that it built an automaton of about `states` states."""
    if route.startswith("foma"):
        run = bench.median(
            ["foma", *(word for step in ROUTES[route] for word in ("-e", step)), "-s"], timeout
        )
    else:
        run = bench.median(["sh", "-c", ROUTES[route][0]], timeout)
    if run.timed_out:
        return run
    report = (
        run.output
        if route.startswith("foma")
        else bench.call(["fstinfo", "--test_properties=false", "out.fst"])
    )
    sizes = re.findall(r"(\d+) states?,|# of states +(\d+)", report)
    # Except after minimizing, a peer may have a fresh start state, and has no empty set.
    slack = 0 if route.endswith("minimize") else 1
    if run.exit != 0 or not sizes or abs(int("".join(sizes[-1])) - states) > slack:
        raise WrongResult(f"{route} should give {states} states, but printed: {report}")
    return run


def measure(bench: Bench, workload: Workload, tool: str) -> dict[str, Row]:
    encoded = prepare(bench, workload, tool)
    saving = ["-o", "ours.json"] if tool == "OpenFst" else []
    rows: dict[str, Row] = {}
    peers: dict[str, Run] = {}
    live_states = workload.live_states
    for method in methods_beside(tool):
        command = bench.determinizing(workload.path, method, *workload.options, *saving)
        ours, alone = bench.medians([command, [*command, "--threads", "1"]])
        if ours.timed_out or ours.exit == 3:
            print(f"  {method} did not end on {workload.name}", flush=True)
            expect(
                f"whether minimal ends on {workload.name}",
                method == "minimal" and live_states is not None,
                False,
            )
            continue
        expect(f"the exit code of {method} on {workload.name}", ours.exit, 0)
        key = "states" if method == "nerode" else "live_states"
        states = ours.json()[key]
        workload.check(method, ours.json())
        if method != "nerode":
            expect(f"{method} on {workload.name}", states, live_states or states)
        live_states = live_states if method == "nerode" else states
        if not alone.timed_out:
            expect(f"{method} on one thread", alone.json()[key], states)
        row = rows[method] = Row(workload.name, states, ours, alone)
        for route in RIVALS[method]:
            if not route.startswith(tool) or encoded is None:
                continue
            # Only the best route counts, so one that cannot be it is not waited for.
            best = row.best
            is_needed = best is None or route in RIVALS["brzozowski"]
            timeout = (
                bench.timeout
                if is_needed or best is None
                else min(bench.timeout, 0.5 + 1.5 * best[1].wall)
            )
            if route not in peers:
                peers[route] = run_peer(bench, route, states + encoded.extra_states, timeout)
            row.peers[route] = peers[route]
    return rows


def ratio(peer: Run, ours: Run) -> str:
    return f"{'> ' if peer.timed_out else ''}{peer.wall / ours.wall:.1f}"


def report(method: str, rows: list[Row]) -> None:
    table = []
    for row in rows:
        route, peer = row.best or ("", None)
        mark = "" if row.counted_seconds else " *"
        table.append(
            [
                row.name,
                f"{row.states:,}",
                row.ours,
                route,
                peer or "",
                ratio(peer, row.ours) + mark if peer else "",
                ratio(peer, row.one_thread) if peer else "",
                f"{row.one_thread.wall / row.ours.wall:.2f}",
            ]
        )
    print_table(
        f"{method} (wall / CPU / peak memory)",
        [
            "workload",
            "states",
            "brzo",
            "the peer's best route",
            "its figures",
            "ratio",
            "one thread",
            "threads' gain",
        ],
        table,
    )
    counted = [(time, row) for row in rows if (time := row.counted_seconds)]
    if not counted:
        return
    ratios = [time / row.ours.wall for time, row in counted]
    alone = [time / row.one_thread.wall for time, row in counted]
    print(
        f"Over {len(counted)} workloads: geometric mean {geometric_mean(ratios):.1f}, "
        f"least {min(ratios):.1f}; "
        f"on one thread {geometric_mean(alone):.1f} and {min(alone):.1f}. "
        f"(* left out: the peer timed out or took under {SLOW_ENOUGH} s.)"
    )
    shares = {
        row.name: row.ours.peak_bytes / foma.peak_bytes
        for _, row in counted
        if (foma := row.peers.get("foma determinize")) and not foma.timed_out
    }
    if shares:
        worst = max(shares, key=lambda name: shares[name])
        print(f"Peak memory is at most {shares[worst]:.2f} times foma's, on {worst}.")


def compare(bench: Bench, workloads: list[Workload], tool: str, picture: Path | None) -> None:
    results: dict[str, list[Row]] = {method: [] for method in methods_beside(tool)}
    for workload in workloads:
        print(f"measuring {workload.name}", file=sys.stderr, flush=True)
        for method, row in measure(bench, workload, tool).items():
            results[method].append(row)
    for method, rows in results.items():
        report(method, rows)
    if picture and tool == "foma":
        picture.write_text(
            plot.speedups(
                {
                    method: {
                        row.name: time / row.ours.wall
                        for row in rows
                        if (time := row.counted_seconds)
                    }
                    for method, rows in results.items()
                }
            )
        )
