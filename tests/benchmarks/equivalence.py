"""How often `equivalent` stays undecided where degrees are endless."""

import json
import random
from collections import Counter
from fractions import Fraction
from itertools import product
from typing import Any

from measure import Bench, print_table
from workloads import Workload

PAIRS = 150
LIMITS = ["--max-states", "20000", "--max-seconds", "1"]
DEGREES = {
    "tropical": [Fraction(cost) for cost in (0, 0, 1, 2, 3)],
    "product": [Fraction(text) for text in ("1", "1", "1/2", "2/3", "9/10")],
}

Edges = dict[tuple[str, str, str], Fraction]


def random_pair(lattice: str, seed: int) -> list[dict[str, Any]]:
    """An automaton, and a copy with a transition added, or dropped, or given another degree.

    Two that are drawn apart nearly always differ on a short word, which would show nothing.
    """
    draw = random.Random(seed)
    degrees = DEGREES[lattice]
    states = [f"s{at}" for at in range(draw.randint(2, 6))]
    letters = ["a", "b"][: draw.randint(1, 2)]
    places = list(product(states, letters, states))
    chosen = draw.sample(places, len(letters) * len(states) * 3 // 2)
    edges: Edges = {place: draw.choice(degrees) for place in chosen}
    changed = dict(edges)
    if seed % 3 == 0:
        free = [place for place in places if place not in edges]
        changed[draw.choice(free)] = draw.choice(degrees)
    elif seed % 3 == 1:
        del changed[chosen[0]]
    else:
        changed[chosen[0]] = draw.choice([x for x in degrees if x != edges[chosen[0]]])

    def vector() -> dict[str, str]:
        some = draw.sample(states, draw.randint(1, len(states)))
        return {state: str(draw.choice(degrees)) for state in some}

    frame = {"lattice": lattice, "alphabet": letters, "states": states}
    ends = {"initial": vector(), "final": vector()}
    return [
        {**frame, **ends, "transitions": [[*place, str(degree)] for place, degree in side.items()]}
        for side in (edges, changed)
    ]


def undecided(bench: Bench, _: list[Workload]) -> None:
    """The verdicts on random pairs."""
    paths = [bench.scratch / f"{side}.json" for side in ("left", "right")]
    rows = []
    for lattice in DEGREES:
        verdicts: Counter[bool | None] = Counter()
        for seed in range(PAIRS):
            for path, automaton in zip(paths, random_pair(lattice, seed)):
                path.write_text(json.dumps(automaton))
            run = bench.once([bench.brzo, "equivalent", *paths, "--json", *LIMITS])
            verdicts[run.json()["equivalent"]] += 1
        share = f"{verdicts[None] / PAIRS:.1%}"
        rows.append([lattice, verdicts[True], verdicts[False], verdicts[None], share])
    print_table("Random pairs", ["lattice", "equivalent", "different", "undecided", "share"], rows)
