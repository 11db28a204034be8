"""Inputs on which a reduction, ε-removal or the arithmetic could cost more than the work itself."""

import random
import shutil
from pathlib import Path

from measure import Bench, Command, Run, expect, print_table
from workloads import Workload

Row = list[object]


def write(bench: Bench, name: str, lines: list[tuple[object, ...]]) -> Path:
    """Saves AT&T text."""
    path = bench.scratch / f"{name}.att"
    path.write_text("".join("\t".join(map(str, line)) + "\n" for line in lines))
    return path


def two_chains(bench: Bench, length: int) -> Path:
    """Two chains, numbered in opposite orders, beside a part that is exponential each way."""
    lines: list[tuple[object, ...]] = [(0, 1, "a"), (0, 1, "b"), (1, 1, "a"), (1, 1, "b")]
    lines += [(1, 2, "a"), *((at, at + 1, x) for at in range(2, 21) for x in "ab"), (21,)]
    mirrored = [0, *range(101, 120)]
    lines += [(at, after, x) for at, after in zip(mirrored, mirrored[1:]) for x in "cd"]
    lines += [(119, 120, "c"), (120, 120, "c"), (120, 120, "d"), (120,)]
    for letter, states in (
        ("e", range(1000, 1000 + length)),
        ("f", range(1000 + 2 * length, 1000 + length, -1)),
    ):
        lines += [(at, after, letter) for at, after in zip([0, *states], states)]
        lines.append((states[-1],))
    return write(bench, "two-chains", lines)


def starred_words(bench: Bench, digits: int) -> Path:
    """The star of all words of so many digits and one more letter, joined by ε-transitions."""
    lines: list[tuple[object, ...]] = []
    for word in range(10**digits):
        first = 1 + word * (digits + 2)
        letters = ["a", *("abcdefghij"[int(digit)] for digit in f"{word:0{digits}}")]
        lines.append((0, first, "@0@", "@0@"))
        lines += [(first + at, first + at + 1, x, x) for at, x in enumerate(letters)]
        lines.append((first + len(letters), 0, "@0@", "@0@"))
    return write(bench, f"starred-words-{digits}", [*lines, (0,)])


def optional_letters(bench: Bench, length: int) -> Path:
    """A chain in which every letter may be left out."""
    lines: list[tuple[object, ...]] = []
    for at in range(length):
        lines += [(at, at + 1, "abc"[at % 3]), (at, at + 1, "<eps>")]
    return write(bench, f"optional-letters-{length}", [*lines, (length,)])


def many_degrees(bench: Bench, degrees: int, scale: int) -> Path:
    """200 states with 50 transitions a letter, over the multiples of 1 / `scale`."""
    draw = random.Random(0)
    lines: list[tuple[object, ...]] = [
        (source, target, x, x, f"{draw.randint(scale - degrees + 1, scale)}/{scale}")
        for source in range(200)
        for x in "ab"
        for target in draw.sample(range(200), 50)
    ]
    return write(bench, f"degrees-{degrees}", [*lines, (199,)])


def compared(what: str, own: Run, other: Run, most: float) -> Row:
    return [what, own, other, f"{own.wall / other.wall:.2f}", most]


def reductions(bench: Bench) -> list[Row]:
    path = two_chains(bench, 2000)
    pipeline = bench.scratch / "nerode-and-minimize.yaml"
    pipeline.write_text(f"steps:\n- load: {path.name}\n- determinize: nerode\n- minimize\n")
    minimal, plain = bench.medians(
        [bench.determinizing(path, "minimal"), [bench.brzo, "run", pipeline]]
    )
    expect("states and exit code", (minimal.json()["states"], plain.exit), (1_052_597, 0))
    return [compared("two chains: minimal / nerode and minimize", minimal, plain, 2)]


def empty_word(bench: Bench) -> list[Row]:
    few, many = starred_words(bench, 4), starred_words(bench, 5)
    small, large = bench.medians([bench.determinizing(path, "minimal") for path in (few, many)])
    expect("live states", [run.json()["live_states"] for run in (small, large)], [5, 6])
    rows = [compared("starred words: 100,000 / 10,000", large, small, 15)]
    if shutil.which("foma"):
        foma = bench.median(["foma", "-e", f"read att {few.name}", "-e", "minimize net", "-s"])
        expect("the exit code of foma", foma.exit, 0)
        rows.append(compared("10,000 starred words: minimal / foma", small, foma, 1))
        rows.append(["the same, in memory", "", "", f"{small.peak_bytes / foma.peak_bytes:.2f}", 1])
    short, long = bench.medians(
        [[bench.brzo, "info", optional_letters(bench, length)] for length in (10_000, 100_000)]
    )
    expect("the exit codes of info", (short.exit, long.exit), (0, 0))
    return [*rows, compared("reading optional letters: 100,000 / 10,000", long, short, 15)]


def degrees(bench: Bench) -> list[Row]:
    few, many = many_degrees(bench, 250, 100_000), many_degrees(bench, 5000, 100_000)

    def stopping(path: Path, lattice: str, method: str, states: int, threads: int) -> Command:
        limits = ["--max-states", str(states), "--threads", str(threads)]
        return bench.determinizing(path, method, "-l", lattice, *limits)

    def pair(what: str, most: float, *commands: Command) -> Row:
        own, other = bench.medians(commands)
        expect("the exit codes at the limit on states", (own.exit, other.exit), (3, 3))
        return compared(what, own, other, most)

    rows = [
        pair(
            "nerode, godel: 5,000 / 250 degrees",
            4,
            *(stopping(path, "godel", "nerode", 20_000, 2) for path in (many, few)),
        )
    ]
    for lattice, method, states in (
        ("godel", "nerode", 20_000),
        ("godel", "minimal", 20_000),
        ("product", "nerode", 200),
    ):
        rows.append(
            pair(
                f"{method}, {lattice}, 5,000 degrees: two threads / one",
                1,
                *(stopping(many, lattice, method, states, threads) for threads in (2, 1)),
            )
        )
    return rows


def stalls(bench: Bench, _: list[Workload]) -> None:
    """Each run beside the one that it should keep up with."""
    print_table(
        "Hard shapes",
        ["compared", "wall / CPU / peak", "beside", "ratio", "target"],
        [*reductions(bench), *empty_word(bench), *degrees(bench)],
    )
