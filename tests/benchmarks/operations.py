"""Expressions beside foma's, intersection beside OpenFst's, and how the operations grow."""

import json
import random
import re
import shlex
from pathlib import Path

from measure import Bench, Command, Run, expect, print_table
from workloads import Workload

WORDS = 100_000


def dictionary(count: int, seed: int = 1) -> list[str]:
    """Distinct words that share stems and endings, as those of a language do, in no order."""
    draw = random.Random(seed)
    syllables = [
        start + vowel + end
        for start in "b c d f g h l m n p r s t v w br ch cl pr sh st tr".split()
        for vowel in "a e i o u ea ou".split()
        for end in ["", "", "n", "r", "l", "s", "ck"]
    ]
    endings = ["", "s", "ed", "ing", "er", "ers", "ly", "ness", "able"]
    words: set[str] = set()
    while len(words) < count:
        stem = "".join(draw.choices(syllables, k=draw.randint(2, 3)))
        words.update(stem + ending for ending in draw.sample(endings, draw.randint(1, 5)))
    return draw.sample(sorted(words), count)


def expression_file(bench: Bench, name: str, text: str, lattice: str = "boolean") -> Path:
    path = bench.scratch / f"{name}.json"
    path.write_text(json.dumps({"lattice": lattice, "expression": text}))
    return path


def times_as_fast(ours: Run, peer: Run) -> str:
    return f"{'> ' if peer.timed_out else ''}{peer.wall / ours.wall:.1f}"


def expressions(bench: Bench, _: list[Workload]) -> None:
    """From a list of words to the minimal automaton. foma also has a reader just for such lists."""
    words = dictionary(WORDS)
    (bench.scratch / "words.txt").write_text("\n".join(words) + "\n")
    rows = []
    for name, star in (("words", ""), ("starred", "*")):
        path = expression_file(bench, name, f"({'|'.join(words)}){star}")
        scripts = {
            "regex": f"regex [{'|'.join('{' + word + '}' for word in words)}]{star};",
            "read text": "read text words.txt" + ("\nzero-plus net" if star else ""),
        }
        for route, script in scripts.items():
            (bench.scratch / "words.foma").write_text(script + "\n")
            ours, peer = bench.medians(
                [bench.determinizing(path, "minimal"), ["foma", "-f", "words.foma"]]
            )
            expect(f"the exit code on {name}", (ours.exit, ours.timed_out), (0, False))
            states = ours.json()["live_states"]
            if not peer.timed_out:
                sizes = re.findall(r"(\d+) states?,", peer.output)
                expect(f"foma's states on {name}", sizes[-1:], [str(states)])
            rows.append([name, f"{states:,}", ours, route, peer, times_as_fast(ours, peer)])
    print_table(
        f"The minimal automaton of {WORDS:,} words (wall / CPU / peak memory)",
        ["expression", "states", "brzo", "foma's way", "its figures", "ratio"],
        rows,
    )


def random_costs(bench: Bench) -> Path:
    path = bench.scratch / "random-costs.att"
    model = "--states 600 --letters 4 --density 1.5 --degrees 0,1,2,3,5,8 -l tropical"
    bench.call([bench.brzo, "generate", *model.split(), "-o", path])
    return path


def intersection(bench: Bench, given: list[Workload]) -> None:
    """A file of costs with itself, from text to text."""
    paths = [workload.path for workload in given if workload.path.suffix == ".att"]
    rows = []
    for path in paths or [random_costs(bench)]:
        # This writes in.att.syms too.
        bench.call([bench.brzo, "convert", path, "-l", "tropical", "-o", "in.att"])
        command: Command = [bench.brzo, "intersect", "in.att", "in.att", "-l", "tropical"]
        script = (
            "fstcompile --isymbols=in.att.syms --osymbols=in.att.syms --keep_isymbols "
            "--keep_osymbols in.att | fstarcsort > in.fst && fstintersect in.fst in.fst"
        )
        ours, text = bench.medians(
            [
                [*command, "-o", "out.att", "--json"],
                ["sh", "-c", f"{script} | fstprint > out.txt"],
            ]
        )
        if ours.timed_out or ours.exit == 3:
            print(f"  intersect did not end on {path.stem}", flush=True)
            continue
        expect(f"the exit code on {path.stem}", ours.exit, 0)
        states = ours.json()["states"]
        if not text.timed_out:
            report = bench.call(["sh", "-c", f"{script} | fstinfo --test_properties=false"])
            sizes = re.findall(r"# of states +(\d+)", report)
            expect(f"OpenFst's states on {path.stem}", sizes, [str(states)])
        rows.append([path.stem, f"{states:,}", ours, text, times_as_fast(ours, text)])
    print_table(
        "Intersection (wall / CPU / peak memory)",
        ["file", "states", "brzo", "OpenFst", "ratio"],
        rows,
    )


OPERATIONS = {
    "expression": "convert {0}.json",
    "starred expression": "convert {0}-starred.json",
    "union": "union {0}.yaml {0}.yaml",
    "intersect": "intersect {0}.yaml {0}.yaml",
    "concatenate": "concatenate {0}.yaml {0}.yaml",
    "star": "star {0}.yaml",
    "scale": "scale {0}.yaml --by 0.5",
    "cut": "cut {0}.yaml --at 0.5",
    "complement": "complement {0}.yaml",
    "reduce": "reduce {0}.yaml",
}


def size_of(bench: Bench, file: str) -> int:
    info = json.loads(bench.call([bench.brzo, "info", file, "--json"]))
    return int(info["states"] + info["transitions"])


def operations(bench: Bench, _: list[Workload]) -> None:
    """Each operation on a dictionary with degrees, and on one of ten times the size."""
    counts = (WORDS // 5, 2 * WORDS)
    for count in counts:
        degrees = random.Random(count).choices(["0.3", "0.5", "0.8", "1"], k=count)
        text = "|".join(f"<{degree}>{word}" for degree, word in zip(degrees, dictionary(count)))
        expression_file(bench, f"{count}-starred", f"({text})*", "godel")
        words = expression_file(bench, str(count), text, "godel")
        bench.call([bench.brzo, "convert", words, "-o", f"{count}.yaml"])
    rows = []
    for name, arguments in OPERATIONS.items():
        small, large = bench.medians(
            [
                [bench.brzo, *shlex.split(arguments.format(count)), "-o", f"out-{count}.yaml"]
                for count in counts
            ]
        )
        for run in (small, large):
            expect(f"the exit code of {name}", (run.exit, run.timed_out), (0, False))
        small_size, large_size = (size_of(bench, f"out-{count}.yaml") for count in counts)
        ratios = (
            large_size / small_size,
            large.wall / small.wall,
            large.peak_bytes / small.peak_bytes,
        )
        rows.append([name, large, *(f"{ratio:.1f}" for ratio in ratios)])
    print_table(
        f"Operations on {2 * WORDS:,} words, and their growth from a tenth of those",
        ["operation", "wall / CPU / peak", "result", "time", "memory"],
        rows,
    )
