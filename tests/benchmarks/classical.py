"""Gives a tool for classical automata the same work as a fuzzy automaton over a finite chain.

There is a state (q, c) for each state q and each degree c > 0, which stands for "q has at least
the degree c". So the subsets are exactly the fuzzy vectors. A final degree d is read off by a
marker letter for d that leads to one new final state.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Callable

Multiply = Callable[[Fraction, Fraction], Fraction]
Arc = tuple[int, int, int]

LATTICES: dict[str, Multiply] = {
    "boolean": min,
    "godel": min,
    "lukasiewicz": lambda x, y: max(x + y - 1, Fraction(0)),
}


@dataclass(frozen=True)
class Classical:
    """State 0 is the start, and label 0 the empty word."""

    arcs: list[Arc]
    finals: list[int]
    extra_states: int

    def att(self, label: Callable[[int], str]) -> str:
        lines = [
            f"{source}\t{target}\t{label(letter)}\t{label(letter)}\n"
            for source, target, letter in sorted(self.arcs)
        ]
        return "".join(lines) + "".join(f"{state}\n" for state in self.finals)


def closure(degrees: set[Fraction], multiply: Multiply) -> list[Fraction]:
    while more := {multiply(x, y) for x in degrees for y in degrees} - degrees:
        degrees |= more
    return sorted(degrees - {Fraction(0)})


def encode(automaton: Any) -> Classical | None:
    """Takes brzo's JSON form. None where the lattice generates no finite chain."""
    if str(automaton["lattice"]) not in LATTICES:
        return None
    multiply = LATTICES[automaton["lattice"]]
    initial = {state: Fraction(degree) for state, degree in automaton["initial"].items()}
    final = {state: Fraction(degree) for state, degree in automaton["final"].items()}
    moves = [(p, x, q, Fraction(degree)) for p, x, q, degree in automaton["transitions"]]
    chain = closure(
        {Fraction(1), *initial.values(), *final.values(), *(move[3] for move in moves)}, multiply
    )
    letters = {letter: number for number, letter in enumerate(automaton["alphabet"], 1)}
    starts = [(state, c) for state, degree in initial.items() for c in chain if c <= degree]
    # With one initial state that is the start; else a fresh one leads to them all.
    numbers: dict[object, int] = {starts[0] if len(starts) == 1 else "start": 0}

    def number(state: object) -> int:
        return numbers.setdefault(state, len(numbers))

    def needed(degree: Fraction) -> list[tuple[Fraction, Fraction]]:
        """For each d that can be reached, the least c with c ⊗ degree ≥ d."""
        least = ((next((c for c in chain if multiply(c, degree) >= d), None), d) for d in chain)
        return [(c, d) for c, d in least if c is not None]

    pairs = {degree: needed(degree) for degree in chain}
    arcs = [(0, number(start), 0) for start in starts if len(starts) != 1]
    arcs += [
        (number((p, c)), number((q, d)), letters[x])
        for p, x, q, degree in moves
        for c, d in pairs[degree]
    ]
    if len(chain) == 1:
        return Classical(arcs, [number((state, chain[0])) for state in final], 0)
    arcs += [
        (number((state, c)), number("end"), len(letters) + 1 + chain.index(d))
        for state, degree in final.items()
        for c, d in pairs[degree]
    ]
    return Classical(arcs, [number("end")], 1)
