"""Results with weighted transitions, beside OpenFst and at ten times the size."""

import csv
import random
import re
import shlex
import string
import sys
from pathlib import Path
from typing import Callable, Iterator

from measure import LONG_RUN, Bench, Command, Run, expect, print_table
from openfst import unpacked_files
from workloads import Workload

# A source, a target, a letter and a cost; or a final state.
Line = tuple[int, int, str, int] | int
Shape = Callable[[random.Random, int], Iterator[Line]]
OPENFST = {"factorization": "fstdeterminize", "minimal-weighted": "fstdeterminize | fstminimize"}


def layered(draw: random.Random, stretches: int) -> Iterator[Line]:
    """A dense lattice of hypotheses: few states, whose vectors are very many.

    It narrows to one state after each stretch, so the result grows with their number.
    """
    layer = range(1)
    for width in ([8] * 10 + [1]) * stretches:
        below = range(layer.stop, layer.stop + width)
        for state in layer:
            for _ in range(6):
                yield state, draw.choice(below), f"w{draw.randrange(3)}", draw.randrange(4)
        layer = below
    yield from layer


def words_with_slips(draw: random.Random, count: int, slips: int) -> Iterator[Line]:
    """A path for each word, on which so many letters may be the next one instead, at a cost."""
    letters = string.ascii_lowercase
    state = 0
    for _ in range(count):
        source = 0
        for place in range(7):
            state += 1
            letter = draw.randrange(len(letters))
            yield source, state, letters[letter], 0
            if place < slips:
                yield source, state, letters[(letter + 1) % len(letters)], draw.randint(1, 7)
            source = state
        yield state


def spelling(draw: random.Random, count: int) -> Iterator[Line]:
    return words_with_slips(draw, count, 4)


def keywords(draw: random.Random, count: int) -> Iterator[Line]:
    """The same after any text, so that every state has every letter."""
    yield from ((0, 0, letter, 0) for letter in string.ascii_lowercase)
    yield from words_with_slips(draw, count, 7)


def generate(bench: Bench, shape: Shape, size: int) -> Path:
    path = bench.scratch / f"{shape.__name__}-{size}.att"
    with path.open("w") as file:
        for line in shape(random.Random(size), size):
            if isinstance(line, int):
                print(line, file=file)
            else:
                source, target, letter, cost = line
                print(source, target, letter, letter, cost, sep="\t", file=file)
    return path


def known_size(path: Path, method: str) -> int | None:
    """From a sizes.tsv in the file's folder or one above."""
    for folder in path.parents:
        if not (table := folder / "sizes.tsv").exists():
            continue
        lines = [line for line in table.read_text().splitlines() if not line.startswith("#")]
        for row in csv.DictReader(lines, delimiter="\t"):
            size = row.get(f"{method.replace('-', '_')}_states")
            if folder / row["file"] == path and size:
                return int(size)
    return None


def ours(bench: Bench, path: Path, method: str, *options: str) -> Command:
    return bench.determinizing(path, method, "-l", "tropical", *options)


def beside_openfst(bench: Bench, path: Path, method: str) -> list[object]:
    """Both sides read text and write text."""
    print(f"measuring {method} on {path.stem}", file=sys.stderr, flush=True)
    table = bench.scratch / "symbols.att.syms"
    table.unlink(missing_ok=True)
    bench.call([bench.brzo, "convert", path, "-l", "tropical", "-o", "symbols.att"])
    symbols = f"--isymbols={table.name} --osymbols={table.name}" if table.exists() else ""
    steps = [f"fstcompile {symbols} {shlex.quote(str(path))}", OPENFST[method], "fstprint"]
    script = f"{' | '.join(steps)} {symbols} > theirs.att"
    command = ours(bench, path, method, "-o", "ours.att")
    own, peer = bench.medians([command, ["sh", "-c", script]], 3 * bench.timeout)
    if peer.wall > LONG_RUN:
        own = bench.median(command)
    expect(f"the exit codes on {path.stem}", (own.exit, peer.exit), (0, 0))
    states = own.json()["states"]
    expect(f"{method} on {path.stem}", states, known_size(path, method) or states)
    if not peer.timed_out:
        with (bench.scratch / "theirs.att").open() as lines:
            theirs = len({line.split(maxsplit=1)[0] for line in lines})
        # OpenFst rounds its costs, and may need a fresh start.
        is_near = abs(theirs - states) <= 1 + states / 100
        expect(f"whether OpenFst's {theirs} states are near {states}", is_near, True)
    ratio = f"{'> ' * peer.timed_out}{peer.wall / own.wall:.1f}"
    return [path.stem, method, f"{states:,}", own, peer, ratio]


def encoded(bench: Bench, path: Path) -> Path:
    """The text of the acceptor that has a letter for each pair of labels in an OpenFst file."""
    text = path.with_suffix(".att")
    source, target = (shlex.quote(str(each)) for each in (path, text))
    clear = "fstsymbols --clear_isymbols --clear_osymbols"
    script = f"fstencode --encode_labels {source} codex | {clear} | fstprint > {target}"
    bench.call(["sh", "-c", script])
    return text


def compare(
    bench: Bench, given: list[Workload], folders: list[Path], pattern: str, methods: list[str]
) -> None:
    """On the AT&T files among the workloads and OpenFst's in `folders`, or on generated ones."""
    paths = [workload.path for workload in given if workload.path.suffix == ".att"]
    paths += [
        encoded(bench, path)
        for folder in folders
        for path in unpacked_files(bench, folder)
        if re.search(pattern, path.stem)
    ]
    paths = paths or [
        generate(bench, layered, 300),
        generate(bench, keywords, 200),
        generate(bench, spelling, 10_000),
    ]
    print_table(
        "Weighted results, from text to text (wall / CPU / peak memory)",
        ["workload", "method", "states", "brzo", "OpenFst", "ratio"],
        [beside_openfst(bench, path, method) for method in methods for path in paths],
    )


def weighted_growth(bench: Bench, _: list[Workload]) -> None:
    """Time and memory for each state, beyond the idle process."""
    idle = bench.median([bench.brzo, "--version"])

    def a_state(run: Run) -> tuple[float, float]:
        states = run.json()["states"]
        return (run.wall - idle.wall) / states, (run.peak_bytes - idle.peak_bytes) / states

    rows = []
    for shape, size in ((layered, 100), (spelling, 5_000)):
        paths = [generate(bench, shape, size), generate(bench, shape, 10 * size)]
        for method in OPENFST:
            small, large = bench.medians([ours(bench, path, method) for path in paths])
            expect(f"whether {method} timed out", small.timed_out or large.timed_out, False)
            sizes = " → ".join(f"{run.json()['states']:,}" for run in (small, large))
            pairs = zip(a_state(small), a_state(large))
            rows.append([shape.__name__, method, sizes, *(f"{b / a:.2f}" for a, b in pairs)])
    print_table(
        "Weighted results at ten times the size",
        ["workload", "method", "states", "time a state", "memory a state"],
        rows,
    )
