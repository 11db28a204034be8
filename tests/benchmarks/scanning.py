"""What short jobs cost: starting, and giving the degrees of words."""

import json
import os
import random
import shlex
import statistics
import sys
import time
from pathlib import Path

import weighted
from measure import Bench, Command, expect, print_table, seconds
from workloads import Workload

PAPER = Path(__file__).parents[2] / "configs" / "automata" / "paper.yaml"
WORDS, LENGTH = 200_000, 25

# Only the time from loading to the last degree counts.
BATCH = """
import sys, time
sys.path.insert(0, sys.argv[1])
import brzo
start = time.perf_counter()
degrees = list(brzo.load(sys.argv[2]).eval(open("words.txt").read().splitlines()))
print(time.perf_counter() - start, len(degrees))
"""


def bare_run(command: Command) -> float:
    """The time without the usual wrapper, which would take as long as the command."""
    silence = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_RDWR, 0) for stream in range(3)]
    words = list(map(str, command))
    start = time.perf_counter()
    _, status = os.waitpid(os.posix_spawnp(words[0], words, os.environ, file_actions=silence), 0)
    wall = time.perf_counter() - start
    expect(f"the exit code of {command[0]}", status, 0)
    return wall


def start(bench: Bench, _: list[Workload]) -> None:
    commands: dict[str, Command] = {
        "starting foma": ["foma", "-s"],
        "brzo --version": [bench.brzo, "--version"],
        "the paper's example": [bench.brzo, "determinize", PAPER],
    }
    rounds = [[bare_run(each) for each in commands.values()] for _turn in range(100 * bench.runs)]
    medians = [statistics.median(walls) for walls in zip(*rounds)]
    print_table(
        "Starting",
        ["run", "time", "/ foma's"],
        [[name, seconds(t), f"{t / medians[0]:.2f}"] for name, t in zip(commands, medians)],
    )


def scan(bench: Bench, path: Path, options: list[str]) -> list[object]:
    print(f"measuring eval on {path.stem}", file=sys.stderr, flush=True)
    bench.call([bench.brzo, "convert", path, *options, "-o", "source.yaml"])
    bench.call([bench.brzo, "determinize", "source.yaml", "-o", "table.yaml"])
    letters = json.loads(bench.call([bench.brzo, "info", "source.yaml", "--json"]))["alphabet"]
    draw = random.Random(1)
    words = ("".join(draw.choices(letters, k=LENGTH)) + "\n" for _ in range(WORDS))
    (bench.scratch / "words.txt").write_text("".join(words))
    brzo = shlex.quote(str(bench.brzo))
    package = bench.brzo.parents[1] / "python"
    source, table = bench.medians(
        [["sh", "-c", f"{brzo} eval {name}.yaml < words.txt"] for name in ("source", "table")]
    )
    expect("whether both give the same degrees", source.output == table.output, True)
    batches = [
        bench.call([sys.executable, "-c", BATCH, package, "source.yaml"]).split()
        for _ in range(3 * bench.runs)
    ]
    expect("the number of degrees", {count for _, count in batches}, {str(WORDS)})
    batch = statistics.median(float(wall) for wall, _ in batches)
    ratios = (source.wall / table.wall, batch / source.wall)
    return [path.stem, source, table, f"{ratios[0]:.2f}", seconds(batch), f"{ratios[1]:.2f}"]


def scanning(bench: Bench, given: list[Workload]) -> None:
    """On the workloads that look for keywords, or else on a generated one."""
    rows = [scan(bench, each.path, []) for each in given if each.name.startswith("keywords-")]
    if not rows:
        path = weighted.generate(bench, weighted.keywords, 200)
        rows = [scan(bench, path, ["-l", "tropical"])]
    print_table(
        f"eval on {WORDS * LENGTH:,} letters, with loading (wall / CPU / peak memory)",
        ["workload", "as it is", "on its cdfa", "ratio", "from Python", "/ the command"],
        rows,
    )
