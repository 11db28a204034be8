"""`best` beside OpenFst's n shortest distinct paths, and how its costs grow."""

import math
import random
import shlex
from collections import defaultdict
from pathlib import Path

from measure import Bench, Command, Run, expect, print_table
from workloads import Workload

COUNT = 1000


def word_lattice(bench: Bench, layers: int, width: int) -> Path:
    """Layers of states with three arcs each and costs in decimals, as a recognizer leaves them."""
    draw = random.Random(1)
    lines = []
    for layer in range(layers):
        for source in range(width if layer else 1):
            for _ in range(3 if layer else width):
                word = f"w{draw.randrange(8)}"
                target = (layer + 1) * width + draw.randrange(width)
                cost = draw.randrange(10_000) / 1000
                lines.append(f"{layer * width + source}\t{target}\t{word}\t{word}\t{cost}\n")
    lines += [f"{layers * width + state}\n" for state in range(width)]
    path = bench.scratch / f"lattice-{layers}x{width}.att"
    path.write_text("".join(lines))
    return path


def ranking(bench: Bench, path: Path, count: int, lattice: str = "tropical") -> Command:
    return [bench.brzo, "best", path, "-l", lattice, "--count", str(count)]


def path_costs(printed: str) -> list[float]:
    """The costs of all paths in what fstprint makes of an acyclic automaton, least first."""
    rows = [line.split("\t") for line in printed.splitlines()]
    arcs = defaultdict(list)
    finals = {}
    for row in rows:
        cost = float(row[-1]) if len(row) in (2, 5) else 0
        if len(row) <= 2:
            finals[row[0]] = cost
        else:
            arcs[row[0]].append((row[1], cost))
    costs = []
    open_paths = [(row[0], 0.0) for row in rows[:1]]
    while open_paths:
        state, so_far = open_paths.pop()
        if state in finals:
            costs.append(so_far + finals[state])
        open_paths += [(target, so_far + cost) for target, cost in arcs[state]]
    return sorted(costs)


def check_costs(name: str, ours: Run, theirs: Run) -> None:
    """OpenFst breaks ties in its own way and rounds, so only the costs are compared."""
    expect(f"the exit codes on {name}", (ours.exit, theirs.exit), (0, 0))
    exact = [float(line.split("\t")[0]) for line in ours.output.splitlines()]
    rounded = path_costs(theirs.output)
    expect(f"the number of words in {name}", len(exact), len(rounded))
    apart = [pair for pair in zip(exact, rounded) if not math.isclose(*pair, abs_tol=0.02)]
    expect(f"the costs that differ in {name}", apart[:3], [])


def beside_openfst(bench: Bench, path: Path) -> list[object]:
    arcs = [fields for line in path.read_text().splitlines() if len(fields := line.split()) > 3]
    labels = ["<eps>", *sorted({label for arc in arcs for label in arc[2:4]} - {"<eps>"})]
    (bench.scratch / "labels").write_text("".join(f"{x} {n}\n" for n, x in enumerate(labels)))
    reading = f"fstcompile --isymbols=labels --osymbols=labels {shlex.quote(str(path))}"
    if any(arc[2] == "<eps>" for arc in arcs):
        reading += " | fstrmepsilon"
    search = f"fstshortestpath --nshortest={COUNT} --unique"
    bench.call(["sh", "-c", f"{reading} > in.fst"])
    ours, theirs, compiled = bench.medians(
        [
            ranking(bench, path, COUNT),
            ["sh", "-c", f"{reading} | {search} | fstprint"],
            ["sh", "-c", f"{search} in.fst out.fst"],
        ]
    )
    if not theirs.timed_out:
        check_costs(path.name, ours, theirs)
    return [path.stem, ours, theirs, f"{theirs.wall / ours.wall:.1f}", compiled]


def tied_words(bench: Bench, length: int) -> Path:
    """All words of one length over two letters, at no cost."""
    path = bench.scratch / f"ties-{length}.att"
    arcs = (f"{state}\t{state + 1}\t{x}\t{x}\n" for state in range(length) for x in "ab")
    path.write_text("".join(arcs) + f"{length}\n")
    return path


def cyclic(bench: Bench, states: int) -> Path:
    path = bench.scratch / f"cyclic-{states}.json"
    degrees = ",".join(f"{percent}/100" for percent in range(1, 101))
    model = f"--states {states} --letters 2 --density 1.25 --final-density 0.01 -l godel"
    bench.call([bench.brzo, "generate", *model.split(), "--degrees", degrees, "-o", path])
    return path


def star_of_words(bench: Bench, count: int) -> Path:
    """All words part at one state, and come back to it."""
    draw = random.Random(1)
    lines = []
    for number in range(count):
        word = draw.choices("abcdefghijklmnopqrstuvwxyz", k=draw.randint(3, 8))
        states = [0, *range(8 * number + 1, 8 * number + len(word)), 0]
        lines += [f"{p}\t{q}\t{x}\t{x}\n" for p, q, x in zip(states, states[1:], word)]
    path = bench.scratch / f"star-{count}.att"
    path.write_text("".join(lines) + "0\n")
    return path


def growth_of_best(bench: Bench) -> None:
    lattice = word_lattice(bench, 40, 200)
    pairs = {
        "a word lattice of 8,000 and 80,000 states": [
            ranking(bench, path, COUNT) for path in (lattice, word_lattice(bench, 40, 2000))
        ],
        "1,000 and 10,000 words of the smaller": [
            ranking(bench, lattice, count) for count in (COUNT, 10 * COUNT)
        ],
        "godel with cycles, 20,000 and 200,000 states": [
            ranking(bench, cyclic(bench, states), COUNT, "godel") for states in (20_000, 200_000)
        ],
        "the star of 10,000 and 100,000 words": [
            ranking(bench, star_of_words(bench, count), COUNT) for count in (10_000, 100_000)
        ],
        "10 tied words of 50,000 and 500,000 letters": [
            ranking(bench, tied_words(bench, length), 10) for length in (50_000, 500_000)
        ],
    }
    rows = []
    for name, commands in pairs.items():
        readings: list[Command] = [[bench.brzo, "info", *command[2:5]] for command in commands]
        small, large, read_small, read_large = bench.medians(commands + readings)
        expect(f"the exit codes on {name}", (small.exit, large.exit), (0, 0))
        ratios = (
            large.wall / small.wall,
            large.peak_bytes / small.peak_bytes,
            read_large.wall / read_small.wall,
        )
        rows.append([name, small, large, *(f"{ratio:.1f}" for ratio in ratios)])
    header = ["input", "smaller", "larger", "time", "memory", "time to read alone"]
    print_table("Growth of best", header, rows)


def best(bench: Bench, workloads: list[Workload]) -> None:
    """Takes the AT&T files among the workloads as costs, or else generates one."""
    paths = [workload.path for workload in workloads if workload.path.suffix == ".att"]
    print_table(
        f"The {COUNT:,} best words, from text to text",
        ["file", "brzo", "OpenFst", "speed-up", "fstshortestpath alone"],
        [beside_openfst(bench, path) for path in paths or [word_lattice(bench, 40, 1000)]],
    )
    growth_of_best(bench)
