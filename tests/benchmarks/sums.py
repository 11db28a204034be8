"""Automata over the rationals: how many are settled, and dense ones at the default limits."""

import random
import statistics
from collections import Counter
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from measure import Bench, expect, print_table, seconds
from workloads import Workload

LETTERS = "ab"
TWELVE_DIGITS = 10**12


class Rational(NamedTuple):
    initial: dict[int, Fraction]
    final: dict[int, Fraction]
    transitions: dict[tuple[int, str, int], Fraction]

    def write(self, path: Path) -> Path:
        def vector(degrees: dict[int, Fraction]) -> str:
            return ", ".join(f"q{state}: {degree}" for state, degree in degrees.items())

        path.write_text(
            f"lattice: rational\ninitial: {{{vector(self.initial)}}}\n"
            f"final: {{{vector(self.final)}}}\ntransitions:\n"
            + "".join(f"- [q{p}, {x}, q{q}, {d}]\n" for (p, x, q), d in self.transitions.items())
        )
        return path


def sparse(draw: random.Random, size: int) -> Rational:
    """1.25 transitions for each state and letter, as in the hardest random automata."""
    degrees = [Fraction(1), Fraction(-1), Fraction(2), Fraction(1, 2)]
    pairs = [(source, target) for source in range(size) for target in range(size)]
    return Rational(
        {0: Fraction(1)},
        {state: draw.choice(degrees) for state in draw.sample(range(size), size // 2)},
        {
            (source, letter, target): draw.choice(degrees)
            for letter in LETTERS
            for source, target in draw.sample(pairs, round(1.25 * size))
        },
    )


def shares(draw: random.Random, count: int, whole: int = TWELVE_DIGITS) -> list[Fraction]:
    """Positive multiples of 1 / `whole` that add up to one."""
    cuts = [0, *sorted(draw.sample(range(1, whole), count - 1)), whole]
    return [Fraction(high - low, whole) for low, high in zip(cuts, cuts[1:])]


def dense(draw: random.Random, size: int) -> Rational:
    """A probabilistic automaton with every transition."""
    made = Rational(dict(enumerate(shares(draw, size))), {}, {})
    for source in range(size):
        made.final[source], *rest = shares(draw, 1 + len(LETTERS) * size)
        moves = [(source, letter, target) for letter in LETTERS for target in range(size)]
        made.transitions.update(zip(moves, rest))
    return made


def split_in_three(draw: random.Random, whole: Rational) -> Rational:
    """Each copy of a state shares each of its transitions out among the target's in its own way."""

    def parts(state: int, degree: Fraction) -> list[tuple[int, Fraction]]:
        three = shares(draw, 3, draw.randrange(4, 30))
        return [(3 * state + copy, degree * share) for copy, share in enumerate(three)]

    return Rational(
        dict(part for state, degree in whole.initial.items() for part in parts(state, degree)),
        {3 * state + copy: degree for state, degree in whole.final.items() for copy in range(3)},
        {
            (3 * source + copy, letter, state): part
            for (source, letter, target), degree in whole.transitions.items()
            for copy in range(3)
            for state, part in parts(target, degree)
        },
    )


def count_settled(bench: Bench, count: int) -> None:
    verdicts: Counter[str] = Counter()
    times = []
    for seed in range(count):
        path = sparse(random.Random(seed), 6).write(bench.scratch / "sparse.yaml")
        run = bench.once(bench.determinizing(path, "minimal-weighted", "--max-seconds", "1"))
        verdicts[run.json()["status"]] += 1
        times.append(run.wall)
    print_table(
        f"minimal-weighted on {count:,} random rational automata of six states, a second each",
        ["result", "witness", "open", "median", "longest"],
        [
            [
                verdicts["ok"],
                verdicts["infinite"],
                count - verdicts["ok"] - verdicts["infinite"],
                seconds(statistics.median(times)),
                seconds(max(times)),
            ]
        ],
    )


def sums(bench: Bench, _: list[Workload]) -> None:
    count_settled(bench, 1000)
    draw = random.Random(1)
    seventy = dense(draw, 70).write(bench.scratch / "dense-70.yaml")
    verdict = bench.determinize(seventy, "minimal-weighted")
    expect("the verdict on 70 dense states", verdict.json()["status"], "infinite")
    hundred = dense(draw, 100)
    whole = hundred.write(bench.scratch / "dense-100.yaml")
    split = split_in_three(draw, hundred).write(bench.scratch / "split-300.yaml")
    equivalent = bench.median([bench.brzo, "equivalent", whole, split])
    expect("the answer of equivalent", equivalent.output, "equivalent\n")
    print_table(
        "Dense probabilistic automata with twelve-digit degrees (wall / CPU / peak memory)",
        ["job", "brzo"],
        [
            ["minimal-weighted on 70 states, a witness", verdict],
            ["equivalent on 100 states and the same split in three", equivalent],
        ],
    )
