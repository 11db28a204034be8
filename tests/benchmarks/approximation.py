"""Results that are not exact: their sizes beside two plain ways, and their times."""

import csv
import random
import re
from pathlib import Path
from typing import Iterator

from measure import Bench, expect, geometric_mean, print_table, seconds
from weighted import Line, generate
from workloads import Workload

CASES = Path(__file__).parents[1] / "data/cases/approximate"


def sizes(bench: Bench) -> None:
    lines = (CASES / "expected.tsv").read_text().splitlines()
    rows, ratios = [], []
    for case in csv.DictReader((line for line in lines if line[0] != "#"), delimiter="\t"):
        name = case.pop("file")
        found = bench.once(bench.determinizing(CASES / name, "approximate:within=0.1")).json()
        ratios.append(found["states"] / min(int(case["rounded"]), int(case["merged"])))
        expect(f"whether {name} does as well as both plain ways", ratios[-1] <= 1, True)
        is_as_high = found["at_least"] >= int(case["at least"])
        expect(f"whether the bound on {name} is as high as the plain one", is_as_high, True)
        rows.append(
            [name, *case.values(), found["states"], found["at_least"], seconds(found["seconds"])]
        )
    print_table(
        f"States within 0.1: {geometric_mean(ratios):.2f} of the better plain way's",
        ["automaton", "truncated", "rounded", "merged", "plain bound", "states", "bound", "time"],
        rows,
    )


def keywords_with_slips(bench: Bench) -> Path:
    """Keywords after any text, in which each letter may be the one before it, to some degree."""
    draw = random.Random(1)
    letters = "abcdefghijklmnop"

    def typed(at: int) -> str:
        return f"({letters[at]}|<{draw.choice(['0.4', '0.6', '0.8'])}>{letters[at - 1]})"

    words = ["".join(typed(draw.randrange(16)) for _ in range(8)) for _ in range(400)]
    path = bench.scratch / "keywords-product.yaml"
    text = f"[a-p]*({'|'.join(words)})"
    bench.call([bench.brzo, "expression", text, "-l", "product", "-o", path])
    return path


def within_beside_minimal(bench: Bench, path: Path) -> list[object]:
    methods = ["approximate:within=0.05", "minimal"]
    near, exact = bench.medians([bench.determinizing(path, method) for method in methods])
    expect(f"whether both end on {path.stem}", (bool(near.output), exact.exit), (True, 0))
    counts = [near.json()["states"], near.json()["at_least"], exact.json()["states"]]
    ratios = [near.wall / exact.wall, near.peak_bytes / exact.peak_bytes]
    return [path.stem, *(f"{n:,}" for n in counts), near, exact, *(f"{r:.2f}" for r in ratios)]


def wide_lattice(draw: random.Random, layers: int) -> Iterator[Line]:
    """Hypotheses that never narrow to one state, with hundreds of distinct costs."""
    layer = range(1)
    for _ in range(layers):
        below = range(layer.stop, layer.stop + 6)
        for state in layer:
            for letter in "aabbcc":
                yield state, draw.choice(below), letter, draw.randrange(400)
        layer = below
    yield from layer


def beam_beside_openfst(bench: Bench, path: Path, beam: int) -> list[object]:
    """Both read and write OpenFst's binary files."""
    bench.call([bench.brzo, "convert", path, "-l", "tropical", "-o", "in.fst"])
    method = f"factorization:beam={beam}"
    own, peer = bench.medians(
        [
            bench.determinizing(bench.scratch / "in.fst", method, "-o", "ours.fst"),
            ["fstdeterminize", f"--weight={beam}", "in.fst", "theirs.fst"],
        ]
    )
    expect(f"the exit codes on {path.stem}", (own.exit, peer.exit), (0, 0))
    theirs = "?"
    if not peer.timed_out:
        report = bench.call(["fstinfo", "--test_properties=false", "theirs.fst"])
        theirs = f"{int(re.findall(r'# of states +([0-9]+)', report)[0]):,}"
    ratio = ("> " if peer.timed_out else "") + f"{peer.wall / own.wall:.1f}"
    return [path.stem, beam, f"{own.json()['states']:,}", theirs, own, peer, ratio]


def approximation(bench: Bench, given: list[Workload]) -> None:
    """On the workloads named for `product` and on the AT&T files, or else on generated ones."""
    sizes(bench)
    fuzzy = [workload.path for workload in given if "product" in workload.name]
    print_table(
        "Within 0.05, beside the minimal automaton (wall / CPU / peak memory)",
        ["workload", "states", "at least", "exact", "within", "minimal", "time", "memory"],
        [within_beside_minimal(bench, path) for path in fuzzy or [keywords_with_slips(bench)]],
    )
    lattices = [(workload.path, 4) for workload in given if workload.path.suffix == ".att"]
    print_table(
        "Beams, both saving (wall / CPU / peak memory)",
        ["workload", "beam", "states", "OpenFst's", "brzo", "OpenFst", "ratio"],
        [
            beam_beside_openfst(bench, path, beam)
            for path, beam in lattices or [(generate(bench, wide_lattice, 40), 400)]
        ],
    )
