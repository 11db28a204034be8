"""Word lists: their minimal automaton beside foma's, and correcting typed words."""

import json
import random
import re
import shutil
import string
from pathlib import Path

from measure import Bench, expect, print_table
from operations import dictionary, times_as_fast
from workloads import Workload

ENGLISH = Path("/usr/share/dict/american-english")


def lists_of(count: int) -> dict[str, list[str]]:
    lists = {"made up, shuffled": dictionary(count)}
    if ENGLISH.exists():
        known = ENGLISH.read_text(encoding="utf-8").split()
        lists["English, sorted"] = sorted(random.Random(1).sample(known, count))
    else:
        print(f"  skipped English words, since there is no {ENGLISH} (wamerican)", flush=True)
    return lists


def write_lines(bench: Bench, name: str, lines: list[str]) -> None:
    (bench.scratch / name).write_text("\n".join(lines) + "\n", encoding="utf-8")


def word_lists(bench: Bench, _: list[Workload]) -> None:
    """Both sides read the list, and save its minimal automaton as AT&T text."""
    if not shutil.which("foma"):
        print("  skipped word_lists, since foma is not installed", flush=True)
        return
    write_lines(bench, "list.foma", ["read text list.words", "write att foma.att"])
    rows = []
    for name, words in lists_of(100_000).items():
        write_lines(bench, "list.words", words)
        ours, peer = bench.medians(
            [
                bench.determinizing(Path("list.words"), "minimal", "--trim", "-o", "ours.att"),
                ["foma", "-f", "list.foma"],
            ]
        )
        expect(f"the exit code on {name}", (ours.exit, ours.timed_out), (0, False))
        states = ours.json()["live_states"]
        if not peer.timed_out:
            expect("foma's states", re.findall(r"(\d+) states?,", peer.output), [str(states)])
            bench.call([bench.brzo, "equivalent", "ours.att", "foma.att", "--dialect", "foma"])
        rows.append([name, f"{states:,}", ours, peer, times_as_fast(ours, peer)])
    print_table(
        "100,000 words to their minimal automaton (wall / CPU / peak memory)",
        ["words", "states", "brzo", "foma's read text", "ratio"],
        rows,
    )


def neighbours(word: str, letters: set[str]) -> set[str]:
    """The words within one edit."""
    cuts = [(word[:at], word[at:]) for at in range(len(word) + 1)]
    return {
        start + middle + rest
        for start, end in cuts
        for middle in ("", *letters)
        for rest in (end, end[1:])
    }


def spelling(bench: Bench, _: list[Workload]) -> None:
    """One pipeline reads the list, allows an edit, and names all candidates for typed words."""
    steps = [
        {"load": {"file": "known.words", "format": "words:echo", "lattice": "transducer"}},
        {"edits": {"max": 1, "by": 1, "open": True}},
        {"evaluate": {"file": "typed.txt"}},
    ]
    (bench.scratch / "spelling.json").write_text(json.dumps({"steps": steps}))
    rows = []
    for name, words in lists_of(50_000).items():
        draw = random.Random(2)
        typed = [
            draw.choice(sorted(neighbours(word, set(string.ascii_letters)) - {""}))
            for word in draw.sample(words, 1000)
        ]
        write_lines(bench, "known.words", words)
        write_lines(bench, "typed.txt", typed)
        run = bench.median([bench.brzo, "run", "spelling.json", "--quiet"])
        expect(f"the exit code on {name}", (run.exit, run.timed_out), (0, False))
        expect("the number of answers", len(run.output.splitlines()), len(typed))
        known, letters = set(words), set("".join(words))
        for word, line in zip(typed, run.output.splitlines()):
            near = neighbours(word, letters) & known
            wanted = {f"{'' if each == word else 1}:{each}" for each in near}
            expect(f"the candidates for {word}", set(line.split("\t")[0].split(" | ")), wanted)
        rows.append([name, len(letters), run])
    print_table(
        "Correcting 1,000 typed words from a list of 50,000, with one edit",
        ["words", "letters", "wall / CPU / peak"],
        rows,
    )
