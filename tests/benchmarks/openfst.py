"""From binary to binary, beside fstdeterminize and fstminimize: sizes, times and witnesses."""

import gzip
import math
import random
import re
import shlex
import struct
import sys
from collections import defaultdict
from pathlib import Path

from measure import LONG_RUN, Bench, Command, Run, expect, print_table, seconds

MAGIC = struct.pack("<i", 2125659606)
TOLERANCE = 1 / 1024  # OpenFst's own
PEERS = {
    "factorization": "fstdeterminize {} theirs.fst",
    "minimal-weighted": "fstdeterminize {} | fstminimize - theirs.fst",
}
PHONES = 40
WORDS = 15_000

# An input label, an output label, a cost and a target.
Arc = tuple[int, int, float, int]
# The cost of each input with each output.
Relation = dict[tuple[tuple[int, ...], tuple[int, ...]], float]


def decoding_graph(bench: Bench, words: int, arcs: str = "standard", apart: bool = True) -> Path:
    """A lexicon composed with a bigram model. `apart` ends each word with a label that tells it
    from those that sound alike.

    State 0 is where the model backs off to, and state w where it has just seen the word w.
    """
    draw = random.Random(words)
    rows: list[list[Arc]] = [[] for _ in range(words + 1)]
    entries = []
    alike: dict[tuple[int, ...], int] = defaultdict(int)
    for word in range(1, words + 1):
        sound = tuple(draw.randint(1, PHONES) for _ in range(draw.randint(2, 9)))
        alike[sound] += 1
        labels = [*sound, PHONES + 1 + alike[sound]] if apart else sound
        state = word
        for label in reversed(labels[1:]):
            rows.append([(label, 0, 0, state)])
            state = len(rows) - 1
        entries.append((labels[0], word, state))
    for history in range(words + 1):
        for label, word, state in draw.sample(entries, 8) if history else entries:
            rows[history].append((label, word, draw.uniform(1, 12), state))
        if history:
            rows[history].append((PHONES + 1, 0, draw.uniform(0, 3), 0))

    path = bench.scratch / f"{'decoding' if apart else 'homophones'}-{arcs}-{words}.fst"
    with path.open("wb") as file:
        file.write(MAGIC)
        for name in ("vector", arcs):
            file.write(struct.pack("<i", len(name)) + name.encode())
        file.write(struct.pack("<iiQqqq", 2, 0, 3, 0, len(rows), 0))
        for state, row in enumerate(rows):
            file.write(struct.pack("<fq", 0 if state <= words else math.inf, len(row)))
            file.writelines(struct.pack("<iifi", *arc) for arc in row)
    return path


def unpacked_files(bench: Bench, folder: Path) -> list[Path]:
    """Those below `folder` that start like an automaton of OpenFst's, and that brzo reads."""
    paths = []
    for path in sorted(filter(Path.is_file, folder.rglob("*"))):
        content = path.read_bytes()
        content = gzip.decompress(content) if path.suffix == ".gz" else content
        if not content.startswith(MAGIC):
            continue
        own = bench.scratch / path.name.removesuffix(".gz")
        own.write_bytes(content)
        if bench.once([bench.brzo, "info", own, "--keep-epsilon"]).exit == 0:
            paths.append(own)
        else:
            print(f"brzo refuses {path.name}", file=sys.stderr)
    return paths


def facts(bench: Bench, path: Path | str) -> dict[str, str]:
    return dict(re.findall(r"(.+?)  +(\S.*)", bench.call(["fstinfo", path])))


def ours(bench: Bench, path: Path, method: str) -> Command:
    choice = f"{method}:tolerance=1/1024"
    return bench.determinizing(path, choice, "--keep-epsilon", "-o", "ours.fst")


def relation(bench: Bench, path: Path | str, is_log: bool) -> Relation:
    """What OpenFst gives for the inputs of inputs.fst."""
    steps = f"fstcompose inputs.fst {shlex.quote(str(path))} | fsttopsort | fstsymbols"
    text = bench.call(["sh", "-c", f"{steps} --clear_isymbols --clear_osymbols | fstprint"])
    reached: dict[str, Relation] = defaultdict(dict, {"0": {((), ()): 0}})
    for line in text.splitlines():
        source, *fields = line.split()
        # A final weight is an arc to the end.
        target, read, written, *cost = fields if len(fields) > 2 else ("end", "0", "0", *fields)
        for (word, output), before in reached[source].items():
            key = word + (int(read),) * (read != "0"), output + (int(written),) * (written != "0")
            new = before + float(cost[0] if cost else 0)
            old = reached[target].get(key, math.inf)
            reached[target][key] = min(old, new) - is_log * math.log1p(math.exp(-abs(old - new)))
    return reached["end"]


def check_outputs(bench: Bench, path: Path, is_log: bool) -> int:
    """Sends random inputs through the source and through ours.fst, and tells how many."""
    # A tropical acceptor holds each input once and without a cost, whatever the arcs are.
    bench.call(
        [
            "sh",
            "-c",
            "fstrandgen --seed=1 --select=log_prob --npath=100 --max_length=1000 "
            f"{shlex.quote(str(path))} "
            "| fstconnect | fstproject | fstmap --map_type=to_std | fstmap --map_type=rmweight "
            "| fstrmepsilon | fstdeterminize | fstarcsort --sort_type=olabel "
            f"| fstmap --map_type={'to_log' if is_log else 'identity'} > inputs.fst",
        ]
    )
    wanted, found = relation(bench, path, is_log), relation(bench, "ours.fst", is_log)
    expect(f"whether {path.name} keeps its outputs", found.keys() == wanted.keys(), True)
    for (word, output), cost in wanted.items():
        is_near = abs(found[word, output] - cost) <= 4 * TOLERANCE * (len(word) + 1)
        expect(f"whether the cost of {word} in {path.name} is kept", is_near, True)
    return len({word for word, _ in wanted})


def beside_openfst(bench: Bench, path: Path, method: str) -> tuple[list[object], bool]:
    """A row of the table, and whether OpenFst came to an end."""
    print(f"measuring {method} on {path.name}", file=sys.stderr, flush=True)
    script = PEERS[method].format(shlex.quote(str(path)))
    commands = [ours(bench, path, method), ["bash", "-o", "pipefail", "-c", script]]
    own, peer = bench.medians(commands)
    has_peer = not peer.timed_out and peer.exit == 0
    if method == "factorization" and not has_peer:
        return [], False
    if peer.wall > LONG_RUN:
        own = bench.median(commands[0])
    expect(f"{method} on {path.name}", (own.exit, own.timed_out), (0, False))
    result = facts(bench, "ours.fst")
    states = int(result["# of states"])
    theirs = int(facts(bench, "theirs.fst")["# of states"]) if has_peer else None
    is_comparable = result["arc type"] == facts(bench, path)["arc type"]
    row: list[object] = [
        path.name,
        method,
        f"{states:,}",
        f"{theirs:,} ({100 * (states / theirs - 1):+.2f}%)" if theirs else "",
        result["input deterministic"],
        check_outputs(bench, path, result["arc type"] == "log") if is_comparable else "",
        own,
        peer if peer.exit == 0 else "fails",
        f"{'> ' * peer.timed_out}{peer.wall / own.wall:.1f}" if peer.exit == 0 else "",
    ]
    return row, True


def answer(run: Run) -> str:
    if run.timed_out or not run.output:
        return "none"
    record = run.json()
    if "outputs" in record:
        return f"two outputs for {len(record['word'])} letters"
    return f"{record['states']:,} states" if record["status"] == "ok" else str(record["status"])


def where_openfst_fails(bench: Bench, path: Path) -> list[object]:
    row: list[object] = [path.name]
    for options in ((), ("--pairs",)):
        run = bench.determinize(path, "minimal-weighted", "-o", "ours.fst", *options)
        row += [answer(run), seconds(run.wall)]
    return row


def growth(bench: Bench) -> None:
    paths = [decoding_graph(bench, words) for words in (WORDS, 10 * WORDS)]
    arcs = [int(facts(bench, path)["# of arcs"]) for path in paths]
    rows = []
    for method in PEERS:
        small, large = bench.medians([ours(bench, path, method) for path in paths])
        expect(f"whether {method} timed out", small.timed_out or large.timed_out, False)
        ratios = (large.wall / small.wall, large.peak_bytes / small.peak_bytes)
        rows.append([method, small, large, *(f"{x * arcs[0] / arcs[1]:.2f}" for x in ratios)])
    print_table(
        "A decoding graph, and one ten times as large",
        ["method", *(f"{count:,} arcs" for count in arcs), "time an arc", "memory an arc"],
        rows,
    )


def compare(bench: Bench, folders: list[Path]) -> None:
    """On OpenFst's files in `folders`, or else on generated ones."""
    paths = [path for folder in folders for path in unpacked_files(bench, folder)]
    if not folders:
        paths = [decoding_graph(bench, WORDS, arcs) for arcs in ("standard", "log")]
        paths.append(decoding_graph(bench, WORDS, apart=False))
    rows, failures = [], []
    for path in paths:
        for method in PEERS:
            row, has_ended = beside_openfst(bench, path, method)
            if not has_ended:
                failures.append(where_openfst_fails(bench, path))
                break
            rows.append(row)
    print_table(
        "Binary to binary, with --keep-epsilon and tolerance=1/1024 (wall / CPU / peak memory)",
        ["file", "method", "states", "OpenFst's", "deterministic", "inputs checked"]
        + ["brzo", "OpenFst", "ratio"],
        rows,
    )
    print_table(
        "Where fstdeterminize aborts or does not end",
        ["file", "minimal-weighted", "time", "with --pairs", "time"],
        failures,
    )
    if paths:
        growth(bench)
