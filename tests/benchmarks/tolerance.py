"""What a tolerance costs, and the lattice log beside OpenFst's log arcs."""

import random
import re
import shlex
from fractions import Fraction
from pathlib import Path

from measure import Bench, expect, print_table
from weighted import OPENFST, generate, keywords, layered, ours, spelling
from workloads import Workload

TOLERANCES = ("1/1024", "1/32", "1")
MOST_STATES = 2_000_000


def texts(bench: Bench, given: list[Workload]) -> list[Path]:
    """The AT&T files among the workloads, or else generated ones."""
    return [workload.path for workload in given if workload.path.suffix == ".att"] or [
        generate(bench, layered, 100),
        generate(bench, keywords, 100),
        generate(bench, spelling, 10_000),
    ]


def with_noise(bench: Bench, path: Path) -> Path:
    """Each cost is off in its seventh decimal, as a float's may be."""
    draw = random.Random(1)
    noisy = bench.scratch / f"noisy-{path.name}"
    with noisy.open("w") as file:
        for fields in map(str.split, path.read_text().splitlines()):
            if len(fields) == 5:
                fields[4] = f"{float(fields[4]) + draw.randrange(3) / 1e7:.7f}"
            print(*fields, sep="\t", file=file)
    return noisy


def tolerance(bench: Bench, given: list[Workload]) -> None:
    """Beside the exact run on the clean input, which builds about the same automaton."""
    rows = []
    for path in texts(bench, given):
        noisy = with_noise(bench, path)
        for method in OPENFST:
            tolerant = f"{method}:tolerance=1/1024"
            cases = [(path, method), (path, tolerant), (noisy, tolerant)]
            runs = bench.medians([ours(bench, *case) for case in cases])
            expect(f"the exit codes on {path.stem}", [run.exit for run in runs], [0, 0, 0])
            sizes = " / ".join(f"{run.json()['states']:,}" for run in runs)
            ratios = (f"{run.wall / runs[0].wall:.2f}" for run in runs[1:])
            rows.append([path.stem, method, sizes, runs[0], *ratios])
    print_table(
        "The time with a tolerance of 1/1024, over the exact time",
        ["workload", "method", "states", "exact", "same input", "with noise"],
        rows,
    )


def log_row(bench: Bench, path: Path) -> list[object]:
    """At the finest of the tolerances whose result is not too large for either side."""
    for delta in TOLERANCES:
        command = bench.determinizing(path, f"factorization:tolerance={delta}", "-l", "log")
        if bench.once([*command, "--max-states", str(MOST_STATES)]).exit == 0:
            break
    else:
        return [path.stem, "none", f"> {MOST_STATES:,}", "", "", "", ""]
    bench.call([bench.brzo, "convert", path, "-l", "log", "-o", "symbols.att"])
    symbols = "--isymbols=symbols.att.syms --osymbols=symbols.att.syms"
    script = (
        f"fstcompile --arc_type=log {symbols} {shlex.quote(str(path))}"
        f" | fstdeterminize --delta={float(Fraction(delta))} > out.fst"
    )
    own, peer = bench.medians(
        [[*command, "-o", "own.fst"], ["sh", "-c", script]], 10 * bench.timeout
    )
    expect(f"the exit codes on {path.stem}", (own.exit, peer.exit), (0, 0))
    theirs = "?"
    if not peer.timed_out:
        report = bench.call(["fstinfo", "--test_properties=false", "out.fst"])
        theirs = format(int(re.findall(r"# of states +(\d+)", report)[0]), ",")
    ratio = f"{'> ' if peer.timed_out else ''}{peer.wall / own.wall:.1f}"
    return [path.stem, delta, f"{own.json()['states']:,}", theirs, own, peer, ratio]


def log(bench: Bench, given: list[Workload]) -> None:
    print_table(
        "factorization over log, from text to a binary file (wall / CPU / peak memory)",
        ["workload", "tolerance", "states", "OpenFst's", "brzo", "OpenFst", "ratio"],
        [log_row(bench, path) for path in texts(bench, given)],
    )
