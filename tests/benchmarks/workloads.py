"""The automata to measure on: those in some folders, or generated ones."""

import csv
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import arithmetic
from measure import Bench, expect

EXTENSIONS = {".yaml", ".json", ".att", ".mata", ".ba", ".tmb", ".timbuk"}


@dataclass(frozen=True)
class Workload:
    path: Path
    nerode_states: int | None = None
    live_states: int | None = None
    minimal_states: int | None = None

    @property
    def name(self) -> str:
        return self.path.stem[:24]

    @property
    def options(self) -> list[str]:
        return ["--ignore-weights"] if self.path.suffix == ".att" else []

    def check(self, method: str, result: Any) -> None:
        """Holds the JSON of a run to the sizes that are known."""
        if method == "nerode":
            known = {"states": self.nerode_states}
        else:
            known = {"states": self.minimal_states, "live_states": self.live_states}
        for key, size in known.items():
            expect(f"{key} of {method} on {self.name}", result[key], size or result[key])


def in_folder(folder: Path) -> list[Workload]:
    """Every automaton below `folder`. A workloads.tsv or sizes.tsv there gives their sizes."""
    known: dict[Path, Workload] = {}
    for table in filter(Path.exists, [folder / "workloads.tsv", folder / "sizes.tsv"]):
        lines = [line for line in table.read_text().splitlines() if not line.startswith("#")]
        for row in csv.DictReader(lines, delimiter="\t"):
            sizes = (
                int(row[column]) if row.get(column, "").isdigit() else None
                for column in ("nerode_states", "minimal_live_states", "minimal_states")
            )
            known[folder / row["file"]] = Workload(folder / row["file"], *sizes)
    others = sorted(path for path in folder.rglob("*") if path.suffix.lower() in EXTENSIONS)
    return [*known.values(), *(Workload(path) for path in others if path not in known)]


def nth_from_last(bench: Bench, n: int) -> Workload:
    """The words whose nth letter from the end is a, which take 2^n states."""
    moves = [(0, "a", 0), (0, "b", 0), (0, "a", 1)]
    moves += [(state, letter, state + 1) for state in range(1, n) for letter in "ab"]
    path = bench.scratch / f"nth-from-last-{n}.yaml"
    rows = "".join(f"  - [q{source}, {letter}, q{target}]\n" for source, letter, target in moves)
    path.write_text(f"initial: q0\nfinal: q{n}\ntransitions:\n{rows}")
    return Workload(path, 2**n, 2**n)


def random(
    bench: Bench, lattice: str, states: int, density: str, degrees: str, seed: int, letters: int = 2
) -> Workload:
    path = bench.scratch / f"{lattice}-{states}x{letters}.yaml"
    bench.call(
        [
            bench.brzo,
            "generate",
            "-l",
            lattice,
            "--states",
            str(states),
            "--letters",
            str(letters),
            "--density",
            density,
            "--degrees",
            degrees,
            "--seed",
            str(seed),
            "-o",
            path,
        ]
    )
    return Workload(path)


def unequal_factors(bench: Bench, base: int, word_states: int) -> Workload:
    path = bench.scratch / f"factors-{word_states}-base-{base}.ba"
    path.write_text(arithmetic.unequal_factors(base, word_states, seed=1))
    return Workload(path)


TENTHS = "0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8,0.9,1"


def random_godel(bench: Bench) -> Workload:
    return random(bench, "godel", 90, "1.75", TENTHS, 1)


def generated(bench: Bench) -> list[Workload]:
    return [
        nth_from_last(bench, 20),
        random(bench, "boolean", 128, "1.25", "1", 1),
        random(bench, "boolean", 60, "2", "1", 1, letters=10),
        random_godel(bench),
        random(bench, "lukasiewicz", 40, "2", "0.7,0.8,0.9,1", 1),
        unequal_factors(bench, 2, 7),
        unequal_factors(bench, 5, 3),
        unequal_factors(bench, 7, 3),
    ]
