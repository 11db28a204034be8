"""How soon a lexicon with a back-off bigram model gets a witness, and whether that is true."""

import math
import random
import re
from fractions import Fraction
from pathlib import Path

from measure import Bench, expect, print_table
from workloads import Workload

TWO_ENDINGS = re.compile(r"degree of (.+) grows by (.+), but that of (.+) by (.+)")


def write_lexicon(path: Path, size: int, seed: int) -> None:
    """State 0 is the back-off state, and each word leads to its own. Homophones get no marks."""
    draw = random.Random(seed)
    sounds = ["kmnlrst", "aeiou"]
    # As in a real lexicon, few words are very short.
    lengths = {2: 0.3, 3: 1.5, 4: 6, 5: 15, 6: 22, 7: 22, 8: 18, 9: 15}

    def spelling() -> str:
        first = draw.randrange(2)
        length = draw.choices(list(lengths), list(lengths.values()))[0]
        return "".join(draw.choice(sounds[(first + at) % 2]) for at in range(length))

    words = [spelling() for _ in range(size)]
    lines = []
    fresh = size

    def add_word(source: int, word: int, cost: float) -> None:
        nonlocal fresh
        for at, letter in enumerate(words[word], 1):
            fresh += 1
            target = word + 1 if at == len(words[word]) else fresh
            lines.append(f"{source}\t{target}\t{letter}\t{letter}\t{cost if at == 1 else 0:.3f}")
            source = target

    for word in range(size):
        add_word(0, word, math.log(size) + draw.uniform(-1, 2))
    for state in range(1, size + 1):
        for word in draw.sample(range(size), 3):
            add_word(state, word, draw.uniform(1, 4))
        lines += [f"{state}\t0\t<eps>\t<eps>\t{draw.uniform(0, 1):.3f}", f"{state}\t2"]
    path.write_text("\n".join(lines) + "\n")


def word_of(pattern: str, turns: int) -> str:
    """For letters of one character."""
    runs = re.sub(r"(\w)\^(\d+)", lambda run: run[1] * int(run[2]), pattern).replace(" ", "")
    return re.sub(r"(\(.*\)|\w)\^n", lambda loop: loop[1].strip("()") * turns, runs)


def check_rate(bench: Bench, path: Path, pattern: str, rate: str) -> None:
    """Far out, and over a number of turns that every short cycle divides."""
    far, period = 120, 60
    words = [word_of(pattern, turns) for turns in (far, far + period)]
    output = bench.call([bench.brzo, "eval", path, "-l", "tropical", *words])
    near, later = (Fraction(line.split()[0]) for line in output.splitlines())
    cost, _, turns, *_ = rate.replace(" a turn", " in 1").split()
    expect(f"the rate of {pattern}", (later - near) / period, Fraction(cost) / int(turns))


def witnesses(bench: Bench, _: list[Workload]) -> None:
    rows: list[list[object]] = []
    for size in (2_000, 20_000):
        path = bench.scratch / f"lexicon-{size}.att"
        write_lexicon(path, size, seed=size)
        run = bench.median(bench.determinizing(path, "minimal-weighted", "-l", "tropical"))
        expect(f"whether {path.stem} timed out", run.timed_out, False)
        witness = run.json()["witness"]
        best, best_rate, lesser, lesser_rate = TWO_ENDINGS.findall(witness)[0]
        check_rate(bench, path, best, best_rate)
        check_rate(bench, path, lesser, lesser_rate)
        rows.append([f"{size:,}", run, f"{best}: {best_rate}", f"{lesser}: {lesser_rate}"])
    print_table(
        "Witnesses for a lexicon with a bigram model (wall / CPU / peak memory)",
        ["words", "brzo", "one ending", "another"],
        rows,
    )
